// Package config reads and checks .errlint.yml.
package config

import (
	"slices"

	"github.com/errlint/errlint/internal/check"
)

// Config holds the settings. The zero value is the default.
type Config struct {
	Enable   []string
	Disable  []string
	Exclude  []string
	Baseline string
	Codes    Codes

	// Functions are named as types.Func.FullName prints them, and types as path.Name.
	Wrappers   []string
	Responders []string
	Sinks      []string
	Sanitizers []string
	SafeErrors []string
}

// Scheme names a way to number codes.
type Scheme string

// The schemes. The empty string means Auto.
const (
	Auto           Scheme = "auto"
	StatusPrefixed Scheme = "status-prefixed"
	ServiceModule  Scheme = "service-module"
	ClientServer   Scheme = "client-server"
	None           Scheme = "none"
)

// Codes holds the rules for codes.
type Codes struct {
	Scheme   Scheme
	Statuses []int
	Ranges   []Range
}

// Range is an allowed span of codes, both ends included.
type Range struct {
	From, To int64
	Status   string // "4xx", "5xx" or empty
	Owner    string // a package pattern, or empty
}

// Enabled reports whether a check is on.
func (c *Config) Enabled(id check.ID) bool {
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
