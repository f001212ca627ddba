//go:build unix

package main

// This file holds the shapes in which the code that answers is large. Each has one fault of its own, at its far end.

const plainWork = "import \"os\"\nfunc Do(int) error { return " + rawError + " }"

// manyGuards has middleware that shares the signature of the handlers that it wraps, and two places that answer errors.
func manyGuards(p project, n int) {
	const file = "guards.go"
	p.add("work/work.go", plainWork)
	p.add(file, "package main\n%s\nimport \"net/http\"\nimport \"os\"\n%s", importErrors, adapter)
	for i := range n {
		p.add(file, guard, i, codedError)
	}
	p.add(file, "func init() {\nhttp.Handle(\"/guarded\", serve(func(http.ResponseWriter, *http.Request) error { return %s }))\n}", rawError)
}

const adapter = `type action func(http.ResponseWriter, *http.Request) error

var guards = []func(action) action{bodiless}

func bodiless(next action) action {
	return func(w http.ResponseWriter, r *http.Request) error {
		err := next(w, r)
		if _, ok := err.(*apierr.Error); ok && r.Method == http.MethodHead {
			apierr.Respond(w, err)
			return nil
		}
		return err
	}
}

func serve(a action) http.HandlerFunc {
	for _, guard := range guards {
		a = guard(a)
	}
	return func(w http.ResponseWriter, r *http.Request) {
		if err := a(w, r); err != nil {
			apierr.Respond(w, err)
		}
	}
}`

const guard = `func init() { guards = append(guards, need%[1]d) }

func need%[1]d(next action) action {
	return func(w http.ResponseWriter, r *http.Request) error {
		if r.Header.Get("X-%[1]d") == "" {
			return %[2]s
		}
		return next(w, r)
	}
}`

// manyCases has one responder with a case for each of many sentinels, and a handler for each. Its default leaks.
func manyCases(p project, n int) {
	const file = "cases.go"
	p.add("work/work.go", plainWork)
	p.add(file, "package main\nimport \"errors\"\nimport \"net/http\"\nimport \"os\"")
	p.add(file, "func fail(w http.ResponseWriter, err error) {\nswitch {")
	for i := range n {
		p.add(file, "case errors.Is(err, err%d): http.Error(w, err.Error(), %d)", i, 400+i%5)
	}
	p.add(file, "default: http.Error(w, err.Error(), 500)\n}\n}")
	for i := range n {
		p.add(file, "var err%d = errors.New(\"box %[1]d is missing\")", i)
		p.add(file, "func drop%d(name string) error {\nif name == \"\" { return err%[1]d }\nreturn os.Remove(name)\n}", i)
		p.add(file, "func init() {\nhttp.HandleFunc(\"/%d\", func(w http.ResponseWriter, r *http.Request) {", i)
		p.add(file, "if err := drop%d(r.URL.Path); err != nil { fail(w, err) }\n})\n}", i)
	}
}

// manyAnswers has one handler with many error answers, half in the cases of a switch and half in a row. The last leaks.
func manyAnswers(p project, n int) {
	const file, refusal = "answers.go", "if err := os.Remove(\"box%[1]d\"); err != nil {\nhttp.Error(w, %[2]s, 500)\nreturn\n}"
	p.add("work/work.go", plainWork)
	p.add(file, "package main\nimport \"net/http\"\nimport \"os\"\nfunc init() { http.HandleFunc(\"/drop\", drop) }")
	p.add(file, "func drop(w http.ResponseWriter, r *http.Request) {\nswitch r.URL.Path {")
	for i := range n / 2 {
		p.add(file, "case \"/%[1]d\":\n"+refusal, i, `"The box stays"`)
	}
	p.add(file, "}")
	for i := range n / 2 {
		p.add(file, refusal, i, `"The box stays"`)
	}
	p.add(file, refusal+"\n}", n, "err.Error()")
}
