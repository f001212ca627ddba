package suite

import (
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/plain"
)

// fact is what a local package, or a dependency with an offer, tells its importers.
type fact struct {
	Own *entry
	// Relayed holds the entries of all that the package imports, directly or not, sorted by path.
	// It is empty under a driver that shows importers those entries by itself.
	Relayed []*entry
}

func (*fact) AFact() {}

func (f *fact) String() string { return fmt.Sprintf("summary, and %d relayed", len(f.Relayed)) }

// entry is one package's part in linking. Facts share entries, and never change them.
type entry struct {
	Path    string
	Main    bool // in a module under analysis
	Local   bool
	Offer   summary.Offer // of a dependency
	Summary *packed
	// Settled lists the places, here or in imports, whose findings this package reported or silenced.
	Settled []string

	// journal is that of the package's flow. It reaches importers only where the driver keeps facts in memory.
	journal []byte
}

// packed is a summary that is encoded only if a driver stores it, and decoded only if it is linked, each at most once.
type packed struct {
	summary func() (*summary.Package, error)
	bytes   func() ([]byte, error)
}

func pack(s *summary.Package) *packed {
	return &packed{
		summary: func() (*summary.Package, error) { return s, nil },
		bytes:   sync.OnceValues(func() ([]byte, error) { return compress(s) }),
	}
}

func (p *packed) GobEncode() ([]byte, error) { return p.bytes() }

func (p *packed) GobDecode(data []byte) error {
	data = bytes.Clone(data)
	p.bytes = func() ([]byte, error) { return data, nil }
	p.summary = sync.OnceValues(func() (*summary.Package, error) { return expand(data) })
	return nil
}

func compress(s *summary.Package) ([]byte, error) {
	data, err := plain.Encode(s)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	w, err := flate.NewWriter(&out, flate.BestSpeed)
	if err != nil {
		return nil, err
	}
	if _, err := w.Write(data); err != nil {
		return nil, err
	}
	if err := w.Close(); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

func expand(data []byte) (*summary.Package, error) {
	data, err := io.ReadAll(flate.NewReader(bytes.NewReader(data)))
	if err != nil {
		return nil, fmt.Errorf("expand a summary: %w", err)
	}
	return plain.Decode[summary.Package](data)
}

// imported is the entries that a pass can see.
type imported struct {
	entries map[string]*entry
	// indirect says that the driver showed the fact of an indirect import. multichecker and golangci-lint do, and need
	// nothing relayed. go vet does not.
	indirect bool
}

func importEntries(pass *analysis.Pass) imported {
	direct := map[string]bool{}
	for _, pkg := range pass.Pkg.Imports() {
		direct[pkg.Path()] = true
	}
	in := imported{entries: map[string]*entry{}}
	for _, pf := range pass.AllPackageFacts() {
		f := pf.Fact.(*fact)
		in.indirect = in.indirect || !direct[f.Own.Path]
		in.entries[f.Own.Path] = f.Own
		for _, e := range f.Relayed {
			if in.entries[e.Path] == nil {
				in.entries[e.Path] = e
			}
		}
	}
	return in
}

// relay returns the entries that importers would not see otherwise.
func (in imported) relay() []*entry {
	if in.indirect {
		return nil
	}
	var relayed []*entry
	for _, path := range slices.Sorted(maps.Keys(in.entries)) {
		relayed = append(relayed, in.entries[path])
	}
	return relayed
}
