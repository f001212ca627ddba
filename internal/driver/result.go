package driver

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"

	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
)

// result narrows a verdict to what was asked for.
func (r *run) result(v *verdict) *Result {
	res := &Result{
		Problems: slices.Clone(v.Problems), Warnings: slices.Concat(r.graph.Warnings, v.Warnings),
		BlindSpots: v.BlindSpots, Idle: v.Idle, Routes: v.Routes, Handlers: v.Handlers, Codes: v.Codes, GoVersions: map[string]string{},
		Nested: r.nested(), Inputs: r.inputs(),
	}
	for _, f := range v.Findings {
		if r.graph.Covers(f.Pos) && v.Troubles[f.Pos.Pkg].Fault == "" {
			if r.graph.Substituted(f.Pos.Parsed) {
				f.Repair = nil // its offsets are not those of the file on the disk
			}
			res.Findings = append(res.Findings, f)
		} else {
			res.Others = append(res.Others, f)
		}
	}
	r.noteTroubles(res, v.Troubles)
	for _, p := range r.graph.Packages {
		if p.Module.Local {
			res.Files = append(res.Files, p.Files...)
		}
		t, asked := v.Troubles[p.Path], r.graph.Asked[p]
		if asked && t.Fault == "" {
			res.Packages++
			res.GoVersions[p.Path] = p.Module.GoVersion
		}
		if asked && t.Fault == "" && p.EmbedErr != "" && !r.excludes(p) {
			res.Warnings = append(res.Warnings, fmt.Sprintf("%s lacks an embedded file (%s), which the analysis does not need", p.Path, p.EmbedErr))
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

func (r *run) inputs() (in Inputs) {
	for _, p := range r.graph.Packages {
		switch {
		case p.Dir == "":
			in.Missing = append(in.Missing, p.Path)
		case !p.Frozen:
			in.Folders = append(in.Folders, p.Dir)
		}
	}
	return in
}

func (r *run) excludes(p *golist.Package) bool { return r.req.Config.Excludes(p.Module.Path, p.Path) }

// nested returns the nested modules that were passed over, but for those whose folder the configuration excludes.
func (r *run) nested() []string {
	root := config.Root(r.req.Dir)
	outer := config.ModulePath(root)
	return slices.DeleteFunc(slices.Clone(r.graph.Nested), func(dir string) bool {
		below, _ := filepath.Rel(root, dir) // both are absolute
		return r.req.Config.Excludes(outer, path.Join(outer, filepath.ToSlash(below))) || r.req.Config.Excludes(outer, config.ModulePath(dir))
	})
}

// Add joins to res the result of a run on another module.
func (res *Result) Add(other *Result) {
	res.Findings, res.Problems = append(res.Findings, other.Findings...), append(res.Problems, other.Problems...)
	res.Warnings, res.Nested = append(res.Warnings, other.Warnings...), append(res.Nested, other.Nested...)
	res.Packages, res.Routes = res.Packages+other.Packages, res.Routes+other.Routes
	res.Handlers, res.Codes = res.Handlers+other.Handlers, res.Codes+other.Codes
	res.Others, res.BlindSpots = append(res.Others, other.Others...), append(res.BlindSpots, other.BlindSpots...)
	res.Gaps = append(res.Gaps, other.Gaps...)
	res.Files = append(res.Files, other.Files...)
	if res.GoVersions == nil {
		res.GoVersions, res.Idle = map[string]string{}, slices.Clone(other.Idle)
	}
	// An analyzer is idle only if it is in every module.
	res.Idle = slices.DeleteFunc(res.Idle, func(idle check.Idle) bool {
		return !slices.ContainsFunc(other.Idle, func(too check.Idle) bool { return too.Analyzer == idle.Analyzer })
	})
	maps.Copy(res.GoVersions, other.GoVersions)
}
