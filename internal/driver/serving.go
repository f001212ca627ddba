package driver

import (
	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/load/serving"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/support/cache"
)

// service says whether a package serves requests, for what one program uses of it.
type service struct{ Serves serving.Service }

// serves searches the source of a package's module, unless that has been done for the same source and the same uses.
func (r *run) serves(pkg string, used []string) serving.Service {
	if r.nodes[pkg] == nil {
		return serving.None // it is missing, which has been reported
	}
	h, module := cache.NewHasher("service", pkg).Text(used...), r.nodes[pkg].Module.Path
	var library []*golist.Package
	for _, p := range r.graph.Packages {
		if p.Module.Path == module {
			library = append(library, p)
			h.Key(r.nodes[p.Path].own)
		}
	}
	at, key := place{"service", pkg}, h.Sum()
	found := recall[service](r.store, at, key)
	if found == nil {
		found = &service{serving.Serves(library, pkg, used)}
		keep(r.store, at, key, found, r.saved)
	}
	return found.Serves
}

// versions returns the version of each module that has a package in the program.
func (r *run) versions() framework.Versions {
	versions := framework.Versions{}
	for _, p := range r.graph.Packages {
		if p.Version != "" {
			versions[p.Module.Path] = p.Version
		}
	}
	return versions
}
