package answer

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// A LateStatus is an error status that is set once another has been sent.
type LateStatus struct {
	At        program.Site // the write of the failure's body, or else Set
	Set, Sent program.Site
	Status    int // 0 where it is not one constant
	// FallsThrough says that only some paths have sent a status, and that all of those go on to Set.
	FallsThrough bool
}

// LateStatuses returns the error statuses that come after a body or a 2xx status on every path to them, or on
// every path from that.
func (s *Study) LateStatuses() (found []LateStatus) {
	s.eachCourse(func(c *course) {
		senders := c.earlierActs(func(a *interp.Act) bool {
			return c.isSure(a.In, func(b *interp.Act) bool { return s.surelySends(c, b) })
		})
		for _, a := range c.acts {
			status, fails := s.errorStatusOf(c, a, 4)
			if !fails || !isPlainSoFar(a.Before) || s.followsFailedWrite(c, a.In) {
				continue
			}
			if sent := c.sentBefore(senders, a.In); sent != nil {
				found = append(found, LateStatus{At: c.site(c.bodyOf(a, sent)), Set: c.site(a.In), Sent: c.site(sent.In), Status: status})
			} else if sent := c.fallingInto(senders, a.In); sent != nil {
				found = append(found, LateStatus{At: c.site(a.In), Set: c.site(a.In), Sent: c.site(sent), Status: status, FallsThrough: true})
			}
		}
		found = append(found, s.lateInDeferred(c, senders)...)
	})
	return found
}

// lateInDeferred returns the error statuses that a deferred literal sets for a failure of its own, such as that of
// Close, where the function around it has answered with a success.
func (s *Study) lateInDeferred(c *course, senders *earlier) (found []LateStatus) {
	for _, deferred := range c.acts {
		if deferred.Kind != interp.Calls || deferred.In.Mode&ir.Deferred == 0 || !deferred.To.Func.Literal {
			continue
		}
		sent := c.successBefore(deferred.In, senders)
		if sent == nil {
			continue
		}
		literal := s.courseOf(deferred.To)
		for _, a := range literal.acts {
			status, fails := s.errorStatusOf(literal, a, 4)
			if fails && literal.isOnlyForOwnFailure(a.In) && !s.followsFailedWrite(literal, a.In) {
				found = append(found, LateStatus{At: literal.site(a.In), Set: literal.site(a.In), Sent: c.site(sent.In), Status: status})
			}
		}
	}
	return found
}

// successBefore returns an act that has sent a 2xx status when a deferred call runs at some return, or nil.
func (c *course) successBefore(deferred *ir.Instr, senders *earlier) (sent *interp.Act) {
	c.each(func(in *ir.Instr) {
		runsIt := in.Op == ir.Defers && slices.ContainsFunc(in.Args, func(arg ir.Operand) bool { return c.Defers[arg.At] == deferred })
		if !runsIt || !c.isReached(c.points[in].block) {
			return
		}
		if a := senders.surelyBefore(in); a != nil && !a.Failing && a.Kind == interp.Writes && (a.Status == nil || isSuccess(a.Status)) {
			sent = a
		}
	})
	return sent
}

// isOnlyForOwnFailure reports whether all that leads to in is the failure of a call in the same function, which is given no error.
func (c *course) isOnlyForOwnFailure(in *ir.Instr) bool {
	guards := c.guards(c.points[in].block)
	if len(guards) != 1 || c.failure(guards[0]) < 0 {
		return false
	}
	makers := c.makers(c.failure(guards[0]))
	return len(makers) > 0 && all(makers, func(maker *ir.Instr) bool { return isCall(maker) && !c.isGiven(maker, ir.Error) })
}

// isPlainSoFar reports whether no stream has begun, and no status other than 2xx has been set.
func isPlainSoFar(r interp.Reply) bool {
	return r.Sent&interp.SentStream == 0 && (r.Status() == nil || all(r.Status().Atoms(), func(a *value.Atom) bool {
		return a.Kind() == value.Unset || isWithin(a.Value(), 200, 299)
	}))
}

// errorStatusOf reports whether an act is sure to set an error status that the framework does not hold back, within depth calls.
func (s *Study) errorStatusOf(c *course, a *interp.Act, depth int) (status int, fails bool) {
	switch {
	case a.In.Mode&ir.Deferred != 0:
	case a.Kind == interp.Writes:
		isOfError := a.Status != nil && !isSuccess(a.Status) && exactly(a.Status) == 0 && a.Failing
		return exactly(a.Status), !a.Callee.Model.Framework.Buffered && (isFailure(a.Status) || isOfError || handsError(a) && !addsNothing(c, a))
	case a.Kind == interp.Calls && depth > 0 && len(c.at[a.In]) == 1:
		helper := s.courseOf(a.To)
		if !helper.answers {
			return 0, false
		}
		fails = helper.alwaysPasses(make([]bool, len(helper.Blocks)), func(b *interp.Act) bool {
			_, fails := s.errorStatusOf(helper, b, depth-1)
			return fails
		})
		return exactly(a.To.Out().Reply.Status()), fails
	}
	return 0, false
}

// sentBefore returns the one of the senders that has sent the status on every path to in, or nil.
func (c *course) sentBefore(senders *earlier, in *ir.Instr) *interp.Act {
	at, sent := c.points[in], senders.surelyBefore(in)
	if sent == nil {
		return nil
	}
	// A test of the response's own state, such as Written, may be there to prevent just this.
	asksResponse := func(by guard) bool {
		return c.dominates(c.points[sent.In], by.at) && slices.ContainsFunc(c.makers(by.cond), func(maker *ir.Instr) bool {
			return isCall(maker) && c.isGiven(maker, ir.Writer)
		})
	}
	if slices.ContainsFunc(c.guards(at.block), asksResponse) {
		return nil
	}
	return sent
}

// fallingInto returns a call among the senders from which every path goes on to in, as for want of a return, or nil.
func (c *course) fallingInto(senders *earlier, in *ir.Instr) *ir.Instr {
	for _, sent := range senders.onSomePath[c.points[in].block] {
		if sent != in && !c.IsInLoop(c.points[sent].block) && !c.mayReturnAfter(sent, in) && c.mayReturnAfter(sent, nil) {
			return sent
		}
	}
	return nil
}

// bodyOf returns the call that writes the body of the failure whose status is set by a: a itself, or the nearest write in
// the same branch, after it or before.
func (c *course) bodyOf(a, sent *interp.Act) *ir.Instr {
	if a.Kind != interp.Writes || a.Body != nil {
		return a.In
	}
	at, body := c.points[a.In], a.In
	// A test of the write's own error does not part it from the status.
	isNoParting := func(by guard) bool {
		by.holds = !by.holds
		return !c.dominates(c.points[sent.In], by.at) || slices.Contains(c.makers(c.failure(by)), sent.In)
	}
	if sent.Body != nil && all(c.guards(at.block), isNoParting) {
		body = sent.In
	}
	for _, b := range c.acts {
		if p := c.points[b.In]; p.block == at.block && (b.Body != nil || b == sent && b.Kind == interp.Calls) {
			if body = b.In; p.index > at.index {
				break
			}
		}
	}
	return body
}
