package driver

import (
	"go/token"
	"go/types"
	"sync"

	"github.com/errlint/errlint/internal/load/export"
	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/load/typecheck"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/cache"
)

// outline is what a dependency's declarations tell.
type outline struct {
	Export export.Data // empty where the package is missing
	Offer  summary.Offer
	err    error // why it could not be read
}

// outlineImports gives an outline to each dependency that a package of the wave imports, and to each package that an
// outline refers to.
func (r *run) outlineImports(wave []*node) {
	u := &universe{run: r, fset: token.NewFileSet(), earlier: map[*golist.Package]bool{}}
	for _, n := range r.nodes {
		u.earlier[n.Package] = n.outline != nil && n.outline.Export.Name != ""
	}
	var wg sync.WaitGroup
	var outline func(n *node)
	outline = func(n *node) {
		n.outlining.Do(func() {
			n.outline = u.outline(n)
			for _, path := range n.outline.Export.Refers {
				wg.Go(func() { outline(r.nodes[path]) })
			}
		})
	}
	for _, n := range wave {
		for _, p := range n.Imports {
			if imported := r.nodes[p.Path]; !imported.module.Local {
				wg.Go(func() { outline(imported) })
			}
		}
	}
	wg.Wait()
}

// universe holds the types of the declarations that had to be read from source. It lives until the outlines are made.
type universe struct {
	*run
	fset *token.FileSet
	// earlier holds the packages that were outlined for an earlier wave. Their types are read back, not checked again.
	earlier map[*golist.Package]bool
	types   sync.Map // *golist.Package → func() (*types.Package, error)
}

func (u *universe) outline(n *node) *outline {
	if len(n.Files) == 0 || n.Path == "unsafe" {
		return new(outline)
	}
	at, key := place{"outline", n.Dir}, cache.NewHasher("outline").Key(n.deep).Sum()
	var o *outline
	err := u.work(func() error {
		o = recall[outline](u.store, at, key)
		return nil
	})
	if o != nil {
		return o
	}
	var pkg *types.Package
	if err == nil {
		pkg, err = u.declarations(n.Package)
	}
	if err == nil {
		err = u.work(func() error {
			o = &outline{Export: export.Write(pkg), Offer: summary.OfferOf(pkg, n.module)}
			keep(u.store, at, key, o, true)
			return nil
		})
	}
	if err != nil {
		return &outline{err: err}
	}
	return o
}

// declarations returns the types of p, checking them and what they need the first time.
func (u *universe) declarations(p *golist.Package) (*types.Package, error) {
	once, _ := u.types.LoadOrStore(p, sync.OnceValues(func() (*types.Package, error) { return u.check(u.nodes[p.Path]) }))
	return once.(func() (*types.Package, error))()
}

func (u *universe) check(n *node) (pkg *types.Package, err error) {
	if u.earlier[n.Package] {
		s, err := n.surface()
		if err != nil {
			return nil, err
		}
		return s.load(), nil
	}
	u.advance(0, 1)
	defer u.advance(1, 0)
	var parsed *typecheck.Outline
	err = u.work(func() (err error) {
		parsed, err = typecheck.ParseOutline(n.Package, u.fset, n.read)
		return err
	})
	if err != nil {
		return nil, err
	}
	for _, need := range parsed.Needs {
		go func() { _, _ = u.declarations(need) }() // the loop below collects the results
	}
	needs := map[*golist.Package]*types.Package{}
	for _, need := range parsed.Needs {
		var needErr error
		if needs[need], needErr = u.declarations(need); needErr != nil {
			err = needErr
		}
	}
	if err != nil {
		return nil, err
	}
	err = u.work(func() error {
		pkg = parsed.Check(u.sizes, needs)
		return nil
	})
	return pkg, err
}
