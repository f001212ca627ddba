package driver

import (
	"errors"
	"fmt"
	"go/types"
	"sync"

	"github.com/errlint/errlint/internal/load/export"
	"github.com/errlint/errlint/internal/support/cache"
)

// surface is what importers see of a package, with all that it refers to.
type surface struct {
	// all covers what an importer sees, and named what is seen through another package's declarations.
	all, named cache.Key
	// values returns the encodings of the constants, variables and functions. It is nil for a dependency, which importers
	// depend on as a whole.
	values func() map[string]string
	logs   func() cache.Key
	// load returns the package's types, which all of a run shares. They are nil where the package is missing.
	load func() *types.Package
}

// surfaceOf waits until the declarations of n are known, and those that they refer to.
func (r *run) surfaceOf(n *node) (*surface, error) {
	var data export.Data
	switch {
	case n.outline != nil && n.outline.err != nil:
		return nil, blame(n, n.outline.err)
	case n.outline != nil:
		data = n.outline.Export
	case n.unit != nil:
		if <-n.unit.published; n.unit.exportErr != nil {
			return nil, blame(n, n.unit.exportErr)
		}
		data = n.unit.export
	}
	h := cache.NewHasher(n.Path, data.Name).Key(data.TypesKey)
	referred := make([]*surface, len(data.Refers))
	for i, path := range data.Refers {
		var err error
		if referred[i], err = r.nodes[path].surface(); err != nil {
			return nil, err
		}
		h.Key(referred[i].named)
	}
	load := func() *types.Package {
		if data.Name == "" {
			return nil
		}
		pkgs := make([]*types.Package, len(referred))
		for i, s := range referred {
			pkgs[i] = s.load()
		}
		return r.typesOf(n, data, pkgs)
	}
	s := &surface{named: h.Sum(), all: h.Key(data.ValuesKey).Sum(), load: sync.OnceValue(load)}
	if n.module.Local {
		s.values = sync.OnceValue(data.ValuesByName)
		s.logs = sync.OnceValue(func() cache.Key { return logsOf(s.values()) })
	}
	return s, nil
}

// errDependency is in the error of a package that is sound itself.
var errDependency = errors.New("its dependency")

// blame returns what the importers of n say about its failure. They name the package at the root of it.
func blame(n *node, err error) error {
	if errors.Is(err, errDependency) {
		return err
	}
	return fmt.Errorf("%w %s: %w", errDependency, n.Path, err)
}
