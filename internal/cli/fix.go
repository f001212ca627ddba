package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/judge/cause"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/fix"
	"github.com/errlint/errlint/internal/report/render"
	"github.com/errlint/errlint/internal/support/atomicfile"
)

// mend works out the fixes for a job's findings, and returns them with what is found once they are made.
func (s *session) mend(j *job, found *outcome) (*fix.Plan, *outcome, error) {
	plan, err := fix.NewPlan(cause.WithSharedRepairs(found.Findings), trials{s, j, found})
	if err != nil {
		return nil, nil, err
	}
	for _, f := range plan.Rejected {
		// Its line may be one of a draft that is never written.
		s.notef("warning: %s: a fix for %s in %s was tried and does not work; mend it by hand", f.Pos.File, f.Check, cmp.Or(f.Decl.Name, "this file"))
	}
	left := found
	if len(plan.New) > 0 {
		if left, err = s.analyse(j, plan.New); err != nil {
			return nil, nil, err
		}
	}
	if i := slices.IndexFunc(left.Findings, lacksLogger); i >= 0 {
		pos := left.Findings[i].Pos
		s.notef("a fix must log the error, and no logger is in reach at some findings, such as %s:%d; set fix.log in .errlint.yml to say how to log there",
			render.Rel(s.dir, pos.File), pos.Line)
	}
	return plan, left, nil
}

func lacksLogger(f check.Finding) bool { return f.Repair != nil && f.Repair.Log.IsOutOfReach }

// trials analyses a job's program with fixes that are only in memory.
type trials struct {
	session *session
	job     *job
	found   *outcome // with no fix
}

func (t trials) Findings(files map[string][]byte) ([]check.Finding, error) {
	left, err := t.session.analyse(t.job, files)
	if err != nil {
		return nil, err
	}
	return cause.WithSharedRepairs(left.Findings), nil
}

func (t trials) Try(files map[string][]byte) (fix.Trial, error) {
	audited := config.Overrides{Level: new(check.Note)}
	for _, id := range fix.Audited {
		audited.Enable = append(audited.Enable, string(id))
	}
	wider := &job{request: t.job.request}
	wider.request.Analyzers = analyzers.All()
	for _, set := range t.job.settings {
		wider.settings = append(wider.settings, settings{config: set.config.With(audited), roots: set.roots})
	}
	tried, err := t.session.analyse(wider, files)
	if err != nil {
		return fix.Trial{}, err
	}
	trial := fix.Trial{Findings: tried.Findings, Broken: newlyBroken(t.found.Problems, tried.Problems)}
	if len(trial.Broken) == 0 {
		trial.Servers = t.servers(files)
	}
	return trial, t.session.ctx.Err()
}

// servers lists the routes of the job's program with some files changed. A module that cannot be linked has none: the
// analysis has reported that.
func (t trials) servers(files map[string][]byte) (all []flow.Server) {
	for _, set := range t.job.settings {
		req := t.job.request
		req.Config, req.Overlay = set.config, files
		parts := byModule(req)
		if parts == nil {
			parts = []driver.Request{req}
		}
		for _, part := range parts {
			if len(parts) > 1 && !slices.Contains(set.roots, part.Dir) {
				continue
			}
			prog, _, err := t.session.driver.Link(t.session.ctx, part)
			if err != nil {
				continue
			}
			servers, err := prog.Servers()
			if err == nil {
				all = append(all, servers...)
			}
		}
	}
	return all
}

// newlyBroken returns the folders of the packages that could be analysed before, and now cannot.
func newlyBroken(before, after []check.Problem) (dirs []string) {
	for _, p := range after {
		if !p.Analysed && !slices.ContainsFunc(before, func(old check.Problem) bool { return old.Pkg == p.Pkg && !old.Analysed }) {
			dirs = append(dirs, p.Dir)
		}
	}
	return dirs
}

// fix rewrites the files, and returns the findings that are left.
func (s *session) fix(j *job, found *outcome) (*outcome, error) {
	plan, left, err := s.mend(j, found)
	if err != nil {
		return nil, err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	files := slices.Sorted(maps.Keys(plan.New))
	unfixed := 0
	for _, file := range files {
		err := atomicfile.Replace(file, plan.Old[file], plan.New[file])
		if err != nil {
			unfixed++
		}
		switch {
		case errors.Is(err, atomicfile.ErrChanged):
			s.notef("%s changed while errlint ran, so it was left as it is", file)
		case errors.Is(err, fs.ErrPermission):
			s.notef("%v; make it writable, or run errlint as its owner", err)
		case err != nil:
			s.notef("%v", err)
		}
	}
	if unfixed > 0 {
		s.notef("fixed %s and left %d; run -fix again for the rest", render.Count(len(files)-unfixed, "file"), unfixed)
		return nil, errIncomplete
	}
	if len(found.Findings) > 0 {
		s.notef("applied %s in %s", countFixes(plan.Applied), render.Count(len(files), "file"))
	}
	return left, nil
}

// diff prints what fix would do, as a patch.
func (s *session) diff(j *job, found *outcome) error {
	plan, left, err := s.mend(j, found)
	if err != nil {
		return err
	}
	for _, file := range slices.Sorted(maps.Keys(plan.New)) {
		name := filepath.ToSlash(render.Rel(s.dir, file))
		// The tab tells patch where a name with spaces ends.
		patch := diff.Diff("a/"+name+"\t", plan.Old[file], "b/"+name+"\t", plan.New[file])
		_, patch, _ = bytes.Cut(patch, []byte("\n"))
		if reachesTerminal(s.stdout) {
			patch = []byte(render.PrintableLines(string(patch)))
		}
		if _, err := s.stdout.Write(patch); err != nil {
			return fmt.Errorf("cannot write the patch: %w", err)
		}
	}
	incomplete := s.problems(&found.Result)
	s.notef("%s", found.summary())
	if len(found.Findings) > 0 {
		s.notef("-fix would apply %s in %s, and leave %s", countFixes(plan.Applied), render.Count(len(plan.New), "file"), render.Count(len(left.Findings), "finding"))
	}
	if incomplete != nil || len(found.Findings) == 0 {
		return incomplete
	}
	return errFindings
}

func countFixes(n int) string {
	if n == 1 {
		return "1 fix"
	}
	return fmt.Sprintf("%d fixes", n)
}
