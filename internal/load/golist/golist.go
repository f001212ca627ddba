// Package golist asks the go command which packages a program has, without making it compile anything.
package golist

import (
	"cmp"
	"context"
	"os"

	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/parallel"
)

// Query says what to list.
type Query struct {
	Dir      string   // absolute
	Patterns []string // packages or files; none means ./...
	Tags     string
	Overlay  map[string][]byte // unsaved contents, by absolute path
	// Distrust has every file read afresh. Otherwise errlint and the go command rely on sizes and time stamps.
	Distrust bool

	substitutes map[string]string // the files that the overlay of GOFLAGS puts in the place of others
}

// ReadFile returns the contents of a file, saved or not.
func (q Query) ReadFile(name string) ([]byte, error) {
	if data, ok := q.Overlay[name]; ok {
		return data, nil
	}
	return os.ReadFile(cmp.Or(q.substitutes[name], name))
}

// Package is a package without its tests. It does not change once listed.
type Package struct {
	Path, Name, Dir string
	Files           []string   // absolute
	Imports         []*Package // sorted by path, without "C" and without any import that closes a cycle
	Module          source.Module
	Version         string // of the module; empty for the main one
	Main            bool   // in the main module or the workspace
	Frozen          bool   // in the module cache or the standard library, where nobody edits
	Cgo             bool   // it imports "C"
	ReachesC        bool   // it or a package below it does, the standard library aside, which exports nothing of C

	Err      string // why the go command cannot build it, if it can tell
	EmbedErr string // set in place of Err where only an embedded file is missing

	byPath    map[string]*Package // Imports as the source spells them
	malformed bool                // it has Go files that the go command could not read
	embedded  []string
	unmatched string // the embed pattern that EmbedErr is about
}

// Import returns the package that an import declaration in p names, or nil if the go command saw no such import.
func (p *Package) Import(path string) *Package { return p.byPath[path] }

// Graph holds the packages of a workspace, those asked for, and all that they import.
type Graph struct {
	Env      Env
	Packages []*Package        // imported packages before their importers
	Asked    map[*Package]bool // the packages that a pattern matches, or that hold a file asked for
	Nested   []string          // the folders of the modules that a pattern would cover, but for their go.mod
	Warnings []string

	query        Query
	sources      map[string]*Source // the files that listing has looked at
	whole, files map[string]bool    // the import paths and files asked for
}

// Substituted reports whether the overlay of GOFLAGS has another file stand in for the one named.
func (g *Graph) Substituted(name string) bool { return g.query.substitutes[name] != "" }

// Covers reports whether the query asked about pos.
func (g *Graph) Covers(pos source.Pos) bool {
	return g.whole[pos.Pkg] || g.files[pos.Parsed] || g.files[pos.File]
}

// Lister lists packages, and runs go list only if its last answer may be out of date. It is not for concurrent use.
type Lister struct {
	Disk *cache.Cache // where answers outlive the process; may be nil

	// By workspace:
	last      map[string]*listing
	sightings map[string]map[string]sighting
}

// List returns the graph for q. The text of an error is one line, with the cause and the next step.
func (l *Lister) List(ctx context.Context, q Query) (*Graph, error) {
	w, err := findWorkspace(ctx, q)
	if err != nil {
		return nil, err
	}
	if q.substitutes, err = w.env.substitutes(q.Dir); err != nil {
		return nil, err
	}
	targets, err := w.targets(q)
	if err != nil {
		return nil, err
	}
	var listed *listing
	var sources map[string]*Source
	var nested []string
	parallel.Do(func() { listed, sources, err = l.listing(ctx, w, q, w.arguments(targets)) }, func() { nested = w.nestedModules(targets) })
	if err != nil {
		return nil, err
	}
	g := &Graph{
		Env: w.env, Packages: listed.packages, Asked: map[*Package]bool{}, Nested: nested,
		query: q, sources: sources, whole: map[string]bool{}, files: map[string]bool{},
	}
	for _, t := range targets {
		if err := w.ask(g, q, t, listed.matches); err != nil {
			return nil, err
		}
	}
	return g, nil
}
