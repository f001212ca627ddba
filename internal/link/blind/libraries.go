package blind

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/support/parallel"
)

// Serves reports whether what a program uses of a package, and of the others in its module that import it, accepts
// connections or writes responses. It must be safe for concurrent use.
type Serves func(pkg string, used []string) bool

// unfollowedLibraries returns a spot for each library that serves requests with functions of the project's, none of
// which is seen to answer.
func unfollowedLibraries(prog *link.Program, serves Serves) (spots []check.BlindSpot) {
	wanted := map[string]bool{}
	for pkg := range reported(prog) {
		wanted[pkg.Path] = true
	}
	byModule := map[string][]flow.Gift{}
	for _, gift := range prog.Flow().Gifts {
		if module, _ := prog.Versions.Of(gift.Library); module != "" && wanted[gift.Pkg] && !framework.IsFamiliar(module) {
			byModule[module] = append(byModule[module], gift)
		}
	}
	maps.DeleteFunc(byModule, func(module string, gifts []flow.Gift) bool {
		return prog.Config.Dismisses(module) || slices.ContainsFunc(gifts, func(gift flow.Gift) bool { return gift.Followed })
	})
	if len(byModule) == 0 {
		return nil
	}
	modules := slices.Sorted(maps.Keys(byModule))
	mentioned := mentionedIn(prog, modules)
	served := make([][]flow.Gift, len(modules))
	parallel.Each(len(modules), func(i int) {
		used, serving := withPrefix(mentioned, modules[i]), map[string]bool{}
		for _, gift := range byModule[modules[i]] {
			if _, asked := serving[gift.Library]; !asked {
				// A version that is not covered has its own warning.
				serving[gift.Library] = prog.Versions.Uncovered(gift.Library) == nil && serves(gift.Library, used)
			}
			if serving[gift.Library] {
				served[i] = append(served[i], gift)
			}
		}
	})
	for i, gifts := range served {
		if len(gifts) > 0 {
			spots = append(spots, spotOf(modules[i], gifts))
		}
	}
	return spots
}

// withPrefix returns the names that start with a text, sorted.
func withPrefix(names []string, prefix string) (found []string) {
	for _, name := range names {
		if strings.HasPrefix(name, prefix) {
			found = append(found, name)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}

// mentionedIn returns the names of the functions, variables and types of some modules that the project mentions.
func mentionedIn(prog *link.Program, modules []string) (names []string) {
	for _, pkg := range prog.Packages {
		if !prog.Own(pkg) {
			continue
		}
		add := func(name string) {
			isIn := func(module string) bool { return strings.HasPrefix(name, module) }
			if slices.ContainsFunc(modules, isIn) && !strings.HasPrefix(name, pkg.Path+".") {
				names = append(names, name)
			}
		}
		for _, callee := range pkg.Flow.Callees {
			if callee.Calls > 0 || callee.Taken {
				add(callee.Name)
			}
		}
		for _, global := range pkg.Flow.Globals {
			add(global.Name)
		}
		for _, t := range pkg.Flow.Types {
			add(t.Name)
		}
	}
	return names
}

// spotOf words the spot of one module, by the place that is given the most.
func spotOf(module string, gifts []flow.Gift) check.BlindSpot {
	// What is only returned as an interface may well be for a client, so it is named only for want of anything else.
	if handed := slices.DeleteFunc(slices.Clone(gifts), func(gift flow.Gift) bool { return gift.Returned }); len(handed) > 0 {
		gifts = handed
	}
	funcs, counts := map[string]bool{}, map[string]int{}
	for _, gift := range gifts {
		funcs[gift.Func] = true
		counts[gift.To]++
	}
	first := slices.MaxFunc(gifts, func(a, b flow.Gift) int { return cmp.Compare(counts[a.To], counts[b.To]) })
	given, teach := first.Func, fmt.Sprintf("if it sends what they return, add %s", setting("servers", first.To))
	if len(funcs) > 1 {
		given += fmt.Sprintf(" and %d more", len(funcs)-1)
	}
	if first.Writer != "" {
		teach = fmt.Sprintf("to teach errlint the methods that answer, add a line like %s", setting("sinks", first.Writer))
	}
	return check.BlindSpot{Pos: first.At, Message: fmt.Sprintf(
		"%s serves requests with functions that errlint cannot follow to a response (%s, given at %s), so findings may be missing; %s, or to hide this, 'dismiss: [%s]'",
		module, given, first.At, teach, module)}
}
