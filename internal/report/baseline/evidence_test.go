package baseline

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

const storeSource = `package store
import ("database/sql"; "os")
type Store struct{ db *sql.DB }
func (s *Store) Load() error { _, err := os.ReadFile("a"); return err }
func (s *Store) Save() (err error) { _, err = s.db.Exec("insert"); return }
func Sweep() error { _ = os.Remove("a"); return os.Chdir("b") }
`

// writeModule writes the module example.com/m, and returns its root.
func writeModule(t *testing.T, files map[string]string) string {
	t.Helper()
	root := t.TempDir()
	for name, text := range files {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		write(t, path, text)
	}
	return root
}

// reworded returns a finding at the mark in api/api.go, of which an analysis says nothing that an entry could be known by.
func reworded(root, text, decl string, id check.ID) check.Finding {
	before, _, _ := strings.Cut(text, "/*here*/")
	pos := source.Pos{
		Pkg: "example.com/m/api", File: filepath.Join(root, "api", "api.go"), Rel: "api/api.go",
		Line: 1 + strings.Count(before, "\n"), Col: len(before) - strings.LastIndex(before, "\n") + len("/*here*/"),
	}
	return check.Finding{Check: id, Pos: pos, Decl: check.Decl{Pkg: pos.Pkg, Name: decl}, Subject: "other.Sink", Origin: "other.Origin"}
}

func apiSource(body string) string {
	return "package api\nimport (\"errors\"; \"fmt\"; \"net/http\"; \"os\"; files \"example.com/m/store\")\n" +
		"func fail(w http.ResponseWriter, text string) { http.Error(w, text, 500) }\n" +
		"func Get(w http.ResponseWriter, s *files.Store) {\n" + body + "\n}\n"
}

func TestOriginIsTracedInTheSource(t *testing.T) {
	const send = "fail(w, /*here*/err.Error())"
	for _, test := range []struct {
		name, origin, body string
		parked             bool
	}{
		{"a call", "os.Remove", "if err := os.Remove(a); err != nil { " + send + " }", true},
		{"a method's result", "os.ReadFile", "err := s.Load()\n" + send, true},
		{"a named result", "(*sql.DB).Exec", "err := s.Save()\n" + send, true},
		{"a renamed import", "os.Chdir", "err := files.Sweep()\n" + send, true},
		{"the function itself", "store.Sweep", "err := files.Sweep()\n" + send, true},
		{"a wrapper", "fmt.Errorf", "err := fmt.Errorf(\"a: %w\", s.Load())\n" + send, true},
		{"one of two branches", "os.Remove", "err := s.Load()\nif a { err = os.Remove(a) }\n" + send, true},
		{"the other branch", "os.ReadFile", "err := s.Load()\nif a { err = os.Remove(a) }\n" + send, true},
		{"a field", "os.Remove", "var b body\nb.Text = os.Remove(a).Error()\nfail(w, /*here*/b.Text)", true},
		{"a target", "os.Remove", "var err *os.PathError\nif errors.As(os.Remove(a), &err) { " + send + " }", true},
		{"a type switch", "os.Remove", "switch err := os.Remove(a).(type) {\ncase nil:\ndefault: " + send + " }", true},
		{"a list", "os.Remove", "all := []error{os.Remove(a)}\nfor _, err := range all { " + send + " }", true},
		{"a channel", "os.Remove", "c := make(chan error)\ngo func() { c <- os.Remove(a) }()\nerr := <-c\n" + send, true},
		{"the last pass of a loop", "os.Remove", "var err error\nfor { " + send + "\nerr = os.Remove(a) }", true},
		{"a deferred answer", "os.Remove", "var err error\ndefer func() { " + send + " }()\nerr = os.Remove(a)", true},
		{"a literal's result", "os.Remove", "err := retry(func() error { return os.Remove(a) })\n" + send, true},
		{"an encoded error", "os.Remove", "text, _ := marshal(os.Remove(a))\nfail(w, /*here*/text)", true},

		{"a call that is gone", "os.Remove", "err := s.Load()\n" + send, false},
		{"another scope", "os.Remove", "if err := os.Remove(a); err != nil { return }\nif err := s.Save(); err != nil { " + send + " }", false},
		{"a hidden variable", "os.Remove", "err := s.Save()\nif err := os.Remove(a); err != nil { return }\n" + send, false},
		{"a variable that is used again", "os.ReadFile", "err := s.Load()\nif err != nil { return }\nerr = s.Save()\n" + send, false},
		{"a later statement", "os.Remove", "err := s.Save()\n" + send + "\nerr = os.Remove(a)", false},
		{"another case", "os.Remove", "err := s.Save()\nswitch {\ncase a: err = os.Remove(a)\ncase b: " + send + " }", false},
		{"the other side of an if", "os.Remove", "err := s.Save()\nif a { err = os.Remove(a) } else { " + send + " }", false},
		{"data and not the error", "os.Open", "file, err := os.Open(a)\nerr = use(file)\n" + send, false},
		{"an error that the callee drops", "os.Remove", "err := files.Sweep()\n" + send, false},
		{"the same name in another package", "sql.Open", "_, err := os.Open(a)\n" + send, false},
	} {
		t.Run(test.name, func(t *testing.T) {
			text := apiSource(test.body)
			root := writeModule(t, map[string]string{"store/store.go": storeSource, "api/api.go": text})
			b := Baseline{{Key{"example.com/m/api", "Get", check.LeakError, "http.Error"}, test.origin}: 1}
			if got := b.Match(findings{reworded(root, text, "Get", check.LeakError)}); len(got.Parked) == 1 != test.parked {
				t.Errorf("parked %d findings", len(got.Parked))
			}
		})
	}
}

