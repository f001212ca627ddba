package render

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
)

// inHelper reports whether f stands in a function that leaks whatever error its callers give it.
func inHelper(f check.Finding) bool { return isLeak(f.Check) && f.Subject == "parameter" }

func isLeak(id check.ID) bool { return id.Analyzer() == check.LeakError.Analyzer() }

// reach estimates how many answers are at fault.
func reach(f check.Finding) int {
	const callers = 10 // a helper's are not counted, and are usually many
	if inHelper(f) {
		return max(callers, len(f.Parts()), len(f.Reach.Routes))
	}
	return len(f.Parts())
}

// byImportance returns findings with what matters most first: by level, and within a check by reach. The checks of a level
// take turns, so that a common one does not crowd out the others.
func byImportance(findings []check.Finding) []check.Finding {
	all := slices.Clone(findings)
	slices.SortStableFunc(all, func(a, b check.Finding) int { return cmp.Compare(reach(b), reach(a)) })
	byCheck := partition(all, func(f check.Finding) check.ID { return f.Check })
	slices.SortStableFunc(byCheck, func(a, b []check.Finding) int {
		return cmp.Or(cmp.Compare(reach(b[0]), reach(a[0])), cmp.Compare(check.Rank(a[0].Check), check.Rank(b[0].Check)))
	})
	all = inTurn(byCheck)
	slices.SortStableFunc(all, func(a, b check.Finding) int { return cmp.Compare(b.Level(), a.Level()) })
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
