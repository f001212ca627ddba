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
func (d *Driver) Run(context.Context, Request) (*Result, error) { return &Result{}, nil }

// Link loads and links without judging. The result has no findings.
func (d *Driver) Link(context.Context, Request) (*link.Program, *Result, error) {
	return &link.Program{}, &Result{}, nil
}
