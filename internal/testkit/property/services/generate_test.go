package services_test

import (
	"fmt"
	"go/format"
	"math/rand/v2"
	"path"
	"regexp"
	"strings"
)

// A service is a package being generated.
type service struct {
	name     string
	random   *rand.Rand
	decls    strings.Builder
	names    int
	declared map[string]bool // the helpers that it has so far

	style      errorStyle
	codes      []code
	sentinels  []sentinel
	responders []string
	layers     []string // functions below the handlers, which several may call
	handlers   []string // functions that return an error, which several routes and servers may have
	servers    []*server
}

// generate returns service n of a seed. It is the same however many others there are.
func generate(seed uint64, n int) *service {
	s := &service{name: fmt.Sprint("s", n), random: rand.New(rand.NewPCG(seed, uint64(n))), declared: map[string]bool{}}
	s.declareErrors()
	s.declareWriter()
	for range 1 + s.random.IntN(2) {
		s.responders = append(s.responders, s.responder())
	}
	for range 1 + s.random.IntN(2) {
		s.servers = append(s.servers, s.server())
	}
	return s
}

// A shape is one way to write something. It is drawn only as a part of the source, and says nothing of what clients get.
type shape struct {
	name  string
	write func() string
}

// fixed returns a shape that has no random parts.
func fixed(name, text string) shape { return shape{name, func() string { return text }} }

// draw returns the source of one of some shapes, with its name in a comment.
func (s *service) draw(shapes ...shape) string {
	drawn := pick(s, shapes)
	return fmt.Sprintf("/* %s */ %s", drawn.name, drawn.write())
}

func pick[T any](s *service, from []T) T { return from[s.random.IntN(len(from))] }

func (s *service) oneIn(n int) bool { return s.random.IntN(n) == 0 }

// several returns from least to most results of write.
func (s *service) several(least, most int, write func() string) (all []string) {
	for range least + s.random.IntN(most-least+1) {
		all = append(all, write())
	}
	return all
}

func lines(all []string) string { return strings.Join(all, "\n") }

// fresh returns a name that nothing has yet.
func (s *service) fresh(prefix string) string {
	s.names++
	return fmt.Sprint(prefix, s.names)
}

func (s *service) declare(format string, args ...any) { fmt.Fprintf(&s.decls, format+"\n\n", args...) }

// need declares a helper, unless the service has it.
func (s *service) need(helper string) {
	if !s.declared[helper] {
		s.declared[helper] = true
		s.declare("%s", helper)
	}
}

// function declares a function, and returns its name.
func (s *service) function(prefix, signature, body string) string {
	name := s.fresh(prefix)
	s.declare("func %s%s {\n%s\n}", name, signature, body)
	return name
}

func (s *service) importPath() string { return "example.com/town/" + s.name }

func (s *service) source() (string, error) {
	text := "package " + s.name + "\n\n"
	for pkg := range strings.FieldsSeq("context encoding/json errors fmt log net/http slices example.com/town/force") {
		if regexp.MustCompile(`\b` + path.Base(pkg) + `\.[A-Z]`).MatchString(s.decls.String()) {
			text += fmt.Sprintf("import %q\n", pkg)
		}
	}
	formatted, err := format.Source([]byte(text + "\n" + s.decls.String()))
	return string(formatted), err
}

// command returns the source of the service's main package, which is linted and never run.
func (s *service) command() string {
	ways := []string{
		`log.Print(http.ListenAndServe("localhost:0", %s))`,
		`go func() { log.Print(http.ListenAndServe("localhost:0", %s)) }()`,
		`log.Print((&http.Server{Addr: "localhost:0", Handler: %s}).ListenAndServe())`,
	}
	var body []string
	for _, server := range s.servers {
		body = append(body, fmt.Sprintf(pick(s, ways), s.name+"."+server.name+"()"))
	}
	return fmt.Sprintf("package main\n\nimport \"log\"\nimport \"net/http\"\nimport %q\n\nfunc main() {\n%s\n}\n", s.importPath(), lines(body))
}
