// Package hook works out which modules a commit concerns.
package hook

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/config"
)

// Modules returns the folders of the modules to lint when files change, sorted. All paths are absolute.
// A file belongs to the module that holds it; errlint's own files also concern the modules below them.
// outside lists the Go files that are in no module.
func Modules(repository string, files []string) (roots, outside []string) {
	for _, file := range files {
		dir := filepath.Dir(file)
		if isIgnored(repository, dir) {
			continue
		}
		if root := config.Root(dir); isModule(root) {
			roots = append(roots, root)
		} else if filepath.Ext(file) == ".go" {
			outside = append(outside, file)
		}
		if name := filepath.Base(file); strings.HasPrefix(name, ".errlint") || name == "go.work" {
			roots = append(roots, config.RootsBelow(dir)...)
		}
	}
	slices.Sort(roots)
	return slices.Compact(roots), outside
}

// isIgnored reports whether dir holds examples or other people's code.
func isIgnored(repository, dir string) bool {
	rel, err := filepath.Rel(repository, dir)
	return err == nil && slices.ContainsFunc(strings.Split(filepath.ToSlash(rel), "/"), func(name string) bool {
		return name == "testdata" || name == "node_modules"
	})
}

func isModule(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, "go.mod"))
	return err == nil
}
