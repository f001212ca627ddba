package golist

import (
	"errors"
	"fmt"
	"go/build"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// ErrNoPackages says that a pattern matches nothing.
var ErrNoPackages = errors.New("matches no packages")

// target is one of the user's patterns.
type target struct {
	text     string   // as typed
	patterns []string // as the go command gets them, from the workspace's folder
	file     string   // the absolute path, where text names a file
	tree     string   // the folder, where text names all that lies below one
}

func (w *workspace) targets(q Query) ([]target, error) {
	texts := q.Patterns
	if len(texts) == 0 {
		texts = []string{"./..."}
	}
	targets := make([]target, len(texts))
	for i, text := range texts {
		var err error
		if targets[i], err = w.target(q, text); err != nil {
			return nil, err
		}
	}
	return targets, nil
}

func (w *workspace) target(q Query, text string) (target, error) {
	t, name := target{text: text}, w.respell(absolute(q.Dir, text))
	info, statErr := os.Stat(name)
	_, unsaved := q.Overlay[name]
	switch {
	case unsaved || q.substitutes[name] != "" || statErr == nil && !info.IsDir() && strings.HasSuffix(text, ".go"):
		t.file, name = name, filepath.Dir(name)
	case statErr != nil && strings.HasSuffix(text, ".go") && !looksImported(text):
		return t, fmt.Errorf("%s does not exist; check the path", text)
	case !filepath.IsAbs(text) && !build.IsLocalImport(filepath.ToSlash(text)):
		t.patterns, t.tree = []string{path.Clean(text)}, w.treeOf(text)
		return t, nil
	}
	// The go command refuses dir/... above a module, which is the obvious thing to type beside a go.work file.
	dir, tree := strings.CutSuffix(name, string(filepath.Separator)+"...")
	if tree {
		t.tree = dir
	}
	for _, module := range w.modules {
		if tree && within(dir, module) {
			t.patterns = append(t.patterns, w.tree(module))
		}
	}
	root := moduleRoot(dir)
	switch {
	case slices.Contains(w.modules, root):
		t.patterns = append(t.patterns, w.relative(name))
	case len(t.patterns) > 0:
	case root == "":
		return t, errOutside(dir)
	default:
		return t, fmt.Errorf("%s is not in the current module; run errlint -C %s", text, root)
	}
	return t, nil
}

// looksImported tells an import path such as github.com/nats-io/nats.go from a file name.
func looksImported(text string) bool {
	host, _, ok := strings.Cut(text, "/")
	return ok && strings.Contains(strings.Trim(host, "."), ".")
}

func errOutside(dir string) error {
	return fmt.Errorf("%s is not in a Go module (no go.mod there or above); run errlint in a module, or name one with -C", dir)
}

// respell gives a path that reaches a module through a symbolic link the spelling that the go command uses.
func (w *workspace) respell(name string) string {
	root := moduleRoot(name)
	if root == "" || slices.Contains(w.modules, root) {
		return name
	}
	for _, module := range w.modules {
		a, errA := os.Stat(root)
		b, errB := os.Stat(module)
		if errA == nil && errB == nil && os.SameFile(a, b) {
			return filepath.Join(module, strings.TrimPrefix(name, root))
		}
	}
	return name
}

// tree returns the pattern for all packages of the module in dir.
func (w *workspace) tree(dir string) string { return w.relative(filepath.Join(dir, "...")) }

// relative keeps the folders above the workspace out of a pattern, where "@" or "..." in their names would count.
func (w *workspace) relative(name string) string {
	rel, err := filepath.Rel(w.dir, name)
	if err != nil {
		return name
	}
	if rel = filepath.ToSlash(rel); build.IsLocalImport(rel) {
		return rel
	}
	return "./" + rel
}

// arguments returns the patterns for go list: all of the workspace, and the targets.
func (w *workspace) arguments(targets []target) []string {
	var args []string
	for _, module := range w.modules {
		args = append(args, w.tree(module))
	}
	for _, t := range targets {
		args = append(args, t.patterns...)
	}
	slices.Sort(args)
	return slices.Compact(args)
}

// ask records in g what t matches. It is an error for a package pattern to match nothing.
func (w *workspace) ask(g *Graph, q Query, t target, matches map[string][]*Package) error {
	var cause string
	var found []*Package
	for _, pattern := range t.patterns {
		for _, p := range matches[pattern] {
			if len(p.Files) > 0 || p.malformed {
				found = append(found, p)
			} else if p.Err != "" {
				cause = " (" + p.Err + ")"
			}
		}
	}
	if t.file != "" {
		g.askFile(t, found)
		return nil
	}
	for _, p := range found {
		g.Asked[p], g.whole[p.Path] = true, true
	}
	switch info, err := os.Stat(absolute(q.Dir, strings.TrimSuffix(t.text, "..."))); {
	case len(found) > 0:
		return nil
	case len(w.modules) == 0:
		return errOutside(q.Dir)
	case t.tree != "" && len(g.Nested) > 0:
		return fmt.Errorf("%s %w outside the nested modules; to lint one, run errlint -C %s", t.text, ErrNoPackages, g.Nested[0])
	case err == nil && !info.IsDir():
		return fmt.Errorf("%s is not a Go file; name Go files or packages", t.text)
	case err == nil && !build.IsLocalImport(t.patterns[0]):
		return fmt.Errorf("%s %w; for the folder, write ./%[1]s", t.text, ErrNoPackages)
	}
	return fmt.Errorf("%s %w%s; check the path, and -tags or GOOS if its files have build constraints", t.text, ErrNoPackages, cause)
}

func (g *Graph) askFile(t target, found []*Package) {
	for _, p := range found {
		if p.malformed || slices.Contains(p.Files, t.file) {
			g.Asked[p], g.files[t.file] = true, true
			return
		}
	}
	why := "build constraints exclude it; set -tags or GOOS to include it"
	if strings.HasSuffix(t.file, "_test.go") {
		why = "errlint does not read test files"
	}
	g.Warnings = append(g.Warnings, fmt.Sprintf("%s was not analysed: %s", t.text, why))
}
