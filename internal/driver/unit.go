package driver

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"sync"

	"github.com/errlint/errlint/internal/cache"
	"github.com/errlint/errlint/internal/golist"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/summary"
	"github.com/errlint/errlint/internal/typecheck"
)

// unit is what checking and summarising a package gives.
type unit struct {
	API     api
	Encoded []byte   // the summary, until it is restored
	Fault   string   // why the package has no findings
	Unread  []string // the places of statements that need cgo

	summary *summary.Package // nil if there is none
}

func (u *unit) restore() (err error) {
	if len(u.Encoded) > 0 {
		u.summary, err = summary.Decode(u.Encoded)
	}
	u.Encoded = nil
	return err
}

// pending is a unit in the making. Importers can start once its types are known, long before it is summarised.
type pending struct {
	typed chan struct{} // closed when api is set
	api   api

	*unit
	err error
}

// link summarises the packages that matter and joins them.
func (r *run) link() (*link.Program, map[string]trouble, error) {
	selected, err := r.selected()
	if err != nil {
		return nil, nil, err
	}
	r.advance(0, len(selected))
	for _, n := range selected {
		n.unit = &pending{typed: make(chan struct{})}
	}
	var wg sync.WaitGroup
	for _, n := range selected {
		wg.Go(func() {
			n.unit.unit, n.unit.err = r.unit(n)
			r.advance(1, 0)
		})
	}
	wg.Wait()
	prog := &link.Program{Config: r.req.Config, Modules: r.modules()}
	troubles := map[string]trouble{}
	for _, n := range selected {
		u := n.unit
		switch {
		case errors.Is(u.err, typecheck.ErrUnlisted):
			return nil, nil, fmt.Errorf("%s: %w", n.Path, u.err)
		case u.err != nil:
			troubles[n.Path], prog.Incomplete = trouble{Fault: "cannot be read: " + u.err.Error(), Passing: true}, true
			continue
		case u.Fault != "" && !strings.HasSuffix(u.Fault, n.missing):
			troubles[n.Path], prog.Incomplete = trouble{Fault: u.Fault + "; an import lacks a dependency: " + n.missing}, true
		case u.Fault != "":
			troubles[n.Path], prog.Incomplete = trouble{Fault: u.Fault}, true
		case len(u.Unread) > 0 && n.module.Local:
			troubles[n.Path] = trouble{Unread: u.Unread}
		}
		if u.summary != nil {
			prog.Packages = append(prog.Packages, u.summary)
		}
	}
	return prog, troubles, r.ctx.Err()
}

// selected returns the packages to summarise, in the order of linking.
func (r *run) selected() ([]*node, error) {
	roots := r.roots()
	r.outlineDependencies(roots)
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	byPath := make(map[string]*node, len(r.nodes))
	for p, n := range r.nodes {
		byPath[p.Path] = n
	}
	imports := func(path string) []string { return pathsOf(byPath[path].Imports) }
	matters := func(path string) bool { return byPath[path].matters() }
	var selected []*node
	for _, path := range summary.Select(pathsOf(roots), imports, matters) {
		selected = append(selected, byPath[path])
	}
	return selected, nil
}

func pathsOf(pkgs []*golist.Package) []string {
	paths := make([]string, len(pkgs))
	for i, p := range pkgs {
		paths[i] = p.Path
	}
	return paths
}

// api waits for the types of an imported package.
func (n *node) api() api {
	switch {
	case n.outline != nil:
		return n.outline.API
	case n.unit != nil:
		<-n.unit.typed
		return n.unit.api
	}
	return api{}
}

// unit checks and summarises a package, unless it has been done with the same sources and the same types of imports.
func (r *run) unit(n *node) (*unit, error) {
	var once sync.Once
	publish := func(a api) {
		once.Do(func() {
			n.unit.api = a
			close(n.unit.typed)
		})
	}
	defer publish(api{})
	h := cache.NewHasher("unit").Key(n.own)
	for _, p := range n.Imports {
		imported := r.nodes[p]
		if o := imported.outline; o != nil && o.Fault != "" {
			return nil, fmt.Errorf("its import %s: %s", p.Path, o.Fault)
		}
		h.Text(p.Path, p.Err).Key(imported.api().Digest)
	}
	at, key := place{"unit", n.Dir}, h.Sum()
	var u *unit
	err := r.work(func() (err error) {
		if u = recall[unit](r.store, at, key); u != nil {
			publish(u.API)
			return nil
		}
		if u, err = r.analyse(n, publish); err != nil {
			return err
		}
		return keep(r.store, at, key, u, r.saved || n.Frozen)
	})
	return u, err
}

func (r *run) analyse(n *node, publish func(api)) (*unit, error) {
	if len(n.Files) == 0 {
		return &unit{Fault: "does not compile: " + n.Err}, nil
	}
	in := typecheck.Input{Pkg: n.Package, Module: n.module, Exports: map[*golist.Package][]byte{}, Sizes: r.sizes}
	for i := range n.Files {
		src, err := n.read(i)
		if err != nil {
			return nil, err
		}
		in.Sources = append(in.Sources, src)
	}
	for _, p := range n.Imports {
		in.Exports[p] = r.nodes[p].api().Export
	}
	checked, err := typecheck.Check(in)
	if err != nil {
		return nil, err
	}
	u := &unit{Fault: r.fault(n, checked), Unread: checked.Unread}
	if n.module.Local {
		if u.API, err = exportOf(checked.Declared); err != nil && u.Fault == "" {
			return nil, err
		}
	}
	publish(u.API)
	if !checked.Sound {
		return u, nil
	}
	panicked := guard(func() { u.Encoded, err = r.summarise(checked.Package).Encode() })
	if err := errors.Join(panicked, err); err != nil && u.Fault == "" {
		u.Fault = "was not analysed: " + err.Error()
	}
	return u, nil
}

// fault says why a package does not compile, or returns "". The go command's reasons come first, as the likelier root.
func (r *run) fault(n *node, checked *typecheck.Output) string {
	if n.Err != "" {
		return "does not compile: " + n.Err
	}
	for _, p := range n.Imports {
		if len(p.Files) == 0 && p.Err != "" {
			return "lacks a dependency: " + p.Err
		}
	}
	switch toolchain := r.graph.Env.GOVERSION; {
	case checked.Fault == "":
		return ""
	case golist.TooNew(toolchain):
		return fmt.Sprintf("does not compile: %s; if it does with %s, rebuild errlint, which was built with %s",
			checked.Fault, toolchain, runtime.Version())
	}
	return "does not compile: " + checked.Fault
}
