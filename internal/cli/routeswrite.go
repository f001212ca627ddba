package cli

import (
	"errors"
	"io/fs"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/cli/contract/openapi"
	"github.com/errlint/errlint/internal/cli/routelist"
	"github.com/errlint/errlint/internal/report/render"
	"github.com/errlint/errlint/internal/support/atomicfile"
)

func (s *session) writeContract(o routeOptions) error {
	p, err := s.readPublication(o.write)
	if err != nil {
		return err
	}
	if p.snapshot != nil {
		return usagef("%s is a snapshot, which -write does not add to; write it again with 'errlint routes -json'", p.name)
	}
	list, result, err := s.findRoutes(o.patterns)
	if err != nil {
		return err
	}
	incomplete := s.problems(result)
	pairing, complete, err := s.pair(p, list, result)
	if err != nil {
		return err
	}
	changes, err := complete(pairing.Pairs)
	if err != nil {
		return usagef("%w; nothing was written", err)
	}
	if err := s.apply(changes); err != nil {
		return err
	}
	counts := countKinds(pairing.Differences())
	if len(changes) == 0 {
		s.notef("found nothing to add to %s", p.name)
	} else {
		s.notef("added %s, and any codes that were not listed, to %s", render.Count(counts[contract.Undocumented], "undocumented failure"), render.Count(len(changes), "file"))
	}
	if incomplete != nil {
		s.notef("%s may still lack the failures of the packages above", p.name)
	} else if counts[contract.Undocumented] = 0; counts.faults() > 0 {
		s.notef("-write removes nothing, which leaves %s; 'errlint routes -check %s' has the lines", counts.summary(p.name), o.write)
	}
	return incomplete
}

// startDocument returns a new OpenAPI document for some routes.
func (s *session) startDocument(list routelist.List) (string, error) {
	text, left, err := openapi.Start(list.Servers)
	if len(left) > 0 {
		s.notef("warning: left out %s whose method or path is not known, such as %s %s; add such operations by hand, and then run -write",
			render.Count(len(left), "route"), left[0].Method, left[0].Path)
	}
	if err == nil && text == "" {
		err = errors.New("no HTTP route has a method and a whole path, which an operation needs")
	}
	return text, err
}

// apply writes the files that have not changed since they were read.
func (s *session) apply(changes []contract.Change) error {
	s.writing.Lock()
	defer s.writing.Unlock()
	left := 0
	for _, change := range changes {
		err := atomicfile.Replace(change.Path, change.Old, change.New)
		switch {
		case err == nil:
			continue
		case errors.Is(err, atomicfile.ErrChanged):
			s.notef("%s changed while errlint ran, so it was left as it is", change.Path)
		case errors.Is(err, fs.ErrPermission):
			s.notef("%v; make it writable, or run errlint as its owner", err)
		default:
			s.notef("%v", err)
		}
		left++
	}
	if left > 0 {
		s.notef("wrote %s and left %d; run -write again for the rest", render.Count(len(changes)-left, "file"), left)
		return errIncomplete
	}
	return nil
}