func TestEntryElsewhereOrUnderAnotherCheck(t *testing.T) {
	const api, store = "example.com/m/api", "example.com/m/store"
	inHandler := apiSource("fail(w, /*here*/s.Load().Error())") + "func List() { _ = os.ReadFile }\n"
	inHelper := strings.Replace(apiSource("fail(w, s.Load().Error())"), "w, text, 500", "w, /*here*/text, 500", 1)
	inCallee := apiSource("fail(w, load().Error())") + "func load() error { _, err := os.ReadFile(a); return /*here*/err }\n"
	farOff := apiSource("fail(w, /*here*/outer(s).Error())") + "func outer(s *files.Store) error { return s.Load() }\n"
	leakIn := func(pkg, decl string, id check.ID) Entry {
		return Entry{Key{pkg, decl, id, "http.Error"}, "os.ReadFile"}
	}
	bare := func(decl string, id check.ID, subject string) Entry { return Entry{Key: Key{api, decl, id, subject}} }
	for _, test := range []struct {
		name       string
		entry      Entry
		text, decl string
		id         check.ID
		parked     bool
	}{
		{"from the callee", leakIn(store, "Store.Load", check.LeakError), inHandler, "Get", check.LeakError, true},
		{"into the callee", leakIn(api, "Get", check.LeakError), inCallee, "load", check.LeakError, true},
		{"to a helper with another origin", leakIn(api, "Get", check.LeakError), inHelper, "fail", check.LeakError, false},
		{"from a function off the way", leakIn(api, "List", check.LeakError), inHandler, "Get", check.LeakError, false},
		{"from two calls away", leakIn(store, "Store.Load", check.LeakError), farOff, "Get", check.LeakError, false},
		{"less grave", leakIn(api, "Get", check.LeakStack), inHandler, "Get", check.LeakError, true},
		{"graver", leakIn(api, "Get", check.LeakInput), inHandler, "Get", check.LeakError, false},
		{"of another analyzer", leakIn(api, "Get", check.NakedRaw), inHandler, "Get", check.LeakError, false},
		{"a helper that names an origin", bare("fail", check.LeakError, "parameter"), inHelper, "fail", check.LeakError, true},
		{"a helper with a fault of its own", bare("load", check.LeakError, "parameter"), inCallee, "load", check.LeakError, false},
		{"the call inside the helper", bare("Get", check.MappingTwice, "http.Error"), inHandler, "Get", check.MappingTwice, true},
		{"another call", bare("Get", check.MappingTwice, "http.NotFound"), inHandler, "Get", check.MappingTwice, false},
		{"another literal", bare("Get", check.LeakMessage, "api.fail"), inHandler, "Get", check.LeakMessage, false},
	} {
		t.Run(test.name, func(t *testing.T) {
			root := writeModule(t, map[string]string{"store/store.go": storeSource, "api/api.go": test.text})
			if got := (Baseline{test.entry: 1}).Match(findings{reworded(root, test.text, test.decl, test.id)}); len(got.Parked) == 1 != test.parked {
				t.Errorf("parked %d findings", len(got.Parked))
			}
		})
	}
}

