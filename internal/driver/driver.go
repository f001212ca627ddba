// Package driver loads, summarises and judges a whole program, for the standalone command and the editor.
package driver

import (
	"context"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/config"
	"github.com/errlint/errlint/internal/link"
)

// Request says what to analyse.
type Request struct {
	Dir       string   // absolute
	Patterns  []string // packages or files to report on; the whole module is read in any case
	Tags      string
	Config    *config.Config
	Analyzers []*analysis.Analyzer
	Overlay   map[string][]byte     // unsaved contents, by absolute path
	Progress  func(done, total int) // may be nil
}

// Result is the outcome of a run.
type Result struct {
	Findings []check.Finding // through report.Select; the baseline is not yet applied
	Problems []Problem       // not empty where the analysis is incomplete
	Warnings []string
	// What was looked at.
	Packages, Handlers, Codes int
}

// Problem is a package that could not be analysed in full.
type Problem struct {
	Pkg, Dir, Cause string
}

// Driver runs requests, and keeps in memory what a later one can use again.
type Driver struct{}

// New returns a driver with the cache that the environment selects.
func New() *Driver { return &Driver{} }

// Run analyses. An error means that nothing was analysed; its text names the cause and the next step.
func (d *Driver) Run(ctx context.Context, req Request) (*Result, error) {
	prog, res, wanted, err := load(ctx, req)
	if err != nil {
		return nil, err
	}
	v := judge(prog, req.Analyzers)
	res.Warnings, res.Handlers, res.Codes = v.Warnings, v.Handlers, v.Codes
	res.Problems = append(res.Problems, v.Problems...)
	for _, f := range v.Findings {
		if wanted[f.Pos.File] || wanted[f.Pos.Pkg] {
			res.Findings = append(res.Findings, f)
		}
	}
	return res, nil
}

// Link loads and links without judging. The result has no findings.
func (d *Driver) Link(ctx context.Context, req Request) (*link.Program, *Result, error) {
	prog, res, _, err := load(ctx, req)
	return prog, res, err
}
