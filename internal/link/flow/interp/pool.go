package interp

import (
	"sync"

	"github.com/errlint/errlint/internal/support/digest"
)

// A pool holds the records of two journals, so that a run which one interpreter has made costs the other little.
// The nil pool keeps nothing.
type pool struct {
	mu      sync.Mutex
	records map[digest.Sum][]byte
}

func (p *pool) get(run digest.Sum) (record []byte, ok bool) {
	if p == nil {
		return nil, false
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	record, ok = p.records[run]
	return record, ok
}

// put keeps a record, unless it is nil.
func (p *pool) put(run digest.Sum, record []byte) {
	if p == nil || record == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.records[run] = record
}

// Share returns a function that makes another interpreter of the same program the partner of this journal's, or nil if
// the earlier journal leaves a partner nothing to do. Share must come before anything runs. The partner may run on another
// core, and must be done before [Journal.Bytes].
func (j *Journal) Share() func(partner *Interpreter) {
	if len(j.old) > 0 {
		return nil
	}
	j.pool = &pool{records: map[digest.Sum][]byte{}}
	return func(partner *Interpreter) {
		partner.journal = &Journal{interp: partner, archive: j.archive.For(partner.dom), pool: j.pool}
	}
}
