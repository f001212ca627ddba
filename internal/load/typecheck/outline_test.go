package typecheck

import (
	"go/token"
	"go/types"
	"os"
	"reflect"
	"slices"
	"testing"

	"golang.org/x/tools/go/packages"

	"github.com/errlint/errlint/internal/load/export"
	"github.com/errlint/errlint/internal/load/golist"
)

func TestOutlinesKeepWhatExportedNamesLeadTo(t *testing.T) {
	const src = `package p
type T struct{ part *part[int] }
type part[P any] [size]P
func (*part[P]) method() result { return helper() }
type result int
type other = T
func (other) OnAlias() {}
const (
	first = iota
	size
)
var Inferred, Typed = build(), T{}
var Given any = helper()
func build() T { return T{} }

const unusedConst = 1
type unusedType struct{}
func (unusedType) Exported() {}
func helper() result { return 0 }
var _ = helper()
`
	o, err := ParseOutline(&golist.Package{Path: "p", Files: []string{"p.go"}}, token.NewFileSet(), func(int) ([]byte, error) { return []byte(src), nil })
	if err != nil {
		t.Fatal(err)
	}
	scope := o.Check(nil, nil).Scope()
	want := []string{"Given", "Inferred", "T", "Typed", "build", "first", "other", "part", "result", "size"}
	if !slices.Equal(scope.Names(), want) {
		t.Errorf("kept %q, want %q", scope.Names(), want)
	}
	if methods := types.NewMethodSet(scope.Lookup("Inferred").Type()); methods.Len() != 1 {
		t.Errorf("T has %v", methods)
	}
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
	fset, checked, restored := token.NewFileSet(), map[*golist.Package]*types.Package{}, map[string]*types.Package{}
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
		if p.Path == "unsafe" {
			continue
		}
		got := export.Write(checked[p])
		if !reflect.DeepEqual(got, export.Write(full[p.Path].Types)) {
			t.Errorf("the outline of %s has other types", p.Path)
		}
		var referred []*types.Package
		for _, path := range got.Refers {
			referred = append(referred, restored[path])
		}
		if restored[p.Path] = export.Read(p.Path, got, referred); !reflect.DeepEqual(got, export.Write(restored[p.Path])) {
			t.Errorf("the types of %s change when they are written and read", p.Path)
		}
	}
	if len(checked) != len(full) {
		t.Errorf("listed %d packages of %d", len(checked), len(full))
	}
}
