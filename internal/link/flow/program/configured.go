package program

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/errlint/errlint/internal/model/config"
)

// Configured is what the configuration says of a function or a type.
type Configured uint8

const (
	IsWrapper Configured = 1 << iota
	IsResponder
	IsSink
	IsSanitizer
	IsSafe
	IsServer
)

type configuredList struct {
	key   string
	says  Configured
	names []string
}

func configuredLists(c *config.Config) []configuredList {
	return []configuredList{
		{"wrappers", IsWrapper, c.Wrappers}, {"responders", IsResponder, c.Responders}, {"sinks", IsSink, c.Sinks},
		{"sanitizers", IsSanitizer, c.Sanitizers}, {"safe-errors", IsSafe, c.SafeErrors}, {"servers", IsServer, c.Servers},
	}
}

var decoration = regexp.MustCompile(`\[.*\]|[()*]`)

// plainName turns a name as types.Func.FullName prints it into the name that summaries use.
func plainName(name string) string { return decoration.ReplaceAllString(strings.TrimSpace(name), "") }

func configuredIn(c *config.Config) map[string]Configured {
	all := map[string]Configured{}
	for _, list := range configuredLists(c) {
		for _, name := range list.names {
			all[plainName(name)] |= list.says
		}
	}
	return all
}

// Unmatched describes the configured names that no summary mentions.
func (p *Program) Unmatched(c *config.Config) []string {
	if len(p.configured) == 0 {
		return nil
	}
	seen := map[string]bool{}
	see := func(name string) {
		if p.configured[name] != 0 {
			seen[name] = true
		}
	}
	for _, k := range p.Packages {
		for i := range k.Flow.Funcs {
			see(k.Flow.Funcs[i].Name)
		}
		for _, callee := range k.Flow.Callees {
			see(callee.Name)
		}
		for _, gift := range k.Flow.Gifts {
			see(gift.To)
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
