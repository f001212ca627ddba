package digest_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/support/digest"
)

func TestSequencesThatAreAlikeHaveDifferentSums(t *testing.T) {
	seen := map[digest.Sum]string{}
	note := func(sum digest.Sum, format string, args ...any) {
		what := fmt.Sprintf(format, args...)
		if other, taken := seen[sum]; taken {
			t.Fatalf("%s and %s have one sum", other, what)
		}
		seen[sum] = what
	}
	for a := range 300 {
		first := digest.Sum(0).Int(a)
		note(first, "%d", a)
		note(first.With(first), "%d and its own sum", a)
		note(digest.Sum(0).Int(1000).Text(strings.Repeat("\x00", a)), "%d zero bytes", a)
		for b := range 300 {
			note(first.Int(b), "%d %d", a, b)
			note(digest.Sum(0).Int(1001).Text("example.com/"+strconv.Itoa(a)).Text(strconv.Itoa(b)), "the texts %d and %d", a, b)
		}
	}
}

func TestATableFindsWhatWasAdded(t *testing.T) {
	var table digest.Table[int]
	const n = 5000
	// These sums all want the same few cells.
	sumOf := func(i int) digest.Sum { return digest.Sum(i/4)<<32 | digest.Sum(i%4) }
	for i := range n {
		if table.Get(sumOf(i)) != nil {
			t.Fatalf("%d is there before it is added", i)
		}
		table.Add(sumOf(i), &i)
	}
	for i := range n {
		if got := table.Get(sumOf(i)); got == nil || *got != i {
			t.Fatalf("%d gave %v", i, got)
		}
	}
}
