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
		dir := outsideVendor(repository, filepath.Dir(file))
		vendored := dir != filepath.Dir(file)
		if isIgnored(repository, dir) {
			continue
		}
		if root := config.Root(dir); exists(root, "go.mod") {
			roots = append(roots, root)
		} else if !vendored && filepath.Ext(file) == ".go" {
			outside = append(outside, file)
		}
		if name := filepath.Base(file); !vendored && (strings.HasPrefix(name, ".errlint") || name == "go.work") {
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

// outsideVendor returns the folder that holds the outermost vendor folder above dir, or else dir. A vendored module
// may have kept its go.mod, but is part of the module that vendors it. A folder that is only named vendor counts as any other.
func outsideVendor(repository, dir string) string {
	for above := dir; len(above) > len(repository); above = filepath.Dir(above) {
		if filepath.Base(above) == "vendor" && (exists(above, "modules.txt") || exists(filepath.Dir(above), "go.mod")) {
			dir = filepath.Dir(above)
		}
	}
	return dir
}

func exists(dir, name string) bool {
	_, err := os.Stat(filepath.Join(dir, name))
	return err == nil
}
