package config

import (
	"path"
	"strings"
)

// Match reports whether a package pattern covers the package pkg of the given module.
// A pattern that starts with "." counts from the module's root.
func (c *Config) Match(pattern, module, pkg string) bool {
	if strings.HasPrefix(pattern, ".") {
		pattern = path.Join(module, pattern)
	}
	if root, ok := strings.CutSuffix(pattern, "/..."); ok {
		return pkg == root || strings.HasPrefix(pkg, root+"/")
	}
	return pkg == pattern
}
