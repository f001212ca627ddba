package typecheck

import (
	"bytes"
	"strings"
	"testing"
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
