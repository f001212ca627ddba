package lsp

import (
	"encoding/json"
	"maps"
	"slices"
)

// document is a file that is open in the editor.
type document struct {
	uri     uri
	version int
	text    []byte
}

// workspace is what the editor has told a server so far.
type workspace struct {
	encoding    encoding
	folders     []string
	documents   map[string]document // by path
	tags        map[string]string   // the build tags, by folder; those under "" are for the others
	plainHovers bool                // the editor prefers them to Markdown
}

func newWorkspace(params initializeParams) *workspace {
	w := &workspace{documents: map[string]document{}, tags: map[string]string{}}
	w.setTags(tagsParams{Tags: tagsIn(params.Options)})
	formats := params.Capabilities.TextDocument.Hover.Formats
	w.plainHovers = len(formats) > 0 && formats[0] != markdownKind
	if len(params.Folders) == 0 {
		params.Folders = []folder{{URI: params.RootURI}}
	}
	w.changeFolders(params.Folders, nil)
	return w
}

func (w *workspace) clone() *workspace {
	c := *w
	c.folders, c.documents, c.tags = slices.Clone(w.folders), maps.Clone(w.documents), maps.Clone(w.tags)
	return &c
}

// apply takes in a notification. It reports whether findings may have changed, and names the document, if any.
func (w *workspace) apply(m *message) (path string, changed bool) {
	switch m.Method {
	case methodDidOpen, methodDidChange, methodDidSave, methodDidClose:
		var params documentParams
		if json.Unmarshal(m.Params, &params) != nil {
			return "", false
		}
		path = params.Document.URI.path()
		if path != "" {
			w.changeDocument(m.Method, path, params)
		}
		return path, path != ""
	case methodFolderChanged:
		var params folderParams
		if json.Unmarshal(m.Params, &params) != nil {
			return "", false
		}
		w.changeFolders(params.Event.Added, params.Event.Removed)
		return "", true
	case methodTags:
		var params tagsParams
		return "", json.Unmarshal(m.Params, &params) == nil && w.setTags(params)
	}
	return "", m.Method == methodFilesChanged
}

func (w *workspace) changeDocument(method, path string, params documentParams) {
	doc, open := w.documents[path]
	switch {
	case method == methodDidOpen:
		w.documents[path] = document{params.Document.URI, params.Document.Version, []byte(params.Document.Text)}
	case method == methodDidClose:
		delete(w.documents, path)
	case method == methodDidChange && open:
		for _, change := range params.Changes {
			doc.text = w.encoding.apply(doc.text, change)
		}
		doc.version = params.Document.Version
		w.documents[path] = doc
	}
}

func (w *workspace) changeFolders(added, removed []folder) {
	for _, f := range removed {
		w.folders = slices.DeleteFunc(w.folders, func(dir string) bool { return dir == f.URI.path() })
	}
	for _, f := range added {
		if dir := f.URI.path(); dir != "" && !slices.Contains(w.folders, dir) {
			w.folders = append(w.folders, dir)
		}
	}
}

// uriOf names a file as the editor does.
func (w *workspace) uriOf(path string) uri {
	if doc, open := w.documents[path]; open {
		return doc.uri
	}
	return uriOf(path)
}

// replay returns the messages that bring a new server to the state of w.
func (w *workspace) replay() []*message {
	var params initializeParams
	params.Capabilities.General.PositionEncodings = []encoding{w.encoding}
	if w.plainHovers {
		params.Capabilities.TextDocument.Hover.Formats = []string{plainKind}
	}
	for _, dir := range w.folders {
		params.Folders = append(params.Folders, folder{URI: uriOf(dir)})
	}
	messages := []*message{request(encode("errlint"), methodInitialize, params), notification(methodInitialized, struct{}{})}
	for dir, tags := range w.tags {
		messages = append(messages, notification(methodTags, tagsParams{dir, &tags}))
	}
	for _, doc := range w.documents {
		opened := textDocument{URI: doc.uri, Version: doc.version, Text: string(doc.text)}
		messages = append(messages, notification(methodDidOpen, documentParams{Document: opened}))
	}
	return messages
}
