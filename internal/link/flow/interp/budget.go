package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// The budget of work makes every analysis end, in a time that grows with the program and not faster.
//
// Work is counted in steps (see [value.Domain.Metered]) and not in time, so results repeat. Each function has a share
// for all its runs, by its size. One that needs more, as a responder with many callers does, draws on a reserve that
// all have in common. When it can draw no more, errlint gives up on it: further callers get the outcome for unknown
// arguments, a recursion no longer runs it again, and a warning names it.
const (
	// stepsToStart is what a run costs before its first instruction. It stands for the memory of a context.
	stepsToStart = 200
	// stepsToCall is what a caller pays for each function that a call may run.
	stepsToCall = 30

	sharePerInstruction = 1000
	leastShare          = 20 * sharePerInstruction

	reservePerFunction = 5000
	leastReserve       = 50_000_000
	// partsOfReserve is how many functions it takes to use up the reserve.
	partsOfReserve = 4

	// A single run is stopped at this many steps, beyond its function's share.
	mostStepsInRun = 10_000_000
)

const overBudget = "findings may be missing where a function takes more than its share of work"

// budget keeps account of the steps of all functions.
type budget struct {
	spent          int
	reserve, drawn int
}

// Work returns the steps that all runs so far have taken.
func (e *Interpreter) Work() int { return e.budget.spent }

func newBudget(prog *program.Program) budget {
	return budget{reserve: leastReserve + reservePerFunction*prog.FuncCount}
}

func shareOf(fn *program.Function) int { return leastShare + sharePerInstruction*fn.Size }

// drawnBy returns the steps that fn has taken beyond its share.
func (e *Interpreter) drawnBy(fn *program.Function) int {
	return max(0, e.runs[fn.ID].steps-shareOf(fn))
}

// charge books the steps of one run of fn.
func (e *Interpreter) charge(fn *program.Function, steps int) {
	before := e.drawnBy(fn)
	e.runs[fn.ID].steps += stepsToStart + steps
	e.budget.spent += stepsToStart + steps
	e.budget.drawn += e.drawnBy(fn) - before
}

// isOverBudget reports whether fn has used up its share, and what it may have of the reserve.
func (e *Interpreter) isOverBudget(fn *program.Function) bool {
	drawn := e.drawnBy(fn)
	if drawn == 0 {
		return false
	}
	return drawn > e.budget.reserve/partsOfReserve || e.budget.drawn > e.budget.reserve
}

// giveUp notes that fn is not followed to the end. For a function of a dependency, the warning names the project's
// function that has led to it.
func (e *Interpreter) giveUp(fn *program.Function) {
	for _, c := range slices.Backward(e.stack) {
		if fn.Pkg.Own {
			break
		}
		fn = c.Func
	}
	e.limit(fn, overBudget)
}

// unknownOutcome is that of a run which was stopped.
func (e *Interpreter) unknownOutcome(fn *program.Function) *Outcome {
	return &Outcome{Returns: true, Results: slices.Repeat([]*value.Value{e.dom.Top}, len(fn.Results))}
}

// The walks for the checks draw on the shares of their functions, as runs do. A list of routes walks a responder for each
// route, however small it is, and so has a budget of its own.
const (
	// mostStepsInWalk bounds one walk, without those of its callees.
	mostStepsInWalk = 2_000_000
	// After manyStepsBelow in the walks under one handler or stage, only the functions that can answer are walked, and
	// after mostStepsBelow none.
	manyStepsBelow, mostStepsBelow = 100_000, 4_000_000
	// mostStepsInList bounds all the walks for a list.
	mostStepsInList = 300_000_000
)

// listing is the state of an interpreter that walks for a list of routes.
type listing struct {
	// upstream gives the errors of an RPC client's method where the program has the service, and otherwise nil.
	upstream func(*program.Callee) *value.Value
	steps    int
}

// BeginListing says that the walks from now on are for a list of routes.
func (e *Interpreter) BeginListing(upstream func(*program.Callee) *value.Value) {
	e.listing = &listing{upstream: upstream}
}

func (e *Interpreter) stepsForWalk(fn *program.Function) int {
	isSpent := e.listing != nil && e.listing.steps > mostStepsInList || e.listing == nil && e.isOverBudget(fn)
	if isSpent || e.stepsBelow > mostStepsBelow {
		return 0
	}
	return mostStepsInWalk
}

func (e *Interpreter) chargeWalk(fn *program.Function, steps int, finished bool) {
	e.stepsBelow += stepsToStart + steps
	if e.listing != nil {
		e.runs[fn.ID].isTooLong = e.runs[fn.ID].isTooLong || steps > mostStepsInWalk/2 && !finished
		e.listing.steps += stepsToStart + steps
		return
	}
	if e.charge(fn, steps); !finished {
		e.limit(fn, overBudget)
	}
}
