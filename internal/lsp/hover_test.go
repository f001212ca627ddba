package lsp

import (
	"strings"
	"testing"
	"time"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

// expectHover hovers on the first of a text in an open document, until the hover holds want. It returns all of it.
func (e *editor) expectHover(path, on, want string) string {
	e.t.Helper()
	doc := e.documents[path]
	at := newMapper(doc.text, e.encoding).positionAt(strings.Index(string(doc.text), on))
	for deadline := time.Now().Add(patience); ; time.Sleep(100 * time.Millisecond) {
		got := e.call(methodHover, encode(hoverParams{textDocument{URI: doc.uri}, at}))
		if result := decode[*hoverResult](e.t, got.Result); result != nil && strings.Contains(result.Contents.Value, want) {
			return result.Contents.Value
		}
		if time.Now().After(deadline) {
			e.t.Fatalf("the hover on %q is %s, without %q", on, got.raw, want)
		}
	}
}

func TestHoverFollowsEdits(t *testing.T) {
	for _, server := range servers {
		t.Run(server.name, func(t *testing.T) {
			d := e2e.CopyOf(t, e2e.Checkout(t, "internal/lsp/hover/testdata/shelves"))
			e, api := openEditor(t, server.command(t), nil, d.Path), d.File("api/api.go")
			e.open(api)
			got := e.expectHover(api, "Show(", "`GET /shelves/{id}` can fail with:\n\n- 403 `7002` Locked")
			if !strings.Contains(got, "No such &lt;shelf&gt;") || strings.Contains(got, "writes a shelf") != (server.name == "with gopls") {
				t.Errorf("want the message as text, after any hover of gopls's; got:\n%s", got)
			}

			e.edit(api, "errs.NoShelf", "errs.Retired")
			e.expectHover(api, "Retired", "Code `7003` is given by:\n\n- `GET /shelves/{id}`: 410")

			// While the package does not compile, the last routes stay.
			e.edit(api, "type Boxes struct{}", "type Boxes struct{ missing }")
			e.expectHover(api, "Show(", "`7003` Retired")
		})
	}
}

func TestHoverInPlainText(t *testing.T) {
	d := e2e.CopyOf(t, e2e.Checkout(t, "internal/lsp/hover/testdata/shelves"))
	params := initializeParams{RootURI: uriOf(d.Path)}
	params.Capabilities.TextDocument.Hover.Formats = []string{plainKind}
	e, api := openEditorWith(t, withGopls(t), encode(params)), d.File("api/api.go")
	e.open(api)
	e.expectHover(api, "Show(", `- 404 7001 NoShelf "No such <shelf>"`)
}
