package suite

import (
	"go/ast"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/cache"
)

// A pass with facts makes its driver type-check every dependency from source, which costs several times errlint's whole
// work. So where it can, a pass takes the summaries from errlint's own driver, and has no facts. It still sees only
// what its package imports, since golangci-lint keeps its findings for as long as that stays the same.

// Loaded is a package as errlint's own driver has read it.
type Loaded struct {
	Dir         string
	Files       []string
	Key         cache.Key // covers its sources, and those of all that it imports
	Main, Local bool
	Offer       summary.Offer
	Summary     *summary.Package // nil if it was not read
	Fault       string           // why it could not be
}

// A Loader reads the workspace that holds the folder dir, and what a pattern matches there. It returns them by import path.
type Loader func(dir, pattern string) (map[string]*Loaded, error)

// sharedByLoading returns a shared pass for one run of a driver. Its name must cover the settings.
func sharedByLoading(name string, load Loader, settings settingsFunc, selected selectFunc) *analysis.Analyzer {
	l := &loading{name: name, load: load, settings: settings, selected: selected, disk: cache.FromEnv(), programs: map[query]*loadedProgram{}}
	return newShared(name, l.analyse)
}

// loading is the state of such a pass.
type loading struct {
	name     string
	load     Loader
	settings settingsFunc
	selected selectFunc
	disk     *cache.Cache

	turn     sync.Mutex
	programs map[query]*loadedProgram
}

type query struct{ dir, pattern string }

func (l *loading) analyse(pass *analysis.Pass) ([]check.Finding, error) {
	home, files := homeOf(pass), filesOf(pass)
	if !home.main || len(files) == 0 {
		return nil, nil
	}
	p := l.programAt(home.root, packageDir(pass))
	if p.err != nil {
		return nil, p.err
	}
	isNamed := func(file *ast.File, name string) bool { return pass.Fset.File(file.FileStart).Name() == name }
	if pkg := p.packages[pass.Pkg.Path()]; pkg != nil && pkg.Summary != nil && pkg.Fault == "" && slices.EqualFunc(files, pkg.Files, isNamed) {
		j := p.judged(pass, pkg)
		return j.findings, j.err
	}
	// The pass has other files: what cgo has written, or a few that were named.
	pkg, err := sourceOf(pass, home.Module)
	if err != nil {
		return nil, err
	}
	return p.judge(pass, &entry{Path: pass.Pkg.Path(), Main: true, Local: true, Summary: pack(summary.New(pkg))}, home.root)
}

// programAt returns the program of the module in root, with the package in dir if that can be listed.
func (l *loading) programAt(root, dir string) *loadedProgram {
	l.turn.Lock()
	defer l.turn.Unlock()
	for _, p := range l.programs {
		if p.dirs[dir] {
			return p // the modules of a workspace share one
		}
	}
	p := l.program(query{root, "./..."})
	if !p.dirs[dir] { // a wildcard passes over testdata and the like
		if aside := l.program(query{dir, "."}); aside.err == nil {
			return aside
		}
	}
	return p
}

func (l *loading) program(q query) *loadedProgram {
	if l.programs[q] == nil {
		p := &loadedProgram{loading: l, dirs: map[string]bool{}}
		p.packages, p.err = l.load(q.dir, q.pattern)
		for _, pkg := range p.packages {
			p.dirs[pkg.Dir] = pkg.Local
		}
		l.programs[q] = p
	}
	return l.programs[q]
}
