package httpmapping

import (
	_ "embed"
	"slices"

	"github.com/errlint/errlint/internal/driver/suite"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
)

//go:embed doc.go
var doc string

// Analyzer is the httpmapping pass.
var Analyzer = suite.Define("httpmapping", doc, judge)

func judge(prog *link.Program) []check.Finding {
	t := trafficOf(prog)
	sent := t.failures()
	found := slices.Concat(declarations(prog), t.arguments(), responses(sent, prog.Config), conflictingResponses(sent), t.successes(),
		lateStatuses(prog), t.overruns(), unanswered(prog), unmapped(prog), misblamed(prog), t.unlisted(), headers(prog), shapes(prog))
	return onePerLine(prog, found)
}