func TestEntryOfACallerParksItsHelper(t *testing.T) {
	text := strings.Replace(apiSource("fail(w, s.Load().Error())"), "w, text, 500", "w, /*here*/text, 500", 1)
	root := writeModule(t, map[string]string{"store/store.go": storeSource, "api/api.go": text})
	f := reworded(root, text, "fail", check.LeakError)
	f.Subject, f.Origin = helperSubject, ""
	for origin, want := range map[string]int{"os.ReadFile": 1, "os.Remove": 0} {
		b := Baseline{{Key{"example.com/m/api", "Get", check.LeakError, "api.fail"}, origin}: 1}
		if got := b.Match(findings{f}); len(got.Parked) != want {
			t.Errorf("an entry from %s parks %d findings", origin, len(got.Parked))
		}
	}
}

func TestEntryStaysWithAFindingThatWasNotAskedFor(t *testing.T) {
	text := apiSource("fail(w, /*here*/s.Load().Error())")
	root := writeModule(t, map[string]string{"store/store.go": storeSource, "api/api.go": text})
	inStore := check.Finding{Check: check.LeakError, Decl: check.Decl{Pkg: "example.com/m/store", Name: "Store.Load"}, Origin: "os.ReadFile"}
	got := Of(findings{inStore}).MatchRun(Run{Findings: findings{reworded(root, text, "Get", check.LeakError)}, Others: findings{inStore}})
	if len(got.New) != 1 || len(got.Parked) != 0 || got.Used.Len() != 1 {
		t.Errorf("got %+v", got)
	}
}

func TestUnsavedTextIsTraced(t *testing.T) {
	text := apiSource("\n\nfail(w, /*here*/s.Load().Error())")
	root := writeModule(t, map[string]string{"store/store.go": storeSource, "api/api.go": apiSource("")})
	f := reworded(root, text, "Get", check.LeakError)
	b := Baseline{{Key{"example.com/m/api", "Get", check.LeakError, "http.Error"}, "os.ReadFile"}: 1}
	if got := b.MatchRun(Run{Findings: findings{f}, Overlay: map[string][]byte{f.Pos.File: []byte(text)}}); len(got.New) != 0 {
		t.Errorf("got %+v", got)
	}
}

func TestHelperEntryParksAllItsCallers(t *testing.T) {
	helper := finding(1, "fail", "parameter")
	now := findings{passing("fail", leak(2, "get", "Query")), passing("fail", leak(3, "put", "Exec")), leak(4, "list", "Query")}
	if got := Of(findings{helper}).New(now); len(got) != 1 || got[0].Pos.Line != 4 {
		t.Errorf("got %v", lines(got))
	}
	// While the helper has its own finding, a caller's is another fault.
	if got := Of(findings{helper}).New(append(now, helper)); len(got) != 3 {
		t.Errorf("beside the helper's finding: got %v", lines(got))
	}
}
