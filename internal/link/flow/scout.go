package flow

import (
	"math"
	"runtime"
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/support/parallel"
)

// The bounds on a recursion depend on the order of the runs, so one survey makes them all, in one order. Where there is no
// earlier journal, a scout on a second core runs the same functions from the other end, and writes the journal that the
// survey finds when it gets there. The survey checks each record as it would an earlier one, so the result does not
// depend on how far the scout has come.

// leastScouted is the number of functions from which a scout saves more than it costs.
const leastScouted = 1000

// scouted runs work, beside a scout if that pays.
func (s *survey) scouted(journal *interp.Journal, work func()) {
	var join func(*interp.Interpreter)
	if s.prog.Unit == "" && s.prog.FuncCount >= leastScouted && runtime.GOMAXPROCS(0) > 1 {
		join = journal.Share()
	}
	if join == nil {
		s.beside(s.prog.PrepareAhead, work)
		return
	}
	s.beside(func() { s.scout(join) }, func() {
		defer s.begun.Store(math.MaxInt64)
		work()
	})
}

// scout runs the functions of the first turn in an interpreter of its own, from the last on, until it meets s.
// It is the one method of s that may run beside the others.
func (s *survey) scout(join func(*interp.Interpreter)) {
	_ = parallel.Catch(func() { // s meets any panic that matters, and knows whose it is
		other := newSurvey(s.input)
		join(other.interp)
		for i, fn := range slices.Backward(other.turns()[0]) {
			if int64(i) < s.begun.Load() {
				return
			}
			other.interp.RootOf(fn)
		}
	})
}
