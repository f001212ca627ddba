package respond

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/interp"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
)

// This file holds what the checks ask of a stage, apart from what it does with an error.

// ErrorsOf returns the errors by which a library's middleware turns requests away, and where it is installed.
func (r *Runner) ErrorsOf(stage *Stage) (at program.Site, errs []*value.Atom) {
	if stage.stock == nil || stage.Func != nil {
		return at, nil
	}
	for _, p := range r.refusals(stage) {
		if p.Err != nil {
			errs = append(errs, p.Err.Atoms()...)
		}
	}
	return stage.at, errs
}

// AnswersSuccess reports whether a stage may write an answer after a next handler that has written none, and left no error.
func (r *Runner) AnswersSuccess(stage *Stage) bool {
	if stage.Role != Middleware || stage.Func == nil || stage.stock != nil {
		return false
	}
	step := r.runOnce(stage, success)
	return step != nil && slices.ContainsFunc(step.Paths, (*interp.Path).IsAnswered)
}
