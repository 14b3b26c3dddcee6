package engine

// In WebAssembly each Go call also takes the JavaScript engine's own stack, which has less than a megabyte and cannot
// grow. A process can change goroutine only as it opens a chunk, so chunks are small too.
const (
	goStackCost  = 128 << 10 / goBytesPerCost
	largestChunk = goStackCost
)
