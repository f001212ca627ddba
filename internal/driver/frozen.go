package driver

import (
	"cmp"
	"fmt"
	"maps"
	"sync"

	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/parallel"
)

// Most of a program's files are frozen, and hardly ever change. So a run assumes that they are as the last one found
// them, and looks when a core is idle, or when it has to read one. If they have changed, it starts again.

// frozenKeys holds the key of each frozen package's files, by its folder.
type frozenKeys map[string]cache.Key

// hashAll gives each package its own keys. With distrust it assumes nothing.
func (r *run) hashAll(distrust bool) {
	at, key := place{"frozen", r.req.Dir}, cache.NewHasher("frozen", r.req.Dir, r.req.Tags, fmt.Sprint(r.graph.Env)).Sum()
	var last frozenKeys
	if known := recall[frozenKeys](r.store, at, key); known != nil && !distrust {
		last = *known
	}
	files := make([]cache.Key, len(r.graph.Packages))
	parallel.Each(len(files), func(i int) {
		n := r.nodes[r.graph.Packages[i].Path]
		if assumed, ok := last[n.Dir]; ok && n.Frozen {
			files[i], n.confirm = assumed, sync.OnceValue(func() error { return r.confirmFiles(n, assumed) })
		} else {
			files[i] = r.look(n)
		}
		r.hash(n, files[i])
	})
	now := make(frozenKeys, len(last))
	for i, p := range r.graph.Packages {
		if p.Frozen {
			now[p.Dir] = files[i]
		}
		if n := r.nodes[p.Path]; n.confirm != nil && r.saved { // while the user types, there is no time to look
			r.assumed = append(r.assumed, n)
		}
	}
	if !maps.Equal(now, last) {
		keep(r.store, at, key, &now, true)
	}
}

func (r *run) confirmFiles(n *node, assumed cache.Key) error {
	if r.look(n) != assumed {
		return fmt.Errorf("%s %w", n.Dir, golist.ErrChanged)
	}
	return nil
}

// confirmAhead does the work of confirm on one core.
func (r *run) confirmAhead() {
	for _, n := range r.assumed {
		_ = n.confirm() // it gives confirm the same error
	}
}

// confirm returns an error unless all that the run has assumed is so. No result may leave the run before that.
func (r *run) confirm() error {
	errs := make([]error, len(r.assumed))
	parallel.Each(len(errs), func(i int) { errs[i] = r.assumed[i].confirm() })
	return cmp.Or(errs...)
}
