package driver

import (
	"fmt"
	"maps"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/report"
	"github.com/errlint/errlint/internal/suite"
)

// verdict is what judging a whole program gives, before it is narrowed to the packages asked for.
type verdict struct {
	Findings        []check.Finding
	Problems        []Problem
	Warnings        []string
	Handlers, Codes int
}

// judge runs the analyzers on prog. A panic costs only the step that it is in.
func judge(prog *link.Program, analyzers []*analysis.Analyzer) *verdict {
	v := new(verdict)
	step := func(name string, run func()) {
		if err := guard(run); err != nil {
			v.Problems = append(v.Problems, Problem{Pkg: name, Cause: err.Error()})
		}
	}
	step("the code catalogue", func() { v.Codes = prog.Catalog().Len() })
	step("the error flow", func() { v.noteFlow(prog) })
	var names []string
	var found []check.Finding
	for _, a := range analyzers {
		step(a.Name, func() {
			found = append(found, suite.JudgeOf(a)(prog)...)
			names = append(names, a.Name)
		})
	}
	step("the report", func() { v.Findings = report.Select(prog, names, found) })
	return v
}

func (v *verdict) noteFlow(prog *link.Program) {
	flow := prog.Flow()
	for _, n := range flow.Handlers {
		v.Handlers += n
	}
	v.Warnings = append(v.Warnings, flow.Limits...)
	for _, name := range flow.Unmatched {
		v.Warnings = append(v.Warnings, fmt.Sprintf("the configuration names %s, which is not in the program; check its spelling", name))
	}
	for _, pkg := range slices.Sorted(maps.Keys(flow.Failures)) {
		v.Problems = append(v.Problems, Problem{Pkg: pkg, Cause: flow.Failures[pkg]})
	}
}
