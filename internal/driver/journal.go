package driver

import "github.com/errlint/errlint/internal/support/cache"

// flowMemory keeps the latest journal of the flow for each folder that errlint runs in.
type flowMemory struct{ *run }

func (m flowMemory) locate() (place, cache.Key) {
	return place{"journal", m.req.Dir}, cache.NewHasher("journal", m.req.Dir, m.req.Tags).Sum()
}

func (m flowMemory) Recall() []byte { return m.store.recallBytes(m.locate()) }

func (m flowMemory) Keep(journal []byte) {
	at, key := m.locate()
	m.store.keepBytes(at, key, journal, m.saved)
}
