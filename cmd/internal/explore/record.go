package explore

import (
	"bytes"
	"hash/fnv"
	"slices"

	"turing/internal/probe"
	"turing/runtime"
)

// trail is the steps that a run has recorded.
type trail struct {
	from  []part // nil if the first step begins the run
	steps []step
}

// step is what followed from one choice.
type step struct {
	label
	used []partID
	// usedAnything means that the step may have depended on parts that are not among those used.
	usedAnything bool
	changes      []part
	ends         bool // the run
}

// mostUsed bounds the tests for a step.
const mostUsed = 200

// recorder follows the step that is under way. What it notes of a step that is not being recorded is thrown away.
type recorder struct {
	recording bool
	step      step
	startTime int64  // simulated
	state     []part // from which it began

	// The last write, whose effect is known only when the process comes to its next point.
	written   probe.Access
	writtenBy uint64
	before    []byte
}

// beginStep starts to record the step that a choice leads to.
func (r *runner) beginStep(c runtime.Choice, chosen choice) {
	r.recording, r.startTime = true, r.machine.Kernel().Now()
	r.step = step{label: label{choice: chosen}, usedAnything: r.alone || !r.learnsSteps}
	if access := r.drawOf(&c.Candidates[indexOf(c, chosen.key)]); access != nil {
		r.step.drawSite = int32(access.Site)
	}
}

// endStep records the state that the run has come to, and reports whether it could.
func (r *runner) endStep(c runtime.Choice) bool {
	state := r.writer.capture(c)
	if state == nil {
		r.outcome.dataTooFine = true
		return false
	}
	r.outcome.partsCaptured += len(state)
	if t := &r.outcome.trail; r.recording {
		r.step.changes = changesBetween(r.state, state)
		t.steps = append(t.steps, r.finishedStep())
	} else {
		t.from = state
	}
	r.state = state
	return true
}

// endLastStep is called when the run has ended in the middle of a step.
func (r *runner) endLastStep() {
	if r.recording {
		r.step.ends = true
		r.outcome.trail.steps = append(r.outcome.trail.steps, r.finishedStep())
	}
}

func (r *runner) finishedStep() step {
	s := r.step
	r.recording = false
	// Time moves only when no process at all can run, and brings every event nearer.
	if r.machine.Kernel().Now() != r.startTime && (!r.options.Untimed || r.traits.ReadsTime || r.hasUntil()) {
		s.timeMoved, s.usedAnything = true, true
	}
	return s
}

func (s *search) hasUntil() bool { return s.options.Config.Until != nil }

func (r *runner) use(kind partKind, key uint64) {
	s, id := &r.step, partID{kind, key}
	switch {
	case s.usedAnything || slices.Contains(s.used, id):
	case len(s.used) == mostUsed:
		s.usedAnything = true
	default:
		s.used = append(s.used, id)
	}
}

// acting is the entry for a process that runs in this step.
func (r *runner) acting(p *runtime.Process) *actor {
	if known := r.step.actor(p.Key()); known != nil {
		return known
	}
	r.use(processPart, p.Key())
	r.step.actors = append(r.step.actors, actor{key: p.Key()})
	return &r.step.actors[len(r.step.actors)-1]
}

// recordOperation notes what a process is about to do in the kernel. What that changes
// will show in the state, but what it only looks at has to be noted here.
func (r *runner) recordOperation(p *runtime.Process, op runtime.Op) {
	r.acting(p)
	if op.Monitor != nil {
		r.use(monitorPart, op.Monitor.Key())
	}
	if op.Condition != nil {
		r.use(conditionPart, op.Condition.Key())
	}
	if op.Kind != runtime.OpUnlock {
		r.useLocks(op.Locks)
		return
	}
	r.useLocks(p.Locks())
	// Which waiters now fit depends on all the names that they want.
	for _, other := range r.machine.Kernel().Processes() {
		if other.State() == runtime.Locking && r.sharesGroup(other.Next().Locks, p.Locks()) {
			r.useLocks(other.Next().Locks)
		}
	}
}

func (r *runner) useLocks(names []runtime.LockName) {
	for _, name := range names {
		r.use(lockPart, r.lockGroup(name))
	}
}

func (s *search) sharesGroup(some, others []runtime.LockName) bool {
	return slices.ContainsFunc(some, func(a runtime.LockName) bool {
		return slices.ContainsFunc(others, func(b runtime.LockName) bool { return s.lockGroup(a) == s.lockGroup(b) })
	})
}

func lockKey(name runtime.LockName) uint64 {
	hash := fnv.New64a()
	for _, piece := range name {
		hash.Write(append([]byte(piece), 0))
	}
	return hash.Sum64()
}

