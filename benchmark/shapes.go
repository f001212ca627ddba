//go:build unix

package main

import "fmt"

// shape is a way in which a project can be large.
type shape struct {
	name string
	size int // the smaller of the two
	// fill writes the package work, whose function Do(int) error is where the handlers get their errors.
	fill func(p project, n int)
	// faults counts the findings. Each shape hides a raw error at its far end, which one handler
	// leaks and another passes on with no code.
	faults int
}

var shapes = []shape{
	{"packages", 200, manyPackages, 2},
	{"layers", 200, manyLayers, 2},
	{"codes", 2000, manyCodes, 3},
	{"chain", 100, callChain, 2},
	{"ring", 100, callRing, 2},
	{"branches", 500, manyBranches, 2},
	{"implementations", 20, manyImplementations, 2},
	{"hooks", 40, manyHooks, 2},
	{"backends", 3, layeredBackends, 2},
	{"tree", 20, renderedTree, 2},
	{"guards", 30, manyGuards, 3},
	{"cases", 60, manyCases, 3},
	{"answers", 250, manyAnswers, 3},
}

const (
	importErrors = `import "example.com/large/apierr"`
	rawError     = `os.Remove("state")`
	codedError   = `apierr.WrapC(apierr.CodeBusy, nil)`
)

func (s shape) project(n int) project {
	p := project{}
	p.add("go.mod", "module example.com/large\n\ngo 1.22")
	p.add("apierr/apierr.go", "%s", errorPackage)
	p.add("main.go", "%s", mainPackage)
	p.add("work/work.go", "package work")
	s.fill(p, n)
	return p
}

// manyPackages has packages that each import the last and one other, and declare a code and a handler.
func manyPackages(p project, n int) {
	for i := range n {
		file := fmt.Sprintf("p%d/p.go", i)
		p.add(file, "package p%d\n%s\nimport \"net/http\"", i, importErrors)
		if i == 0 {
			p.add(file, "import \"os\"\nfunc Do(int) error { return %s }", rawError)
		} else {
			p.add(file, "import last \"example.com/large/p%d\"\nimport other \"example.com/large/p%d\"", i-1, i/2)
			p.add(file, "func Do(n int) error {\nif n > 0 { return last.Do(n - 1) }\nreturn other.Do(n)\n}")
		}
		p.add(file, "var Code = apierr.NewCode(%d, 404, \"No such thing\")", 40400001+i)
		p.add(file, "func Serve(w http.ResponseWriter, r *http.Request) {")
		p.add(file, "if err := Do(len(r.URL.Path)); err != nil { apierr.Respond(w, apierr.WrapC(Code, err)) }\n}")
	}
	p.add("work/work.go", "import last \"example.com/large/p%d\"\nfunc Do(n int) error { return last.Do(n) }", n-1)
}

// manyLayers has packages whose types each hold the type of the last.
func manyLayers(p project, n int) {
	p.add("p0/p.go", "package p0\nimport \"os\"\ntype Service struct{}\nfunc (*Service) Do(int) error { return %s }", rawError)
	for i := 1; i < n; i++ {
		file := fmt.Sprintf("p%d/p.go", i)
		p.add(file, "package p%d\nimport last \"example.com/large/p%d\"\ntype Service struct{ next *last.Service }", i, i-1)
		p.add(file, "func (s *Service) Do(n int) error { return s.next.Do(n) }")
	}
	p.add("work/work.go", "import last \"example.com/large/p%d\"\nfunc Do(n int) error { return new(last.Service).Do(n) }", n-1)
}

// manyCodes has one catalogue, whose last code repeats the first.
func manyCodes(p project, n int) {
	p.add("work/work.go", "%s\nimport \"os\"\nfunc Do(int) error { return %s }", importErrors, rawError)
	for i := range n {
		status := 400 + i%(n-1)%10
		p.add("work/work.go", "var Code%d = apierr.NewCode(%d, %d, \"Failure %[1]d\")", i, status*100000+1+i%(n-1)/10, status)
	}
}

func callChain(p project, n int) {
	p.add("work/work.go", "import \"fmt\"\nimport \"os\"\nfunc Do(n int) error { return f0(n) }\nfunc f%d(int) error { return %s }", n, rawError)
	for i := range n {
		p.add("work/work.go", "func f%d(n int) error {\nif err := f%d(n); err != nil { return fmt.Errorf(\"step %[1]d: %%w\", err) }\nreturn nil\n}", i, i+1)
	}
}

