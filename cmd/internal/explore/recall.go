package explore

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"hash/maphash"
	"slices"
	"strconv"

	"turing/runtime"
)

// fingerprint is 128 bits, so that a collision is far less likely than a fault in the machine.
type fingerprint [2]uint64

// state is a run at a decision, in parts. No process can see another's stack.
type state struct {
	shared     fingerprint // the kernel, the library, the program's data and the accesses being approached
	stacks     []stack     // by key
	candidates []uint64    // their keys, which follow from shared
}

type stack struct {
	key     uint64 // of its process
	content fingerprint
}

func (s *state) fingerprint() fingerprint {
	sum := s.shared
	for _, own := range s.stacks {
		sum[0] += own.content[0]
		sum[1] += own.content[1]
	}
	return sum
}

// stackOf is the zero stack if there is no such process.
func (s *state) stackOf(key uint64) stack {
	if i, found := slices.BinarySearchFunc(s.stacks, key,
		func(own stack, key uint64) int { return cmp.Compare(own.key, key) }); found {
		return s.stacks[i]
	}
	return stack{}
}

// recall remembers what decisions have led to, and so spares most runs.
//
// What follows a decision depends only on the shared part of the state and on the
// stacks of the processes that then run. Wherever those recur, whatever the other
// processes are doing, the next state is known without running anything.
type recall struct {
	effects map[cause][]effect
	count   int
}

type cause struct {
	shared fingerprint
	choice uint64
	stack  fingerprint // of the process chosen
}

type effect struct {
	before, after []stack // of the processes that took part; one that ended has no after
	shared        fingerprint
	candidates    []uint64
}

// The bounds on what is remembered. Past them, runs are made instead.
const (
	mostEffects  = 300_000
	mostVariants = 32
	mostRunners  = 16 // processes in a state, or between two decisions
)

func causeOf(from *state, choice uint64) cause {
	return cause{from.shared, choice, from.stackOf(choice).content}
}

func (r *recall) find(from *state, c cause) *effect {
	variants := r.effects[c]
	for i := range variants {
		if !slices.ContainsFunc(variants[i].before, func(own stack) bool { return from.stackOf(own.key) != own }) {
			return &variants[i]
		}
	}
	return nil
}

// learn notes that a choice led from one state to another, and which processes ran on the way.
func (r *recall) learn(from *state, choice uint64, to *state, ran []uint64) {
	c := causeOf(from, choice)
	if r.count == mostEffects || len(ran) > mostRunners || len(r.effects[c]) == mostVariants || r.find(from, c) != nil {
		return
	}
	e := effect{shared: to.shared, candidates: to.candidates}
	for _, own := range to.stacks {
		switch before := from.stackOf(own.key); {
		case before == stack{}:
			return // a new process's key depends on how many came before it, which is in no state
		case before != own || slices.Contains(ran, own.key):
			e.before, e.after = append(e.before, before), append(e.after, own)
		}
	}
	for _, own := range from.stacks {
		if to.stackOf(own.key) == (stack{}) {
			e.before = append(e.before, own)
		}
	}
	if r.effects == nil {
		r.effects = map[cause][]effect{}
	}
	r.effects[c] = append(r.effects[c], e)
	r.count++
}

// next makes to the state that a choice leads to, if that is known.
func (r *recall) next(from *state, choice uint64, to *state) bool {
	e := r.find(from, causeOf(from, choice))
	if e == nil {
		return false
	}
	*to = state{e.shared, to.stacks[:0], e.candidates}
	after := e.after
	for _, own := range from.stacks {
		if len(after) > 0 && after[0].key == own.key {
			to.stacks, after = append(to.stacks, after[0]), after[1:]
		} else if !slices.Contains(e.before, own) {
			to.stacks = append(to.stacks, own)
		}
	}
	return true
}

// capture is the state of the run at a choice.
func (r *runner) capture(c runtime.Choice) *state {
	s := &state{candidates: make([]uint64, 0, len(c.Candidates))}
	for _, candidate := range c.Candidates {
		if key := candidate.Key(); candidate.Process != nil || !slices.Contains(s.candidates, key) {
			s.candidates = append(s.candidates, key)
		}
	}
	if r.hurried && c.Sleepers {
		s.candidates = append(s.candidates, skipKey)
	}
	if r.options.enumerate {
		return s
	}
	processes := r.machine.Kernel().Processes()
	slices.SortFunc(processes, func(a, b *runtime.Process) int { return cmp.Compare(a.Key(), b.Key()) })
	s.stacks = make([]stack, len(processes))
	for i, p := range processes {
		s.stacks[i] = r.stackOf(p)
	}
	r.machine.WriteShared(&r.digest)
	r.digest.Write(r.appendIntentions(r.digest.AvailableBuffer(), processes))
	r.digest.Write(r.output.Bytes())
	s.shared = r.digest.take(r.seeds)
	return s
}

// appendIntentions adds what the runner itself looks at in a process that is not
// running, to see whether there is a race and who may go on without a decision.
func (r *runner) appendIntentions(data []byte, processes []*runtime.Process) []byte {
	for _, p := range processes {
		next := p.Next()
		if next.Kind == runtime.OpAccess {
			a := r.of(p)
			data = binary.AppendUvarint(binary.AppendUvarint(append(data, byte(a.Kind)), a.Location), a.Size)
		}
		data = strconv.AppendBool(data, r.isQuiet(p, next.Kind, next.Condition))
	}
	return data
}

func (r *runner) stackOf(p *runtime.Process) stack {
	r.machine.WriteStack(&r.digest, p)
	return stack{p.Key(), r.digest.take(r.seeds)}
}

// digest is a hash.Hash that just collects its input.
type digest struct{ bytes.Buffer }

func (d *digest) Sum(b []byte) []byte { return append(b, d.Bytes()...) }
func (d *digest) Size() int           { return d.Len() }
func (d *digest) BlockSize() int      { return 1 }

// take is the fingerprint of what has been written since the last.
func (d *digest) take(seeds [2]maphash.Seed) fingerprint {
	defer d.Reset()
	return fingerprint{maphash.Bytes(seeds[0], d.Bytes()), maphash.Bytes(seeds[1], d.Bytes())}
}
