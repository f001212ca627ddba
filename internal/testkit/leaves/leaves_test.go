package leaves_test

import (
	"slices"
	"testing"

	"github.com/errlint/errlint/internal/testkit/leaves"
)

type order struct {
	id    int
	buyer *customer
	lines []line
}

type customer struct{ name string }

type line struct {
	isGift bool
	maker  *maker
}

type maker struct{ parent *maker }

func TestAFieldThatIsLeftOutIsNamed(t *testing.T) {
	samples := leaves.Samples{}
	leaves.Add(samples, &maker{parent: new(maker)})
	whole := leaves.Filled[order](t, samples)
	copied := &order{id: whole.id, lines: []line{{maker: whole.lines[0].maker}}}
	want := []string{"order.buyer.name", "order.lines.isGift"}
	if got := leaves.Differing(t, whole, copied, samples); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	copied.buyer = &customer{name: whole.buyer.name}
	copied.lines[0].isGift = whole.lines[0].isGift
	if got := leaves.Differing(t, whole, copied, samples); len(got) > 0 {
		t.Errorf("a whole copy differs in %q", got)
	}
}
