package explore

import (
	"encoding/binary"
	"math"
)

// cell numbers a part of a state. A value numbers one of its contents, from 1, and 0 means that the part is left out.
type (
	cell  uint32
	value uint32
)

const unknownValue value = math.MaxUint32

// vector is a state: the value of each cell.
type vector []value

// cells numbers the parts that the search has met, and their contents.
type cells struct {
	byID map[partID]cell
	all  []cellInfo
	// varying are the cells that have had a value. Only they take room in a packed state.
	varying []cell
	// choosable are those of processes and interrupts.
	choosable   []cell
	varyingData int
	bytes       int
}

type cellInfo struct {
	id     partID
	values map[fingerprint]value
	about  []valueInfo // by value; nil for data, conditions and locks
}

type valueInfo struct {
	facts
	monitorCell cell // of facts.monitor
	// steps has, for each way in which a process can go on, the first test of what is known of that; see steps.
	steps []testID
}

// mostDataCells bounds the length of a vector. Past it, data is cut into larger pieces.
const mostDataCells = 256

// restCell is the first cell.
const restCell cell = 0

func newCells() *cells {
	c := &cells{byID: map[partID]cell{}}
	c.cellOf(partID{kind: restPart})
	return c
}

func (c *cells) cellOf(id partID) cell {
	const bytesPerCell = 100
	number, known := c.byID[id]
	if !known {
		number = cell(len(c.all))
		c.byID[id], c.all = number, append(c.all, cellInfo{id: id})
		c.bytes += bytesPerCell
	}
	return number
}

// intern gives a part its numbers.
func (c *cells) intern(p *part) (cell, value) {
	const bytesPerValue = 200
	number := c.cellOf(p.id)
	if p.absent {
		return number, 0
	}
	if v, known := c.all[number].values[p.content]; known {
		return number, v
	}
	about := valueInfo{facts: p.facts}
	if p.facts.needsMonitor {
		about.monitorCell = c.cellOf(partID{monitorPart, p.facts.monitor})
	}
	if p.facts.canRun {
		about.steps = make([]testID, max(p.facts.values, 1))
	}
	info := &c.all[number]
	if info.values == nil {
		c.beginVarying(number)
	}
	v := value(len(info.values) + 1)
	if info.values[p.content] = v; info.about != nil {
		info.about = append(info.about, about)
	}
	c.bytes += bytesPerValue
	return number, v
}

func (c *cells) beginVarying(number cell) {
	info := &c.all[number]
	info.values, c.varying = map[fingerprint]value{}, append(c.varying, number)
	switch info.id.kind {
	case processPart, interruptPart:
		info.about, c.choosable = make([]valueInfo, 1), append(c.choosable, number)
	case monitorPart, restPart:
		info.about = make([]valueInfo, 1)
	case dataPart:
		c.varyingData++
	}
}

func (c *cells) about(v vector, number cell) *valueInfo { return &c.all[number].about[v[number]] }

// grow makes a vector long enough for every cell.
func (c *cells) grow(v vector) vector { return append(v, make(vector, len(c.all)-len(v))...) }

// pack appends the short form of a state, which stays the same as cells are added.
func (c *cells) pack(packed []byte, v vector) []byte {
	start := len(packed)
	for _, number := range c.varying {
		if n := v[number]; n < 0x80 {
			packed = append(packed, byte(n))
		} else {
			packed = binary.AppendUvarint(packed, uint64(n))
		}
	}
	for len(packed) > start && packed[len(packed)-1] == 0 {
		packed = packed[:len(packed)-1]
	}
	return packed
}

func (c *cells) unpack(v vector, packed []byte) {
	for _, number := range c.varying {
		switch {
		case len(packed) == 0:
			v[number] = 0
		case packed[0] < 0x80:
			v[number], packed = value(packed[0]), packed[1:]
		default:
			n, size := binary.Uvarint(packed)
			v[number], packed = value(n), packed[size:]
		}
	}
}

// canRun reports whether the process or interrupt of a cell can be chosen.
func (c *cells) canRun(v vector, about *valueInfo) bool {
	return about.canRun && (!about.needsMonitor || c.about(v, about.monitorCell).isFree)
}

// needsRun reports whether a step that was learnt elsewhere may go on differently when it comes to this state. It
// does if nobody can run, so that time passes or the run ends; if a process is left alone; or if there is a race.
func (c *cells) needsRun(v vector, look adjacency) bool {
	var buffer [16]*conflictable
	accesses, alive, runnable := buffer[:0], 0, false
	for _, number := range c.choosable {
		if v[number] == 0 {
			continue
		}
		about := c.about(v, number)
		alive++
		runnable = runnable || c.canRun(v, about)
		switch {
		case look == ignoreAll && runnable && alive > 1:
			return false
		case look != ignoreAll && about.access.size > 0:
			for _, other := range accesses {
				if about.access.races(other, look) {
					return true
				}
			}
			accesses = append(accesses, &about.access)
		}
	}
	return !runnable || alive < 2
}

func (a *conflictable) races(b *conflictable, look adjacency) bool {
	overlap := a.location < b.location+b.size && b.location < a.location+a.size
	return overlap && (a.write && b.write || look == anyConflict && (a.write || b.write))
}
