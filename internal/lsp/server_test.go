package lsp

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

const (
	leak     = "leakcheck/error"
	raw      = "nakedreturn/raw"
	leakLine = 10 // of the shop's leak in files/files.go, from 0
)

func TestUnsavedEditsAreAnalysed(t *testing.T) {
	eachServer(t, func(t *testing.T, d *e2e.Dir, e *editor) {
		files := d.File("files/files.go")
		e.open(files)
		got := e.expect(files, leak, 1)[0]
		if got.Source != "errlint" || got.Range.Start.Line != leakLine || len(got.Related) == 0 || got.Related[0].Location.Range.Start.Line != 8 {
			t.Errorf("want errlint's finding with the way from os.ReadFile, got %+v", got)
		}

		// Of a burst of edits, the last one decides.
		for i := range 20 {
			e.edit(files, "err.Error()", fmt.Sprintf(`"%d" + err.Error()`, i))
		}
		e.edit(files, "err.Error()", `"failed"`)
		e.expect(files, leak, 0)

		e.notify(methodDidClose, files)
		e.expect(files, leak, 1)
	})
}

func TestSeverityIsTheLevel(t *testing.T) {
	eachServer(t, func(t *testing.T, d *e2e.Dir, e *editor) {
		leaked, uncoded := e.expect(d.File("files/files.go"), leak, 1)[0], e.expect(d.File("api/api.go"), raw, 2)[0]
		if leaked.Severity != 1 || uncoded.Severity != 2 {
			t.Errorf("want an error and a warning, got %+v and %+v", leaked, uncoded)
		}
	})
}

func TestDiagnosticLeadsToItsPage(t *testing.T) {
	eachServer(t, func(t *testing.T, d *e2e.Dir, e *editor) {
		link := e.expect(d.File("files/files.go"), leak, 1)[0].Page
		if link == nil {
			t.Fatal("the diagnostic has no link")
		}
		page, err := os.ReadFile(link.Href.path())
		if err != nil || !strings.HasPrefix(string(page), "# "+leak+"\n") || !strings.Contains(string(page), "```go") {
			t.Errorf("%s holds %q, %v; want the check's page, with its examples", link.Href, page, err)
		}
	})
}

func TestAFileOpenedAgainAtTheSameVersion(t *testing.T) {
	eachServer(t, func(t *testing.T, d *e2e.Dir, e *editor) {
		files := d.File("files/files.go")
		e.open(files)
		e.await("the leak in the open file", func() bool { return e.shown[files].Version != nil && len(e.from(files, leak)) == 1 })
		delete(e.shown, files)
		e.notify(methodDidClose, files)
		e.open(files)
		e.expect(files, leak, 1)
	})
}

func TestEditChangesOtherFiles(t *testing.T) {
	eachServer(t, func(t *testing.T, d *e2e.Dir, e *editor) {
		e.expect(d.File("api/api.go"), raw, 2)
		e.open(d.File("store/store.go"))
		e.edit(d.File("store/store.go"), `os.ReadFile("stock")`, `[]byte(os.DevNull), nil`)
		e.expect(d.File("api/api.go"), raw, 1)
	})
}

func TestQuietWhileAPackageDoesNotCompile(t *testing.T) {
	eachServer(t, func(t *testing.T, d *e2e.Dir, e *editor) {
		files := d.File("files/files.go")
		e.open(files)
		e.expect(files, leak, 1)
		e.edit(files, "w.Write(data)", "w.Write(data")
		e.expect(files, "errlint", 0)
		e.open(d.File("order/codes.go"))
		e.edit(d.File("order/codes.go"), "40901002, 500", "40901002, 409")
		e.expect(d.File("order/codes.go"), "errlint", 0)
		if len(e.from(d.File("api/api.go"), raw)) != 2 || slices.ContainsFunc(e.messages, func(m string) bool { return strings.Contains(m, "errlint") }) {
			t.Errorf("want other packages' findings kept and no message, got %s and %q", encode(e.shown), e.messages)
		}
		e.edit(files, "w.Write(data", "w.Write(data)")
		e.expect(files, leak, 1)
	})
}

func TestChangesOnDiskAreFollowedUnannounced(t *testing.T) {
	eachServer(t, func(t *testing.T, d *e2e.Dir, e *editor) {
		files := d.File("files/files.go")
		e.expect(files, leak, 1)
		d.Write(".errlint.yml", "disable: [leakcheck]\n")
		e.expect(files, leak, 0)
		d.Write(".errlint.yml", "disabel: [leakcheck]\n")
		e.expectMessage(".errlint.yml:1")

		d.Write("parked/b.json", `{"version": 1, "findings": []}`)
		d.Write(".errlint.yml", "baseline: parked/b.json\n")
		e.expect(files, leak, 1)
		d.Must(e2e.Build(t, "cmd/errlint"), "baseline")
		e.expect(files, leak, 0)

		d.Write("more/more.go", strings.Replace(d.Read("files/files.go"), "package files", "package more", 1))
		e.expect(d.File("more/more.go"), leak, 1)
	})
}

func TestReplacedDependencyIsFollowedOnDisk(t *testing.T) {
	t.Setenv("GOWORK", "")
	for file, line := range map[string]string{"app/go.mod": "replace lib => ../lib", "go.work": "replace lib => ./lib", "other/go.mod": "replace lib => ../lib"} {
		t.Run(file, func(t *testing.T) { followReplacement(t, file, line) })
	}
}

