package lsp

import (
	"encoding/json"
	"path/filepath"
	"testing"
)

func TestTagsInSettings(t *testing.T) {
	const none = "no word of them"
	for settings, want := range map[string]string{
		`{"buildFlags": ["-tags=a,b"]}`:                              "a,b",
		`{"build.buildFlags": ["-mod=mod", "-tags", "a b", "-v"]}`:   "a,b",
		`{"buildFlags": ["--tags='a'"]}`:                             "a",
		`{"env": {"GOFLAGS": "-mod=mod -tags=a -v", "GOAMD64": 1}}`:  "a",
		`{"env": {"GOFLAGS": "-tags=a"}, "buildFlags": ["-tags=b"]}`: "b",
		`{"buildFlags": []}`:                                         "",
		`{"buildFlags": "-tags=a", "staticcheck": true}`:             none,
		`null`: none,
	} {
		got := none
		if tags := tagsIn([]byte(settings)); tags != nil {
			got = *tags
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", settings, got, want)
		}
	}
}

func TestEachFolderHasItsTags(t *testing.T) {
	top := t.TempDir()
	in := func(path string) string { return filepath.Join(top, path) }
	w := workspace{tags: map[string]string{"": "all", in("a"): "a", in("a/b"): "b", in("c/api"): "c"}}
	for root, want := range map[string]string{"a": "a", "a/b/x": "b", "ab": "all", "c": "c"} {
		if got := w.tagsFor(in(root)); got != want {
			t.Errorf("%s: got %q, want %q", root, got, want)
		}
	}
}

const taggedLeak = `//go:build paid

package files

import (
	"net/http"
	"os"
)

func Paid(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("a"); err != nil {
		http.Error(w, err.Error(), 500)
	}
}
`

func TestTagsFromTheStart(t *testing.T) {
	for _, server := range servers {
		t.Run(server.name, func(t *testing.T) {
			d := shop(t)
			d.Write("files/paid.go", taggedLeak)
			params := initializeParams{RootURI: uriOf(d.Path), Options: []byte(`{"buildFlags": ["-tags=paid"]}`)}
			openEditorWith(t, server.command(t), encode(params)).expect(d.File("files/paid.go"), leak, 1)
		})
	}
}

func TestTagsFollowTheSettingsOfGopls(t *testing.T) {
	d := shop(t)
	d.Write("files/paid.go", taggedLeak)
	e := openEditorWith(t, withGopls(t), []byte(`{"rootUri": "`+uriOf(d.Path)+`", "capabilities": {"workspace": {"configuration": true}}}`))
	e.settings = []byte(`{"build.buildFlags": ["-tags", "paid"]}`)
	e.expect(d.File("files/paid.go"), leak, 1)

	e.settings = []byte(`{}`)
	e.conn.send(notification("workspace/didChangeConfiguration", json.RawMessage(`{"settings": null}`)))
	e.expect(d.File("files/paid.go"), leak, 0)
}
