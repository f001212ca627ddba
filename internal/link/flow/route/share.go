package route

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// This file decides which calls are worth running.

// work is what the runs of one function have taken since the latest call of a router.
type work struct {
	steps   int
	changes int // how many such calls there had been
	began   int // what the command had taken when the outermost of its present runs began
}

const (
	// shareOfSteps is how many instructions, its callees' included, a function may take over all its runs between
	// two calls of routers. Its further results are unknown.
	shareOfSteps = 30_000
	// shareWithHandlers is the same for the runs in which it is given a handler or a router.
	shareWithHandlers = 20 * shareOfSteps
	// longestDetour is how many it may take, in one go, in the functions that lead to no router.
	longestDetour = 3_000
	// longestWait is how many it may take after a call of a router before more functions count as detours.
	longestWait = 50_000
	// mostSteps bounds the instructions of one command's set-up, and mostProbeSteps those of one probe.
	mostSteps, mostProbeSteps = 5_000_000, 5_000
	// mostNested bounds the runs of one function within one another, and deepest those of all.
	mostNested, deepest = 16, 100
)

// isSpent reports whether a function has had its share of work.
func (s *setup) isSpent(fn *program.Function, args []thing) bool {
	switch w := s.work[fn]; {
	case !s.hasSteps():
		return true
	case s.probe != nil || w.steps <= shareOfSteps || givesAny(args, s.isNewWay):
		return false
	case isForwarder(fn):
		return w.steps > mostSteps/4
	default:
		return w.steps > shareWithHandlers || !givesAny(args, isPartOfRoute)
	}
}

// isForwarder reports whether a function, which has run, does little but call a function value. The work is that value's.
func isForwarder(fn *program.Function) bool {
	return fn.Size <= program.SmallSize && slices.ContainsFunc(fn.Calls, func(in *ir.Instr) bool { return in.Op == ir.CallFunc })
}

// isLongDetour reports whether a call goes further into code that has nothing to do with routes, such as a background job.
func (s *setup) isLongDetour(fn *program.Function, args []thing) bool {
	if s.probe != nil || s.isOnTheWay(fn) {
		return false
	}
	if len(s.stack) == 0 || s.isOnTheWay(s.stack[len(s.stack)-1]) {
		s.stepsAtDetour = s.steps
	}
	return s.steps-max(s.stepsAtDetour, s.stepsAtChange) > longestDetour && !givesAny(args, s.mayLeadToRouter)
}

// isOnTheWay reports whether a function is no detour. Once the set-up has left its routers far behind, it no longer
// expects another behind every interface.
func (s *setup) isOnTheWay(fn *program.Function) bool {
	if s.changes > 0 && s.steps-s.stepsAtChange > longestWait {
		return s.reach().byName[fn.ID]
	}
	return s.leadsToRouter(fn)
}

// mayLeadToRouter reports whether code that is given t may add to a server by way of it.
func (s *setup) mayLeadToRouter(t thing) bool {
	if fn, isFunction := t.(*function); isFunction {
		body, _, _ := s.resolve(target{what: fn, isPlain: true})
		return body == nil || s.isOnTheWay(body) || isHandler(body)
	}
	return isPartOfRoute(t)
}

// givesAny reports whether an argument passes a test, or a function in a list among them.
func givesAny(args []thing, test func(thing) bool) bool {
	return slices.ContainsFunc(args, func(arg thing) bool {
		if list := listAt(arg); list != nil && list.holdsCode() {
			return slices.ContainsFunc(list.elements, func(element *cell) bool { return test(element.content) })
		}
		return test(arg)
	})
}

// isNewWay reports whether t is a function that may lead to a router, and that has not run so far.
func (s *setup) isNewWay(t thing) bool {
	fn, isFunction := t.(*function)
	return isFunction && fn.callee.Func != nil && s.work[fn.callee.Func] == nil && s.leadsToRouter(fn.callee.Func)
}

// isPartOfRoute reports whether t is a router, or a function or a handler that may be given to one.
func isPartOfRoute(t thing) bool {
	return isCode(t) && !isProduct(t)
}

// isNestedTooDeep lets a function run within itself only to add routes or middleware, as one for nested groups does.
func (s *setup) isNestedTooDeep(fn *program.Function, args []thing) bool {
	nested := 0
	for _, running := range s.stack {
		nested += program.Order(running == fn)
	}
	if nested >= 2 && s.steps-s.stepsAtChange > shareOfSteps {
		return !givesAny(args, isPartOfRoute) || nested >= mostNested || s.steps-s.work[fn].began > shareOfSteps
	}
	if nested == 0 {
		s.work[fn].began = s.steps
	}
	return len(s.stack) >= deepest || nested >= mostNested
}
