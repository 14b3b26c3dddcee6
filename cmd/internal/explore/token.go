package explore

import (
	"encoding/base64"
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"
	"strings"

	"turing/internal/probe"
	"turing/source"
)

// A token begins with its version. What follows is base64url of the program's checksum (4 bytes), some
// varints, and one byte that checks all that.
//
// In both versions the varints begin with the seed, and twice the race point plus 1 if the race detector
// is on. They end with two for each move: the points since the last, and the choice.
//
// Version 2 has these between: the flags; the number of random choices, and their values; the verdict of an
// endless fault, or 0; and for such a fault the points at which its cycle begins and ends, the number of
// stuck processes, and for each of those twice its ID plus 1 if it loops.
const (
	firstVersion  = "t1-"
	secondVersion = "t2-"
)

// The flags.
const (
	flagUntimed = 1 << iota
	flagPinnedRand
	flagOutput
	flagTimeStands

	allFlags = 1<<iota - 1
)

// verdicts are numbered from 1.
var verdicts = [...]probe.Verdict{probe.Deadlock, probe.Hang, probe.Starvation, probe.Livelock}

// script is a schedule. A point is one question from the kernel to its Chooser,
// counted from 1. Where there is no move, the answer is the first candidate.
type script struct {
	program   uint32
	rules     *probe.Rules // nil in version 1
	seed      uint64
	detecting bool
	racePoint int
	moves     []move
	draws     []uint8
	lap       lap
}

// lap is one turn of the cycle of an endless fault. It has no verdict if the fault is of another kind.
type lap struct {
	verdict    probe.Verdict
	timeStands bool
	start, end int // points
	stuck      []stuckProcess
}

type stuckProcess struct {
	id    int
	loops bool
}

type move struct{ point, choice int }

// TokenError says why a schedule token cannot be used.
type TokenError struct{ Reason string }

func (e *TokenError) Error() string { return "this schedule token cannot be replayed: " + e.Reason }

func checksum(sources []*source.File) uint32 {
	var sum uint32
	for _, file := range sources {
		sum = crc32.Update(sum, crc32.IEEETable, []byte(file.Text))
	}
	return sum
}

func bit(isSet bool, value uint64) uint64 {
	if isSet {
		return value
	}
	return 0
}

func (s script) token() string {
	data := binary.LittleEndian.AppendUint32(nil, s.program)
	add := func(numbers ...uint64) {
		for _, n := range numbers {
			data = binary.AppendUvarint(data, n)
		}
	}
	add(s.seed, 2*uint64(s.racePoint)+bit(s.detecting, 1))
	add(bit(s.rules.Untimed, flagUntimed) | bit(s.rules.PinnedRand, flagPinnedRand) |
		bit(s.rules.Output, flagOutput) | bit(s.lap.timeStands, flagTimeStands))
	add(uint64(len(s.draws)))
	for _, drawn := range s.draws {
		add(uint64(drawn))
	}
	if add(uint64(slices.Index(verdicts[:], s.lap.verdict) + 1)); s.lap.verdict != "" {
		add(uint64(s.lap.start), uint64(s.lap.end), uint64(len(s.lap.stuck)))
		for _, p := range s.lap.stuck {
			add(2*uint64(p.id) + bit(p.loops, 1))
		}
	}
	last := 0
	for _, m := range s.moves {
		data = binary.AppendVarint(binary.AppendUvarint(data, uint64(m.point-last)), int64(m.choice))
		last = m.point
	}
	return secondVersion + base64.RawURLEncoding.EncodeToString(append(data, byte(crc32.ChecksumIEEE(data))))
}

// tokenReader reads varints. After one that is missing or too large, it is damaged and gives 0.
type tokenReader struct {
	rest    []byte
	damaged bool
}

func (r *tokenReader) upTo(most uint64) uint64 {
	number, size := binary.Uvarint(r.rest)
	if size <= 0 || number > most {
		r.rest, r.damaged = nil, true
		return 0
	}
	r.rest = r.rest[size:]
	return number
}

func (r *tokenReader) next() int { return int(r.upTo(math.MaxInt32)) }

// count reads the length of a list, which cannot be more than the bytes that are left.
func (r *tokenReader) count() int { return int(r.upTo(uint64(len(r.rest)))) }

func parseToken(token string) (script, error) {
	if !strings.HasPrefix(token, firstVersion) && !strings.HasPrefix(token, secondVersion) {
		return script{}, &TokenError{"it does not begin with " + firstVersion + " or " + secondVersion +
			", so it is no token, or is from a later version of turing"}
	}
	damaged := &TokenError{"it is damaged or incomplete; copy it again from the report of turing explore"}
	data, err := base64.RawURLEncoding.DecodeString(token[len(firstVersion):])
	if last := len(data) - 1; err != nil || last < 6 || data[last] != byte(crc32.ChecksumIEEE(data[:last])) {
		return script{}, damaged
	}
	r := &tokenReader{rest: data[4 : len(data)-1]}
	s := script{program: binary.LittleEndian.Uint32(data), seed: r.upTo(math.MaxUint64)}
	race := r.next()
	if s.racePoint, s.detecting = race/2, race%2 == 1; strings.HasPrefix(token, secondVersion) {
		s.readSecondVersion(r)
	}
	for point := 0; len(r.rest) > 0; {
		point += r.next()
		zigzag := r.next()
		s.moves = append(s.moves, move{point, zigzag>>1 ^ -(zigzag & 1)})
	}
	if r.damaged {
		return script{}, damaged
	}
	return s, nil
}

func (s *script) readSecondVersion(r *tokenReader) {
	flags := r.upTo(allFlags)
	s.rules = &probe.Rules{
		Untimed: flags&flagUntimed != 0, PinnedRand: flags&flagPinnedRand != 0, Output: flags&flagOutput != 0,
	}
	for range r.count() {
		s.draws = append(s.draws, uint8(r.upTo(probe.MostDrawn-1)))
	}
	verdict := r.upTo(uint64(len(verdicts)))
	if verdict == 0 {
		return
	}
	s.lap = lap{verdict: verdicts[verdict-1], timeStands: flags&flagTimeStands != 0, start: r.next(), end: r.next()}
	for range r.count() {
		number := r.next()
		s.lap.stuck = append(s.lap.stuck, stuckProcess{number / 2, number%2 == 1})
	}
}
