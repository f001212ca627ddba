package config

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

// Root returns the root of the module that holds the absolute path dir, or dir where there is none.
func Root(dir string) string {
	if root, ok := findUp(dir, "go.mod"); ok {
		return root
	}
	return dir
}

// repositoryMarks names what the root of a repository holds.
var repositoryMarks = []string{".git", ".hg", ".jj"}

// RepositoryRoot returns the root of the repository that holds the absolute path dir, if there is one.
func RepositoryRoot(dir string) (string, bool) { return findUp(dir, repositoryMarks...) }

// Roots returns the roots of the modules that patterns on the command line reach from dir. There is at least one.
func Roots(dir string, patterns []string) (roots []string) {
	members := WorkspaceMembers(dir)
	for _, pattern := range patterns {
		folder, tree := strings.CutSuffix(filepath.ToSlash(pattern), "/...")
		named := func(member string) bool { return strings.HasPrefix(pattern+"/", ModulePath(member)+"/") }
		if !filepath.IsAbs(folder) {
			folder = filepath.Join(dir, folder)
		}
		for _, member := range members {
			if rel, err := filepath.Rel(folder, member); tree && err == nil && filepath.IsLocal(rel) || named(member) {
				roots = append(roots, member)
			}
		}
		if root, ok := findUp(folder, "go.mod"); ok && exists(folder) {
			roots = append(roots, root)
		} else if tree && InNoModule(dir) {
			roots = append(roots, ProgramsBelow(folder)...)
		}
	}
	if len(roots) == 0 {
		return []string{Root(dir)}
	}
	slices.Sort(roots)
	return slices.Compact(roots)
}

// InNoModule reports whether the absolute path dir lies in neither a module nor a workspace.
func InNoModule(dir string) bool {
	_, inModule := findUp(dir, "go.mod")
	return !inModule && len(WorkspaceMembers(dir)) == 0
}

// WorkspaceMembers returns the folders that the go.work file for dir uses.
func WorkspaceMembers(dir string) (members []string) {
	file, work := Workspace(dir)
	for _, use := range work.Use {
		if filepath.IsAbs(use.Path) {
			members = append(members, filepath.Clean(use.Path))
		} else {
			members = append(members, filepath.Join(filepath.Dir(file), use.Path))
		}
	}
	return members
}

// Workspace returns the path and the contents of the go.work file for dir. The contents are empty where there is none,
// or a faulty one, which the go command reports.
func Workspace(dir string) (string, *modfile.WorkFile) {
	root, ok := findUp(dir, "go.work")
	file := filepath.Join(root, "go.work")
	if named := os.Getenv("GOWORK"); filepath.IsAbs(named) {
		file = named
	} else if !ok || named == "off" {
		return "", new(modfile.WorkFile)
	}
	data, _ := os.ReadFile(file)
	work, err := modfile.ParseWork("go.work", data, nil)
	if err != nil {
		return file, new(modfile.WorkFile)
	}
	return file, work
}

// Modules returns the roots of the modules at or below top, by module path.
func Modules(top string) map[string]string {
	roots := map[string]string{}
	for _, root := range RootsBelow(top) {
		if module := ModulePath(root); module != "" {
			roots[module] = root
		}
	}
	return roots
}

// RootsBelow returns the roots of the modules at or below top.
func RootsBelow(top string) (roots []string) {
	// The separator makes the walk enter a top that is a symbolic link.
	_ = filepath.WalkDir(top+string(filepath.Separator), func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return nil // a folder that cannot be read holds nothing to analyse
		}
		dir = filepath.Clean(dir)
		if dir != top && isAside(entry.Name()) {
			return fs.SkipDir
		}
		if exists(filepath.Join(dir, "go.mod")) {
			roots = append(roots, dir)
		}
		return nil
	})
	return roots
}

// ProgramsBelow returns the roots of the modules at or below top that a wildcard should be taken to mean. It leaves out
// those in folders that the go command skips, downloaded ones, and a go.mod that only fences off files in other languages.
func ProgramsBelow(top string) []string {
	return slices.DeleteFunc(RootsBelow(top), func(root string) bool {
		below := filepath.ToSlash(strings.TrimPrefix(root, top))
		return strings.Contains(below, "/_") || strings.Contains(below, "@v") || !hasGoFiles(root)
	})
}

// hasGoFiles reports whether the module in root has a Go file of its own.
func hasGoFiles(root string) bool {
	entries, _ := os.ReadDir(root)
	return slices.ContainsFunc(entries, func(entry fs.DirEntry) bool {
		if !entry.IsDir() {
			return filepath.Ext(entry.Name()) == ".go"
		}
		dir := filepath.Join(root, entry.Name())
		return !isAside(entry.Name()) && !exists(filepath.Join(dir, "go.mod")) && hasGoFiles(dir)
	})
}

// isAside reports whether a folder of this name holds examples, tools' data or other people's code.
func isAside(name string) bool {
	return name[0] == '.' || name == "node_modules" || name == "vendor" || name == "testdata"
}

// ModulePath returns the path of the module whose root is dir, or "".
func ModulePath(dir string) string {
	data, _ := os.ReadFile(filepath.Join(dir, "go.mod"))
	return modfile.ModulePath(data)
}

// findUp returns the nearest folder, from dir upward, that holds one of names.
func findUp(dir string, names ...string) (string, bool) {
	for ; !holds(dir, names); dir = filepath.Dir(dir) {
		if dir == filepath.Dir(dir) {
			return "", false
		}
	}
	return dir, true
}

func holds(dir string, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return exists(filepath.Join(dir, name)) })
}

// exists counts a broken link, so that it is reported and not passed over.
func exists(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}
