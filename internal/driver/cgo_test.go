package driver

import (
	"strings"
	"testing"
)

// withC is a module whose dependency exports what it has from C. The package between passes some of it on.
const withC = vendoring + `-- vendor/example.com/lib/lib.go --
package lib
/*
#define NAME "lib"
#define LEVEL 0
#define SCALE 1.5
typedef struct { double X, Y; } point;
typedef void *handle;
typedef char label[4];
struct box { int W; };
static point origin(void) { point p = {0, 0}; return p; }
*/
import "C"
import "unsafe"
type (
	Buffer [unsafe.Sizeof(C.point{})]byte
	Point = C.point
	Place C.point
	Handle C.handle
	Label C.label
	Real C.double
	Shape struct{ Center C.point; Owner C.handle }
	List[T any] []T
	Boxes = List[C.struct_box]
)
const (
	Name = C.NAME
	Title = "the " + C.NAME
	Typed string = C.NAME
	Level = C.LEVEL
	Scale = C.SCALE
)
var Zero, Corner = C.origin(), C.point{}
func Origin() C.point { return C.origin() }
func Use(C.handle) {}
func Plain(string) int { return 0 }
-- between/between.go --
package between
import "example.com/lib"
type Spot lib.Point
const Name = lib.Name
var Start = lib.Origin()
func Find() lib.Place { var p lib.Place; return p }
func Load(id int64) string { return "" }
`

// usingC returns a project with a leak in a.go, and with some declarations in b.go.
func usingC(t *testing.T, declarations string) project {
	p := newProject(t, withC+leaky("a.go", "a"))
	p.write("b.go", "package a\nimport (\"example.com/lib\"; \"example.com/m/between\")\nvar _, _ = lib.Plain, between.Load\n"+declarations)
	return p
}

func TestATypeFromCInADependency(t *testing.T) {
	t.Setenv("CGO_ENABLED", "1")
	d := newDriver(sharedCache)
	for name, c := range map[string]struct {
		declarations string
		isSkipped    bool
	}{
		"a literal":              {"type marker lib.Point\nvar last = marker{}\nfunc F() { last = marker{X: 1} }", false},
		"a literal's address":    {"func F() *lib.Place { return &lib.Place{1, 2} }", false},
		"nil as a result":        {"func F() (lib.Handle, error) { return nil, nil }", false},
		"nil as an argument":     {"func F() { lib.Use(nil) }", false},
		"nil as a field":         {"func F() lib.Shape { return lib.Shape{Owner: nil} }", false},
		"nil in a test":          {"func F(h lib.Handle) bool { if h == nil { return true }; return false }", false},
		"nil as a case":          {"func F(h lib.Handle) { switch h { case nil: } }", false},
		"a type argument":        {"func F(all lib.Boxes) { for _, box := range all { _ = box } }", false},
		"a type passed on":       {"var spot = between.Spot{}", false},
		"a field":                {"func F(p lib.Point) float64 { return float64(p.X) }", true},
		"a field of a result":    {"func F() { p := lib.Origin(); println(p.X) }", true},
		"a field of a field":     {"func F(s *lib.Shape) { println(s.Center.X) }", true},
		"a field of a variable":  {"func F() { println(lib.Zero.X); println(lib.Corner.Y) }", true},
		"an embedded struct":     {"type pin struct{ lib.Place }\nfunc F(p pin) { println(p.X) }", true},
		"an array":               {"func F(l lib.Label) { for range l[1:] {} }", true},
		"a list of literals":     {"var all = []lib.Point{{1, 2}}\nfunc F() int { return len(all) }", true},
		"a fraction":             {"func F() lib.Real { return 1.5 }", true},
		"a text in a variable":   {"func F() { name := lib.Name; lib.Plain(name) }", true},
		"a text in a constant":   {"const name = lib.Name\nfunc F() string { return name }", true},
		"a text passed on":       {"func F() string { return between.Name }", true},
		"a result passed on":     {"func F() { println(between.Find().X) }", true},
		"a variable passed on":   {"func F() { println(between.Start.X) }", true},
		"two cases of one guess": {"func F(v any) { switch v.(type) { case lib.Point, int64: } }", true},
		"an array of a C size":   {"func F(b lib.Buffer) int { return len(b) }", false},
		"a text made in C":       {"func F() string { return lib.Title + lib.Typed }", false},
	} {
		t.Run(name, func(t *testing.T) {
			p := usingC(t, c.declarations)
			res := p.run(d, p.request())
			p.expectOnly(res, "a.go")
			if warned := strings.Contains(strings.Join(res.Warnings, "\n"), "b.go:"); warned != c.isSkipped {
				t.Errorf("warnings: %q", res.Warnings)
			}
		})
	}
}

func TestAFaultBesideCStillDoesNotCompile(t *testing.T) {
	t.Setenv("CGO_ENABLED", "1")
	d := newDriver(sharedCache)
	for name, declarations := range map[string]string{
		"a plain function of the dependency": "func F() string { return lib.Plain(\"\") }",
		"a number that is not from C":        "func F(id int64) int { return between.Load(id) }",
		"a literal of such a number":         "type id int64\nvar V = id{}",
		"nil as such a number":               "func F() int64 { return nil }",
		"the next statement":                 "func F(p lib.Point) { println(p.X); var n int = \"\"; _ = n }",
		"a missing return":                   "func F(p lib.Point) int { _ = p }",
		"an undefined name":                  "var V = lib.Pointe{}",
	} {
		t.Run(name, func(t *testing.T) {
			p := usingC(t, declarations)
			p.expectProblems(p.run(d, p.request()), "example.com/m: does not compile: b.go:")
		})
	}
}

func TestADeclarationThatNeedsCIsNotSaidToBeBroken(t *testing.T) {
	t.Setenv("CGO_ENABLED", "1")
	p := usingC(t, "type vector[T ~float64] []T\nfunc F(vector[lib.Real]) {}")
	p.expectProblems(p.lint(), "example.com/m: was not analysed, since it needs the types of C declarations (b.go:5:")
}

func TestAMadeUpValueKillsNoBranch(t *testing.T) {
	t.Setenv("CGO_ENABLED", "1")
	const leak = "\nhttp.Error(w, os.Remove(\"x\").Error(), 500) // leak\n"
	handler := func(name, start string) string {
		return "func " + name + "(w http.ResponseWriter, r *http.Request) {\n" + start + leak + "}}\n"
	}
	p := newProject(t, withC+"-- a.go --\npackage a\nimport (\"net/http\"; \"os\"; \"example.com/lib\")\n"+
		handler("Imported", "if lib.Level == 0 {")+
		"-- own/own.go --\npackage own\n// #define LEVEL 0\n// int mode;\nimport \"C\"\nimport (\"net/http\"; \"os\")\nconst quiet = C.LEVEL == 0\n"+
		handler("Tested", "if C.mode == 0 {")+
		handler("Named", "if quiet {")+
		handler("Copied", "if level := C.LEVEL; level == 0 {")+
		handler("Switched", "switch C.mode { case 0:"))
	res := p.lint()
	if p.expectOnly(res, "a.go", "own/own.go"); len(res.Warnings) > 0 {
		t.Errorf("warnings: %q", res.Warnings)
	}
}
