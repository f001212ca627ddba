package flow_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/linked"
)

// TestOrdinaryCodeHitsNoBound has shapes that are common in services. Each leaks the error of os.Remove.
func TestOrdinaryCodeHitsNoBound(t *testing.T) {
	const serve = "func Serve(w http.ResponseWriter, r *http.Request) {\nif err := do(w, r); err != nil { http.Error(w, err.Error(), 500) }\n}\n"
	for name, source := range map[string]string{
		"a chain of middleware": "type step func(http.ResponseWriter, *http.Request) error\n" +
			lines(12, "func m%[1]d(next step) step { return func(w http.ResponseWriter, r *http.Request) error { return next(w, r) } }") +
			"func Build() step {\nh := step(func(http.ResponseWriter, *http.Request) error { return nil })\n" +
			"for _, m := range []func(step) step{" + lines(12, "m%[1]d,") + "} { h = m(h) }\nreturn h\n}\n" +
			"func do(w http.ResponseWriter, r *http.Request) error {\nif err := Build()(w, r); err != nil { return err }\nreturn os.Remove(``)\n}",
		"middleware that a recursion puts on many routes": "type step func(http.ResponseWriter, *http.Request) error\n" +
			lines(3, "func m%[1]d(next step) step { return func(w http.ResponseWriter, r *http.Request) error { return next(w, r) } }") +
			lines(70, "func h%[1]d(http.ResponseWriter, *http.Request) error { return nil }") +
			"func chain(h step, all ...func(step) step) step {\nif len(all) == 0 { return h }\nreturn chain(all[0](h), all[1:]...)\n}\n" +
			"func refuse(step) step { return func(http.ResponseWriter, *http.Request) error { return os.Remove(``) } }\nvar routes []step\n" +
			"func do(w http.ResponseWriter, r *http.Request) error {\n" + lines(70, "routes = append(routes, chain(h%[1]d, m0, m1))") +
			"return chain(h0, m0, m1, refuse)(w, r)\n}",
		"decorators that wrap what comes back": "type Store interface{ Load() error }\nvar stores []Store\n" +
			"type failure struct{ cause error }\nfunc (f failure) Error() string { return f.cause.Error() }\n" +
			"func named(s Store, err error) error {\nif err == nil { return nil }\n_ = s.Load()\nreturn failure{err}\n}\n" +
			"type disk struct{}\nfunc (disk) Load() error { return os.Remove(``) }\nfunc init() { stores = append(stores, disk{}) }\n" +
			lines(4, "type d%[1]d struct{ Store }\nfunc (d d%[1]d) Load() error { return named(d.Store, d.Store.Load()) }\nfunc Add%[1]d(s Store) Store { return d%[1]d{s} }") +
			"func do(http.ResponseWriter, *http.Request) error { return stores[0].Load() }",
		"a recursive helper with many callers": "func root(err error) error {\nif cause := errors.Unwrap(err); cause != nil { return root(cause) }\nreturn err\n}\n" +
			lines(80, "var e%[1]d = errors.New(``)") + "func do(http.ResponseWriter, *http.Request) error {\n" +
			lines(80, "_ = root(e%[1]d)") + "return root(os.Remove(``))\n}",
		"a helper that words an error in many ways": "func word(err error, n int) string {\nswitch n {\n" +
			lines(40, "case %[1]d: return `%[1]d: ` + err.Error()") + "}\nreturn ``\n}\n" +
			"func do(_ http.ResponseWriter, r *http.Request) error { return errors.New(word(os.Remove(``), len(r.Form))) }",
		"a walk of nested data": "func walk(v any, path []any) {\nif m, ok := v.(map[string]any); ok {\n" +
			lines(6, "walk(m[`k%[1]d`], []any{path, `k%[1]d`})") + "}\n}\n" +
			"func do(_ http.ResponseWriter, r *http.Request) error {\nwalk(r.Form, nil)\nreturn os.Remove(``)\n}",
		"a parser that quotes the errors of its parts": lines(30, "func p%[1]d(n int) error {\nif n == 0 { return errors.New(`empty`) }\n"+
			"if err := parse(n); err != nil { return fmt.Errorf(`part: %%v`, err) }\nreturn nil\n}") +
			"func parse(n int) error {\nswitch n {\n" + lines(30, "case %[2]d: return p%[1]d(n)") + "}\nreturn os.Remove(``)\n}\n" +
			"func do(_ http.ResponseWriter, r *http.Request) error { return parse(len(r.Form)) }",
	} {
		t.Run(name, func(t *testing.T) {
			const head = "-- m.go --\npackage m\nimport (`errors`; `fmt`; `net/http`; `os`)\nvar _, _ = errors.New, fmt.Sprint\n"
			result := linked.Program(t, strings.ReplaceAll(head+serve+source, "`", `"`)).Flow()
			if len(result.Limits) > 0 {
				t.Errorf("the warnings are %q", result.Limits)
			}
			var origins []string
			for _, x := range result.Exposures {
				origins = append(origins, x.Origin.What)
			}
			if !strings.Contains(fmt.Sprint(origins), "os.Remove") {
				t.Errorf("the texts that are sent come from %q", origins)
			}
		})
	}
}
