package cli

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/cli/contract/openapi"
	"github.com/errlint/errlint/internal/cli/contract/snapshot"
	"github.com/errlint/errlint/internal/cli/contract/swag"
	"github.com/errlint/errlint/internal/cli/doctree"
	"github.com/errlint/errlint/internal/cli/routelist"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/report/render"
)

// swagWord stands in a file's place for the swag comments in the source.
const swagWord = "swag"

// A publication is what the routes are held against: a document, a snapshot or, with neither, the swag comments.
type publication struct {
	name     string // for messages
	document *openapi.Document
	snapshot *snapshot.Snapshot
}

// readPublication comes before the analysis, so that a bad file is refused at once.
func (s *session) readPublication(arg string) (p publication, err error) {
	if arg == swagWord {
		return publication{name: "the swag comments"}, nil
	}
	p.name = render.Rel(s.dir, s.abs(arg))
	file, err := doctree.Read(s.abs(arg))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = fmt.Errorf("%w; name an OpenAPI or Swagger document, a snapshot from 'errlint routes -json', or the word swag; "+
			"'errlint routes -format openapi' starts a document", err)
	case err != nil:
	case openapi.Is(file):
		p.document, err = openapi.Read(file)
	case snapshot.Is(file):
		p.snapshot, err = snapshot.Read(file)
	default:
		err = fmt.Errorf("%s: this is no OpenAPI or Swagger document, as it lacks the keys openapi and swagger, and no snapshot from 'errlint routes -json'; "+
			"for a list of codes, run 'errlint codes -check'", file.Path)
	}
	if err != nil {
		return p, usageError{err}
	}
	return p, nil
}

// A completer returns the changes that add to some operations what their routes can answer.
type completer func([]contract.Pair) ([]contract.Change, error)

// pair matches the operations of a document, or of the swag comments, with the routes.
func (s *session) pair(p publication, list routelist.List, result *driver.Result) (*contract.Pairing, completer, error) {
	var operations []*contract.Operation
	var complete completer
	var warnings []string
	known := contract.CodesOf(list.Servers)
	if p.document != nil {
		var err error
		if operations, err = p.document.Operations(known); err != nil {
			return nil, nil, usageError{err}
		}
		complete, warnings = p.document.Complete, p.document.Warnings()
	} else {
		comments, err := swag.Read(result.Files, known)
		if err != nil {
			return nil, nil, err
		}
		operations, complete, warnings = comments.Operations, comments.Complete, comments.Warnings
	}
	for _, warning := range warnings {
		s.notef("warning: %s", warning)
	}
	if len(operations) == 0 {
		return nil, nil, usagef("found no swag comment with a @Router line in these packages; name the packages that have them, or a document")
	}
	if routes, _ := list.Count(); routes == 0 {
		return nil, nil, errNoRoutes
	}
	return contract.Match(operations, list.Servers), complete, nil
}
