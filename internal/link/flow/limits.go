package flow

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A limited function is one at which a bound cut the analysis short.
type limited struct {
	fn   *function
	what string
}

func (e *engine) limit(fn *function, what string) {
	if l := (limited{fn, what}); fn.pkg.Own && !slices.Contains(e.limits, l) {
		e.limits = append(e.limits, l)
	}
}

// describeLimits returns a line for each bound that was hit, which names the first functions that hit it.
func (e *engine) describeLimits() []string {
	const mostNamed = 3
	names := map[string][]string{}
	for _, l := range e.limits {
		names[l.what] = append(names[l.what], fmt.Sprintf("%s (%s)", e.display(l.fn.pkg.Path, l.fn.Name), site{fn: l.fn}.pos()))
	}
	var lines []string
	for _, what := range slices.Sorted(maps.Keys(names)) {
		all := names[what]
		line := what + ": " + strings.Join(all[:min(len(all), mostNamed)], ", ")
		if len(all) > mostNamed {
			line += fmt.Sprintf(" and %d more", len(all)-mostNamed)
		}
		lines = append(lines, line)
	}
	return lines
}
