package summary

import (
	"go/types"

	"github.com/errlint/errlint/internal/source"
)

// Matters reports whether a package is worth summarising. It needs no function bodies.
func Matters(pkg *types.Package, module source.Module) bool { return module.Local }

// Select returns the import paths of the packages that take part in linking: those of local modules, and the
// dependencies that matter and that a selected package imports. Every driver selects alike, so their findings agree.
func Select(local []string, imports func(path string) []string, matters func(path string) bool) []string {
	var selected []string
	seen := map[string]bool{}
	var visit func(path string)
	visit = func(path string) {
		if seen[path] {
			return
		}
		seen[path] = true
		if !matters(path) {
			return
		}
		for _, imported := range imports(path) {
			visit(imported)
		}
		selected = append(selected, path)
	}
	for _, path := range local {
		visit(path)
	}
	return selected
}
