//go:build !linux

package main

// allowedMemory knows of no limit here. macOS does not enforce those of ulimit.
func allowedMemory() int64 { return unlimited }
