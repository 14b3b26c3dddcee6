package runtime

// An event is something that happens at a simulated time: the end of a
// process's pause or timeout, or an interrupt. Events are linked in rings,
// each with one event as its head, so cancelling one takes constant time.
type event struct {
	prev, next *event
	time       int64
	order      uint64 // when it was scheduled
	process    *Process
	source     *source
}

func (e *event) reset()          { e.prev, e.next = e, e }
func (e *event) empty() bool     { return e.next == e }
func (e *event) scheduled() bool { return e.next != nil }

// recentBuckets is a power of two.
const recentBuckets = 128

// A timeline holds the events to come. Those of one time mostly share a
// bucket, and only buckets go through the heap. A bucket is found through a
// cache; a miss makes another for the same time, which sorts behind the first.
type timeline struct {
	now     int64
	count   int
	due     event // the ring of events at now
	buckets heap[event]
	spare   []*event
	recent  *[recentBuckets]*event

	// In an untimed search, every event up to the horizon is due at once.
	untimed bool
	horizon int64
}

// schedule puts e behind the events at its time, which is not past.
func (t *timeline) schedule(e *event, time int64, order uint64) {
	e.time, e.order = time, order
	if t.untimed && time <= t.horizon {
		next := t.due.next
		for next != &t.due && next.time <= time { // activities still keep their order
			next = next.next
		}
		t.insertBefore(next, e)
		return
	}
	if time == t.now {
		t.insertBefore(&t.due, e)
		return
	}
	if t.recent == nil {
		t.recent = new([recentBuckets]*event)
	}
	cached := &t.recent[time&(recentBuckets-1)]
	if *cached == nil || (*cached).time != time {
		*cached = t.newBucket(time, order)
	}
	t.insertBefore(*cached, e)
}

func (t *timeline) insertBefore(next, e *event) {
	e.prev, e.next = next.prev, next
	e.prev.next, next.prev = e, e
	t.count++
}

func (t *timeline) cancel(e *event) {
	if e.scheduled() {
		e.prev.next, e.next.prev = e.next, e.prev
		e.prev, e.next = nil, nil
		t.count--
	}
}

func (t *timeline) newBucket(time int64, order uint64) *event {
	// Cancelled events leave empty buckets, which must not pile up.
	if len(t.buckets) > 2*t.count+recentBuckets {
		t.buckets.drop((*event).empty)
		clear(t.recent[:])
	}
	var b *event
	if last := len(t.spare) - 1; last >= 0 {
		b, t.spare = t.spare[last], t.spare[:last]
	} else {
		b = new(event)
	}
	b.reset()
	b.time = time
	t.buckets.push(time, order, b)
	return b
}

func (t *timeline) dropFirstBucket() {
	b := t.buckets.pop()
	if cached := &t.recent[b.time&(recentBuckets-1)]; *cached == b {
		*cached = nil
	}
	t.spare = append(t.spare, b)
}

// next returns the time of the first event after now.
func (t *timeline) next() (time int64, ok bool) {
	for len(t.buckets) > 0 {
		if b := t.buckets[0].item; !b.empty() {
			return b.time, true
		}
		t.dropFirstBucket()
	}
	return 0, false
}

// advance moves to a time that is not beyond next, and makes its events due.
func (t *timeline) advance(time int64) {
	t.now = max(t.now, time)
	for len(t.buckets) > 0 && t.buckets[0].key <= time {
		if b := t.buckets[0].item; !b.empty() {
			b.next.prev, b.prev.next = t.due.prev, &t.due
			t.due.prev.next, t.due.prev = b.next, b.prev
		}
		t.dropFirstBucket()
	}
}
