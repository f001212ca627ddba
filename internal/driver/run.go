package driver

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"go/types"
	"maps"
	"os"
	"runtime"
	"slices"
	"sync"

	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/heap"
	"github.com/errlint/errlint/internal/support/parallel"
)

// run is the state of one request.
type run struct {
	*Driver
	ctx   context.Context
	req   Request
	graph *golist.Graph
	sizes types.Sizes
	nodes map[string]*node // by import path
	// saved says that no unsaved file is involved. Results that depend on one stay off the disk, which typing would fill.
	saved bool

	leaves *typing // for the next run

	cores chan struct{} // bounds the packages whose syntax is in memory

	progress    sync.Mutex
	done, total int
}

// node is a package with the keys of its sources.
type node struct {
	*golist.Package
	module source.Module

	sources []golist.Source // of Files, as they were hashed

	setting cache.Key // covers what the package is, and how it is built
	own     cache.Key // covers that, and its files
	deep    cache.Key // covers own, and the same of all that it imports
	missing string    // the go command's words on a package that is missing somewhere below its imports
	unsaved bool      // it has an unsaved file, or imports a package that has

	outlining sync.Once
	outline   *outline // nil where no summarised package needs it, and for a local one that no dependency refers to
	unit      *pending // nil where it is not summarised
	surface   func() (*surface, error)
}

func (d *Driver) start(ctx context.Context, req Request, distrust bool) (*run, error) {
	req.Config = cmp.Or(req.Config, new(config.Config))
	req.Overlay = maps.Clone(req.Overlay)
	maps.DeleteFunc(req.Overlay, func(name string, data []byte) bool {
		onDisk, err := os.ReadFile(name)
		return err == nil && bytes.Equal(data, onDisk)
	})
	query := golist.Query{Dir: req.Dir, Patterns: req.Patterns, Tags: req.Tags, Overlay: req.Overlay, Distrust: distrust}
	graph, err := d.lister.List(ctx, query)
	if err != nil {
		return nil, err
	}
	r := &run{
		Driver: d, ctx: ctx, req: req, graph: graph, sizes: types.SizesFor("gc", graph.Env.GOARCH),
		nodes: make(map[string]*node, len(graph.Packages)), saved: len(req.Overlay) == 0,
		leaves: new(typing), cores: make(chan struct{}, runtime.GOMAXPROCS(0)),
	}
	for _, p := range graph.Packages {
		n := &node{Package: p, module: p.Module}
		// Whatever is asked for is under analysis, be it the standard library.
		n.module.Local = p.Module.Local || graph.Asked[p]
		n.surface = sync.OnceValues(func() (*surface, error) { return r.surfaceOf(n) })
		r.nodes[p.Path] = n
	}
	parallel.Each(len(graph.Packages), func(i int) { r.hash(r.nodes[graph.Packages[i].Path]) })
	graph.ForgetSources()
	for _, p := range graph.Packages {
		r.inherit(r.nodes[p.Path])
	}
	return r, ctx.Err()
}

// inherit gives n what follows from its imports, which have had their turn.
func (r *run) inherit(n *node) {
	h := cache.NewHasher().Key(n.own)
	if len(n.Files) == 0 {
		n.missing = n.Err
	}
	n.unsaved = !r.saved && !n.Frozen && slices.ContainsFunc(n.Files, func(name string) bool {
		_, ok := r.req.Overlay[name]
		return ok
	})
	for _, imported := range n.Imports {
		h.Key(r.nodes[imported.Path].deep)
		n.unsaved = n.unsaved || r.nodes[imported.Path].unsaved
		n.missing = cmp.Or(n.missing, r.nodes[imported.Path].missing)
	}
	n.deep = h.Sum()
}

// hash gives n its sources and their keys. Build tags enter through the list of files.
func (r *run) hash(n *node) {
	env := r.graph.Env
	h := cache.NewHasher(env.GOVERSION, env.GOARCH, env.GOEXPERIMENT, n.Path, n.Name, n.Dir, n.Err, fmt.Sprint(n.module))
	n.setting = h.Sum()
	n.sources = r.graph.SourcesOf(n.Package)
	for i, name := range n.Files {
		s := &n.sources[i]
		if s.Err != nil {
			h.Text(s.Err.Error())
		}
		h.Text(name).Key(s.Key)
	}
	n.own = h.Sum()
}

// read returns the contents of one of the package's files.
func (n *node) read(i int) ([]byte, error) {
	return n.sources[i].Read()
}

// work calls do once a core is free, unless the run has been cancelled. A panic becomes the error.
func (r *run) work(do func() error) (err error) {
	r.cores <- struct{}{}
	defer func() { <-r.cores }()
	if err := r.ctx.Err(); err != nil {
		return err
	}
	heap.Yield()
	if panicked := guard(func() { err = do() }); panicked != nil {
		return panicked
	}
	return err
}

func (r *run) advance(done, total int) {
	r.progress.Lock()
	defer r.progress.Unlock()
	r.done, r.total = r.done+done, r.total+total
	if r.req.Progress != nil && r.ctx.Err() == nil {
		r.req.Progress(r.done, r.total)
	}
}

// roots returns the packages that linking starts from, sorted: those asked for, and with them all of the workspace.
func (r *run) roots() []*golist.Package {
	whole := slices.ContainsFunc(r.graph.Packages, func(p *golist.Package) bool { return r.graph.Asked[p] && p.Module.Local })
	var roots []*golist.Package
	for _, p := range r.graph.Packages {
		if r.graph.Asked[p] || whole && p.Main && (len(p.Files) > 0 || p.Err != "") {
			roots = append(roots, p)
		}
	}
	slices.SortFunc(roots, func(a, b *golist.Package) int { return cmp.Compare(a.Path, b.Path) })
	return roots
}

// modules returns the paths of the modules under analysis.
func (r *run) modules() map[string]bool {
	modules := map[string]bool{}
	for p := range r.graph.Asked {
		modules[p.Module.Path] = true
	}
	return modules
}
