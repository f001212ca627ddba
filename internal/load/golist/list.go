package golist

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/source"
)

// listing is the answer of one go list.
type listing struct {
	packages []*Package
	matches  map[string][]*Package // by pattern
	modFiles []string              // the go.mod files of local modules
	stamp    fingerprint
}

// entry is a package as go list prints it.
type entry struct {
	ImportPath, Name, Dir             string
	GoFiles, CgoFiles, InvalidGoFiles []string
	EmbedPatterns, EmbedFiles         []string
	Imports, Match                    []string
	ImportMap                         map[string]string
	Standard                          bool
	Module                            *struct {
		Path, Version, GoVersion, GoMod string
		Main                            bool
		Replace                         *struct{ Path, Version string }
	}
	Error *struct{ Pos, Err string }
}

const fields = "ImportPath,Name,Dir,GoFiles,CgoFiles,InvalidGoFiles,EmbedPatterns,EmbedFiles,Imports,Match,ImportMap,Standard,Module,Error"

func (w *workspace) list(ctx context.Context, q Query, patterns []string, index indexUse) ([]*entry, error) {
	// With a profile, go list would print each dependency once for every main package.
	args := []string{"list", "-e", "-deps", "-pgo=off", "-json=" + fields}
	if q.Tags != "" {
		args = append(args, "-tags="+q.Tags)
	}
	if modfile := w.env.flag("modfile"); modfile != "" {
		args = append(args, "-modfile="+absolute(q.Dir, modfile)) // the go command runs elsewhere
	}
	if len(q.Overlay) > 0 || q.substitutes != nil {
		dir, err := os.MkdirTemp("", "errlint-overlay-")
		if err == nil {
			defer func() { _ = os.RemoveAll(dir) }()
			err = w.writeOverlay(dir, q)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot hand unsaved files to the go command (%w); check the temporary folder", err)
		}
		args = append(args, "-overlay="+filepath.Join(dir, "overlay.json"))
	}
	out, err := runGo(ctx, w.dir, w.listEnv(index), slices.Concat(args, []string{"--"}, patterns)...)
	if err != nil {
		return nil, err
	}
	var entries []*entry
	for decoder := json.NewDecoder(bytes.NewReader(out)); decoder.More(); {
		e := new(entry)
		if err := decoder.Decode(e); err != nil {
			return nil, fmt.Errorf("cannot read the output of go list (%w); check which go is on PATH", err)
		}
		entries = append(entries, e)
	}
	return entries, nil
}

// listEnv returns what is added to the environment of go list.
func (w *workspace) listEnv(index indexUse) []string {
	env := []string{"GOWORK=" + w.env.GOWORK}
	if index == withoutIndex {
		env = append(env, "GODEBUG="+strings.TrimPrefix(os.Getenv("GODEBUG")+",goindex=0", ","))
	}
	// Listing keeps little of what it allocates, and by default spends a fifth of its work on collecting the rest.
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		env = append(env, "GOGC=400")
	}
	return env
}

// writeOverlay joins the unsaved files with the overlay of GOFLAGS, since the go command takes only one.
func (w *workspace) writeOverlay(dir string, q Query) error {
	replace := map[string]string{}
	for name, data := range q.Overlay {
		if within(w.env.GOMODCACHE, name) {
			continue // the go command refuses these
		}
		replace[name] = filepath.Join(dir, strconv.Itoa(len(replace)))
		if err := os.WriteFile(replace[name], data, 0o600); err != nil {
			return err
		}
	}
	merged := overlayFile{Replace: map[string]string{}}
	maps.Copy(merged.Replace, q.substitutes)
	maps.Copy(merged.Replace, replace)
	data, err := json.Marshal(merged)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, "overlay.json"), data, 0o600)
}

// connect builds the graph. go list prints a package after its imports, so one not yet seen closes a cycle.
func (w *workspace) connect(entries []*entry, stamp fingerprint) *listing {
	l := &listing{stamp: stamp, matches: map[string][]*Package{}}
	seen := make(map[string]*Package, len(entries))
	for _, e := range entries {
		p := w.newPackage(e)
		p.Imports = slices.Grow(p.Imports, len(e.Imports))
		for _, path := range e.Imports {
			imported := seen[path]
			switch {
			case imported != nil:
				p.Imports, p.byPath[path] = append(p.Imports, imported), imported
			case path != "C":
				p.Err = cmp.Or(p.Err, "import cycle through "+path)
			}
		}
		slices.SortFunc(p.Imports, func(a, b *Package) int { return cmp.Compare(a.Path, b.Path) })
		p.ReachesC = p.Cgo && !e.Standard || slices.ContainsFunc(p.Imports, func(imported *Package) bool { return imported.ReachesC })
		for spelled, path := range e.ImportMap {
			p.byPath[spelled] = seen[path]
		}
		for _, pattern := range e.Match {
			l.matches[pattern] = append(l.matches[pattern], p)
		}
		if p.Module.Local && !slices.Contains(l.modFiles, e.Module.GoMod) {
			l.modFiles = append(l.modFiles, e.Module.GoMod)
		}
		seen[p.Path], l.packages = p, append(l.packages, p)
	}
	return l
}

func (w *workspace) newPackage(e *entry) *Package {
	p := &Package{
		Path: e.ImportPath, Name: e.Name, Dir: e.Dir, Frozen: e.Standard, Cgo: len(e.CgoFiles) > 0,
		byPath: make(map[string]*Package, len(e.Imports)), embedded: e.EmbedFiles, malformed: slices.ContainsFunc(e.InvalidGoFiles, isRead),
	}
	p.Files = slices.Concat(e.GoFiles, e.CgoFiles)
	for i, name := range p.Files {
		p.Files[i] = e.Dir + string(filepath.Separator) + name
	}
	if m := e.Module; m != nil {
		p.Main, p.Version = m.Main, m.Version
		if m.Replace != nil && m.Replace.Path == m.Path {
			p.Version = m.Replace.Version // a fork's own numbers say nothing of what it was forked from
		}
		p.Module = source.Module{Path: m.Path, GoVersion: m.GoVersion, Local: m.Main || m.Replace != nil && m.Replace.Version == ""}
		p.Frozen = !p.Module.Local && within(w.env.GOMODCACHE, e.Dir)
	}
	if e.Error == nil || len(e.InvalidGoFiles) > 0 && !p.malformed { // a fault in a test file is none of ours
		return p
	}
	text := oneLine(e.Error.Err)
	unmatched := slices.IndexFunc(e.EmbedPatterns, func(pattern string) bool { return strings.HasPrefix(text, "pattern "+pattern+": ") })
	switch {
	case unmatched >= 0:
		p.EmbedErr, p.unmatched = text, e.EmbedPatterns[unmatched]
	case p.malformed && e.Error.Pos != "":
		p.Err = filepath.ToSlash(e.Error.Pos) + ": " + text
	case e.Dir == "" && !strings.Contains(text, p.Path):
		p.Err = p.Path + ": " + text // a failed download does not say of what
	default:
		p.Err = text
	}
	return p
}

// isRead reports whether errlint reads a file of this name.
func isRead(name string) bool {
	return strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go")
}
