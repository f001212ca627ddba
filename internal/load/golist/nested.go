package golist

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/config"
)

// nestedModules returns the modules at which the targets stop: those in their trees that are not of the workspace.
func (w *workspace) nestedModules(targets []target) []string {
	var roots []string
	for _, t := range targets {
		if t.tree != "" {
			roots = append(roots, config.ProgramsBelow(t.tree)...)
		}
	}
	slices.Sort(roots)
	return slices.DeleteFunc(slices.Compact(roots), func(root string) bool { return slices.Contains(w.modules, root) })
}

// treeOf returns the folder that an import path pattern ending in /... stands for, if it lies in the workspace.
func (w *workspace) treeOf(pattern string) string {
	for _, root := range w.modules {
		if below, ok := strings.CutPrefix(pattern, config.ModulePath(root)+"/"); ok && path.Base(below) == "..." {
			return filepath.Join(root, path.Dir(below))
		}
	}
	return ""
}
