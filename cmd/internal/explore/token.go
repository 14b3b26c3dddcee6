package explore

import (
	"encoding/base64"
	"encoding/binary"
	"hash/crc32"
	"math"
	"strings"

	"turing/internal/probe"
	"turing/runtime"
	"turing/source"
)

// tokenPrefix gives the version. What follows is base64url of: the program's
// checksum (4 bytes); then as varints the seed, twice the race point plus 1 if
// the race detector is on, and for each move the points since the last and the
// choice; then one byte that checks all that.
const tokenPrefix = "t1-"

// script is a schedule. A point is one question from the kernel to its Chooser,
// counted from 1. Where there is no move, the answer is the first candidate.
type script struct {
	program   uint32
	seed      uint64
	detecting bool
	racePoint int
	moves     []move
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

func (s script) token() string {
	data := binary.AppendUvarint(binary.LittleEndian.AppendUint32(nil, s.program), s.seed)
	race := uint64(s.racePoint) * 2
	if s.detecting {
		race++
	}
	data = binary.AppendUvarint(data, race)
	last := 0
	for _, m := range s.moves {
		data = binary.AppendVarint(binary.AppendUvarint(data, uint64(m.point-last)), int64(m.choice))
		last = m.point
	}
	return tokenPrefix + base64.RawURLEncoding.EncodeToString(append(data, byte(crc32.ChecksumIEEE(data))))
}

func parseToken(token string) (script, error) {
	encoded, ok := strings.CutPrefix(token, tokenPrefix)
	if !ok {
		return script{}, &TokenError{"it does not begin with " + tokenPrefix +
			", so it is no token, or is from a later version of turing"}
	}
	damaged := &TokenError{"it is damaged or incomplete; copy it again from the report of turing explore"}
	data, err := base64.RawURLEncoding.DecodeString(encoded)
	if last := len(data) - 1; err != nil || last < 6 || data[last] != byte(crc32.ChecksumIEEE(data[:last])) {
		return script{}, damaged
	}
	s := script{program: binary.LittleEndian.Uint32(data)}
	var numbers []uint64
	for rest := data[4 : len(data)-1]; len(rest) > 0; {
		number, size := binary.Uvarint(rest)
		if size <= 0 || len(numbers) > 0 && number > math.MaxInt32 {
			return script{}, damaged
		}
		numbers, rest = append(numbers, number), rest[size:]
	}
	if len(numbers)%2 != 0 {
		return script{}, damaged
	}
	s.seed, s.racePoint, s.detecting = numbers[0], int(numbers[1]/2), numbers[1]%2 == 1
	for point, i := 0, 2; i < len(numbers); i += 2 {
		point += int(numbers[i])
		s.moves = append(s.moves, move{point, int(numbers[i+1]>>1) ^ -int(numbers[i+1]&1)})
	}
	return s, nil
}

// replayer follows a script.
type replayer struct {
	approaches
	script
}

// Approach implements probe.Watcher.
func (r *replayer) Approach(access *probe.Access) {
	look := ignoreAll
	if r.points+1 == r.racePoint {
		look = anyConflict
	}
	r.add(access, look)
}

// Make implements probe.Watcher.
func (r *replayer) Make(access *probe.Access) { r.remove(access) }

// Choose implements runtime.Chooser.
func (r *replayer) Choose(c runtime.Choice) int {
	if r.points++; r.ending != nil {
		return runtime.Stop
	}
	choice := 0
	if len(r.moves) > 0 && r.moves[0].point == r.points {
		choice, r.moves = r.moves[0].choice, r.moves[1:]
	}
	if choice >= len(c.Candidates) || choice < 0 && (choice != runtime.SkipAhead || !c.Sleepers) {
		r.ending = &TokenError{"the run has left its schedule; give it the same input and flags as the search had"}
		return runtime.Stop
	}
	return choice
}
