package lsp

import (
	"bytes"
	"cmp"
	"path/filepath"
	"slices"

	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/fix"
)

// codeActions returns the quick fixes for the findings on the lines in question.
func (s *server) codeActions(params codeActionParams) []codeAction {
	actions := []codeAction{}
	if only := params.Context.Only; len(only) > 0 && !slices.Contains(only, quickFix) && !slices.Contains(only, "") {
		return actions
	}
	path := params.Document.URI.path()
	root := config.Root(filepath.Dir(path))
	f := s.current(root, path)
	if f == nil {
		return actions
	}
	for i, d := range f.diagnostics {
		if d.Range.End.Line < params.Range.Start.Line || params.Range.End.Line < d.Range.Start.Line || f.findings[i].Pos.Parsed != path {
			continue
		}
		found := fix.Suggest(f.text.text, f.findings[i:i+1])[0]
		if found == nil {
			continue
		}
		var edits []textEdit
		for _, e := range found.Edits {
			edits = append(edits, textEdit{span{f.text.positionAt(e.Start), f.text.positionAt(e.End)}, e.New})
		}
		action := codeAction{Title: found.Title, Kind: quickFix, Diagnostics: []diagnostic{d}}
		action.Edit.Changes = map[uri][]textEdit{params.Document.URI: edits}
		actions = append(actions, action)
	}
	return actions
}

// current returns a file's findings, unless it has been edited since: their fixes would then damage it.
func (s *server) current(root, path string) *file {
	s.mu.Lock()
	defer s.mu.Unlock()
	f := cmp.Or(s.modules[root], &module{}).files[path]
	if doc, open := s.workspace.documents[path]; f == nil || !open || !bytes.Equal(doc.text, f.text.text) {
		return nil
	}
	return f
}
