package runtime

// A rank holds the ready processes of one priority.
type rank struct {
	queue
	priority int64
	listed   bool
}

// readyQueue holds the ordinary processes that can run.
type readyQueue struct {
	listed heap[rank] // every rank that is not empty, and perhaps others
	usual  rank
	others map[int64]*rank
}

func (r *readyQueue) rankOf(priority int64) *rank {
	if priority == DefaultPriority {
		r.usual.priority = priority
		return &r.usual
	}
	found := r.others[priority]
	if found == nil {
		if r.others == nil {
			r.others = map[int64]*rank{}
		}
		found = &rank{priority: priority}
		r.others[priority] = found
	}
	return found
}

// queueOf returns the queue that p is about to join.
func (r *readyQueue) queueOf(p *Process) *queue {
	if !p.rank.listed {
		r.list(p.rank)
	}
	return &p.rank.queue
}

func (r *readyQueue) list(unlisted *rank) {
	unlisted.listed = true
	r.listed.push(unlisted.priority, 0, unlisted)
}

// best returns the first process of the best priority, or nil.
func (r *readyQueue) best() *Process {
	for len(r.listed) > 0 {
		if p := r.listed[0].item.head; p != nil || len(r.listed) == 1 {
			return p
		}
		r.listed.pop().listed = false
	}
	return nil
}
