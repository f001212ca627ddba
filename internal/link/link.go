// Package link joins summaries into a program that the analyzers can judge.
package link

import (
	"sync"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/coded"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/graph"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/parallel"
)

// Program is a set of summaries under one configuration. It never changes the summaries, and is safe for concurrent use.
type Program struct {
	// Packages has imported packages before their importers, in the order of summary.Select over sorted paths.
	Packages []*summary.Package
	Config   *config.Config
	// Modules holds the paths of the modules under analysis. All others are dependencies.
	Modules map[string]bool
	// Versions holds the versions of the dependencies, by which the models of frameworks go.
	Versions framework.Versions
	// Unit is the package under analysis where the driver sees one at a time, and Packages is what it imports and itself.
	// It is empty where Packages is the whole program.
	Unit string
	// Incomplete says that a package is missing from Packages, as it could not be analysed.
	Incomplete bool
	// Memory, if it is not nil, lets the flow redo only what has changed since an earlier analysis.
	Memory flow.Memory

	flowOnce     sync.Once
	flow         *flow.Result
	tableOnce    sync.Once
	table        *coded.Table
	values       *catalog.Evaluation
	declaredOnce sync.Once
	declarations *catalog.Declarations
	catalogOnce  sync.Once
	catalog      *catalog.Index
	graphOnce    sync.Once
	graph        *graph.Graph
}

// Own reports whether pkg is in a module under analysis.
func (p *Program) Own(pkg *summary.Package) bool { return p.Modules[pkg.Module.Path] }

// Flow returns where the program's errors go.
func (p *Program) Flow() *flow.Result {
	p.flowOnce.Do(func() {
		in := p.flowInput()
		parallel.Do(func() { p.flow = flow.Follow(in) }, func() { p.declared() })
	})
	return p.flow
}

// Graph returns the program's import graph.
func (p *Program) Graph() *graph.Graph {
	p.graphOnce.Do(func() { p.graph = graph.New(p.Packages) })
	return p.graph
}

// Imports reports whether the package from imports the package to, directly or not.
func (p *Program) Imports(from, to string) bool { return p.Graph().Imports(from, to) }

// Dump returns the IR of the functions with a name, and what running them gives. See [flow.Dump].
func (p *Program) Dump(name string) string { return flow.Dump(p.flowInput(), name) }

func (p *Program) unmarkedInput() flow.Input {
	in := flow.Input{
		Config: p.Config, Modules: p.Modules, Unit: p.Unit, Incomplete: p.Incomplete, Versions: p.Versions, Memory: p.Memory,
		StatusOf: func(code flow.Code) int { return p.describe(code).Status },
	}
	for _, pkg := range p.Packages {
		in.Packages = append(in.Packages, program.Unit{Path: pkg.Path, Name: pkg.Name, Module: pkg.Module.Path, Own: p.Own(pkg), Commands: p.Graph().CommandsOf(pkg.Path), Height: p.Graph().Height(pkg.Path), Flow: pkg.Flow})
		if pkg.Path == p.Unit && pkg.Name == "main" {
			// A command imports the whole of its program, though other commands may call into it too.
			in.Unit, in.Incomplete = "", true
		}
	}
	return in
}
