package config

import (
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// Match reports whether a package pattern covers the package pkg of the given module. A pattern is an import path, or
// counts from the module's root or from the configuration's folder. As for the go command, "..." matches anything.
func (c *Config) Match(pattern, module, pkg string) bool {
	covers := func(pattern string) bool {
		return wildcard(pattern, pkg) || strings.HasSuffix(pattern, "/...") && wildcard(pattern, pkg+"/")
	}
	return covers(pattern) || covers(path.Join(module, pattern)) || slices.ContainsFunc(c.located[pattern], covers)
}

// Excludes reports whether the package pkg of the given module is read but not reported.
func (c *Config) Excludes(module, pkg string) bool {
	return slices.ContainsFunc(c.Exclude, func(pattern string) bool { return c.Match(pattern, module, pkg) })
}

func wildcard(pattern, name string) bool {
	parts := strings.Split(pattern, "...")
	if len(parts) == 1 {
		return pattern == name
	}
	name, ok := strings.CutPrefix(name, parts[0])
	for _, part := range parts[1 : len(parts)-1] {
		if ok {
			_, name, ok = strings.Cut(name, part)
		}
	}
	return ok && strings.HasSuffix(name, parts[len(parts)-1])
}

// locate works out what relative patterns mean from dir, where one configuration may serve several modules below it.
func (c *Config) locate(dir string) {
	patterns := slices.Clone(c.Exclude)
	for _, r := range c.Codes.Ranges {
		patterns = append(patterns, r.Owner)
	}
	for _, pattern := range patterns {
		if !strings.HasPrefix(pattern, ".") {
			continue
		}
		if c.located == nil {
			c.located = map[string][]string{}
		}
		c.located[pattern] = importPatterns(filepath.Join(dir, pattern))
	}
}

// importPatterns turns a pattern of folders into patterns of import paths.
func importPatterns(pattern string) []string {
	folder, below := strings.CutSuffix(pattern, string(filepath.Separator)+"...")
	if root, ok := findUp(folder, "go.mod"); ok {
		return []string{path.Join(ModulePath(root), filepath.ToSlash(strings.TrimPrefix(pattern, root)))}
	}
	if !below {
		return nil
	}
	var modules []string
	for _, module := range slices.Sorted(maps.Keys(Modules(folder))) {
		modules = append(modules, module+"/...")
	}
	return modules
}
