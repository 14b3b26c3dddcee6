package probe

import (
	"hash"

	"turing/runtime"
	"turing/source"
)

// Rules say what a search takes for granted. Under any of them a delay orders nothing, a small random choice is left
// to Hooks.Draw, and values that can change nothing but what is printed are left out of the state.
type Rules struct {
	Untimed    bool // a pause, timeout or timed interrupt may end at any point
	PinnedRand bool // Rand follows its seed
	Output     bool // what is printed matters
	Everything bool // every value matters; this exists to test the leaving out
}

// MostDrawn is the largest number of values for a random choice that is searched. One with more is sampled.
const MostDrawn = 16

// Searchable is what a search needs of a machine. Those methods that speak of a run are for a Chooser to call.
type Searchable interface {
	// WriteShared, AppendData for each space and WriteStack for each process give all on which the rest of
	// an explored run can depend. WriteShared passes h on to runtime.Kernel.WriteState.
	WriteShared(h hash.Hash)
	AppendData(data []byte, space Space) []byte
	WriteStack(h hash.Hash, p *runtime.Process)
	// Bytes are those that an access may use. They are the program's own, and change as it runs.
	Bytes(access *Access) []byte
	Traits() Traits
	// Findings sums up all the runs so far.
	Findings() Findings
	// ReportEndless is the error for a fault that never ends.
	ReportEndless(fault *Endless) error
}

// Space is a range of locations that processes can share.
type Space uint8

// The spaces.
const (
	Globals Space = iota
	Heap

	Spaces = 2
)

// Start is the location of the first byte.
func (s Space) Start() uint64 { return uint64(s) << 48 }

// Notice is something that a process does, and that is neither an access nor an operation of the kernel.
type Notice uint8

// The notices.
const (
	// WentRound means that it has begun a pass of a loop statement.
	WentRound Notice = iota
	// GotOn means that it has printed or drawn, or begun a pass of a loop that has no exit. So it is not waiting.
	GotOn
	// Allocated means that it has made or freed something, and so used storage that no Access tells of.
	Allocated
)

// Traits are facts about a program that decide which of its steps can be reordered, and what a proof assumes.
type Traits struct {
	ExportsConditions bool
	FreesObjects      bool
	HasActivities     bool
	HasDevices        bool // it has a device monitor or an interrupt procedure
	RepeatsInterrupts bool
	Windowed          bool // it names a routine that needs a window
	// Its course depends on the clock; on the simulated time; on a fixed sequence of random numbers.
	ReadsClock, ReadsTime, FollowsSeed bool
	// Counters name the variables that grow without bound, but are left out of the state.
	Counters []string
	// MayOverflow means that there is arithmetic on values that are left out of the state.
	MayOverflow bool
}

// Findings are what runs have shown, short of a fault.
type Findings struct {
	// Statements are all those of the program, and Reached says which have been run.
	Statements []source.Span
	Reached    []bool
	// Caught are the failed assertions that a handler caught.
	Caught []source.Span
	// Sampled are the random choices that had too many values to search.
	Sampled []source.Span
}

// Verdict is a kind of fault that never ends.
type Verdict string

// The verdicts.
const (
	Deadlock   Verdict = "deadlock"
	Hang       Verdict = "hang"
	Starvation Verdict = "starvation"
	Livelock   Verdict = "livelock"
)

// Endless is in the chain of the error of a replay that has gone once round the cycle of a fault that never ends.
type Endless struct {
	Verdict Verdict
	// Processes are those that never get on. There may be none if TimeStands.
	Processes []*runtime.Process
	// Looping are those of them that go round a loop. The others are blocked all the while.
	Looping map[*runtime.Process]bool
	// TimeStands means that an event is to come, and simulated time can never move.
	TimeStands bool
}

func (e *Endless) Error() string { return string(e.Verdict) }
