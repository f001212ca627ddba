package hover_test

import (
	"bytes"
	"os"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/lsp/hover"
)

func TestHovers(t *testing.T) {
	dir, err := filepath.Abs("testdata/shelves")
	if err != nil {
		t.Fatal(err)
	}
	prog, _, err := driver.New().Link(t.Context(), driver.Request{Dir: dir, Patterns: []string{"./..."}})
	if err != nil {
		t.Fatal(err)
	}
	index, err := hover.NewIndex(prog)
	if err != nil {
		t.Fatal(err)
	}
	const (
		shelf  = "GET /shelves/{id} can fail with:\n\n- 403 7002 Locked \"It is locked\"\n- 404 7001 NoShelf \"No such <shelf>\""
		box    = "GET /boxes/{id} can fail with:\n\n- 403 7002 Locked \"It is locked\""
		add    = "POST /shelves can fail with:\n\n- 400 7010 \"Too long\""
		locked = "Code 7002 is given by:\n\n- GET /shelves/{id}: 403 \"It is locked\"\n- GET /boxes/{id}: 403 \"It is locked\""
	)
	// The cursor is at the ^.
	for _, tc := range []struct{ file, at, want string }{
		{"api/api.go", "*Shelves) ^Show", shelf},
		{"api/api.go", "(Boxes) Sh^ow", box},
		{"api/api.go", "func ^Add", add},
		{"api/api.go", "return f^unc", add},
		{"api/api.go", "errs.^Locked", locked},
		{"api/api.go", "^7010", "Code 7010 is given by:\n\n- POST /shelves: 400 \"Too long\""},
		{"api/api.go", "len(^Add)", ""},
		{"api/api.go", "struct{ ^Add", ""},
		{"api/api.go", "errs.^Write", ""},
		{"api/api.go", "^400", ""},
		{"api/api.go", "// ^Show", ""},
		{"faults/faults.go", "^Locked", locked},
		{"faults/faults.go", "^Retired", "No route gives code 7003."},
		{"main.go", "shelves.^Show", shelf},
		{"main.go", "boxes.^Show", box},
		{"main.go", "api.^Add", add},
		{"main.go", ", ^func(", "GET /health has no failures of its own."},
		{"main.go", "package ^main", ""},
	} {
		file := filepath.Join(dir, tc.file)
		text, err := os.ReadFile(file)
		start := bytes.Index(text, []byte(strings.Replace(tc.at, "^", "", 1)))
		if err != nil || start < 0 {
			t.Fatalf("%s has no %q: %v", tc.file, tc.at, err)
		}
		got := ""
		cursor := hover.Cursor{Pkg: path.Join("example.com/shelves", path.Dir(tc.file)), File: file, Text: text, Offset: start + strings.Index(tc.at, "^"), IsIndexed: true}
		if subject, found := index.Find(cursor); found {
			got = index.Describe(subject, hover.Plain)
		}
		if got != tc.want {
			t.Errorf("at %q: got\n%s\nwant\n%s", tc.at, got, tc.want)
		}
	}
	for _, broken := range []string{"", "package", "package api\nfunc (", "package api\nfunc () Show() { x.\"", "package api\nvar _ = f(\"/a, b.Show"} {
		for offset := range len(broken) + 1 {
			if _, found := index.Find(hover.Cursor{Pkg: "example.com/shelves/api", Text: []byte(broken), Offset: offset}); found {
				t.Errorf("%q has a hover at %d", broken, offset)
			}
		}
	}
}
