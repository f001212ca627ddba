package suite

import (
	"errors"

	"github.com/errlint/errlint/internal/summarise/summary"
)

// shelf shows the facts of a pass to summary.Select. It decodes only the summaries that are selected.
type shelf struct {
	entries   map[string]*entry
	summaries map[string]*summary.Package // nil for one that cannot be decoded
	err       error
}

func (s *shelf) summary(path string) *summary.Package {
	pkg, decoded := s.summaries[path]
	if !decoded {
		var err error
		pkg, err = s.entries[path].Summary.summary()
		s.summaries[path], s.err = pkg, errors.Join(s.err, err)
	}
	return pkg
}

func (s *shelf) Imports(path string) []string {
	if pkg := s.summary(path); pkg != nil {
		return pkg.Imports
	}
	return nil
}

func (s *shelf) IsLocal(path string) bool { return s.entries[path] != nil && s.entries[path].Local }

func (s *shelf) Offer(path string) summary.Offer {
	if e := s.entries[path]; e != nil {
		return e.Offer
	}
	return summary.Offer{}
}

func (s *shelf) Read(paths []string) (summaries []*summary.Package) {
	for _, path := range paths {
		if pkg := s.summary(path); pkg != nil {
			summaries = append(summaries, pkg)
		}
	}
	return summaries
}
