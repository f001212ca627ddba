package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/summarise/directive"
	"github.com/errlint/errlint/internal/summarise/summary"
)

// faultyDirectives reports the directives that are malformed, or that silenced nothing and could have.
func (s *selection) faultyDirectives() (found []check.Finding) {
	for _, pkg := range s.prog.Packages {
		if s.prog.Unit != "" && pkg.Path != s.prog.Unit {
			continue
		}
		for _, file := range pkg.Directives.Files {
			for i := range file.Directives {
				d := &file.Directives[i]
				if message := s.fault(pkg, d); message != "" {
					subject, _, _ := strings.Cut(message, ";")
					found = append(found, check.Finding{Check: check.Directive, Pos: d.Pos, Message: message, Subject: subject})
				}
			}
		}
	}
	return found
}

func (s *selection) fault(pkg *summary.Package, d *directive.Directive) string {
	if d.Fault != "" || d.Nolint || s.used[d] {
		return d.Fault
	}
	for _, name := range d.Names {
		analyzer := check.ID(name).Analyzer()
		if !slices.Contains(s.analyzers, analyzer) || !s.anyEnabled(name) || !s.seesEnough(pkg, d, name) {
			return ""
		}
	}
	return fmt.Sprintf("ignore directive for %s has nothing to silence; remove it", strings.Join(d.Names, ","))
}

func (s *selection) anyEnabled(name string) bool {
	return slices.ContainsFunc(check.All, func(c check.Info) bool { return c.ID.Is(name) && s.prog.Config.Enabled(c.ID) })
}

// aboutConstants names the analyzers and checks whose findings stand at a constant.
var aboutConstants = []string{check.CodeDuplicate.Analyzer(), check.MappingStatus.Analyzer(), string(check.LeakMessage), string(check.NakedBypass)}

// seesEnough reports whether the packages out of sight, if any, could not bring a finding of that name under d.
func (s *selection) seesEnough(pkg *summary.Package, d *directive.Directive, name string) bool {
	// A command imports the whole of its program.
	if !s.prog.Incomplete && (s.prog.Unit == "" || pkg.Name == "main") {
		return true
	}
	return !d.Values && (!d.Constants || !slices.ContainsFunc(aboutConstants, func(other string) bool {
		return check.ID(other).Is(name) || check.ID(name).Analyzer() == other
	}))
}
