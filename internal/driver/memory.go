package driver

import (
	"github.com/errlint/errlint/internal/support/cache"
)

// part is what summarising has left of one file.
type part struct{ Data []byte }

func (*part) restore() error { return nil }

// fileMemory is the source.Memory of a package.
type fileMemory struct {
	run     *run
	node    *node
	sources [][]byte
	// setting covers all that the package's key does, apart from its files.
	setting cache.Key
}

func (m fileMemory) locate(file int, surroundings []byte) (place, cache.Key) {
	name := m.node.Files[file]
	return place{"part", name}, cache.NewHasher("part", name).Key(m.setting).Bytes(surroundings).Bytes(m.sources[file]).Sum()
}

func (m fileMemory) Recall(file int, surroundings []byte) []byte {
	at, key := m.locate(file, surroundings)
	if p := recall[part](m.run.store, at, key); p != nil {
		return p.Data
	}
	return nil
}

func (m fileMemory) Keep(file int, surroundings, data []byte) {
	at, key := m.locate(file, surroundings)
	_ = keep(m.run.store, at, key, &part{data}, m.run.saved) // only restore can fail
}
