package suite

// relay is the memory of one package's flow. Much of what a package runs, its imports have run before, so it starts
// from the largest of their journals, and leaves its own to its importers.
type relay struct {
	own     *entry
	imports map[string]*entry
}

func (r relay) Recall() []byte {
	for _, e := range r.imports {
		if len(e.journal) > len(r.own.journal) {
			r.own.journal = e.journal
		}
	}
	return r.own.journal
}

func (r relay) Keep(journal []byte) { r.own.journal = journal }
