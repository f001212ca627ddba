package cli

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/baseline"
	"github.com/errlint/errlint/internal/report/render"
)

// job is an analysis as the user asked for it.
type job struct {
	request driver.Request
	// settings has one element, unless several modules have configurations of their own.
	settings []settings
}

// settings is a configuration with its baseline, and the roots of the modules that it is for.
type settings struct {
	config *config.Config
	parked baseline.Baseline
	roots  []string
}

// outcome is the result of a job. Its findings are the new ones.
type outcome struct {
	driver.Result
	parked int
	stale  baseline.Baseline
}

// newJob reads every configuration and baseline, so that a faulty one is refused before any work is done.
func (s *session) newJob(patterns []string) (*job, error) {
	req, err := s.request(patterns)
	if err != nil {
		return nil, err
	}
	j := &job{request: req}
	for _, root := range config.Roots(s.dir, req.Patterns) {
		cfg, err := s.config(root)
		if err != nil {
			return nil, err
		}
		if i := slices.IndexFunc(j.settings, func(other settings) bool { return other.config.File == cfg.File }); i >= 0 {
			j.settings[i].roots = append(j.settings[i].roots, root)
			continue
		}
		parked, err := baseline.Open(cfg)
		if err = cmp.Or(err, cfg.ReadSnapshots()); err != nil {
			return nil, usageError{err}
		}
		j.settings = append(j.settings, settings{cfg, parked, []string{root}})
	}
	return j, nil
}

// analyse runs a job on the files on disk, but for those in overlay.
func (s *session) analyse(j *job, overlay map[string][]byte) (*outcome, error) {
	var o outcome
	for _, set := range j.settings {
		req := j.request
		req.Config, req.Overlay = set.config, overlay
		result, err := s.run(req, set.roots...)
		if err != nil {
			return nil, err
		}
		found := slices.DeleteFunc(slices.Clone(result.Findings), func(f check.Finding) bool {
			return len(j.settings) > 1 && !slices.Contains(set.roots, config.Root(filepath.Dir(f.Pos.File)))
		})
		matched := set.parked.MatchRun(baseline.Run{Findings: found, Others: result.Others, Overlay: overlay})
		o.Findings, o.parked = append(o.Findings, matched.New...), o.parked+len(matched.Parked)
		o.stale = o.stale.Union(stale(set.parked, req, result, set.roots[0]))
		o.count(*result, config.InNoModule(req.Dir))
	}
	slices.SortStableFunc(o.Findings, func(a, b check.Finding) int {
		if a.Pos.File == b.Pos.File {
			return 0
		}
		return cmp.Compare(filepath.ToSlash(render.Rel(s.dir, a.Pos.File)), filepath.ToSlash(render.Rel(s.dir, b.Pos.File)))
	})
	return &o, nil
}

// count takes in all of a run's result but its findings. Runs are either on modules apart, or each on the whole workspace.
func (o *outcome) count(result driver.Result, apart bool) {
	if apart {
		result.Findings = nil
		o.Add(&result)
		return
	}
	o.Problems, o.Warnings, o.Nested = union(o.Problems, result.Problems), union(o.Warnings, result.Warnings), union(o.Nested, result.Nested)
	o.BlindSpots, o.Idle = union(o.BlindSpots, result.BlindSpots), union(o.Idle, result.Idle)
	o.Gaps = union(o.Gaps, result.Gaps)
	o.Packages, o.Routes = result.Packages, max(o.Routes, result.Routes)
	o.Handlers, o.Codes = max(o.Handlers, result.Handlers), max(o.Codes, result.Codes)
}

func union[T comparable](all, more []T) []T {
	return append(all, slices.DeleteFunc(slices.Clone(more), func(x T) bool { return slices.Contains(all, x) })...)
}
