package interp

// A race report shows the call stack of an access that is long past. Each access
// therefore records a context: a site, and the context of the call that led there.

// deepestContext is how many calls are remembered. Recursion could otherwise make a context for every call.
const deepestContext = 12

// trail numbers a context.
type trail = uint32

type link struct {
	callers trail // 0 for none
	at      *site
}

// contexts numbers the links from 1.
type contexts struct {
	numbers map[link]trail
	links   []link
	depths  []uint8
}

func (c *contexts) number(l link) trail {
	if number, ok := c.numbers[l]; ok {
		return number
	}
	depth := uint8(1)
	if l.callers != 0 {
		depth += c.depths[l.callers-1]
	}
	var number trail
	if depth > deepestContext {
		number = c.number(link{c.withoutOutermost(l.callers), l.at})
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
		kept = c.number(link{kept, inner[len(inner)-1-i].at})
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

// contextCache remembers a node's last context, which is nearly always its next.
type contextCache struct{ callers, number trail }

func (k *contextCache) context(all *contexts, callers trail, at *site) trail {
	if k.number == 0 || k.callers != callers {
		k.callers, k.number = callers, all.number(link{callers, at})
	}
	return k.number
}

// callers is the context of the call that made the running frame f. It is worked
// out on first need and kept, plus 1, in the upper half of frameCall, which every call clears.
func (p *process) callers(f frame) trail {
	if known := load[uint32](f + frameCallers); known != 0 {
		return known - 1
	}
	return p.findCallers(f)
}

func (p *process) findCallers(f frame) trail {
	var buffer [deepestContext]frame
	unknown, callers := buffer[:0], trail(0)
	for outer := range p.frames(f, nil) {
		if known := load[uint32](outer + frameCallers); known != 0 {
			callers = known - 1
			break
		}
		if unknown = append(unknown, outer); len(unknown) == len(buffer) {
			break
		}
	}
	for i := range unknown {
		inner := unknown[len(unknown)-1-i]
		c := p.calls[loadInt(inner+frameCall)]
		callers = c.cache.context(&p.watcher.contexts, callers, c.at)
		store(inner+frameCallers, callers+1)
	}
	return callers
}
