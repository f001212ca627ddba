package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/baseline"
	"github.com/errlint/errlint/internal/report/render"
	"github.com/errlint/errlint/internal/support/atomicfile"
)

// runBaseline brings the entries of the named packages up to date, and leaves those of all others alone.
func runBaseline(s *session, args []string) error {
	flags := s.judgingFlags()
	prune := flags.Bool("prune", false, "only drop the entries that have been mended")
	patterns, err := s.parse(flags, args)
	if err != nil {
		return err
	}
	req, err := s.request(patterns)
	if err != nil {
		return err
	}
	root, err := s.baselineRoot(req)
	if err != nil {
		return err
	}
	path := cmp.Or(req.Config.Baseline, filepath.Join(root, baseline.FileName))
	old, conflict, err := baseline.ReadMerging(path)
	switch {
	case *prune && err != nil:
		return usageError{err}
	case errors.Is(err, baseline.ErrDamaged):
		s.notef("warning: %s is damaged, and is written afresh for these packages alone", path)
	case err != nil && !errors.Is(err, baseline.ErrMissing):
		return usageError{err}
	}
	result, err := s.run(req)
	if err != nil {
		return err
	}
	incomplete := s.problems(result)
	if missesFindings(result) {
		s.notef("the baseline was not written, as findings would be missing from it; mend or exclude the packages named above")
		return incomplete
	}

	var updated baseline.Baseline
	if *prune {
		updated = old.Without(stale(old, req, result, root))
	} else {
		// An entry of these packages may be for a finding that has moved to another.
		kept := old.Without(lookedFor(old, req, result, root)).Union(old.Match(result.Others).Used)
		updated = kept.Union(baseline.Of(result.Findings))
	}
	if err := s.writeBaseline(path, updated); err != nil {
		return err
	}
	if conflict > 0 {
		s.notef("took both sides of the merge conflict in %s", path)
	}
	switch added := baseline.Of(old.New(result.Findings)).Len(); {
	case *prune:
		s.notef("dropped %s from %s; %d left", render.Count(old.Len()-updated.Len(), "mended finding"), path, updated.Len())
	case len(old) > 0 && added > 0:
		s.notef("parked %s in %s, %d of them new", render.Count(updated.Len(), "finding"), path, added)
	default:
		s.notef("parked %s in %s", render.Count(updated.Len(), "finding"), path)
	}
	if req.Config.Baseline == "" {
		file := cmp.Or(req.Config.File, filepath.Join(root, config.FileName))
		s.notef("to report only new findings, add this line to %s and commit both files: baseline: %s", file, filepath.ToSlash(render.Rel(filepath.Dir(file), path)))
	}
	return incomplete
}

// canPark reports whether 'errlint baseline' would write a first baseline for the findings of a job.
func (s *session) canPark(j *job, found *outcome) bool {
	root, err := s.baselineRoot(j.request)
	if err != nil || j.request.Config.Baseline != "" || missesFindings(&found.Result) {
		return false
	}
	_, err = baseline.Read(filepath.Join(root, baseline.FileName))
	return err == nil || errors.Is(err, baseline.ErrMissing)
}

// baselineRoot returns the folder for a baseline that the configuration does not name.
func (s *session) baselineRoot(req driver.Request) (string, error) {
	for _, pattern := range req.Patterns {
		if info, err := os.Stat(s.abs(pattern)); err == nil && !info.IsDir() {
			return "", usagef("a baseline is kept for whole packages, and %s is a file; name its package", pattern)
		}
	}
	roots := config.Roots(s.dir, req.Patterns)
	for _, root := range roots[1:] {
		if cfg, err := s.config(root); err != nil {
			return "", err
		} else if cfg.File != req.Config.File {
			return "", usagef("%s and %s have different configurations; run 'errlint baseline' in each", roots[0], root)
		}
	}
	if len(roots) > 1 {
		return s.dir, nil
	}
	return roots[0], nil
}

func (s *session) writeBaseline(path string, b baseline.Baseline) error {
	data, err := b.Encode()
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o777)
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	return atomicfile.Write(path, data)
}
