package nakedreturn

import (
	_ "embed"
	"slices"

	"github.com/errlint/errlint/internal/driver/suite"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
)

//go:embed doc.go
var doc string

// Analyzer is the nakedreturn pass.
var Analyzer = suite.Define("nakedreturn", doc, judge)

func judge(prog *link.Program) []check.Finding {
	return prog.WithOrigins(slices.Concat(nilAnswers(prog), departures(prog), drops(prog), bypasses(prog)))
}
