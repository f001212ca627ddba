package httpmapping

import (
	_ "embed"
	"slices"

	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/suite"
)

//go:embed doc.go
var doc string

// Analyzer is the httpmapping pass.
var Analyzer = suite.Define("httpmapping", doc, judge)

func judge(prog *link.Program) []check.Finding {
	sent := pairs(prog)
	found := slices.Concat(declarations(prog), responses(sent, prog.Config), conflictingResponses(sent), successes(prog), headers(prog))
	return foldSuccesses(prog, found)
}
