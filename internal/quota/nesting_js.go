package quota

// The limits are lower in WebAssembly, where each Go call also takes the JavaScript engine's small stack.
// Parsing a record takes the most calls for each level.
const (
	MaxNesting     = 128
	MaxTypeNesting = 32
)
