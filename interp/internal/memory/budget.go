package memory

import (
	"fmt"

	"turing/internal/types"
)

// Budget counts a program's memory before it is allocated, since Go cannot recover from running out.
type Budget struct{ Used, Limit int64 }

// Charge takes size bytes from the budget, or reports that they are not there.
// A negative size gives them back.
func (b *Budget) Charge(size int64) bool {
	if size > b.Limit-b.Used && size > 0 {
		return false
	}
	b.Used += size
	return true
}

// Exceeded is the message that what, of the given size if that is not 0, is past the limit.
func (b *Budget) Exceeded(what string, size int64) string {
	if size >= types.Huge {
		return fmt.Sprintf("out of memory: %s is far larger than the limit of %s", what, inUnits(b.Limit))
	}
	if size >= largestBlock {
		what += ", which needs " + inUnits(size) + ","
	}
	return fmt.Sprintf("out of memory: %s does not fit within the limit of %s", what, inUnits(b.Limit))
}

func inUnits(size int64) string {
	amount := float64(size)
	units := []string{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB"}
	for ; amount >= 1024 && len(units) > 1; units = units[1:] {
		amount /= 1024
	}
	return fmt.Sprintf("%.4g %s", amount, units[0])
}
