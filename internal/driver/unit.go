package driver

import (
	"cmp"
	"fmt"
	"go/types"
	"runtime"
	"strconv"
	"strings"
	"sync"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/load/export"
	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/load/typecheck"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/parallel"
)

// unit is what checking and summarising a package gives.
type unit struct {
	Export   export.Data
	Summary  *packed  // nil if there is none
	Fault    string   // why the package has no findings
	Unread   []string // the places of statements that need cgo
	Borrowed []borrowing
}

// pending is a unit in the making. Importers can start once its types are known, long before it is summarised.
type pending struct {
	publishing sync.Once
	published  chan struct{} // closed when export or exportErr is set
	export     export.Data
	exportErr  error

	*unit
	summary *summary.Package // nil if there is none
	err     error
}

// publish lets the importers go on. Only the first call counts.
func (p *pending) publish(data export.Data, err error) {
	p.publishing.Do(func() {
		p.export, p.exportErr = data, err
		close(p.published)
	})
}

// link summarises the local packages and the dependencies that they need, and joins them.
func (r *run) link() (*link.Program, map[string]trouble, error) {
	var selected []*node
	for _, path := range summary.Select(pathsOf(r.roots()), shelf{r}) {
		selected = append(selected, r.nodes[path])
	}
	if err := r.ctx.Err(); err != nil {
		return nil, nil, err
	}
	r.typing = r.leaves
	for _, n := range r.nodes {
		n.surface, n.sources = nil, nil // judging needs neither, and has use for the memory
	}
	prog := &link.Program{Config: r.req.Config, Modules: r.modules(), Versions: r.versions(), Memory: flowMemory{r}}
	troubles := map[string]trouble{}
	for _, n := range selected {
		u := n.unit
		switch {
		case isOutdated(u.err):
			return nil, nil, fmt.Errorf("%s: %w", n.Path, u.err)
		case u.err != nil:
			troubles[n.Path], prog.Incomplete = trouble{Fault: "cannot be read: " + u.err.Error(), Passing: true}, true
			continue
		case u.Fault != "" && !strings.HasSuffix(u.Fault, n.missing):
			troubles[n.Path], prog.Incomplete = trouble{Fault: u.Fault + "; an import lacks a dependency: " + n.missing}, true
		case u.Fault != "":
			troubles[n.Path], prog.Incomplete = trouble{Fault: u.Fault}, true
		case len(u.Unread) > 0:
			troubles[n.Path] = trouble{Unread: u.Unread}
		}
		if u.summary != nil {
			prog.Packages = append(prog.Packages, u.summary)
		}
	}
	return prog, troubles, r.ctx.Err()
}

func pathsOf(pkgs []*golist.Package) []string {
	paths := make([]string, len(pkgs))
	for i, p := range pkgs {
		paths[i] = p.Path
	}
	return paths
}

// unit checks and summarises a package, unless it has been done with the same sources and the same types of imports.
// It calls checking when the rest of the work is for one core.
func (r *run) unit(n *node, checking func()) (*unit, error) {
	h := cache.NewHasher().Key(n.setting)
	surfaces := make(imports, len(n.Imports))
	for _, p := range n.Imports {
		s, err := r.nodes[p.Path].surface()
		if err != nil {
			return nil, err
		}
		surfaces[p.Path] = s
		if h.Text(p.Err, strconv.FormatBool(p.Cgo), strconv.FormatBool(p.ReachesC)).Key(s.named); s.values == nil {
			h.Key(s.all)
		}
	}
	setting := h.Sum()
	at, key := place{"unit", n.Dir}, cache.NewHasher("unit").Key(setting).Key(n.own).Sum()
	var u *unit
	err := r.work(func() (err error) {
		if u = recall[unit](r.store, at, key); u != nil && surfaces.lend(u.Borrowed) {
			n.unit.publish(u.Export, nil)
			return nil
		}
		parallel.Each(len(n.Imports), func(i int) { surfaces[n.Imports[i].Path].load() })
		checking()
		if u, err = r.analyse(n, surfaces, setting); err != nil {
			return err
		}
		keep(r.store, at, key, u, !n.unsaved)
		return nil
	})
	return u, err
}

func (r *run) analyse(n *node, surfaces imports, setting cache.Key) (*unit, error) {
	if len(n.Files) == 0 {
		return &unit{Fault: "does not compile: " + n.Err}, nil
	}
	in := typecheck.Input{Pkg: n.Package, Module: n.module, Imports: map[*golist.Package]*types.Package{}, Sizes: r.sizes}
	in.Sources = make([][]byte, len(n.Files))
	errs := make([]error, len(n.Files))
	parallel.Each(len(n.Files), func(i int) { in.Sources[i], errs[i] = n.read(i) })
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	for _, p := range n.Imports {
		in.Imports[p] = surfaces[p.Path].load()
	}
	for kept := r.partsOf(n, in.Sources, surfaces, setting); ; {
		checked, parts, err := kept.check(in)
		if err != nil {
			return nil, err
		}
		u := &unit{Fault: r.fault(n, checked), Unread: checked.Unread, Borrowed: surfaces.borrow(nil, true)}
		if n.module.Local {
			u.Export = export.Write(checked.Declared)
		}
		if n.unit.publish(u.Export, nil); !checked.Sound {
			return u, nil
		}
		var s *summary.Package
		var wanted []int
		if err := guard(func() { s, wanted = r.summarise(checked.Package, parts, kept.keeper(checked)) }); err != nil {
			u.Fault = cmp.Or(u.Fault, "was not analysed: "+err.Error())
		}
		if s != nil {
			u.Summary = &packed{summary: s}
		}
		if len(wanted) == 0 {
			if u.Fault == "" {
				u.Borrowed = kept.borrowed(checked, parts)
			}
			return u, nil
		}
		kept.drop(wanted)
	}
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
	case checked.NeedsC:
		return "was not analysed, since it needs the types of C declarations (" + checked.Fault + "); errlint under go vet reads it"
	case golist.TooNew(toolchain):
		return fmt.Sprintf("does not compile: %s; if it does with %s, rebuild errlint, which was built with %s",
			checked.Fault, toolchain, runtime.Version())
	}
	return "does not compile: " + checked.Fault
}
