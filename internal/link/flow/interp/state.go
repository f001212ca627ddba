package interp

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// state is what differs from one path through a function to another. It is copied by value.
type state struct {
	live bool
	// vars holds the registers that a test has narrowed or a store has changed, by register. It is shared
	// between copies, so it is never changed in place.
	vars  []binding
	reply Reply
	// debug is set on the debug side of a test, and failing where an error is known not to be nil.
	debug, failing bool
	failed         failed
}

type binding struct {
	reg   int32
	value *value.Value
}

// Sent says what may have been sent.
type Sent uint8

const (
	SentBody Sent = 1 << iota
	SentRetryAfter
	SentAllow
	SentStream // a part of the body was flushed, or is an event
)

func (s *state) find(reg int32) (int, bool) {
	return slices.BinarySearchFunc(s.vars, reg, func(b binding, reg int32) int { return cmp.Compare(b.reg, reg) })
}

func (s *state) get(reg int32) *value.Value {
	if i, ok := s.find(reg); ok {
		return s.vars[i].value
	}
	return nil
}

func (s *state) set(reg int32, v *value.Value) {
	i, ok := s.find(reg)
	if ok && s.vars[i].value == v {
		return
	}
	s.vars = slices.Concat(s.vars[:i], []binding{{reg, v}}, s.vars[i+program.Order(ok):])
}

func (s *state) forget(reg int32) {
	if i, ok := s.find(reg); ok {
		s.vars = slices.Concat(s.vars[:i], s.vars[i+1:])
	}
}

// keepLive drops the registers that nothing from block on needs.
func (s *state) keepLive(fn *program.Function, block int32) {
	dead := func(b binding) bool { return fn.Last[b.reg] < fn.Reach[block] }
	if slices.ContainsFunc(s.vars, dead) {
		s.vars = slices.DeleteFunc(slices.Clone(s.vars), dead)
	}
}

// joinStates returns the state where two paths meet.
func (f *Frame) joinStates(a, b state) state {
	switch {
	case !a.live || a.debug && !b.debug:
		return b // only what happens in production counts
	case b.debug && !a.debug:
		return a
	}
	a.failing, a.failed = a.failing && b.failing, f.joinFailed(a.failed, b.failed)
	a.reply = f.joinReplies(a.reply, b.reply)
	if slices.Equal(a.vars, b.vars) {
		return a
	}
	vars := make([]binding, 0, max(len(a.vars), len(b.vars)))
	add := func(x binding, other *value.Value) {
		base := cmp.Or(f.regs[x.reg], f.dom.Top)
		if x.value = f.dom.Join(x.value, cmp.Or(other, base)); x.value != base {
			vars = append(vars, x)
		}
	}
	for x, y := a.vars, b.vars; len(x) > 0 || len(y) > 0; {
		switch {
		case len(y) == 0 || len(x) > 0 && x[0].reg < y[0].reg:
			add(x[0], nil)
			x = x[1:]
		case len(x) == 0 || y[0].reg < x[0].reg:
			add(y[0], nil)
			y = y[1:]
		default:
			add(x[0], y[0].value)
			x, y = x[1:], y[1:]
		}
	}
	a.vars = vars
	return a
}

func (s *state) equal(t *state) bool {
	return s.live == t.live && s.reply == t.reply && s.debug == t.debug && s.failing == t.failing && slices.Equal(s.vars, t.vars)
}