// followReplacement edits a module that a line in one of the workspace's files puts in the place of a dependency.
func followReplacement(t *testing.T, file, line string) {
	d := e2e.NewDir(t)
	if file != "app/go.mod" {
		d.Write("go.work", "go 1.24\n\nuse ./app\nuse ./other\n")
		d.Write("other/go.mod", "module other\n\ngo 1.24\n")
	}
	d.Write("lib/go.mod", "module lib\n\ngo 1.24\n")
	d.Write("lib/lib.go", "package lib\n\nfunc Text(err error) string { return err.Error() }\n")
	d.Write("app/go.mod", "module app\n\ngo 1.24\n\nrequire lib v1.0.0\n")
	d.Write(file, d.Read(file)+line+"\n")
	d.Write("app/app.go", `package app

import (
	"lib"
	"net/http"
	"os"
)

func Clean(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("old"); err != nil {
		http.Error(w, lib.Text(err), http.StatusInternalServerError)
	}
}
`)
	e := openEditor(t, alone(t), nil, d.File("app"))
	e.expect(d.File("app/app.go"), leak, 1)
	d.Replace("lib/lib.go", "err.Error()", `"failed"`)
	e.expect(d.File("app/app.go"), leak, 0)
}

func TestWorkspaceFolders(t *testing.T) {
	for _, server := range servers {
		t.Run(server.name, func(t *testing.T) {
			first, second, third := shop(t), shop(t), shop(t)
			second.Write(".errlint.yml", "disable: [leakcheck]\n")
			e := openEditor(t, server.command(t), nil, first.Path, second.Path)
			e.expect(first.File("files/files.go"), leak, 1)
			e.expect(second.File("api/api.go"), raw, 2)

			var params folderParams
			params.Event.Added, params.Event.Removed = []folder{{uriOf(third.Path), "third"}}, []folder{{uriOf(first.Path), "first"}}
			e.conn.send(notification(methodFolderChanged, params))
			e.expect(third.File("files/files.go"), leak, 1)
			e.expect(first.File("files/files.go"), leak, 0)
			if got := e.from(second.File("files/files.go"), leak); len(got) > 0 {
				t.Errorf("the second folder's configuration does not apply: %+v", got)
			}
		})
	}
}

func TestColumnsFollowTheNegotiatedEncoding(t *testing.T) {
	// Before err.Error() stand 2 tabs, 19 other ASCII characters, 4 Chinese ones and an emoji.
	for _, c := range []struct {
		server  int
		offered []encoding
		column  int
	}{
		{0, nil, 21 + 4 + 2},
		{0, []encoding{utf8Units, utf16Units}, 21 + 12 + 4},
		{0, []encoding{"utf-7", utf32Units}, 21 + 4 + 1},
		{1, []encoding{utf8Units, utf16Units}, 21 + 4 + 2}, // gopls keeps to UTF-16
	} {
		t.Run(fmt.Sprint(servers[c.server].name, c.offered), func(t *testing.T) {
			d := shop(t)
			files := d.File("files/files.go")
			d.Replace("files/files.go", "http.Error(w, err.Error()", `/*读取失败😀*/ http.Error(w, "failed"`)
			e := openEditor(t, servers[c.server].command(t), c.offered, d.Path)
			e.open(files)
			e.change(files, contentChange{&span{position{leakLine, c.column}, position{leakLine, c.column + len(`"failed"`)}}, "err.Error()"})
			want := span{position{leakLine, c.column}, position{leakLine, c.column + len("err.Error()")}}
			if got := e.expect(files, leak, 1)[0].Range; got != want {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestQuickFix(t *testing.T) {
	eachServer(t, func(t *testing.T, d *e2e.Dir, e *editor) {
		files := d.File("files/files.go")
		e.open(files)
		e.edit(files, "package files", "// 文件\npackage files")
		e.await("the leak on its new line", func() bool {
			got := e.from(files, leak)
			return len(got) == 1 && got[0].Range.Start.Line == leakLine+1
		})
		ask := func(only string) []codeAction {
			params := codeActionParams{Document: textDocument{URI: uriOf(files)}, Range: e.from(files, leak)[0].Range}
			params.Context.Only = []string{only}
			return decode[[]codeAction](t, e.call(methodCodeAction, encode(params)).Result)
		}
		if got := ask("source.organizeImports"); len(got) > 0 {
			t.Errorf("a fix would be applied on saving: %+v", got)
		}
		actions := ask(quickFix)
		if len(actions) != 1 || actions[0].Diagnostics[0].Code != leak {
			t.Fatalf("want one fix for the leak, got %+v", actions)
		}
		var changes []contentChange
		for _, edit := range slices.Backward(actions[0].Edit.Changes[uriOf(files)]) {
			changes = append(changes, contentChange{&edit.Range, edit.NewText})
		}
		e.change(files, changes...)
		e.expect(files, leak, 0)

		d.Write("files/files.go", string(e.documents[files].text))
		d.Must("go", "vet", "./files")
	})
}

func TestRequestsOutOfPlaceGetErrors(t *testing.T) {
	e := connect(t, alone(t))
	refused := func(method, params string, code int) {
		t.Helper()
		if got := e.call(method, []byte(params)); !strings.Contains(string(got.Error), fmt.Sprint(code)) {
			t.Errorf("%s: want error %d, got %s", method, code, got.raw)
		}
	}
	refused(methodCodeAction, "{}", -32002)
	refused(methodInitialize, "[1]", -32602)
	e.call(methodInitialize, []byte("{}"))
	refused(methodInitialize, "{}", -32600)
	e.conn.send(notification(methodDidChange, "nonsense"))
	refused("textDocument/definition", "{}", -32601)
	e.call(methodShutdown, nil)
	refused(methodCodeAction, "{}", -32600)
	refused(methodShutdown, "null", -32600)
	e.conn.close()
	if err := e.cmd.Wait(); err != nil {
		t.Errorf("when the editor goes away: %v", err)
	}
}
