package driver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/model/check"
)

// noteTroubles says in res what was not analysed, and how much that matters to the packages that are reported on.
func (r *run) noteTroubles(res *Result, troubles map[string]trouble) {
	needed := r.needed()
	linked := r.linkedWith(needed)
	for _, p := range r.graph.Packages {
		t := troubles[p.Path]
		isWanted := needed[p] || !r.excludes(p)
		gap := check.Problem{Pkg: p.Path, Dir: p.Dir, Cause: t.Fault}
		warning := fmt.Sprintf("findings that depend on %s may be missing, as it %s", p.Path, t.Fault)
		switch {
		case t.Fault != "" && needed[p]:
			res.Problems = append(res.Problems, gap)
			continue
		case len(t.Unread) > 0:
			gap.Cause, gap.Analysed = unreadCause(t.Unread), true
			warning = p.Path + " " + gap.Cause
		case t.Fault == "":
			continue
		}
		if isWanted {
			res.Warnings = append(res.Warnings, warning)
		}
		if isWanted || linked[p] {
			res.Gaps = append(res.Gaps, gap)
		}
	}
}

// needed returns the packages that are to be reported on, and all that they import.
func (r *run) needed() map[*golist.Package]bool {
	needed := map[*golist.Package]bool{}
	for _, p := range r.graph.Packages {
		needed[p] = r.graph.Asked[p] && !r.excludes(p)
	}
	r.addImports(needed)
	return needed
}

// linkedWith returns the packages whose code may run together with the project's needed packages, as a caller or
// behind an interface: those that import one, and all that these import.
func (r *run) linkedWith(needed map[*golist.Package]bool) map[*golist.Package]bool {
	linked, hasCommand := map[*golist.Package]bool{}, false
	for _, p := range r.graph.Packages {
		importsOne := slices.ContainsFunc(p.Imports, func(imported *golist.Package) bool { return linked[imported] })
		linked[p] = importsOne || needed[p] && r.nodes[p.Path].module.Local
		hasCommand = hasCommand || linked[p] && p.Name == "main"
	}
	if !hasCommand {
		// An interface may then hold any implementation.
		for _, p := range r.graph.Packages {
			linked[p] = linked[p] || p.Name != "main"
		}
	}
	r.addImports(linked)
	return linked
}

// addImports adds to a set all that its packages import, directly or not.
func (r *run) addImports(set map[*golist.Package]bool) {
	for _, p := range slices.Backward(r.graph.Packages) {
		if set[p] {
			for _, imported := range p.Imports {
				set[imported] = true
			}
		}
	}
}

func unreadCause(places []string) string {
	const shown = 3
	places = slices.Compact(slices.Clone(places))
	list := strings.Join(places[:min(shown, len(places))], ", ")
	if len(places) > shown {
		list += fmt.Sprintf(" and %d more", len(places)-shown)
	}
	return fmt.Sprintf("has statements that need the types of C declarations, and were not read (%s); errlint under go vet reads them", list)
}
