package lsp

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/errlint/errlint/internal/model/config"
)

// roots returns the folders of the modules to analyse, the one that was edited last first. It needs s.mu.
// They are the modules of the workspace folders and of open files. In a folder of many modules, each waits until
// one of its files is opened, and then stays.
func (s *server) roots() []string {
	var dirs []string
	if _, open := s.workspace.documents[s.edited]; open {
		dirs = append(dirs, filepath.Dir(s.edited))
	}
	for path := range s.workspace.documents {
		dirs = append(dirs, filepath.Dir(path))
	}
	for _, folder := range s.workspace.folders {
		dirs = append(dirs, folder)
		for _, root := range slices.AppendSeq(config.WorkspaceMembers(folder), maps.Keys(s.modules)) {
			if within(folder, root) {
				dirs = append(dirs, root)
			}
		}
	}
	var roots []string
	for _, dir := range dirs {
		if root := config.Root(dir); !slices.Contains(roots, root) && isUsersModule(root) {
			roots = append(roots, root)
		}
	}
	return roots
}

func within(folder, path string) bool {
	rel, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(rel)
}

// isUsersModule leaves out the standard library and the module cache, whose files open on "go to definition".
func isUsersModule(root string) bool {
	path := ""
	if data, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil {
		path = modfile.ModulePath(data)
	}
	return path != "" && path != "std" && path != "cmd" && !strings.Contains(filepath.Base(root), "@v")
}
