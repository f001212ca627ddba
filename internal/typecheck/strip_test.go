package typecheck

import (
	"bytes"
	"go/token"
	"go/types"
	"os"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/errlint/errlint/internal/golist"
)

var stripCases = []struct{ src, want string }{
	{"func f() { if a { b() } }", "func f() {}"},
	{"func f() { _ = \"}\\\"}\" + `}\\` + string('}') + string('\\'') /* } */ // }\n}; var x int", "func f() {}; var x int"},
	{"func f(a struct{ b int }) interface /* c */ { m() } { return nil }", "func f(a struct{ b int }) interface { m() } {}"},
	{"var a = mystruct{1}; var b = éstruct{2}", "var a = mystruct{}; var b = éstruct{}"},
	{"var a = []struct{ b int }{{1}}", "var a = []struct{ b int }{}"},
	{"var a = [...]string{\"a,b:\", f(1, 2), x[1:2], /* , */\n}", "var a = [3]string{}"},
	{"var a, b = [ ... ]struct{ c int }{{c: 1}, {2}}, []int{1}", "var a, b = [ 2 ]struct{ c int }{}, []int{}"},
	{"var a = [...]int{}", "var a = [0]int{}"},
	{"var a = [...]int{9: 1}", "var a = [...]int{9: 1}"},
	{"const a = 4 / 2 // b\nconst c = \"// d\"", "const a = 4 / 2 const c = \"// d\""},
	{"func f() { \"", "func f() {}"},
}

func TestStrip(t *testing.T) {
	for _, c := range stripCases {
		if got := strings.Join(strings.Fields(string(strip([]byte(c.src)))), " "); got != c.want {
			t.Errorf("%q\n got %q\nwant %q", c.src, got, c.want)
		}
	}
}

func FuzzStrip(f *testing.F) {
	for _, c := range stripCases {
		f.Add([]byte(c.src))
	}
	f.Fuzz(func(t *testing.T, src []byte) {
		before := bytes.Clone(src)
		if strip(src); !bytes.Equal(src, before) {
			t.Errorf("the source became %q", src)
		}
	})
}

// The standard library is a large body of real declarations, on which outlines must agree with the stock loader.
func TestOutlinesHaveTheTypesOfTheFullSource(t *testing.T) {
	t.Setenv("CGO_ENABLED", "0")
	patterns := []string{"net/http", "go/types", "image/jpeg", "regexp"}
	roots, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax}, patterns...)
	if err != nil {
		t.Fatal(err)
	}
	full := map[string]*packages.Package{}
	for p := range packages.Postorder(roots) {
		full[p.PkgPath] = p
	}
	graph, err := new(golist.Lister).List(t.Context(), golist.Query{Dir: t.TempDir(), Patterns: patterns})
	if err != nil {
		t.Fatal(err)
	}
	fset, checked := token.NewFileSet(), map[*golist.Package]*types.Package{}
	for _, p := range graph.Packages {
		o, err := ParseOutline(p, fset, func(i int) ([]byte, error) { return os.ReadFile(p.Files[i]) })
		if err != nil {
			t.Fatal(err)
		}
		needs := map[*golist.Package]*types.Package{}
		for _, need := range o.Needs {
			needs[need] = checked[need]
		}
		checked[p] = o.Check(full[p.Path].TypesSizes, needs)
		for _, name := range full[p.Path].Types.Scope().Names() {
			if got, want := describeObject(checked[p], name), describeObject(full[p.Path].Types, name); got != want {
				t.Errorf(" got %s\nwant %s", got, want)
			}
		}
	}
	if len(checked) != len(full) {
		t.Errorf("listed %d packages of %d", len(checked), len(full))
	}
}

func describeObject(pkg *types.Package, name string) string {
	switch obj := pkg.Scope().Lookup(name).(type) {
	case nil:
		return "no " + name
	case *types.Const:
		return obj.String() + " = " + obj.Val().ExactString()
	case *types.TypeName:
		return obj.String() + types.NewMethodSet(types.NewPointer(obj.Type())).String()
	default:
		return obj.String()
	}
}
