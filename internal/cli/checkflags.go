package cli

import (
	"flag"
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/support/nearest"
)

// checkFlagNames names the flags that act like the configuration's keys of those names.
var checkFlagNames = []string{"enable", "disable", "level"}

// judgingFlags returns the flags of a command that reports or parks findings.
func (s *session) judgingFlags() *flag.FlagSet {
	flags := s.flags()
	define := func(name, usage string, set func(string) error) {
		flags.Func(name, usage, func(value string) error {
			s.given = append(s.given, "-"+name, value)
			return set(value)
		})
	}
	define("enable", "switch on a comma-separated `list` of checks or analyzers", addChecks(&s.overrides.Enable))
	define("disable", "switch off a `list` of them", addChecks(&s.overrides.Disable))
	define("level", "`name` of the least level to report: note, warning or error", func(name string) error {
		s.overrides.Level = new(check.Level(slices.Index(check.LevelNames, name)))
		return mustBeOneOf(check.LevelNames, "level", name)
	})
	return flags
}

func addChecks(names *[]string) func(string) error {
	return func(list string) error {
		for name := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' || r == ' ' }) {
			if err := mustBeOneOf(check.Names(), "check", name); err != nil {
				return err
			}
			*names = append(*names, name)
		}
		return nil
	}
}

func mustBeOneOf(valid []string, what, name string) error {
	if slices.Contains(valid, name) {
		return nil
	}
	return fmt.Errorf("unknown %s %q (did you mean %q?)", what, name, nearest.Name(name, valid))
}
