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
	Baseline string      // an absolute path, or empty
	Level    check.Level // the least that is reported
	Body     []string    // the only top-level keys of an error body; empty where they are to be inferred
	Codes    Codes

	// Functions are named as types.Func.FullName prints them, and types as path.Name.
	Wrappers   []string
	Responders []string
	Sinks      []string
	Sanitizers []string
	SafeErrors []string
	Servers    []string

	// Dismiss holds the modules, or Bounds, whose blind spots get no warning.
	Dismiss []string

	Fix Fix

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
	Scheme    Scheme
	Statuses  []int
	Ranges    []Range
	Snapshots []Snapshot
}

// Range is an allowed span of codes, both ends included.
type Range struct {
	From, To int64
	Status   string // "4xx", "5xx" or empty
	Owner    string // a package pattern, or empty
}

// Bounds stands in Dismiss for the limits that keep the analysis finite.
const Bounds = "bounds"

// Dismisses reports whether the blind spots of a module, or of Bounds, are to get no warning.
func (c *Config) Dismisses(module string) bool { return slices.Contains(c.Dismiss, module) }

// Digest is for cache keys. It covers every setting, but not the baseline's contents: baseline.Digest adds those.
func (c *Config) Digest() string {
	settings := *c
	settings.File = ""
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%#v", settings)))
}
