package driver

import (
	"go/types"
	"slices"
	"sync"

	"github.com/errlint/errlint/internal/load/export"
	"github.com/errlint/errlint/internal/support/cache"
)

// typing is what a run with unsaved files leaves for the next, which a keystroke soon starts and which needs the same.
// A run with none uses nothing of it that may be out of date, and leaves nothing.
type typing struct {
	types sync.Map // import path → loadedTypes
}

// loadedTypes is the types of a package, with what they were read from.
type loadedTypes struct {
	pkg      *types.Package
	key      cache.Key
	referred []*types.Package
}

// typesOf reads the types of n, unless the last run has.
func (r *run) typesOf(n *node, data export.Data, referred []*types.Package) *types.Package {
	now := loadedTypes{key: cache.NewHasher(data.Name).Key(data.TypesKey).Key(data.ValuesKey).Sum(), referred: referred}
	if last, ok := r.typing.types.Load(n.Path); ok && last.(loadedTypes).key == now.key && slices.Equal(last.(loadedTypes).referred, referred) {
		now.pkg = last.(loadedTypes).pkg
	} else {
		now.pkg = export.Read(n.Path, data, referred)
	}
	if !r.saved {
		r.leaves.types.Store(n.Path, now)
	}
	return now.pkg
}
