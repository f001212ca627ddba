package render

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
)

// group holds findings of one check that share a cause, so that one decision mends them all.
type group = []check.Finding

// cause is what the findings of a group have in common.
type cause struct {
	check   check.ID
	through string // the call that sends their errors
	file    string
	line    int
}

func causeOf(f check.Finding) cause {
	switch {
	case inHelper(f) || len(f.Folded) > 0:
		return cause{check: f.Check, file: f.Pos.File, line: f.Pos.Line}
	case f.Origin != "" && f.Subject != "":
		return cause{check: f.Check, through: f.Subject}
	}
	return cause{check: f.Check, file: f.Pos.File}
}

// inHelper reports whether f stands in a function that leaks whatever error its callers give it.
func inHelper(f check.Finding) bool { return isLeak(f.Check) && f.Subject == "parameter" }

func isLeak(id check.ID) bool { return id.Analyzer() == check.LeakError.Analyzer() }

func levelOf(g group) check.Level { return g[0].Check.Level() }

// reach estimates how many answers are at fault.
func reach(g group) (places int) {
	const callers = 10 // a helper's are not counted, and are usually many
	if inHelper(g[0]) {
		return callers
	}
	for _, f := range g {
		places += len(f.Parts())
	}
	return places
}

// groups sorts findings by cause, with what matters most first: by level, and within a check by reach.
// The checks of a level take turns, so that a common one does not crowd out the others.
func groups(findings []check.Finding) []group {
	all := partition(findings, causeOf)
	slices.SortStableFunc(all, func(a, b group) int { return cmp.Compare(reach(b), reach(a)) })
	byCheck := partition(all, func(g group) check.ID { return g[0].Check })
	slices.SortFunc(byCheck, func(a, b []group) int { return cmp.Compare(check.Rank(a[0][0].Check), check.Rank(b[0][0].Check)) })
	all = inTurn(byCheck)
	slices.SortStableFunc(all, func(a, b group) int { return cmp.Compare(levelOf(b), levelOf(a)) })
	return all
}

// partition gathers the items that have one key, and keeps their order.
func partition[T any, K comparable](items []T, key func(T) K) (lists [][]T) {
	index := map[K]int{}
	for _, item := range items {
		k := key(item)
		if _, seen := index[k]; !seen {
			index[k], lists = len(lists), append(lists, nil)
		}
		lists[index[k]] = append(lists[index[k]], item)
	}
	return lists
}

// inTurn returns the first item of each list, then the second of each, and so on.
func inTurn[T any](lists [][]T) (items []T) {
	lists = slices.Clone(lists)
	for n := 0; len(lists) > 0; n++ {
		for _, list := range lists {
			items = append(items, list[n])
		}
		lists = slices.DeleteFunc(lists, func(list []T) bool { return len(list) == n+1 })
	}
	return items
}
