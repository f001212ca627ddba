package lsp

import (
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/testkit/e2e"
)

// breakWords opens a module with a leak in api, and then breaks the package that the leak goes through.
func breakWords(t *testing.T, old, with string) (*e2e.Dir, *editor) {
	d := attic(t, "example.com/attic/words")
	d.Write("words/words.go", tellingWords)
	e := openEditor(t, alone(t), nil, d.Path)
	e.expect(d.File("api/api.go"), leak, 1)
	e.open(d.File("words/words.go"))
	e.edit(d.File("words/words.go"), old, with)
	e.await("the leak from before", func() bool {
		got := e.from(d.File("api/api.go"), leak)
		return len(got) == 1 && strings.HasSuffix(got[0].Message, heldNote)
	})
	return d, e
}

func TestAFindingIsHeldWhileAnotherPackageDoesNotCompile(t *testing.T) {
	for name, edit := range map[string][2]string{
		"a statement": {"err.Error()", "err.Erro()"},
		"a signature": {") string", ") strin"},
		"a name":      {"func Of", "func O"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d, e := breakWords(t, edit[0], edit[1])
			e.expect(d.File("go.mod"), check.BlindSpotName, 1)
			if len(e.messages) > 0 {
				t.Errorf("typing brings messages: %q", e.messages)
			}

			// It goes once the analysis shows that it has been mended.
			e.change(d.File("words/words.go"), contentChange{Text: silentWords})
			e.expect(d.File("api/api.go"), leak, 0)
			e.expect(d.File("go.mod"), check.BlindSpotName, 0)
		})
	}
}

func TestAHeldFindingHasNoFixAndOutlastsOtherEdits(t *testing.T) {
	t.Parallel()
	d, e := breakWords(t, "err.Error()", "err.Erro()")
	api := d.File("api/api.go")
	settle(d, e)
	e.open(api)
	e.await("the leak in the open file", func() bool { return e.shown[api].Version != nil })
	params := codeActionParams{Document: textDocument{URI: uriOf(api)}, Range: e.expect(api, leak, 1)[0].Range}
	if got := decode[[]codeAction](t, e.call(methodCodeAction, encode(params)).Result); len(got) > 0 {
		t.Errorf("got the fixes %+v", got)
	}
	e.edit(api, "words.Of(err)", "words.Of(nil)")
	e.expect(api, leak, 0)
}

func TestAHeldFindingYieldsToTheConfiguration(t *testing.T) {
	t.Parallel()
	d, e := breakWords(t, "err.Error()", "err.Erro()")
	d.Write(".errlint.yml", "disable: [leakcheck]\n")
	e.expect(d.File("api/api.go"), leak, 0)
}

func TestAPackageThatStaysBrokenHoldsNothing(t *testing.T) {
	t.Parallel()
	d := attic(t, "example.com/attic/words")
	d.Write("words/words.go", tellingWords)
	d.Write("draft/draft.go", "package draft\n\nvar V = undefined\n")
	e := openEditor(t, alone(t), nil, d.Path)
	e.expectMessage("example.com/attic/draft cannot be analysed")
	e.expect(d.File("api/api.go"), leak, 1)
	d.Write("words/words.go", silentWords)
	e.expect(d.File("api/api.go"), leak, 0)
}
