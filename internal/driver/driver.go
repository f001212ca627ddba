// Package driver loads, summarises and judges a whole program, for the standalone command and the editor.
//
// A run lists the packages and makes a key from all their sources. If it knows no verdict under that key, it gets the
// types of the dependencies (outline.go), summarises the packages that matter (unit.go), and links and judges
// the summaries (judge.go). Packages see one another only through their declarations (surface.go).
// Each step's results are remembered by content (store.go), and an editor keeps more between keystrokes (typing.go).
package driver

import (
	"context"
	"errors"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/load/typecheck"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/cache"
)

// ErrNoPackages is in the error of a run in which a pattern matches nothing.
var ErrNoPackages = golist.ErrNoPackages

// Request says what to analyse.
type Request struct {
	Dir       string   // absolute
	Patterns  []string // packages or files to report on; the whole module is read in any case
	Tags      string
	Config    *config.Config
	Analyzers []*analysis.Analyzer
	Overlay   map[string][]byte     // unsaved contents, by absolute path
	Progress  func(done, total int) // may be nil; the total can grow
}

// Result is the outcome of a run. Its findings share memory with later results, and must not be changed in depth.
type Result struct {
	Findings []check.Finding // through report.Select; the baseline is not yet applied
	Others   []check.Finding // likewise, in what was read and not asked for
	Problems []check.Problem // not empty where the analysis is incomplete
	// Gaps holds the code that was not read and could change a finding, though it fails no run by itself:
	// skipped statements, and broken packages that those asked for do not import.
	Gaps     []check.Problem
	Warnings []string
	Nested   []string // the folders of the nested modules that the patterns passed over
	// BlindSpots and Idle say what the analyzers did not see, and which of them had nothing to judge.
	BlindSpots []check.BlindSpot
	Idle       []check.Idle
	// What was looked at.
	Packages, Routes, Handlers, Codes int
	// GoVersions holds the go line of each package asked for, by import path.
	GoVersions map[string]string
	// Files holds the absolute paths of the files that this build has in the user's modules.
	Files  []string
	Inputs Inputs
}

// Inputs says where a change on the disk can change a result. It is of one module or workspace.
type Inputs struct {
	Folders []string // of the packages outside the module cache and the standard library
	Missing []string // the import paths that have no folder
}

// Driver runs requests, one at a time, and keeps in memory what a later one can use again.
type Driver struct {
	busy      chan struct{} // held by the request that is running
	lister    golist.Lister
	store     *store
	typing    *typing // what the last run has left
	summarise func(*source.Package, []*summary.Part, summary.Keep) (*summary.Package, []int)
}

// New returns a driver with the cache that the environment selects.
func New() *Driver { return newDriver(cache.FromEnv()) }

func newDriver(disk *cache.Cache) *Driver {
	return &Driver{busy: make(chan struct{}, 1), lister: golist.Lister{Disk: disk}, store: &store{disk: disk}, typing: new(typing), summarise: summary.FromParts}
}

// Run analyses. An error means that nothing was analysed; its text names the cause and the next step.
func (d *Driver) Run(ctx context.Context, req Request) (*Result, error) {
	return serve(ctx, d, req, func(r *run) (*Result, error) {
		v, err := r.verdict()
		if err != nil {
			return nil, err
		}
		return r.result(v), nil
	})
}

// Link loads and links without judging. The result has no findings, and counts only packages.
func (d *Driver) Link(ctx context.Context, req Request) (*link.Program, *Result, error) {
	type linked struct {
		prog *link.Program
		res  *Result
	}
	l, err := serve(ctx, d, req, func(r *run) (linked, error) {
		prog, troubles, err := r.link()
		return linked{prog, r.result(&verdict{Troubles: troubles})}, err
	})
	return l.prog, l.res, err
}

// serve does work for req. It returns as soon as ctx ends, though a package that is being checked cannot be stopped:
// that goes on in the background, and the next request waits for it and can use it.
func serve[T any](ctx context.Context, d *Driver, req Request, work func(*run) (T, error)) (T, error) {
	var value, none T
	select {
	case d.busy <- struct{}{}:
	case <-ctx.Done():
		return none, ctx.Err()
	}
	attempt := func(distrust bool) error {
		r, err := d.start(ctx, req, distrust)
		if err != nil {
			return err
		}
		value, err = work(r)
		return err
	}
	done := make(chan error, 1)
	go func() {
		defer func() { <-d.busy }()
		var err error
		panicked := guard(func() {
			if err = attempt(false); isOutdated(err) {
				err = attempt(true)
			}
			if d.store.writing.Wait(); err == nil {
				d.store.disk.Trim()
			}
		})
		done <- errors.Join(err, panicked)
	}()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return value, err
		}
	case <-ctx.Done():
	}
	return none, ctx.Err()
}

// isOutdated reports whether err comes of a file that changed during the run, so that a second attempt may do.
func isOutdated(err error) bool {
	return errors.Is(err, typecheck.ErrUnlisted) || errors.Is(err, golist.ErrChanged)
}
