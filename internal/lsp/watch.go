package lsp

import (
	"cmp"
	"context"
	"hash/maphash"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"golang.org/x/mod/modfile"

	"github.com/errlint/errlint/internal/load/golist"
	"github.com/errlint/errlint/internal/model/config"
)

// watchLoop looks for changes on disk. Many editors report none, and gopls asks none of them about errlint's files.
// It looks once a second, and less often where that would take over a fiftieth of the time.
func (s *server) watchLoop(ctx context.Context) {
	seed := maphash.MakeSeed()
	for last := uint64(0); ; {
		began := time.Now()
		s.mu.Lock()
		roots := s.roots()
		analysed := maps.Clone(s.modules)
		s.mu.Unlock()

		var files []string
		for _, root := range roots {
			files = append(files, inputsOf(root, cmp.Or(analysed[root], &module{}))...)
		}
		if now := stamp(seed, files); now != last {
			last = now
			s.requestAnalysis() // the one under way is not dropped, as it has most likely seen the change
		}
		select {
		case <-time.After(max(time.Second, 50*time.Since(began))):
		case <-ctx.Done():
			return
		}
	}
}

// stamp sums up the names and states of files.
func stamp(seed maphash.Seed, files []string) (sum uint64) {
	slices.Sort(files)
	for _, path := range slices.Compact(files) {
		if state := golist.StateOf(path); state != "" {
			sum += maphash.String(seed, path+state)
		}
	}
	return sum
}

// inputsOf returns the files that the findings of the module in root depend on. Some may not exist.
func inputsOf(root string, last *module) []string {
	workFile, _ := config.Workspace(root)
	files := append([]string{workFile}, last.named...)
	for dir := root; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		files = append(files, filepath.Join(dir, config.FileName), filepath.Join(dir, ".errlint.yaml"), filepath.Join(dir, "go.work"))
	}
	// An import can lead where ./... does not: below _made, testdata or vendor, or through a symbolic link.
	imported := slices.Clone(last.inputs.Folders)
	for _, module := range localModules(root) {
		files = appendTree(files, module)
		imported = append(imported, foldersFor(module, last.inputs.Missing)...)
	}
	for _, folder := range imported {
		files = appendFolder(files, folder)
	}
	return files
}

// localModules returns the folders of the module in root, of its workspace, and of those that take a dependency's place.
func localModules(root string) []string {
	workFile, work := config.Workspace(root)
	members := append(config.WorkspaceMembers(root), root)
	folders := slices.Concat(members, localFolders(filepath.Dir(workFile), work.Replace))
	// In a workspace, the replace lines of every member count for all.
	for _, member := range members {
		folders = append(folders, replacements(member)...)
	}
	slices.Sort(folders)
	return slices.Compact(folders)
}

// foldersFor returns the folders of a module in which packages that are missing may yet appear.
func foldersFor(module string, missing []string) (folders []string) {
	for _, path := range missing {
		folders = append(folders, filepath.Join(module, "vendor", filepath.FromSlash(path)))
		if below, ok := strings.CutPrefix(path, config.ModulePath(module)+"/"); ok {
			folders = append(folders, filepath.Join(module, filepath.FromSlash(below)))
		}
	}
	return folders
}

// replacements returns the folders that a module's replace lines put in the place of its dependencies.
func replacements(root string) []string {
	data, _ := os.ReadFile(filepath.Join(root, "go.mod")) // the analysis reports a faulty go.mod
	mod, err := modfile.Parse("go.mod", data, nil)
	if err != nil {
		return nil
	}
	return localFolders(root, mod.Replace)
}

// localFolders returns the folders among the replace lines of a file in root.
func localFolders(root string, replaces []*modfile.Replace) (dirs []string) {
	for _, r := range replaces {
		if filepath.IsAbs(r.New.Path) {
			dirs = append(dirs, filepath.Clean(r.New.Path))
		} else if r.New.Version == "" {
			dirs = append(dirs, filepath.Join(root, r.New.Path))
		}
	}
	return dirs
}

// isInput reports whether a file of this name has a say in the findings.
func isInput(name string) bool {
	isSource := strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
	return isSource || name == "go.mod" || name == "go.sum" || name == "modules.txt"
}

func appendFolder(files []string, folder string) []string {
	entries, _ := os.ReadDir(folder) // it may not be there yet
	for _, entry := range entries {
		if isInput(entry.Name()) {
			files = append(files, filepath.Join(folder, entry.Name()))
		}
	}
	return files
}

// appendTree appends the inputs in the folders that root/... covers.
func appendTree(files []string, root string) []string {
	// The separator makes the walk enter a root that is a symbolic link.
	root += string(filepath.Separator)
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == root {
			return nil // what cannot be read cannot be analysed either
		}
		switch {
		case entry.IsDir() && isUnwatched(strings.TrimPrefix(path, root)):
			return fs.SkipDir
		case isInput(entry.Name()):
			files = append(files, path)
		}
		return nil
	})
	return files
}

// isUnwatched reports whether ./... leaves out a folder, named from the module's root.
// It matches a package named vendor, though none below it.
func isUnwatched(dir string) bool {
	name := filepath.Base(dir)
	return name[0] == '.' || name[0] == '_' || name == "testdata" || name == "node_modules" || filepath.Base(filepath.Dir(dir)) == "vendor"
}
