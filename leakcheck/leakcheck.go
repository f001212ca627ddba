package leakcheck

import (
	_ "embed"
	"slices"

	"github.com/errlint/errlint/internal/driver/suite"
	"github.com/errlint/errlint/internal/judge/remedy"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/model/check"
)

//go:embed doc.go
var doc string

// Analyzer is the leakcheck pass.
var Analyzer = suite.Define("leakcheck", doc, judge)

func judge(prog *link.Program) []check.Finding {
	return prog.WithOrigins(slices.Concat(leaks(prog.Flow().Exposures, remedy.New(prog)), messages(prog), details(prog)))
}
