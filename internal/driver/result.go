package driver

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/model/check"
)

// result narrows a verdict to what was asked for.
func (r *run) result(v *verdict) *Result {
	res := &Result{
		Problems: slices.Clone(v.Problems), Warnings: slices.Concat(r.graph.Warnings, v.Warnings),
		BlindSpots: v.BlindSpots, Idle: v.Idle, Handlers: v.Handlers, Codes: v.Codes, GoVersions: map[string]string{},
	}
	for _, f := range v.Findings {
		if r.graph.Covers(f.Pos) && v.Troubles[f.Pos.Pkg].Fault == "" {
			res.Findings = append(res.Findings, f)
		} else {
			res.Others = append(res.Others, f)
		}
	}
	needed := r.needed()
	for _, p := range r.graph.Packages {
		t, asked := v.Troubles[p.Path], r.graph.Asked[p]
		if asked && t.Fault == "" {
			res.Packages++
			res.GoVersions[p.Path] = p.Module.GoVersion
		}
		switch {
		case t.Fault != "" && needed[p]:
			res.Problems = append(res.Problems, check.Problem{Pkg: p.Path, Dir: p.Dir, Cause: t.Fault})
		case t.Fault != "":
			res.Warnings = append(res.Warnings, fmt.Sprintf("findings that depend on %s may be missing, as it %s", p.Path, t.Fault))
		case p.EmbedErr != "" && asked && needed[p]:
			cause := "lacks an embedded file (" + p.EmbedErr + "), and was analysed without it"
			res.Problems = append(res.Problems, check.Problem{Pkg: p.Path, Dir: p.Dir, Cause: cause, Analysed: true})
		}
		if len(t.Unread) > 0 && needed[p] {
			res.Warnings = append(res.Warnings, unreadWarning(p, t.Unread))
		}
		// A failure while linking knows only the package's path.
		for i, problem := range res.Problems[:len(v.Problems)] {
			if problem.Pkg == p.Path {
				res.Problems[i].Dir = p.Dir
			}
		}
	}
	slices.SortStableFunc(res.Problems, func(a, b check.Problem) int { return cmp.Compare(a.Pkg, b.Pkg) })
	return res
}

// needed returns the packages that are to be reported on, and all that they import. A fault elsewhere fails no run.
func (r *run) needed() map[*golist.Package]bool {
	needed := map[*golist.Package]bool{}
	for _, p := range slices.Backward(r.graph.Packages) {
		if needed[p] || r.graph.Asked[p] && !r.req.Config.Excludes(p.Module.Path, p.Path) {
			needed[p] = true
			for _, imported := range p.Imports {
				needed[imported] = true
			}
		}
	}
	return needed
}

func unreadWarning(p *golist.Package, places []string) string {
	const shown = 3
	places = slices.Compact(slices.Clone(places))
	list := strings.Join(places[:min(shown, len(places))], ", ")
	if len(places) > shown {
		list += fmt.Sprintf(" and %d more", len(places)-shown)
	}
	return fmt.Sprintf("%s has statements that need the types of C declarations, and were not read (%s); errlint under go vet reads them", p.Path, list)
}
