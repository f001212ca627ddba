package driver

import (
	"context"
	"fmt"

	"github.com/errlint/errlint/internal/driver/suite"
	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/support/cache"
)

// Load reads and summarises for the passes of another driver. It returns the packages that take part in linking, by
// import path.
func (d *Driver) Load(ctx context.Context, req Request) (map[string]*suite.Loaded, error) {
	return serve(ctx, d, req, func(r *run) (map[string]*suite.Loaded, error) {
		_, troubles, err := r.link()
		loaded, versions := map[string]*suite.Loaded{}, cache.NewHasher(fmt.Sprint(r.versions())).Sum()
		for path, n := range r.nodes {
			if n.unit != nil {
				loaded[path] = &suite.Loaded{
					Dir: n.Dir, Files: n.Files, Key: cache.NewHasher().Key(n.deep).Key(versions).Sum(), Main: n.Main, Local: n.module.Local,
					Offer: shelf{r}.Offer(path), Summary: n.unit.summary, Fault: troubles[path].Fault,
				}
			}
		}
		return loaded, err
	})
}

// CanList reports whether the go command lists the workspace that holds the folder dir, with no flags.
func (d *Driver) CanList(ctx context.Context, dir string) bool {
	_, err := d.lister.List(ctx, golist.Query{Dir: dir})
	return err == nil
}
