package flow_test

import (
	"fmt"
	"reflect"
	"slices"
	"testing"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/support/parallel"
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

// An outcome is read after its record has been taken, when it is too late to run the function instead.
func TestAJournalWithAnUnreadableOutcomeIsDropped(t *testing.T) {
	t.Parallel()
	prog, whole := handlers(t, "Serve", 1), new(shelf)
	want, dropped := whole.follow(prog), 0
	for i := range whole.journal {
		damaged := &shelf{slices.Clone(whole.journal)}
		damaged.journal[i] = 0x7f
		var got *flow.Result
		// Damage elsewhere is for the cache's checksum to find.
		if parallel.Catch(func() { got = damaged.follow(prog) }) != nil || len(damaged.journal) > 0 || got.Redone > 0 {
			continue
		}
		if dropped++; !reflect.DeepEqual(got.Exposures, want.Exposures) || len(got.Failures) > 0 {
			t.Errorf("with byte %d damaged: got %+v, want %+v", i, got, want)
		}
	}
	if dropped == 0 {
		t.Error("no damage had the journal dropped")
	}
}
