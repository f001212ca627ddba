package config

import (
	"slices"

	"github.com/errlint/errlint/internal/model/check"
)

// Enabled reports whether a check's findings are reported: it is switched on, and its level is high enough.
func (c *Config) Enabled(id check.ID) bool { return c.SwitchedOn(id) && id.Level() >= c.Level }

// SwitchedOn reports whether a check is on, whatever its level.
func (c *Config) SwitchedOn(id check.ID) bool {
	switch {
	case slices.Contains(c.Disable, string(id)):
		return false
	case slices.Contains(c.Enable, string(id)):
		return true
	case slices.Contains(c.Disable, id.Analyzer()):
		return false
	}
	return slices.Contains(c.Enable, id.Analyzer()) || check.All[check.Rank(id)].Default
}

// Overrides is what a command line says about the keys enable, disable and level.
type Overrides struct {
	Enable, Disable []string
	Level           *check.Level // nil to keep the file's
}

// With returns c, but that o decides for each check that it names, itself or by its analyzer.
func (c *Config) With(o Overrides) *Config {
	named := slices.Concat(o.Enable, o.Disable)
	overridden := func(name string) bool { return slices.ContainsFunc(named, check.ID(name).Is) }
	merged := *c
	merged.Enable = append(slices.DeleteFunc(slices.Clone(c.Enable), overridden), o.Enable...)
	merged.Disable = append(slices.DeleteFunc(slices.Clone(c.Disable), overridden), o.Disable...)
	if o.Level != nil {
		merged.Level = *o.Level
	}
	return &merged
}
