package doctree

import (
	"slices"
	"testing"

	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/support/textfile"
)

func parsed(t *testing.T, text string) *File {
	t.Helper()
	f, err := Parse(&textfile.File{Path: "api.yaml", Raw: []byte(text), Text: []byte(text)})
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func TestAdditionsFollowTheLayout(t *testing.T) {
	for _, test := range []struct{ name, text, want string }{
		{"no last line end", "to:\n  a: 1\n  b: |\n    text", "to:\n  a: 1\n  new: 1\n  b: |\n    text"},
		{"a list at its key's depth", "to:\n  a:\n  - 1\n  - 2\nb: 1\n", "to:\n  a:\n  - 1\n  - 2\n  new: 1\nb: 1\n"},
		{"an empty value", "to:\n  a:\n\n# of b\nb: 1\n", "to:\n  a:\n  new: 1\n\n# of b\nb: 1\n"},
		{"a bracket on its own line", "to:\n  a: [\n    1\n  ]\n", "to:\n  a: [\n    1\n  ]\n  new: 1\n"},
		{"the end of the document", "---\nto:\n  a: 1\n...\n", "---\nto:\n  a: 1\n  new: 1\n...\n"},
		{"a line separator in a text", "x: \"a\u2028  b\"\nto: {é: 1}\n", "x: \"a\u2028  b\"\nto: {é: 1, new: 1}\n"},
		{"an anchor and a tag", "to: &to {a: !!str '}', b: \"\\\"}\" }\n", "to: &to {a: !!str '}', b: \"\\\"}\", new: 1 }\n"},
		{"flow with no last comma", "to: {\n  a: 1,\n  b: 2\n}\n", "to: {\n  a: 1,\n  new: 1,\n  b: 2\n}\n"},
		{"JSON with two keys on a line", "{\"to\": {\n \"a\": 1, \"b\": 2\n}}", "{\"to\": {\n \"a\": 1, \"b\": 2,\n \"new\": 1\n}}"},
		{"JSON closed on the last key's line", "{\"to\": {\n \"a\": 1}}", "{\"to\": {\n \"new\": 1,\n \"a\": 1}}"},
	} {
		t.Run(test.name, func(t *testing.T) {
			f := parsed(t, test.text)
			changed, err := f.With([]Addition{{To: Get(f.Root, "to"), Field: Field{"new", Number("1")}}})
			if err != nil {
				t.Fatal(err)
			}
			if got := string(changed.Raw); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
		})
	}
}

func TestAdditionThatWouldChangeAValueIsRefused(t *testing.T) {
	// The parser takes a quoted text that is not indented, and the new key would land inside it.
	f := parsed(t, "to:\n  a: \"one\ntwo\"\n")
	if changed, err := f.With([]Addition{{To: Get(f.Root, "to"), Field: Field{"new", Number("1")}}}); err == nil {
		t.Errorf("wrote %q", changed.Raw)
	}
}

func FuzzStringsStayText(f *testing.F) {
	for _, text := range []string{"=", "<<", "a: b # c", "*/\r\n\t", `"\`, "\x00\x7f\u0085\u2028\uFEFF\uFFFF", " 😀\U000E0001 ", "null", "\xff"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		want := string([]rune(text)) // with what is not UTF-8 replaced
		for _, document := range []string{"to:\n  - a\n", "to: [a]\n", `{"to": ["a"]}`} {
			file := parsed(t, document)
			changed, err := file.With([]Addition{{To: Get(file.Root, "to"), Field: Field{Value: String(text)}}})
			if err != nil {
				t.Fatal(err)
			}
			if !slices.ContainsFunc(Items(Get(changed.Root, "to")), func(n *yaml.Node) bool { return n.Tag == "!!str" && n.Value == want }) {
				t.Errorf("%q does not hold %q", changed.Raw, want)
			}
		}
	})
}
