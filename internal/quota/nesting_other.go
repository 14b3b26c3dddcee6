//go:build !js

package quota

// How deep a program's constructs may nest, and how deep one type may as it is written.
// They bound the recursion of every phase.
const (
	MaxNesting     = 1000
	MaxTypeNesting = 1000
)
