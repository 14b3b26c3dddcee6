package engine

import "turing/interp/internal/memory"

// A race report shows the call stack of an access that is long past. Each access
// therefore records a context: a site, and the context of the call that led there.

// deepestContext is how many calls are remembered. Recursion could otherwise make a context for every call.
const deepestContext = 8

// trail numbers a context.
type trail = uint32

type link struct {
	callers trail // 0 for none
	at      *site
}

// contexts numbers the links from 1.
type contexts struct {
	numbers map[link]trail
	recent  []remembered // a direct-mapped cache of numbers, since a map would be most of the cost of an access
	links   []link
	depths  []uint8
}

type remembered struct {
	link
	number trail
}

const recentLinks = 1 << 13

func (c *contexts) number(callers trail, at *site) trail {
	if c.recent == nil {
		c.recent = make([]remembered, recentLinks)
	}
	known := &c.recent[(callers*31+trail(at.number))%recentLinks]
	if l := (link{callers, at}); known.link != l {
		*known = remembered{l, c.intern(l)}
	}
	return known.number
}

func (c *contexts) intern(l link) trail {
	if number, ok := c.numbers[l]; ok {
		return number
	}
	depth := uint8(1)
	if l.callers != 0 {
		depth += c.depths[l.callers-1]
	}
	var number trail
	if depth > deepestContext {
		number = c.intern(link{c.withoutOutermost(l.callers), l.at})
	} else {
		c.links, c.depths = append(c.links, l), append(c.depths, depth)
		number = trail(len(c.links))
	}
	if c.numbers == nil {
		c.numbers = map[link]trail{}
	}
	c.numbers[l] = number
	return number
}

// withoutOutermost keeps the inner half of a context.
func (c *contexts) withoutOutermost(number trail) trail {
	var kept trail
	inner := c.stack(number)[:deepestContext/2]
	for i := range inner {
		kept = c.intern(link{kept, inner[len(inner)-1-i].at})
	}
	return kept
}

// stack lists a context's sites, innermost first.
func (c *contexts) stack(number trail) (stack []stackEntry) {
	for ; number != 0; number = c.links[number-1].callers {
		stack = append(stack, stackEntry{c.links[number-1].at, 1})
	}
	return stack
}

// callers is the context of the call that made the running frame f. It is worked
// out on first need and kept, plus 1, in the upper half of frameCall, which every call clears.
func (p *process) callers(f frame) trail {
	if known := memory.Load[uint32](f + frameCallers); known != 0 {
		return known - 1
	}
	return p.findCallers(f)
}

func (p *process) findCallers(f frame) trail {
	var buffer [deepestContext]frame
	unknown, callers := buffer[:0], trail(0)
	for outer := range p.frames(f, nil) {
		if known := memory.Load[uint32](outer + frameCallers); known != 0 {
			callers = known - 1
			break
		}
		if unknown = append(unknown, outer); len(unknown) == len(buffer) {
			break
		}
	}
	for i := range unknown {
		inner := unknown[len(unknown)-1-i]
		callers = p.watcher.contexts.number(callers, p.calls[memory.LoadInt(inner+frameCall)].at)
		memory.Store(inner+frameCallers, callers+1)
	}
	return callers
}
