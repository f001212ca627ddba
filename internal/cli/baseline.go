package cli

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/lockedfile"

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
	if err := req.Config.ReadSnapshots(); err != nil {
		return usageError{err}
	}
	root, err := s.baselineRoot(req)
	if err != nil {
		return err
	}
	path := cmp.Or(req.Config.Baseline, filepath.Join(root, baseline.FileName))
	// A file that cannot be rewritten is refused before any work is done.
	_, _, err = readToRewrite(path, *prune)
	if err != nil {
		return err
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

	err = s.updateBaseline(path, *prune, req, result, root)
	if err != nil {
		return err
	}
	if req.Config.Baseline == "" {
		file := cmp.Or(req.Config.File, filepath.Join(root, config.FileName))
		s.notef("to report only new findings, add this line to %s and commit both files: baseline: %s", file, filepath.ToSlash(render.Rel(filepath.Dir(file), path)))
	}
	return incomplete
}

// updateBaseline reads the file again under a lock, since another run may have written it during the analysis.
func (s *session) updateBaseline(path string, prune bool, req driver.Request, result *driver.Result, root string) error {
	// The baseline is replaced and not written in place, so it cannot bear the lock itself.
	lock := filepath.Join(os.TempDir(), fmt.Sprintf("errlint-baseline-%d.lock", os.Getuid()))
	unlock, err := lockedfile.MutexAt(lock).Lock()
	if err != nil {
		return fmt.Errorf("cannot lock the baseline: %w; make that folder writable, or name another in TMPDIR", err)
	}
	defer unlock()
	old, conflict, err := readToRewrite(path, prune)
	if err != nil {
		return err
	}
	var updated baseline.Baseline
	if prune {
		updated = old.Without(stale(old, req, result, root))
	} else {
		// An entry of these packages may be for a finding that has moved to another.
		kept := old.Without(lookedFor(old, req, result, root)).Union(old.Without(baseline.Of(result.Findings)).Match(result.Others).Used)
		updated = kept.Union(baseline.Of(result.Findings))
	}
	err = s.writeBaseline(path, updated)
	if err != nil {
		return err
	}
	if conflict > 0 {
		s.notef("took both sides of the merge conflict in %s", path)
	}
	added := baseline.Of(old.MatchRun(baseline.Run{Findings: result.Findings, Others: result.Others}).New).Len()
	switch {
	case prune:
		s.notef("dropped %s from %s; %d left", render.Count(old.Len()-updated.Len(), "mended finding"), path, updated.Len())
	case len(old) > 0 && added > 0:
		s.notef("parked %s in %s, %d of them new", render.Count(updated.Len(), "finding"), path, added)
	default:
		s.notef("parked %s in %s", render.Count(updated.Len(), "finding"), path)
	}
	return nil
}

// readToRewrite takes a missing baseline for an empty one, unless it is to be pruned.
func readToRewrite(path string, prune bool) (old baseline.Baseline, conflict int, err error) {
	old, conflict, err = baseline.ReadToRewrite(path)
	if err != nil && (prune || !errors.Is(err, baseline.ErrMissing)) {
		return nil, 0, usageError{err}
	}
	return old, conflict, nil
}

// canPark reports whether 'errlint baseline' would write a first baseline for the findings of a job.
func (s *session) canPark(j *job, found *outcome) bool {
	root, err := s.baselineRoot(j.request)
	if err != nil || j.request.Config.Baseline != "" || missesFindings(&found.Result) {
		return false
	}
	_, conflict, err := readToRewrite(filepath.Join(root, baseline.FileName), false)
	return err == nil && conflict == 0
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
