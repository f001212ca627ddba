package suite

import (
	"fmt"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/plain"
)

// loadedProgram judges the packages of one load, each at most once. It stands in for a driver's facts: a package is
// judged after its imports, whether or not the driver runs a pass on them.
type loadedProgram struct {
	*loading
	packages map[string]*Loaded
	dirs     map[string]bool // of the local packages
	err      error           // why there are none

	entries, judgements sync.Map // *Loaded → func() *entry, and func() judgement
}

type judgement struct {
	*verdict
	entry *entry
}

// once returns what do returns the first time that it is called for pkg.
func once[T any](memo *sync.Map, pkg *Loaded, do func() T) T {
	first, _ := memo.LoadOrStore(pkg, sync.OnceValue(do))
	return first.(func() T)()
}

func (pkg *Loaded) entry(path string) *entry {
	return &entry{Path: path, Main: pkg.Main, Local: pkg.Local, Offer: pkg.Offer, Summary: pack(pkg.Summary)}
}

// judged judges a package that has a summary. Any pass of the run will do.
func (p *loadedProgram) judged(pass *analysis.Pass, pkg *Loaded) judgement {
	return once(&p.judgements, pkg, func() judgement {
		own := pkg.entry(pkg.Summary.Path)
		v := verdictOn(own.Path, func() ([]check.Finding, error) { return p.judge(pass, own, config.Root(pkg.Dir)) })
		if data, err := plain.Encode(&own.Settled); err == nil && v.err == nil {
			p.disk.Put(p.keyOf(pkg), data)
		}
		return judgement{v, own}
	})
}

// keyOf returns the key of what a package has settled.
func (p *loadedProgram) keyOf(pkg *Loaded) cache.Key {
	return cache.NewHasher("settled", p.name).Key(pkg.Key).Sum()
}

// imported returns what the importers of a package know of it.
func (p *loadedProgram) imported(pass *analysis.Pass, path string) *entry {
	pkg := p.packages[path]
	return once(&p.entries, pkg, func() *entry {
		e := pkg.entry(path)
		if !pkg.Main || pkg.Summary == nil {
			return e
		}
		if _, begun := p.judgements.Load(pkg); !begun {
			data, _ := p.disk.Get(p.keyOf(pkg))
			if settled, err := plain.Decode[[]string](data); err == nil {
				e.Settled = *settled
				return e
			}
		}
		return p.judged(pass, pkg).entry
	})
}

func (p *loadedProgram) judge(pass *analysis.Pass, own *entry, root string) ([]check.Finding, error) {
	settings, err := p.settings(pass, root)
	if err != nil {
		return nil, err
	}
	summary, err := own.Summary.summary()
	if err != nil {
		return nil, err
	}
	t := task{own: own, imports: map[string]*entry{}, root: root, settings: settings, sharesMemory: true}
	if err := p.gather(pass, summary.Imports, t.imports); err != nil {
		return nil, err
	}
	return t.findings(p.selected)
}

// gather adds to entries those of some packages, and of all that they import.
func (p *loadedProgram) gather(pass *analysis.Pass, paths []string, entries map[string]*entry) error {
	for _, path := range paths {
		pkg := p.packages[path]
		switch {
		case pkg == nil || entries[path] != nil:
		case pkg.Summary != nil:
			entries[path] = p.imported(pass, path)
			if err := p.gather(pass, pkg.Summary.Imports, entries); err != nil {
				return err
			}
		case pkg.Local:
			return fmt.Errorf("errlint cannot analyse the importers of %s, as it %s; run the errlint command to see more", path, pkg.Fault)
		}
	}
	return nil
}
