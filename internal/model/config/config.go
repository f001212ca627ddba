// Package config reads and checks .errlint.yml.
package config

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
)

// Config holds the settings. The zero value is the default.
type Config struct {
	File string // the absolute path of the file that was read, if any

	Enable   []string
	Disable  []string
	Exclude  []string
	Baseline string // an absolute path, or empty
	Codes    Codes

	// Functions are named as types.Func.FullName prints them, and types as path.Name.
	Wrappers   []string
	Responders []string
	Sinks      []string
	Sanitizers []string
	SafeErrors []string

	// located holds, for a relative package pattern, the import path patterns that it stands for when it is
	// counted from the folder of the configuration.
	located map[string][]string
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

// Digest is for cache keys. It covers every setting, but not the baseline's contents: baseline.Digest adds those.
func (c *Config) Digest() string {
	settings := *c
	settings.File = ""
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%#v", settings)))
}
