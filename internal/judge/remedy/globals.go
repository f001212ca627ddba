package remedy

import (
	"slices"

	"github.com/errlint/errlint/internal/summarise/idiom"
)

// findUnsetLoggers returns, as path.Name, the package variables for a logger that nothing sets, and the functions that
// use one. A call of those would panic, or log nothing.
// With no command in sight, whoever imports the code may set them.
func (p *Planner) findUnsetLoggers() map[string]bool {
	var uses []idiom.GlobalUse
	hasCommand := false
	for _, pkg := range p.own {
		uses, hasCommand = append(uses, pkg.Idioms.Globals...), hasCommand || pkg.Name == "main"
	}
	if !hasCommand || p.prog.Incomplete {
		return nil
	}
	called := map[string]bool{"": true}
	spread(uses, called, func(u idiom.GlobalUse) (from, to string) {
		return u.In, u.Name
	}, idiom.Names)
	unset := map[string]bool{}
	for _, u := range uses {
		isSetter := func(other idiom.GlobalUse) bool {
			return other.Does == idiom.Sets && other.Name == u.Name && called[other.In]
		}
		if u.Does == idiom.DeclaresNil && !slices.ContainsFunc(uses, isSetter) {
			unset[u.Name] = true
		}
	}
	spread(uses, unset, func(u idiom.GlobalUse) (from, to string) {
		return u.Name, u.In
	}, idiom.Reads, idiom.Names)
	return unset
}

// spread adds to a set all that can be reached from it through the uses with some actions, each taken in a direction.
func spread(uses []idiom.GlobalUse, set map[string]bool, direction func(idiom.GlobalUse) (from, to string), actions ...idiom.GlobalAction) {
	for grew := true; grew; {
		grew = false
		for _, u := range uses {
			if from, to := direction(u); slices.Contains(actions, u.Does) && set[from] && to != "" && !set[to] {
				set[to], grew = true, true
			}
		}
	}
}

// needsUnsetLogger reports whether a log statement goes through a logger that nothing sets up.
func (p *Planner) needsUnsetLogger(log idiom.Log) bool { return p.unsetLoggers()[log.Root] }
