package baseline

import (
	"maps"
	"slices"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

type findings = []check.Finding

// leak is a finding through http.Error that names the first of its origins.
func leak(line int, decl string, origins ...string) check.Finding {
	f := finding(line, decl, "http.Error")
	f.Origin, f.Origins = origins[0], origins[1:]
	return f
}

func as(id check.ID, f check.Finding) check.Finding {
	f.Check = id
	return f
}

func movedFrom(f check.Finding, former ...check.Finding) check.Finding {
	f.Subject = "errs.New"
	for _, was := range former {
		f.MovedFrom = append(f.MovedFrom, check.Place{Pos: was.Pos, Check: was.Check, Subject: was.Subject, Decl: was.Decl})
	}
	return f
}

func passing(decl string, f check.Finding) check.Finding {
	f.Steps = []check.Step{{Decl: check.Decl{Pkg: "p", Name: decl}}}
	return f
}

func fold(line int, parts ...check.Finding) check.Finding {
	return check.Finding{Check: parts[0].Check, Pos: source.Pos{Line: line}, Decl: check.Decl{Pkg: "p", Name: "lose"}, Folded: parts}
}

func TestMatch(t *testing.T) {
	get, put, list := leak(1, "get", "Query"), leak(2, "put", "Exec"), leak(3, "list", "Query")
	for name, test := range map[string]struct {
		parked, now findings
		fresh       []int
		stale       int
	}{
		"a fault before the parked one":     {findings{get}, findings{leak(1, "get", "Open"), leak(2, "get", "Query")}, []int{1}, 0},
		"one mended and another brought in": {findings{get}, findings{leak(1, "get", "Open")}, []int{1}, 1},
		"a more telling origin":             {findings{get}, findings{leak(1, "get", "Dial", "Query")}, nil, 0},
		"the named origin comes first":      {findings{get}, findings{leak(1, "get", "Dial", "Query"), leak(2, "get", "Query")}, []int{1}, 0},
		"an origin that was unknown":        {findings{leak(1, "get", "")}, findings{get}, nil, 0},
		"an origin that is now unknown":     {findings{get}, findings{leak(1, "get", "")}, nil, 0},
		"an entry that another finding needs": {
			findings{get, leak(2, "get", "Open")}, findings{leak(1, "get", "Query", "Open"), leak(2, "get", "Dial", "Query")}, nil, 0,
		},

		"told apart as input":              {findings{get}, findings{as(check.LeakInput, get)}, nil, 0},
		"input does not cover a database":  {findings{as(check.LeakInput, leak(1, "get", "Decode"))}, findings{leak(1, "get", "Query", "Decode")}, []int{1}, 1},
		"an error does not cover a stack":  {findings{get}, findings{as(check.LeakStack, get)}, []int{1}, 1},
		"moved along its way":              {findings{get}, findings{passing("get", leak(9, "load", "Query"))}, nil, 0},
		"another error on the same way":    {findings{get}, findings{passing("get", leak(9, "load", "Open"))}, []int{9}, 1},
		"the same origin in another place": {findings{get}, findings{list}, []int{3}, 1},

		"two moved to one":       {findings{get, list}, findings{movedFrom(leak(9, "load", "Query"), get, list)}, nil, 0},
		"one moved to two":       {findings{get}, findings{movedFrom(leak(8, "load", "Query"), get), movedFrom(leak(9, "open", "Open"), get)}, nil, 0},
		"moved, and another one": {findings{get}, findings{movedFrom(leak(9, "load", "Open"), get)}, []int{9}, 1},
		"moved, with a new check": {
			findings{as(check.NakedRaw, get)}, findings{movedFrom(as(check.NakedLost, leak(9, "load", "Query")), as(check.NakedRaw, get))}, nil, 0,
		},
		"an entry stays with its own finding": {findings{get}, findings{get, movedFrom(leak(9, "load", "Query"), get)}, []int{9}, 0},

		"folded since":           {findings{get, put, list}, findings{fold(9, get, put, list)}, nil, 0},
		"no longer folded":       {findings{fold(9, get, put, list)}, findings{get, put}, nil, 1},
		"a new place in a fold":  {findings{fold(9, get, put)}, findings{leak(5, "new", "Open"), fold(9, get, put, list)}, []int{3, 5}, 0},
		"a fold that is all new": {nil, findings{fold(9, get, put, list)}, []int{9}, 0},
	} {
		t.Run(name, func(t *testing.T) {
			b := Of(test.parked)
			got := b.Match(test.now)
			if fresh, stale := lines(got.New), b.Without(got.Used).Len(); !slices.Equal(fresh, test.fresh) || stale != test.stale {
				t.Errorf("got %v new and %d stale, want %v and %d", fresh, stale, test.fresh, test.stale)
			}
			if again := got.Used.New(test.now); !slices.Equal(lines(again), test.fresh) {
				t.Errorf("once pruned, %v are new", lines(again))
			}
		})
	}
}

func TestEntryForAWholePackage(t *testing.T) {
	b := Baseline{{Key: Key{Package: "p", Check: check.MappingSuccess, Subject: "house convention"}}: 1}
	first, second := as(check.MappingSuccess, finding(1, "get", "error code")), as(check.MappingSuccess, finding(2, "put", "error text"))
	elsewhere := first
	elsewhere.Pos.Line, elsewhere.Decl.Pkg = 4, "q"
	for _, parked := range []findings{{fold(1, first, second)}, {first, second}} {
		got := b.Match(append(parked, leak(3, "get", "Query"), elsewhere))
		if !slices.Equal(lines(got.New), []int{3, 4}) || len(got.Parked) != 2 || !maps.Equal(got.Used, b) {
			t.Errorf("got %+v", got)
		}
	}
}
