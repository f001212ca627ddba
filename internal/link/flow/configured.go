package flow

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/errlint/errlint/internal/model/config"
)

// said is what the configuration says of a function or a type.
type said uint8

const (
	isWrapper said = 1 << iota
	isResponder
	isSink
	isSanitizer
	isSafe
)

type configuredList struct {
	key   string
	says  said
	names []string
}

func configuredLists(c *config.Config) []configuredList {
	return []configuredList{
		{"wrappers", isWrapper, c.Wrappers}, {"responders", isResponder, c.Responders}, {"sinks", isSink, c.Sinks},
		{"sanitizers", isSanitizer, c.Sanitizers}, {"safe-errors", isSafe, c.SafeErrors},
	}
}

var decoration = regexp.MustCompile(`\[.*\]|[()*]`)

// plainName turns a name as types.Func.FullName prints it into the name that summaries use.
func plainName(name string) string { return decoration.ReplaceAllString(strings.TrimSpace(name), "") }

func configured(c *config.Config) map[string]said {
	all := map[string]said{}
	for _, list := range configuredLists(c) {
		for _, name := range list.names {
			all[plainName(name)] |= list.says
		}
	}
	return all
}

// unmatched describes the configured names that no summary mentions.
func (p *program) unmatched(c *config.Config) []string {
	if len(p.said) == 0 {
		return nil
	}
	seen := map[string]bool{}
	see := func(name string) {
		if p.said[name] != 0 {
			seen[name] = true
		}
	}
	for _, k := range p.packages {
		for i := range k.Flow.Funcs {
			see(k.Flow.Funcs[i].Name)
		}
		for _, callee := range k.Flow.Callees {
			see(callee.Name)
		}
		for _, global := range k.Flow.Globals {
			see(global.Name)
		}
		for _, t := range k.Flow.Types {
			see(t.Name)
		}
	}
	var warnings []string
	for _, list := range configuredLists(c) {
		for _, name := range list.names {
			if !seen[plainName(name)] {
				warnings = append(warnings, fmt.Sprintf("%s: %s", list.key, name))
			}
		}
	}
	return warnings
}
