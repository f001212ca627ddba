package lsp

import (
	"context"
	"fmt"
	"hash/maphash"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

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

// watchLoop looks for changes on disk. Many editors report none, and gopls asks none of them about errlint's files.
// It looks once a second, and less often where that would take over a fiftieth of the time.
func (s *server) watchLoop(ctx context.Context) {
	seed := maphash.MakeSeed()
	for last := uint64(0); ; {
		began := time.Now()
		s.mu.Lock()
		roots := s.roots()
		var baselines []string
		for _, m := range s.modules {
			baselines = append(baselines, m.baseline)
		}
		s.mu.Unlock()

		if now := stamp(seed, roots, baselines); now != last {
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

// stamp sums up the names, sizes and times of the files that findings depend on.
func stamp(seed maphash.Seed, roots, files []string) (sum uint64) {
	folders := slices.Clone(roots)
	for _, root := range roots {
		workFile, work := config.Workspace(root)
		members := config.WorkspaceMembers(root)
		folders = slices.Concat(folders, members, localFolders(filepath.Dir(workFile), work.Replace))
		// In a workspace, the replace lines of every member count for all.
		for _, member := range append(members, root) {
			folders = append(folders, replacements(member)...)
		}
		files = append(files, workFile)
		for dir := root; dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
			files = append(files, filepath.Join(dir, config.FileName), filepath.Join(dir, ".errlint.yaml"), filepath.Join(dir, "go.work"))
		}
	}
	slices.Sort(folders)
	for _, folder := range slices.Compact(folders) {
		files = appendSources(files, folder)
	}
	for _, path := range files {
		if info, err := os.Stat(path); err == nil {
			sum += maphash.String(seed, fmt.Sprint(path, info.Size(), info.ModTime().UnixNano()))
		}
	}
	return sum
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

func appendSources(files []string, root string) []string {
	// The separator makes the walk enter a root that is a symbolic link.
	root += string(filepath.Separator)
	_ = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || path == root {
			return nil // what cannot be read cannot be analysed either
		}
		switch name := entry.Name(); {
		case entry.IsDir() && isUnwatched(strings.TrimPrefix(path, root)):
			return fs.SkipDir
		case name == "go.mod" || name == "go.sum" || name == "modules.txt" || strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go"):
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
