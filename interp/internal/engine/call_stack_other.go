//go:build !js

package engine

const (
	goStackCost  = 16 << 20 / goBytesPerCost // for each goroutine; Go allows one 512 MiB
	largestChunk = 64 << 10
)
