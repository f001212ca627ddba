package cli

import (
	"cmp"
	"errors"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/cli/hook"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/report/baseline"
	"github.com/errlint/errlint/internal/report/render"
)

// runHook lints whole modules, since a change to one file can put a finding in another.
func runHook(s *session, args []string) error {
	files, err := s.parse(s.judgingFlags(), args)
	if err != nil {
		return err
	}
	if len(files) == 0 {
		return usagef("hook needs the changed files; to lint a module, run errlint in it")
	}
	for i, file := range files {
		files[i] = s.abs(file)
	}
	roots, outside := hook.Modules(s.dir, files)
	for _, file := range outside {
		s.notef("warning: %s was not analysed: it is in no Go module", file)
	}
	var outcome error
	for _, root := range roots {
		err := s.lintModule(root)
		if errors.As(err, new(usageError)) {
			return err
		}
		outcome = errors.Join(outcome, err)
	}
	return outcome
}

// lintModule prints a module's findings, with paths from the working directory.
func (s *session) lintModule(root string) error {
	cfg, err := s.config(root)
	if err != nil {
		return err
	}
	parked, err := baseline.Open(cfg)
	if err = cmp.Or(err, cfg.ReadSnapshots()); err != nil {
		return usageError{err}
	}
	result, err := s.run(driver.Request{Dir: root, Patterns: []string{"./..."}, Tags: s.tags, Config: cfg, Analyzers: analyzers.All()})
	if errors.Is(err, driver.ErrNoPackages) {
		s.notef("warning: the module in %s has no package to analyse", render.Rel(s.dir, root))
		return nil
	} else if err != nil {
		s.notef("%s: %v", render.Rel(s.dir, root), err)
		return errIncomplete
	}
	result.Nested = nil // a nested module has its turn when its own files change
	report := &render.Report{Dir: s.dir, Findings: parked.New(result.Findings)}
	if err := report.Text(s.stdout); err != nil {
		return err
	}
	if err := s.problems(result); err != nil || len(report.Findings) == 0 {
		return err
	}
	return errFindings
}
