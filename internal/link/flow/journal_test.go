package flow_test

import (
	"fmt"
	"reflect"
	"testing"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/testkit/linked"
)

// shelf is a memory that keeps one journal.
type shelf struct{ journal []byte }

func (s *shelf) Recall() []byte      { return s.journal }
func (s *shelf) Keep(journal []byte) { s.journal = journal }

// handlers returns a program of n leaking handlers, whose names begin with a prefix.
func handlers(t *testing.T, prefix string, n int) *link.Program {
	src := "-- a.go --\npackage m\nimport (\"net/http\"; \"os\")\n"
	for i := range n {
		src += fmt.Sprintf("func %s%d(w http.ResponseWriter, r *http.Request) { http.Error(w, os.Remove(\"x\").Error(), 500) }\n", prefix, i)
	}
	return linked.Program(t, src)
}

func (s *shelf) follow(prog *link.Program) *flow.Result {
	return (&link.Program{Packages: prog.Packages, Config: prog.Config, Modules: prog.Modules, Memory: s}).Flow()
}

func TestAJournalThatIsCutShortCostsOnlyTime(t *testing.T) {
	t.Parallel()
	prog, whole := handlers(t, "Serve", 3), new(shelf)
	want := whole.follow(prog)
	if again := whole.follow(prog); want.Redone == 0 || again.Redone != 0 {
		t.Fatalf("%d functions ran, and then %d", want.Redone, again.Redone)
	}
	for size := range len(whole.journal) {
		if got := (&shelf{whole.journal[:size]}).follow(prog); !reflect.DeepEqual(got, want) {
			t.Fatalf("with %d of %d bytes: got %+v, want %+v", size, len(whole.journal), got, want)
		}
	}
}

func TestAJournalDoesNotGrowWithWhatIsGone(t *testing.T) {
	t.Parallel()
	var s shelf
	s.follow(handlers(t, "Serve", 40))
	first := len(s.journal)
	for i := range 16 {
		if s.follow(handlers(t, fmt.Sprintf("Round%dServe", i), 40)); len(s.journal) > 4*first {
			t.Fatalf("round %d: the journal has grown from %d to %d bytes", i, first, len(s.journal))
		}
	}
}
