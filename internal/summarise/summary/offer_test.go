package summary

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/source"
)

// The names are nonsense on purpose: an offer follows from types alone.
func TestOffer(t *testing.T) {
	const (
		web    = "import \"net/http\"\n"
		cancel = "import \"context\"\n"
		client = "import (\"context\"; \"net/http\")\n"
		fault  = "type E struct{ N int }\nfunc (E) Error() string\n"
	)
	imports := importer.Default()
	for _, test := range []struct{ name, src, want string }{
		{"wrapper", "func A(error, int) error\nfunc B(int, string) error\nfunc C(error) bool", "A B"},
		{"constructor", fault + "func A(string) E\nfunc B(string) (E, error)", "A E"},
		{"body", "type T struct{ M string `json:\"m\"` }\nfunc A(string) T\nfunc B(error) T", "A B"},
		{"response helper", web + "func A(http.ResponseWriter, error)\nfunc B(http.ResponseWriter, *http.Request)", "A"},
		{"deep context", web + "type in struct{ w http.ResponseWriter }\ntype C struct{ i *in }\nfunc (C) A(any)\nfunc B(C) string", "C.A"},
		{"returned answer", web + "type R struct{}\nfunc A(func(*http.Request) R) http.Handler", "A"},
		{"generic adapter", "import (\"context\"; \"net/http\")\nfunc A[T any](func(context.Context, T) (T, error)) http.Handler { return nil }", "A"},
		{"list of codes", "const A, B = 100101, 100102", "A B list"},
		{"sizes", "const A, B = 1 << 10, 1 << 20\nfunc C(int) string", ""},
		{"plain middleware", web + "func A(http.Handler) http.Handler\nfunc B(func(*http.Request) bool)", ""},
		{"logger", "type F struct{ K string }\nfunc A(error) F\nfunc B(string, ...F)", ""},
		{"driver", "func A(string) error", ""},
		{"SDK", "import \"context\"\n" + fault + "type C struct{}\nfunc (C) A(context.Context) error\nfunc B(error) E", ""},
		{"validation with a constructor", cancel + fault + "type R interface{ A(context.Context) error }\nfunc B(string, string) E", "B E"},
		{"validation that knows SQL values", "import (\"context\"; \"database/sql/driver\")\n" + fault +
			"type R struct{ v driver.Valuer }\nfunc (R) A(context.Context, any) error\nfunc B(string) E", "B E"},
		{"validation by a list of rules", cancel + fault + "type R []func(string) error\nfunc (R) A(context.Context, string) error", "E"},
		{"validation of any value", cancel + fault + "type R struct{}\nfunc (R) A(context.Context, any) (bool, error)", "E"},
		{"translation", cancel + fault + "type T struct{ m map[string]string }\nfunc (T) A(context.Context) (string, error)\nfunc B(int) E", "B E"},
		{"SDK with a constructor", client + fault + "type in struct{ h *http.Client }\ntype C struct{ i *in }\nfunc (C) A(context.Context, any) error\nfunc B(string) E", ""},
		{"SDK with a shared client", client + fault + "var h http.Client\nfunc A(context.Context) ([]byte, error)\nfunc B(string) E", ""},
		{"SDK behind an interface", cancel + fault + "type C interface{ A(context.Context) ([]byte, error) }\nfunc B(string) E", ""},
		{"cache", cancel + fault + "type C struct{}\nfunc (C) A(context.Context, any) error\nfunc (C) B(context.Context) (any, error)", ""},
		{"database driver", "import \"database/sql/driver\"\n" + fault + "type D struct{}\nfunc (D) A(string) (driver.Conn, error)\nfunc B(int) E", ""},
	} {
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, "a.go", "package p\n"+test.src, 0)
		if err != nil {
			t.Fatal(err)
		}
		conf := types.Config{Importer: imports, IgnoreFuncBodies: true}
		pkg, err := conf.Check("example.com/p", fset, []*ast.File{file}, nil)
		if err != nil {
			t.Fatalf("%s: %v", test.name, err)
		}
		offer := OfferOf(pkg, source.Module{Path: "example.com/p"})
		got := strings.ReplaceAll(strings.Join(offer.Entries, " "), "example.com/p.", "")
		if offer.List {
			got += " list"
		}
		if got != test.want {
			t.Errorf("%s offers %q, want %q", test.name, got, test.want)
		}
	}
}

// testShelf has one local package, app. Each dependency offers its function F.
type testShelf struct {
	imports, calls map[string][]string
	read           []string
}

func (s *testShelf) Imports(path string) []string { return s.imports[path] }
func (s *testShelf) IsLocal(path string) bool     { return path == "app" }
func (s *testShelf) Offer(path string) Offer      { return Offer{Entries: []string{path + ".F"}} }

func (s *testShelf) Read(paths []string) (summaries []*Package) {
	for _, path := range paths {
		s.read, summaries = append(s.read, path), append(summaries, &Package{Path: path, Takes: s.calls[path]})
	}
	return summaries
}

func TestSelectReadsOnlyWhatIsTakenUp(t *testing.T) {
	shelf := &testShelf{
		imports: map[string][]string{"app": {"unused", "web"}, "web": {"errs"}, "unused": {"hidden"}},
		calls:   map[string][]string{"app": {"web.F", "unused.G"}, "web": {"errs.F"}, "unused": {"hidden.F"}},
	}
	if got, want := Select([]string{"app"}, shelf), []string{"errs", "web", "app"}; !slices.Equal(got, want) {
		t.Errorf("Select = %v, want %v", got, want)
	}
	if want := []string{"app", "web", "errs"}; !slices.Equal(shelf.read, want) {
		t.Errorf("read %v, want %v", shelf.read, want)
	}
}
