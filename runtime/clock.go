package runtime

import "time"

// stepsPerMillisecond is the rate at which the virtual clock creeps.
const stepsPerMillisecond = 1000

// clock holds the processes that wait on the world: for real time, or for input.
type clock struct {
	virtual  bool
	start    time.Time
	skipped  time.Duration // by the virtual clock's jumps
	crept    time.Duration // by its creep with steps
	sleepers heap[Process]
	readers  int
	input    chan *Process // readers whose channels are ready
}

// A reader is the goroutine that watches a channel for a process.
type reader struct {
	stop, done chan struct{}
}

// Elapsed reads the clock for the program. When exploring, the clock creeps by a millisecond
// at each reading and not with steps, which would tell otherwise equal states apart.
func (k *Kernel) Elapsed() time.Duration {
	now := k.Clock()
	if k.exploring {
		k.clock.crept += time.Millisecond
		k.wakeSleepers()
	}
	return now
}

// Clock returns the time on the clock, real or virtual, since New.
func (k *Kernel) Clock() time.Duration {
	if !k.clock.virtual {
		return time.Since(k.clock.start)
	}
	if !k.exploring {
		k.clock.crept = time.Duration(k.Steps()/stepsPerMillisecond) * time.Millisecond
	}
	return time.Duration(saturatingAdd(int64(k.clock.skipped), int64(k.clock.crept)))
}

// Delay blocks the current process for d on the clock. If d is not positive, it only gives up its turn.
func (k *Kernel) Delay(d time.Duration) {
	if k.exploring {
		k.offer(Op{Kind: OpDelay})
	}
	if k.rules.given {
		k.yieldFor(d)
		return
	}
	k.clock.sleepers.push(saturatingAdd(int64(k.Clock()), int64(max(d, 0))), k.arrive(), k.current)
	k.setState(k.current, Delayed)
	k.wakeSleepers()
	k.reschedule()
}

// Await blocks the current process until it has received from ready, or ready is closed.
func (k *Kernel) Await(ready <-chan struct{}) {
	select {
	case <-ready:
		return
	default:
	}
	if k.clock.input == nil {
		k.clock.input = make(chan *Process)
	}
	p, input := k.current, k.clock.input
	r := &reader{stop: make(chan struct{}), done: make(chan struct{})}
	p.reader = r
	k.clock.readers++
	go func() {
		defer close(r.done)
		select {
		case <-ready:
			select {
			case input <- p:
			case <-r.stop:
			}
		case <-r.stop:
		}
	}()
	k.transfer(k.block(Reading))
}

func (k *Kernel) stopReading(p *Process) {
	if r := p.reader; r != nil {
		close(r.stop)
		<-r.done
		p.reader = nil
		k.clock.readers--
	}
}

func (k *Kernel) wakeReader(p *Process) {
	k.stopReading(p)
	k.makeReady(p)
}

func (k *Kernel) wakeReaders() {
	for k.clock.readers > 0 {
		select {
		case p := <-k.clock.input:
			k.wakeReader(p)
		default:
			return
		}
	}
}

func (k *Kernel) wakeSleepers() {
	sleepers := &k.clock.sleepers
	if len(*sleepers) == 0 {
		return
	}
	for now := int64(k.Clock()); len(*sleepers) > 0 && (*sleepers)[0].key <= now; {
		p := sleepers.pop()
		p.woken = true
		k.makeReady(p)
	}
}

// untilFirstSleeper returns how long the first sleeper has yet to sleep.
func (k *Kernel) untilFirstSleeper() time.Duration {
	return max(time.Duration(k.clock.sleepers[0].key)-k.Clock(), 0)
}

// skipAhead moves the virtual clock to the end of the first delay.
func (k *Kernel) skipAhead() {
	k.clock.skipped += k.untilFirstSleeper()
	k.wakeSleepers()
}

// sleep waits in real time for a delay to end, input, an interrupt or cancellation.
func (k *Kernel) sleep() {
	if k.config.BeforeSleep != nil {
		k.config.BeforeSleep()
	}
	var alarm <-chan time.Time
	if len(k.clock.sleepers) > 0 {
		timer := time.NewTimer(k.untilFirstSleeper())
		defer timer.Stop()
		alarm = timer.C
	}
	select {
	case <-alarm:
		k.wakeSleepers()
	case p := <-k.clock.input:
		k.wakeReader(p)
	case device, open := <-k.interrupts.outside:
		k.received(device, open)
	case <-k.ctx.Done():
		k.cancel()
	}
}
