package host

import (
	"context"
	"io"
	"sync"
)

// maxQueuedKeys is as in the original's window, which drops any more.
const maxQueuedKeys = 1024

// KeyQueue is all of a Keyboard but Echo, for a device whose keys arrive in another goroutine.
// The zero value is an empty queue.
type KeyQueue struct {
	mutex   sync.Mutex
	keys    []Key
	closed  bool
	arrival chan struct{} // closed by the next Push or Close; nil if nobody waits
}

// Push adds keys. Like Close, it may be called from any goroutine.
func (q *KeyQueue) Push(keys ...Key) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	room := maxQueuedKeys - len(q.keys)
	q.keys = append(q.keys, keys[:min(len(keys), room)]...)
	q.wake()
}

// Close says that no key will follow those in the queue.
func (q *KeyQueue) Close() {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	q.closed = true
	q.wake()
}

func (q *KeyQueue) wake() {
	if q.arrival != nil {
		close(q.arrival)
		q.arrival = nil
	}
}

// ReadKey implements Keyboard.
func (q *KeyQueue) ReadKey() (Key, error) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	switch {
	case len(q.keys) > 0:
		key := q.keys[0]
		q.keys = q.keys[1:]
		return key, nil
	case q.closed:
		return NoKey, io.EOF
	}
	return NoKey, nil
}

// Waiter implements Keyboard.
func (q *KeyQueue) Waiter() func(context.Context) {
	q.mutex.Lock()
	defer q.mutex.Unlock()
	if len(q.keys) > 0 || q.closed {
		return func(context.Context) {}
	}
	if q.arrival == nil {
		q.arrival = make(chan struct{})
	}
	arrival := q.arrival
	return func(ctx context.Context) {
		select {
		case <-arrival:
		case <-ctx.Done():
		}
	}
}

// Listen implements Keyboard.
func (*KeyQueue) Listen(KeyUse) {}

// Restore implements Keyboard.
func (*KeyQueue) Restore() {}
