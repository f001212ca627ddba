package summary

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"testing"

	"github.com/errlint/errlint/internal/model/source"
)

func TestMatters(t *testing.T) {
	const writer = "type W interface{ Header() map[string][]string; Write([]byte) (int, error); WriteHeader(int) }\n"
	for _, test := range []struct {
		name, src string
		want      bool
	}{
		{"error library", "package errs\nfunc Wrap(err error, code int) error { return err }", true},
		{"response helper", "package web\n" + writer + "func Fail(w W, err error) {}", true},
		{"shared codes", "package codes\nconst NoUser = 100101", true},
		{"driver", "package db\nfunc Open(name string) error { return nil }", false},
		{"middleware", "package cors\n" + writer + "func Allow(w W, origin string) {}", false},
	} {
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, "a.go", test.src, 0)
		if err != nil {
			t.Fatal(err)
		}
		pkg, err := new(types.Config).Check("example.com/lib", fset, []*ast.File{file}, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got := Matters(pkg, source.Module{Path: "example.com/lib"}); got != test.want {
			t.Errorf("%s: Matters = %v, want %v", test.name, got, test.want)
		}
		if !Matters(pkg, source.Module{Path: "example.com/lib", Local: true}) {
			t.Errorf("%s: a local package does not matter", test.name)
		}
	}
}

func TestSelectStopsAtWhatDoesNotMatter(t *testing.T) {
	imports := map[string][]string{"app": {"driver", "web"}, "web": {"errs"}, "driver": {"hidden"}}
	got := Select([]string{"app"}, func(path string) []string { return imports[path] }, func(path string) bool { return path != "driver" })
	if want := []string{"errs", "web", "app"}; !slices.Equal(got, want) {
		t.Errorf("Select = %v, want %v", got, want)
	}
}
