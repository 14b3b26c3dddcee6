package engine

import (
	"errors"
	"fmt"
	"strings"

	"turing/ast"
	"turing/internal/english"
	"turing/internal/excp"
	"turing/internal/ir"
	"turing/interp/internal/library"
	"turing/interp/internal/memory"
	"turing/source"
)

// exception is a Turing exception in flight. It is the only value with which a node panics.
type exception struct {
	code    excp.Code
	message string
	help    string       // if its code's usual one does not fit
	stack   []stackEntry // innermost first
	process *process
	claimed bool  // it is the failure of an assertion
	fatal   error // if set, no handler may catch it
	cause   error // the failure of a host's routine
}

func (e *exception) Error() string { return e.message }

func (e *exception) Unwrap() error { return e.fatal }

// stackEntry is a site in a call stack, and how many frames in a row have reached it.
type stackEntry struct {
	at    *site
	times int
}

const (
	everyFrame   = -1
	deepestTrace = 64 // limits the work of an exception that a handler is likely to catch
)

// stack is the process's call stack from the frame f, which has reached at.
func (p *process) stack(f frame, at *site, frames int) []stackEntry {
	var stack []stackEntry
	for _, at := range p.frames(f, at) {
		if last := len(stack) - 1; last > 0 && stack[last].at == at {
			stack[last].times++
		} else {
			stack = append(stack, stackEntry{at, 1})
		}
		if frames--; frames == 0 {
			break
		}
	}
	return stack
}

// fail makes an exception of the running process, for the caller to panic with.
func (s *site) fail(f frame, code excp.Code, format string, args ...any) *exception {
	p, frames := s.routine.machine.running(), everyFrame
	if p.handlers > 0 {
		frames = deepestTrace
	}
	p.raised = &exception{code: code, message: fmt.Sprintf(format, args...), stack: p.stack(f, s, frames), process: p}
	if last := &p.raised.stack[len(p.raised.stack)-1]; frames != everyFrame {
		last.times = 1 // the count may have been cut short, and would mislead
	}
	return p.raised
}

// blamingCaller places the exception at the call of the routine that raised it.
func (e *exception) blamingCaller() *exception {
	if len(e.stack) > 1 {
		e.stack = e.stack[1:]
	}
	return e
}

// must raises the exception that an error of the library or the kernel stands for.
func (s *site) must(f frame, err error) {
	if err != nil {
		panic(s.failure(f, err))
	}
}

func (s *site) failure(f frame, err error) *exception {
	if known, ok := errors.AsType[*excp.Error](library.KernelError(err)); ok {
		e := s.fail(f, known.Code, "%s", known.Message)
		e.help, e.cause = known.Help, known.Cause
		return e
	}
	e := s.fail(f, excp.SystemError, "%v", err)
	e.fatal = err
	return e
}

// outOfMemory reports that what, of the given size if that is known, does not fit.
func (s *site) outOfMemory(f frame, what string, size int64) *exception {
	return s.fail(f, excp.OutOfMemory, "%s", s.routine.machine.budget.Exceeded(what, size))
}

// handled runs body under the routine's handler.
func (b *builder) handled(r *routine, body []stmtFn) stmtFn {
	m, reason := b.machine, b.temporary(r.Handler.Reason.Type, r.Handler.Reason.At)
	live := b.live
	b.locals[r.Handler.Reason] = reason
	b.bringIntoScope(r.Handler.Reason.Name, reason)
	handler := append(b.block(r.Handler.Body), b.missingResult(r, r.End, true)...)
	b.live = live
	return func(f frame) flow {
		p := m.running()
		inUse, held, monitors := p.inUse, len(p.ownedArrays), m.kernel.MonitorDepth()
		handlers, handling := p.handlers, p.handling
		p.handlers++
		caught := p.attempt(body, f)
		p.handlers = handlers
		if caught == nil {
			return flowReturn
		}
		if caught.fatal != nil {
			p.raised = caught
			panic(caught)
		}
		if caught.claimed && m.searcher != nil {
			noteOnce(&m.searcher.findings.Caught, caught.stack[0].at.span)
		}
		p.releaseFrom(held)
		p.inUse, p.handling = inUse, caught
		if m.kernel.MonitorDepth() > monitors {
			p.Name() // a deadlock report may need it after the process has gone
			m.kernel.Abandon(monitors)
		}
		memory.Store(reason.cell.at(f), int32(caught.code))
		run(handler, f)
		p.handling = handling
		return flowReturn
	}
}

// attempt runs body and returns the exception that ended it, if one did. Any
// other panic, such as the kernel's unwinding of the process, passes untouched.
func (p *process) attempt(body []stmtFn, f frame) (caught *exception) {
	defer func() {
		if p.raised != nil {
			caught, p.raised = recover().(*exception), nil
		}
	}()
	run(body, f)
	return nil
}

func (b *builder) quit(s *ir.Quit) stmtFn {
	m, reason, at := b.machine, b.optional(s.Reason, int64(excp.DefaultException)), b.site(s.At)
	return func(f frame) flow {
		p, code := m.running(), excp.Code(reason.get(f))
		if s.Blame == ast.BlameHandled && p.handling != nil {
			p.raised = new(*p.handling)
			if s.Reason != nil {
				p.raised.code = code
			}
			panic(p.raised)
		}
		e := at.fail(f, code, "the program quit with reason %d", code)
		if s.Blame == ast.BlameCaller {
			e.message = fmt.Sprintf("%s quit with reason %d, and blames this call", at.routine.title(), code)
			e = e.blamingCaller()
		}
		panic(e)
	}
}

// longestQuote is how many characters of source a message repeats.
const longestQuote = 48

// quote is the source at span, on one line, for a message.
func quote(span source.Span) string {
	text := span.Text()
	return english.Code(shortened(strings.Join(strings.Fields(text[:min(len(text), 16*longestQuote)]), " ")))
}

func (s *site) quote() string { return quote(s.span) }

func shortened(text string) string { return english.Shorten(text, longestQuote) }

func characters(n int) string { return english.Count(n, "character") }
