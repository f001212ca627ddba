package blind

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/load/serving"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/support/parallel"
)

// Serves says what a program's use of a package, and of the others in its module that import it, does for clients.
// It must be safe for concurrent use.
type Serves func(pkg string, used []string) serving.Service

// unfollowedLibraries returns a spot for each library that serves requests with functions of the project's which are not
// seen to answer.
func unfollowedLibraries(prog *link.Program, serves Serves) (spots []check.BlindSpot) {
	byModule := giftsByModule(prog)
	for module, gifts := range byModule {
		byModule[module] = unfollowed(gifts)
	}
	maps.DeleteFunc(byModule, func(_ string, gifts []flow.Gift) bool { return len(gifts) == 0 })
	if len(byModule) == 0 {
		return nil
	}
	modules := slices.Sorted(maps.Keys(byModule))
	mentioned := mentionedIn(prog, modules)
	served := make([][]flow.Gift, len(modules))
	parallel.Each(len(modules), func(i int) {
		used, services := withPrefix(mentioned, modules[i]), map[string]serving.Service{}
		for _, gift := range byModule[modules[i]] {
			// A version that is not covered has its own warning.
			if _, asked := services[gift.Library]; !asked && prog.Versions.Uncovered(gift.Library) == nil {
				services[gift.Library] = serves(gift.Library, used)
			}
			if mayAnswerThrough(gift, services[gift.Library]) {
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

// giftsByModule returns what the reported packages give to each module that could get a warning.
func giftsByModule(prog *link.Program) map[string][]flow.Gift {
	wanted := map[string]bool{}
	for pkg := range reported(prog) {
		wanted[pkg.Path] = true
	}
	byModule := map[string][]flow.Gift{}
	for _, gift := range prog.Flow().Gifts {
		module, _ := prog.Versions.Of(gift.Library)
		if module != "" && wanted[gift.Pkg] && !framework.IsFamiliar(module) && !prog.Config.Dismisses(module) {
			byModule[module] = append(byModule[module], gift)
		}
	}
	return byModule
}

// unfollowed returns those gifts to one module whose answers may be unseen. A followed gift vouches for the others that
// go to the same place or have the same writers: errlint knows their way to a response, and they do not take it.
func unfollowed(gifts []flow.Gift) []flow.Gift {
	takers, writers := map[string]bool{}, map[string]bool{}
	for _, gift := range gifts {
		if gift.Followed {
			takers[gift.To] = true
			for _, writer := range gift.Writers {
				writers[writer] = true
			}
		}
	}
	return slices.DeleteFunc(gifts, func(gift flow.Gift) bool {
		// Beside handlers that are understood, a function that can only fail is a hook, such as one for the shutdown.
		isHook := len(takers) > 0 && onlyFails(gift)
		return takers[gift.To] || isHook || slices.ContainsFunc(gift.Writers, func(writer string) bool { return writers[writer] })
	})
}

// onlyFails reports whether an error is all that a gift can give to its library.
func onlyFails(gift flow.Gift) bool { return !gift.HasResult && len(gift.Writers) == 0 }

// mayAnswerThrough reports whether what a gift gives can reach a client of the service. A queue's worker may have a
// page for its health, and the errors of its jobs do not go there.
func mayAnswerThrough(gift flow.Gift, service serving.Service) bool {
	if onlyFails(gift) {
		return service == serving.Errors
	}
	return service != serving.None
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
	given := first.Func
	if len(funcs) > 1 {
		given += fmt.Sprintf(" and %d more", len(funcs)-1)
	}
	return check.BlindSpot{Pos: first.At, Message: fmt.Sprintf(
		"%s serves requests with functions that errlint cannot follow to a response (%s, given at %s), so findings may be missing; %s, or to hide this, 'dismiss: [%s]'",
		module, given, first.At, advice(first), module)}
}

// advice says how to teach errlint the way from a gift to the client. It names all the methods that the project answers
// with, since the first to be taught ends the warning. The builders of a result come before the server, which would end
// the warning while the texts in the results stay unseen.
func advice(gift flow.Gift) string {
	switch {
	case len(gift.Writers) > 0:
		writers := gift.Untaught
		if len(writers) == 0 {
			writers = gift.Writers[len(gift.Writers)-1:]
		}
		return "to teach errlint the methods that answer, add a line like " + setting("sinks", strings.Join(writers, ", "))
	case len(gift.Untaught) > 0:
		return "if it sends the results that they build, add " + setting("sinks", strings.Join(gift.Untaught, ", "))
	}
	return "if it sends what they return, add " + setting("servers", gift.To)
}
