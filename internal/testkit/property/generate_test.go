package property_test

import (
	"fmt"
	"go/format"
	"math/rand/v2"
	"path"
	"regexp"
	"strings"
)

const longestChain = 8

var placeholder = regexp.MustCompile(`\$(if|Name|[sSeEtfx])`)

// A handler is a function being generated.
type handler struct {
	name          string
	random        *rand.Rand
	body          strings.Builder
	texts, errors []string // the variables so far
	names         int
	branches      int
}

// generate returns handler n of a seed. It is the same however many others there are.
func generate(seed uint64, n int) *handler {
	h := &handler{name: fmt.Sprintf("H%d", n), random: rand.New(rand.NewPCG(seed, uint64(n))), texts: []string{"fixed"}, errors: []string{"own", "err"}}
	// Most steps are for text, and would have nothing to carry if every chain had to find its own way there.
	if h.random.IntN(4) > 0 {
		h.add(steps[0])
	}
	for range 1 + h.random.IntN(longestChain) {
		h.add(pick(h.random, steps))
	}
	h.add(pick(h.random, writes))
	return h
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func (h *handler) add(s step) {
	h.names++
	text, err := fmt.Sprint("s", h.names), fmt.Sprint("e", h.names)
	code := placeholder.ReplaceAllStringFunc(s.code, func(name string) string {
		switch name {
		case "$s":
			return h.texts[len(h.texts)-1]
		case "$S":
			return pick(h.random, h.texts)
		case "$e":
			return h.errors[len(h.errors)-1]
		case "$E":
			return pick(h.random, h.errors)
		case "$t":
			return text
		case "$f":
			return err
		case "$if":
			h.branches++
			return fmt.Sprintf("taken(r, %d)", h.branches-1)
		case "$Name":
			return h.name
		}
		return fmt.Sprint("x", h.names)
	})
	fmt.Fprintf(&h.body, "// %s\n%s\n", s.name, code)
	if strings.Contains(s.code, "$t") {
		h.texts = append(h.texts, text)
		fmt.Fprintf(&h.body, "_ = %s\n", text)
	}
	if strings.Contains(s.code, "$f") {
		h.errors = append(h.errors, err)
		fmt.Fprintf(&h.body, "_ = %s\n", err)
	}
}

// files returns the handler's sources by path. They have its name, so that a finding shows whose it is.
func (h *handler) files() (map[string]string, error) {
	function := fmt.Sprintf(`func %s(w http.ResponseWriter, r *http.Request) {
		err := help.Read()
		if err == nil {
			return
		}
		fixed, own := "fixed", errors.New("own")
		_, _ = fixed, own
		%s}`, h.name, &h.body)
	text := "package main\n\n"
	for pkg := range strings.FieldsSeq("bytes encoding/json errors fmt html log net/http strings example.com/shop/internal/help") {
		if regexp.MustCompile(`\b` + path.Base(pkg) + `\.[A-Z]`).MatchString(function) {
			text += fmt.Sprintf("import %q\n", pkg)
		}
	}
	formatted, err := format.Source([]byte(text + function))
	files := map[string]string{h.name + ".go": string(formatted)}
	if strings.Contains(function, "help."+h.name+"(") {
		files["internal/help/"+h.name+".go"] = fmt.Sprintf(`package help

import "net/http"

func %s(w http.ResponseWriter, err error) { http.Error(w, err.Error(), 400) }
`, h.name)
	}
	return files, err
}
