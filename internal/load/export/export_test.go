package export

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// program holds packages that have been written and read back, by path.
type program map[string]*types.Package

func (p program) Import(path string) (*types.Package, error) { return p[path], nil }

func newProgram() program { return program{"unsafe": types.Unsafe} }

// add checks a package against the earlier ones, and returns it as checked, with its faults.
func (p program) add(t *testing.T, src string) (pkg *types.Package, faults []string) {
	t.Helper()
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "a.go", src, 0)
	if err != nil {
		t.Fatal(err)
	}
	conf := types.Config{Importer: p, Error: func(err error) { faults = append(faults, err.Error()) }}
	pkg, _ = conf.Check(file.Name.Name, fset, []*ast.File{file}, nil)
	data := Write(pkg)
	var referred []*types.Package
	for _, path := range data.Refers {
		referred = append(referred, p[path])
	}
	p[pkg.Path()] = Read(pkg.Path(), data, referred)
	return pkg, faults
}

// describe spells out the exported declarations of pkg.
func describe(pkg *types.Package) (lines []string) {
	for _, name := range slices.DeleteFunc(pkg.Scope().Names(), func(name string) bool { return !token.IsExported(name) }) {
		obj := pkg.Scope().Lookup(name)
		lines = append(lines, fmt.Sprint(obj, " is ", obj.Type().Underlying(), ", comparable: ", types.Comparable(obj.Type())))
		if k, ok := obj.(*types.Const); ok {
			lines = append(lines, fmt.Sprint(k.Val().Kind(), k.Val().ExactString()))
		}
		for _, t := range []types.Type{obj.Type(), types.NewPointer(obj.Type())} {
			for sel := range types.NewMethodSet(t).Methods() {
				lines = append(lines, sel.Obj().String())
			}
		}
	}
	return lines
}

const low = `package low
import "unsafe"
const (
	Yes, Text, Small, Large = true, "订单\x00", -7, 1 << 100
	Third, Whole, Vast, Turn = 1.0 / 3, 2.0, 1e9000 / 3, 1.5 - 2i
	Letter, Typed = 'a', Kind(3)
)
type Kind uint8
func (Kind) String() string { return "" }
type Node struct {
	Next *Ring
	hidden
	Data []byte "json:\"data\""
	Runes [4]rune
	Raw unsafe.Pointer
	_, _ int
}
type Ring = Node
type hidden struct{ Promoted map[string]<-chan func(...any) (n int, err error) }
func (*hidden) private() {}
type Sealed interface{ private() }
type Reader interface{ Read() Reader; error }
type Failure error
type Key comparable
type Number interface{ ~int | ~float64 }
type List[T any] struct{ Head T; Tail *List[T] }
func (l *List[E]) Each(func(E) bool) List[[]Kind] { panic(0) }
type Getter[T any] interface{ Get() T }
type IntGetter Getter[int]
type Table[K comparable, V Number] = map[K]List[V]
type Ordered[T Ordered[T]] interface{ Less(T) bool }
func Sum[S ~[]E, E Number](S) (e E) { return }
func Hidden() struct{ a, B int } { panic(0) }
var Both interface{ Reader; Close() }
var Counts Table[string, int]
`

const mid = `package mid
import "low"
type Copy low.Node
type Same = low.List[low.Kind]
type Wider interface{ low.Getter[string]; low.Sealed }
var Node, Pair = new(low.Node), low.Hidden()
`

func TestDeclarationsComeBackTheSame(t *testing.T) {
	p := newProgram()
	for _, src := range []string{low, mid} {
		pkg, faults := p.add(t, src)
		if len(faults) > 0 {
			t.Fatal(faults)
		}
		if got, want := describe(p[pkg.Path()]), describe(pkg); !slices.Equal(got, want) {
			t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
		}
		if !reflect.DeepEqual(Write(p[pkg.Path()]), Write(pkg)) {
			t.Errorf("%s is written differently the second time", pkg.Path())
		}
	}
}

func TestTypesKeepTheirIdentity(t *testing.T) {
	p := newProgram()
	p.add(t, low)
	p.add(t, mid)
	for use, valid := range map[string]bool{
		"var _ low.Sealed = mid.Node":                          true,
		"var _ = low.Node(mid.Copy{}).Promoted":                true,
		"var _ low.List[low.Kind] = mid.Same{}":                true,
		"var _ = mid.Pair == low.Hidden()":                     true,
		"var _ float64 = low.Sum([]float64{low.Third})":        true,
		"var _ low.Kind = new(mid.Same).Each(nil).Head[0]":     true,
		"var _ low.Getter[int] = low.IntGetter(nil)":           true,
		"var _ low.Table[int, int] = map[int]low.List[int]{}":  true,
		"func _[K low.Key](a, b K) bool { return a == b }":     true,
		"var _ = low.Sum([]string{})":                          false,
		"var _ struct{ a, B int } = mid.Pair":                  false,
		"var _ interface{ private() } = mid.Node":              false,
		"var _ low.Table[func(), int]":                         false,
		"var _ low.Getter[int] = mid.Wider(nil)":               false,
		"var _ low.List[int] = low.List[low.Kind](mid.Same{})": false,
	} {
		_, faults := p.add(t, "package top\nimport (\"low\"; \"mid\")\nvar _, _ = low.Yes, mid.Node\n"+use)
		if (len(faults) == 0) != valid {
			t.Errorf("%s: faults %q", use, faults)
		}
	}
}

func TestFaultsSpareTheOtherDeclarations(t *testing.T) {
	for _, faulty := range []string{
		"type T struct{ T }", "type T T", "type A = A", "type A = []A", "type A = B; type B = A", "type T U", "type T int; type T string",
		"type T interface{ T }", "type T interface{ M(); M() }", "type T struct{ A, A int }", "type T [N]int", "type T[P P] int",
		"type T[P any] P", "type T[P any] int; var V T[int, int]", "type T[P any] int; var V T", "type T int; var V T[int]",
		"type T[P any] int; func (T) M() {}", "type T[P any] int; func (T[A, B]) M(B) {}", "type T int; func (T[P]) M(P) {}",
		"type T int; func (T) M() {}; func (T) M() {}", "type T[P any] struct{ F T[[]P] }", "type A[P any] = P",
		"const K = K", "const K = 1 / 0", "const K T = 1", "var V = V", "var V = nil", "var V, W = f()", "func F(...T) {}", "func F[P T](P) {}",
	} {
		t.Run(faulty, func(t *testing.T) {
			p := newProgram()
			if _, faults := p.add(t, "package bad\nconst Sound = 1\n"+faulty); len(faults) == 0 {
				t.Fatal("it has no fault")
			}
			if _, faults := p.add(t, "package user\nimport \"bad\"\nvar V [bad.Sound]int"); len(faults) > 0 {
				t.Error(faults)
			}
		})
	}
}

func TestDataHoldsOnlyItsOwnPackage(t *testing.T) {
	p := newProgram()
	p.add(t, "package p0\ntype T struct{ Far int }")
	p.add(t, "package p1\nimport \"p0\"\ntype T struct{ Near p0.T }")
	pkg, _ := p.add(t, "package p2\nimport \"p1\"\ntype T struct{ Own p1.T }\ntype unused struct{ Private int }")
	data := Write(pkg)
	for word, want := range map[string]bool{"Own": true, "Near": false, "Far": false, "Private": false} {
		if strings.Contains(data.Types, word) != want {
			t.Errorf("%s in %q: want %t", word, data.Types, want)
		}
	}
	if !slices.Equal(data.Refers, []string{"p1"}) {
		t.Errorf("refers to %q", data.Refers)
	}
}
