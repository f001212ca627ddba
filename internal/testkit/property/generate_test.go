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
	way           way
	random        *rand.Rand
	body          strings.Builder
	texts, errors []string // the variables so far
	names         int
	branches      int
}

// generate returns handler n of a seed. It is the same however many others there are.
func generate(seed uint64, n int) *handler {
	h := &handler{name: fmt.Sprintf("H%d", n), random: rand.New(rand.NewPCG(seed, uint64(n))), texts: []string{"fixed"}, errors: []string{"own", "err"}}
	if h.way = ways[0]; h.random.IntN(2) > 0 {
		h.way = pick(h.random, ways[1:])
	}
	ending := pick(h.random, h.way.endings)
	// Most steps are for text, and would have nothing to carry if every chain had to find its own way there.
	if h.random.IntN(4) > 0 {
		h.add(steps[0])
	}
	for range 1 + h.random.IntN(longestChain) {
		h.add(pick(h.random, steps))
	}
	// Likewise few are for errors, and fewer for codes.
	for n := h.random.IntN(4); n > 0 && !strings.Contains(ending.code, "$s"); n-- {
		h.add(pick(h.random, pick(h.random, [][]step{errorSteps, codeSteps})))
	}
	h.add(ending)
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
	result, success := "", ""
	if h.way.returns {
		result, success = "error", "nil"
	}
	function := fmt.Sprintf(`// Its way out: %s
	func %s(w http.ResponseWriter, r *http.Request) %s {
		err := help.Read()
		if err == nil {
			return %s
		}
		fixed, own := "fixed", errors.New("own")
		_, _ = fixed, own
		%s}`, h.way.name, h.name, result, success, &h.body)
	text := "package main\n\n"
	for pkg := range strings.FieldsSeq("bytes encoding/json errors fmt html log maps net/http slices strings example.com/shop/internal/help") {
		if regexp.MustCompile(`\b` + path.Base(pkg) + `\.[A-Z]`).MatchString(function) {
			text += fmt.Sprintf("import %q\n", pkg)
		}
	}
	formatted, err := format.Source([]byte(text + function))
	files := map[string]string{h.name + ".go": string(formatted)}
	for name, helper := range helpers {
		if strings.Contains(function+h.named(h.way.serve), "help."+h.named(name)+"(") {
			files["internal/help/"+h.name+".go"] = "package help\n\nimport \"net/http\"\n\n" + h.named(helper) + "\n"
		}
	}
	return files, err
}

func (h *handler) named(code string) string { return strings.ReplaceAll(code, "$Name", h.name) }
