package main

// reserveStack grows the goroutine's stack to what parsing needs, in one step and while it is nearly empty. Left to
// itself it doubles several times, and each time Go pages in the tables of every function on it, which is a twentieth
// of a short run. Go makes room for the array on entry, so the call is worth making even when it returns at once.
//
//go:noinline
func reserveStack(index int) byte {
	if index == 0 {
		return 0
	}
	var room [48 << 10]byte
	room[index] = 1
	return room[index/2]
}
