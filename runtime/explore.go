package runtime

// Next returns what p will do when it is next chosen, whether or not it can be chosen now.
// It is meaningful only when exploring.
func (p *Process) Next() Op {
	switch {
	case p.wantsMonitor():
		return Op{Kind: OpEnter, Monitor: p.Innermost()}
	case p.state == Waiting && p.timer.scheduled():
		return Op{Kind: OpTimeout, Monitor: p.Innermost(), Condition: p.condition}
	case p.state == Locking && p.timer.scheduled():
		return Op{Kind: OpTimeout, Locks: p.locks.wanted}
	case p.state == Locking:
		return Op{Kind: OpLock, Locks: p.locks.wanted}
	case p.op != nil && p.op.Kind != OpResume:
		return *p.op
	case p.activity != nil:
		return Op{Kind: OpSim, Activity: p.activity}
	}
	return Op{}
}

func (p *Process) wantsMonitor() bool {
	return p.state == Entering || p.state == Signalling || p.state == Awakened
}

// Lingered reports whether, in an explored run, a process has kept a monitor while it
// waited, or might have had to. Until one has, an entrant is sure to get in at this time.
func (k *Kernel) Lingered() bool { return k.lingered }

func (p *Process) mayLinger() bool {
	kept := len(p.held)
	if p.blockedAt() != nil {
		kept--
	}
	return kept > 0 && (p.state != Running || p.op != nil && (p.op.Kind == OpEnter || p.op.Kind == OpLock))
}

// explore makes one choice. It returns the process to run, or nil if the choice
// only changed the kernel's state, or there was none to make.
func (k *Kernel) explore() *Process {
	k.lingered = k.lingered || k.current != nil && k.current.mayLinger()
	k.listCandidates()
	if len(k.candidates) == 0 {
		k.idle()
		return nil
	}
	first := k.candidates[0].Process
	choice := Choice{
		Candidates: k.candidates,
		Continuing: first != nil && first.state == Running,
		Sleepers:   len(k.clock.sleepers) > 0,
	}
	i := k.chooser.Choose(choice)
	switch {
	case i == SkipAhead && choice.Sleepers:
		k.skipAhead()
		return nil
	case i < 0 || i >= len(k.candidates):
		k.halt(ErrStopped)
		return nil
	}
	p := k.candidates[i].Process
	if e := k.candidates[i].event; e != nil {
		paused := p != nil && p.state == Paused
		if k.fire(e); !paused {
			return nil
		}
	} else if p.wantsMonitor() {
		p.queue.remove(p)
		k.grant(p.Innermost(), p)
		if k.makeReady(p); p.activity != nil {
			return nil // its phase waits for the ordinary processes
		}
	}
	return k.take(p)
}

func (k *Kernel) listCandidates() {
	k.candidates = k.candidates[:0]
	compelled := k.compelled()
	if compelled != nil {
		if k.addCandidate(compelled, nil); compelled.activity != nil {
			return
		}
	} else {
		k.listProcesses()
	}
	phaseMayBegin := len(k.candidates) == 0
	if phaseMayBegin && k.phases.head != nil {
		k.addCandidate(k.phases.head, nil)
		phaseMayBegin = false
	}
	for e := k.events.due.next; e != &k.events.due; e = e.next {
		switch p := e.process; {
		case p == nil:
			k.candidates = append(k.candidates,
				Candidate{Op: Op{Kind: OpInterrupt, Device: e.source.device.number}, event: e})
		case p.state != Paused, p.activity == nil && compelled == nil:
			k.addCandidate(p, e)
		case p.activity != nil && phaseMayBegin:
			k.addCandidate(p, e)
			phaseMayBegin = false
		}
	}
	if k.rules.untimed {
		k.listPeriodic()
	}
}

// listProcesses adds the ordinary processes that can run, the current one first, and the entrants of free monitors.
func (k *Kernel) listProcesses() {
	if p := k.current; p != nil && p.state == Running {
		k.listProcess(p)
	}
	for p := range k.processes.all() {
		if p.state != Running {
			k.listProcess(p)
		}
	}
}

func (k *Kernel) listProcess(p *Process) {
	switch {
	case p.wantsMonitor():
		if p.Innermost().holder == nil {
			k.addCandidate(p, nil)
		}
	case p.queue != &p.rank.queue:
	case p.op != nil && p.op.Kind == OpEnter && p.op.Monitor.holder != nil && !p.op.Monitor.retired:
		// Nobody can tell when it joined the entrants, so that is not worth a choice.
		m := p.op.Monitor
		*p.op = Op{}
		p.queue.remove(p)
		p.held = append(p.held, m)
		m.admit(p)
		k.setState(p, Entering)
	default:
		k.addCandidate(p, nil)
	}
}

func (k *Kernel) addCandidate(p *Process, e *event) {
	k.candidates = append(k.candidates, Candidate{Process: p, Op: p.Next(), event: e})
}
