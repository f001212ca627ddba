package route

import (
	"cmp"
	"slices"
	"strings"
)

// This file picks, of the stages on the way to a route, those that cover it.

// chainAt returns the stages that cover the route at a place.
func chainAt(at place, isStream bool) []Stage {
	other := Streams
	if isStream {
		other = UnaryCalls
	}
	size := 0
	for l := at.chain; l != nil; l = l.outer {
		size += len(l.stages)
	}
	chain := make([]Stage, 0, size)
	for l := at.chain; l != nil; l = l.outer {
		for _, stage := range slices.Backward(l.stages) {
			fitsPath := stage.pattern == "" || mayMatch(strings.TrimPrefix(at.path, at.base), stage.pattern)
			if stage.covers != other && fitsPath && stage.since <= at.born {
				chain = append(chain, stage)
			}
		}
	}
	slices.Reverse(chain)
	if first := slices.IndexFunc(chain, isRanked); first >= 0 {
		end := first
		for end < len(chain) && isRanked(chain[end]) {
			end++
		}
		slices.SortStableFunc(chain[first:end], func(a, b Stage) int { return cmp.Compare(a.rank, b.rank) })
	}
	return slices.Clip(chain)
}

// isRanked reports whether a stage has its place by its rank alone, whatever group it is in.
func isRanked(stage Stage) bool {
	return stage.Role == Middleware && stage.Router != nil && stage.Router.RanksAcrossGroups && stage.rank > 0
}

// chainFor returns a chain in which the guards against forged requests refuse nothing, for a method that changes nothing.
func chainFor(method string, chain []Stage) []Stage {
	for i, stage := range chain {
		if stage.Stock.Spares(method) {
			chain = slices.Clone(chain)
			chain[i].Stock, chain[i].Code, chain[i].Spares = nil, Code{Name: stage.Name, IsLibrary: true}, true
		}
	}
	return chain
}
