package cli

import (
	"errors"
	"fmt"
	"go/build"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/render"
)

// byModule divides a request that is made outside any module or workspace, where the go command would refuse it, into
// one for each module that it reaches. It returns nil for any other request, and where a pattern reaches no module.
func byModule(req driver.Request) []driver.Request {
	if !config.InNoModule(req.Dir) {
		return nil
	}
	patterns := map[string][]string{} // by the module's root
	for _, pattern := range req.Patterns {
		name := pattern
		if !filepath.IsAbs(name) {
			name = filepath.Join(req.Dir, name)
		}
		isPath := filepath.IsAbs(pattern) || build.IsLocalImport(filepath.ToSlash(pattern)) || filepath.Ext(pattern) == ".go"
		roots := config.Roots(req.Dir, []string{pattern})
		if !isPath || roots[0] == req.Dir {
			return nil
		}
		for _, root := range roots {
			// A pattern that starts above a module takes all of it.
			within := "./..."
			if rel, err := filepath.Rel(root, name); err == nil && filepath.IsLocal(rel) {
				within = "./" + filepath.ToSlash(rel)
			}
			patterns[root] = append(patterns[root], within)
		}
	}
	var parts []driver.Request
	for _, root := range slices.Sorted(maps.Keys(patterns)) {
		part := req
		part.Dir, part.Patterns = root, patterns[root]
		parts = append(parts, part)
	}
	return parts
}

// runEach analyses modules one after another, and joins the results. One that fails costs only itself.
func (s *session) runEach(parts []driver.Request) (*driver.Result, error) {
	all := new(driver.Result)
	for _, part := range parts {
		result, err := s.runOne(part)
		switch name := render.Rel(s.dir, part.Dir); {
		case err == nil:
			all.Add(result)
		case s.ctx.Err() != nil:
			return nil, err
		case errors.Is(err, driver.ErrNoPackages) && len(parts) > 1 && slices.Equal(part.Patterns, []string{"./..."}):
			all.Warnings = append(all.Warnings, fmt.Sprintf("the module in %s has no package to analyse", name))
		default:
			all.Problems = append(all.Problems, check.Problem{Pkg: name, Dir: part.Dir, Cause: err.Error()})
		}
	}
	return all, nil
}

// run analyses. Outside any module it takes those that the patterns reach, or of them only the roots given.
func (s *session) run(req driver.Request, only ...string) (*driver.Result, error) {
	parts := byModule(req)
	if parts == nil {
		return s.runOne(req)
	}
	reached := s.folders(parts)
	result, err := s.runEach(slices.DeleteFunc(parts, func(part driver.Request) bool { return len(only) > 0 && !slices.Contains(only, part.Dir) }))
	if err != nil {
		return nil, err
	}
	result.Nested = slices.DeleteFunc(result.Nested, func(dir string) bool { return slices.Contains(reached, render.Rel(s.dir, dir)) })
	return result, nil
}

// oneProgram is for the commands that describe a program, and so cannot take several unrelated modules.
func (s *session) oneProgram(req driver.Request) (driver.Request, error) {
	switch parts := byModule(req); len(parts) {
	case 0:
		return req, nil
	case 1:
		return parts[0], nil
	default:
		return req, fmt.Errorf("errlint %s takes one module or workspace, and here are %s; name one with -C", s.command.name, strings.Join(s.folders(parts), ", "))
	}
}

// folders names the modules of parts from the working directory.
func (s *session) folders(parts []driver.Request) (names []string) {
	for _, part := range parts {
		names = append(names, render.Rel(s.dir, part.Dir))
	}
	return names
}

// noteNested names the modules at which the patterns stopped, so that nobody takes them for clean.
func (s *session) noteNested(dirs []string) {
	var names []string
	for _, dir := range dirs {
		names = append(names, render.Rel(s.dir, dir))
	}
	switch len(names) {
	case 0:
	case 1:
		s.notef("passed over the nested module %s; to read it, run errlint with -C %[1]s", names[0])
	default:
		s.notef("passed over the nested modules %s; to read one, run errlint with -C and its folder", strings.Join(names, ", "))
	}
}
