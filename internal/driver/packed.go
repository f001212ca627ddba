package driver

import (
	"sync"

	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/plain"
)

// packed is a summary that is decoded only when it is asked for. An edited package waits for the types of its imports,
// and need not wait for their summaries too.
type packed struct {
	once    sync.Once
	data    []byte
	summary *summary.Package
	err     error
}

func (p *packed) AppendBinary(b []byte) ([]byte, error) { return plain.Append(b, p.summary) }

func (p *packed) UnmarshalBinary(data []byte) error {
	p.data = data
	return nil
}

// open returns the summary. p may be nil.
func (p *packed) open() (*summary.Package, error) {
	if p == nil {
		return nil, nil
	}
	p.once.Do(func() {
		if p.summary == nil {
			p.summary, p.err = plain.Decode[summary.Package](p.data)
		}
	})
	return p.summary, p.err
}