// callRing has mutually recursive functions, which hand an error both down and up.
func callRing(p project, n int) {
	p.add("work/work.go", "%s\nimport \"os\"\nfunc Do(n int) error { return f0(n, %s) }", importErrors, codedError)
	for i := range n {
		passed := "err"
		if i == n-1 {
			passed = rawError
		}
		p.add("work/work.go", "func f%d(n int, err error) error {\nif n == 0 { return err }\nreturn f%d(n-1, %s)\n}", i, (i+1)%n, passed)
	}
}

// manyBranches has one function, half of it a switch and half a run of if statements that update one variable.
func manyBranches(p project, n int) {
	p.add("work/work.go", "%s\nimport \"os\"\nfunc Do(n int) (err error) {\nswitch n {\ncase -1: err = %s", importErrors, rawError)
	for i := range n / 2 {
		p.add("work/work.go", "case %d: return %s", i, codedError)
	}
	p.add("work/work.go", "}")
	for i := range n / 2 {
		p.add("work/work.go", "if n%%%d == 0 { err = apierr.WrapC(apierr.CodeBusy, err) }", i+2)
	}
	p.add("work/work.go", "return err\n}")
}

// manyImplementations has an interface whose implementations each call it again, as decorators do.
func manyImplementations(p project, n int) {
	p.add("work/work.go", "%s\nimport \"os\"\ntype Store interface{ Load(int) error }\nvar stores []Store", importErrors)
	p.add("work/work.go", "func Do(n int) error { return stores[n].Load(n) }")
	for i := range n {
		result := codedError
		if i == n-1 {
			result = rawError
		}
		p.add("work/work.go", "type store%d struct{ next Store }\nfunc init() { stores = append(stores, &store%[1]d{}) }", i)
		p.add("work/work.go", "func (s *store%d) Load(n int) error {\nif s.next != nil { return s.next.Load(n) }\nreturn %s\n}", i, result)
	}
}

// manyHooks has hooks that trigger one another through literals. Each wraps the error of the next in one of a few types
// that hold it in several places, so that a value is a deep tree whose branches are shared.
func manyHooks(p project, n int) {
	p.add("work/work.go", "import \"os\"\n%s", hookTypes)
	p.add("work/work.go", "func Do(int) error { return step0(new(Event)) }\nfunc step%d(*Event) error { return %s }", n, rawError)
	const kinds = 4
	for i := range kinds {
		p.add("work/work.go", "type failure%d parts\nfunc (f *failure%[1]d) Error() string { return f.text }", i)
	}
	p.add("work/work.go", "func wrap(e *Event, err error) error {\nswitch len(os.Args) {")
	for i := range kinds {
		p.add("work/work.go", "case %d: e.Last = &failure%[1]d{err.Error(), err, e.Last, map[string]any{`cause`: err}}", i)
	}
	p.add("work/work.go", "}\nreturn e.Last\n}")
	for i := range n {
		p.add("work/work.go", "var hook%d Hook\nfunc step%[1]d(e *Event) error {\nreturn hook%[1]d.Trigger(e, func(e *Event) error {", i)
		p.add("work/work.go", "if err := step%d(e); err != nil { return wrap(e, err) }\nreturn nil\n})\n}", i+1)
	}
}

const hookTypes = `type Event struct{ Last error }

type Hook struct{ handlers []func(*Event) error }

func (h *Hook) Trigger(e *Event, last func(*Event) error) error {
	for _, handler := range h.handlers {
		if err := handler(e); err != nil {
			return err
		}
	}
	return last(e)
}

type parts struct {
	text         string
	cause, first error
	data         map[string]any
}`

const errorPackage = `package apierr

import (
	"errors"
	"fmt"
	"net/http"
)

type Code struct {
	Code, Status int
	Message      string
}

func NewCode(code, status int, message string) Code { return Code{code, status, message} }

var CodeBusy = NewCode(50300001, 503, "Try again later")

type Error struct {
	code  Code
	cause error
}

func (e *Error) Error() string { return e.code.Message }

func WrapC(code Code, cause error) error { return &Error{code, cause} }

func Respond(w http.ResponseWriter, err error) {
	var e *Error
	if !errors.As(err, &e) {
		http.Error(w, "Something went wrong", 500)
		return
	}
	http.Error(w, fmt.Sprint(e.code.Code, " ", e.code.Message), e.code.Status)
}`

const mainPackage = `package main

import (
	"net/http"

	"example.com/large/apierr"
	"example.com/large/work"
)

func leak(w http.ResponseWriter, r *http.Request) {
	if err := work.Do(len(r.URL.Path)); err != nil {
		http.Error(w, err.Error(), 500)
	}
}

func naked(w http.ResponseWriter, r *http.Request) {
	if err := work.Do(len(r.URL.Path)); err != nil {
		apierr.Respond(w, err)
	}
}

func main() {
	http.HandleFunc("/leak", leak)
	http.HandleFunc("/naked", naked)
}`
