package interp

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
)

// A limited function is one at which a bound cut the analysis short.
type limited struct {
	fn   *program.Function
	what string
}

func (e *Interpreter) limit(fn *program.Function, what string) {
	e.provisional++
	if l := (limited{fn, what}); fn.Pkg.Own && !slices.Contains(e.limits, l) {
		e.limits = append(e.limits, l)
	}
}

// DescribeLimits returns a line for each bound that was hit, which names the first functions that hit it.
func (e *Interpreter) DescribeLimits() []string {
	const mostNamed = 3
	names := map[string][]string{}
	for _, l := range e.limits {
		names[l.what] = append(names[l.what], fmt.Sprintf("%s (%s)", e.prog.Display(l.fn.Pkg.Path, l.fn.Name), program.Site{Func: l.fn}.Pos()))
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

const tooManyErrors = "findings may be missing where one value can hold too many different errors"
