package cli

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/baseline"
	"github.com/errlint/errlint/internal/report/render"
	"github.com/errlint/errlint/internal/support/atomicfile"
)

// runBaseline brings the entries of the named packages up to date, and leaves those of all others alone.
func runBaseline(s *session, args []string) error {
	flags := s.flags()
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
	old, err := baseline.Read(path)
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
	if slices.ContainsFunc(result.Problems, func(p check.Problem) bool { return !p.Analysed }) {
		s.notef("the baseline was not written, as findings would be missing from it; mend or exclude the packages named above")
		return incomplete
	}

	updated := baseline.Of(result.Findings)
	if *prune {
		updated = old.Pruned(result.Findings)
	}
	maps.Copy(updated, unseen(old, result, root, req.Config))
	if err := s.writeBaseline(path, updated); err != nil {
		return err
	}
	if *prune {
		s.notef("dropped %s from %s; %d left", render.Count(old.Len()-updated.Len(), "mended finding"), path, updated.Len())
	} else {
		s.notef("parked %s in %s", render.Count(updated.Len(), "finding"), path)
	}
	if req.Config.Baseline == "" {
		file := cmp.Or(req.Config.File, filepath.Join(root, config.FileName))
		s.notef("to report only new findings, add this line to %s and commit both files: baseline: %s", file, filepath.ToSlash(render.Rel(filepath.Dir(file), path)))
	}
	return incomplete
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

// unseen returns the entries of the packages that were not analysed, but for those that no longer exist.
func unseen(old baseline.Baseline, result *driver.Result, root string, cfg *config.Config) baseline.Baseline {
	kept := maps.Clone(old)
	maps.DeleteFunc(kept, func(e baseline.Entry, _ int) bool {
		_, analysed := result.GoVersions[e.Package]
		return analysed
	})
	if len(kept) == 0 {
		return nil
	}
	// One baseline may serve several modules of a repository.
	top, ok := config.RepositoryRoot(root)
	if shared := filepath.Dir(cfg.Baseline); !ok && cfg.Baseline != "" && filepath.IsLocal(render.Rel(shared, root)) {
		top = shared
	}
	modules := config.Modules(cmp.Or(top, root))
	maps.Copy(modules, config.Modules(root))
	maps.DeleteFunc(kept, func(e baseline.Entry, _ int) bool { return !packageExists(modules, e.Package) })
	return kept
}

func packageExists(modules map[string]string, pkg string) bool {
	for module, root := range modules {
		if sub, ok := strings.CutPrefix(pkg+"/", module+"/"); ok {
			entries, _ := os.ReadDir(filepath.Join(root, sub))
			if slices.ContainsFunc(entries, func(e os.DirEntry) bool { return filepath.Ext(e.Name()) == ".go" }) {
				return true
			}
		}
	}
	return false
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