// lockGroup is the key of the part that a name belongs to. While no name covers another, each has its own.
func (s *search) lockGroup(name runtime.LockName) uint64 {
	if s.lockNames.nested {
		return 0
	}
	return lockKey(name)
}

func (r *runner) recordAccess(p *runtime.Process, access *probe.Access) {
	if access.Kind > probe.Write {
		return
	}
	extent := access.Extent
	if access.Kind == probe.Read && extent > access.Size { // a string, of which only its length's worth is read
		extent = min(extent, max(uint64(r.machine.Bytes(access)[0])+1, access.Size))
	}
	last := (access.Location + extent - 1) >> r.grain
	for piece := access.Location >> r.grain; piece <= last && !r.step.usedAnything; piece++ {
		r.use(dataPart, piece)
	}
	if access.Kind == probe.Write && !access.Inert && !r.acting(p).changed {
		r.written, r.writtenBy, r.before = *access, p.Key(), append(r.before[:0], r.machine.Bytes(access)...)
	}
}

// settleWrite finds out whether the last write changed anything.
func (r *runner) settleWrite() {
	if r.written.Size > 0 && r.recording && !bytes.Equal(r.before, r.machine.Bytes(&r.written)) {
		r.step.actor(r.writtenBy).changed = true
	}
	r.written.Size = 0
}

// noticed is for probe.Hooks.
func (r *runner) noticed(what probe.Notice) {
	switch {
	case what == probe.WentRound:
		r.quiet.rounds++
	case !r.recording:
	case what == probe.GotOn:
		r.acting(r.machine.Kernel().Current()).gotOn = true
	default:
		r.step.usedAnything = true
	}
}

// learn adds what a run has recorded to the steps that are known. From is where it was meant to begin.
func (s *search) learn(t trail, from stateID) {
	v := s.cells.grow(s.learning)
	s.cells.unpack(v, nil)
	v = s.apply(v, t.from, nil)
	packed := s.cells.pack(nil, v)
	if from == noState {
		id, _ := s.graph.reach(hashPacked(packed), packed, arrival{parent: noState})
		s.frontier.push(0, id)
	} else if expected := s.graph.packed(from); !bytes.Equal(packed, expected) && len(t.steps) > 0 {
		// The same choices have led to what is, for the program, the same state, but its storage is laid out otherwise.
		packed, t.steps[0].usedAnything = expected, true
		s.surprises++
	}
	for i := range t.steps {
		v, packed = s.learnStep(&t.steps[i], v, packed)
	}
	s.learning = v
}

// apply changes a vector, and adds the changes to a list if that is not nil.
func (s *search) apply(v vector, parts []part, list *[]change) vector {
	for i := range parts {
		number, content := s.cells.intern(&parts[i])
		v = s.cells.grow(v)
		if v[number] = content; list != nil {
			*list = append(*list, change{number, content})
		}
	}
	return v
}

// learnStep takes the state before a step, and gives the state after it.
func (s *search) learnStep(taken *step, v vector, packed []byte) (vector, []byte) {
	leaf := test{isLeaf: true, label: s.steps.labelOf(taken.label)}
	if taken.ends {
		s.steps.remember(packed, taken.choice, exactStep{ends: true, label: leaf.label})
		return v, nil
	}
	used := []cell{restCell}
	for _, id := range taken.used {
		used = append(used, s.cells.cellOf(id))
	}
	s.before = append(s.before[:0], v...)
	v = s.apply(s.cells.grow(v), taken.changes, &leaf.changes)
	before, after := s.cells.grow(s.before), s.cells.pack(nil, v)
	isLearnt := false
	if s.learnsSteps {
		for _, made := range leaf.changes {
			if !slices.Contains(used, made.cell) {
				used = append(used, made.cell)
			}
		}
		first := &s.cells.about(before, s.cells.cellOf(partID{processPart, taken.key})).steps[taken.value]
		if !taken.usedAnything {
			s.steps.learn(first, before, used, leaf)
		}
		isLearnt = s.predicts(*first, before, after, leaf.label)
	}
	if !isLearnt || s.options.verify {
		s.steps.remember(packed, taken.choice, exactStep{packed: after, label: leaf.label})
	}
	return v, after
}

// predicts reports whether what has been learnt gives a step's true result. It changes the state before the step.
func (s *search) predicts(first testID, before vector, after []byte, label labelID) bool {
	leaf, _ := s.steps.find(first, before)
	if leaf == nil {
		return false
	}
	for _, made := range leaf.changes {
		before[made.cell] = made.value
	}
	if s.cells.needsRun(before, s.lookInStates()) {
		return false
	}
	if leaf.label != label || !bytes.Equal(s.cells.pack(nil, before), after) {
		s.mispredicted = true
	}
	return true
}
