package golist

import (
	"bytes"
	"go/build"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/parallel"
)

// fingerprint is a digest of what go list reads. An edit below a file's imports leaves it as it is.
type fingerprint cache.Key

// survey is the state of what go list reads.
type survey struct {
	fingerprint fingerprint
	times       cache.Key       // of the files and folders; it shows a change that has been undone
	trees       map[string]bool // the folders whose subfolders were looked at too
	sources     map[string]*Source
	sightings   map[string]sighting
}

func (s survey) equal(other survey) bool {
	return s.fingerprint == other.fingerprint && s.times == other.times
}

// survey looks at all that the listing depends on. It reads only the files of which it has no sighting that still holds.
func (l *listing) survey(w *workspace, q Query, arguments cache.Key, earlier map[string]sighting) survey {
	in, now := l.inputs(w, q), time.Now()
	names := slices.Sorted(maps.Keys(in.files))
	stamped := slices.Concat(names, slices.Sorted(maps.Keys(in.trees)), in.outlying)
	looks := make([]look, len(stamped))
	parallel.Each(len(stamped), func(i int) {
		if i < len(names) {
			looks[i] = q.look(names[i], earlier[names[i]], now)
		} else {
			looks[i].stamp, _ = stampOf(stamped[i])
		}
	})
	s := survey{trees: in.trees, sources: make(map[string]*Source, len(names)), sightings: make(map[string]sighting, len(names))}
	contents, times := cache.NewHasher().Key(arguments).Text(in.outlying...), cache.NewHasher()
	for i, name := range stamped {
		found := &looks[i]
		if times.Text(name).Int(found.stamp.Modified); i >= len(names) || found.Err != nil {
			continue
		}
		contents.Text(name).Key(found.listed)
		if s.sources[name] = &found.Source; found.lasting {
			s.sightings[name] = sighting{found.stamp, found.Key, found.listed}
		}
	}
	s.fingerprint, s.times = fingerprint(contents.Sum()), times.Sum()
	return s
}

// covers reports whether the survey would show a new package that one of the patterns matches.
// It would not for a wildcard in an import path, which reaches into other modules, nor below a folder that ./... skips.
func (s survey) covers(w *workspace, patterns []string) bool {
	return !slices.ContainsFunc(patterns, func(pattern string) bool {
		start, _, wild := strings.Cut(pattern, "...")
		if !wild {
			return slices.Contains([]string{"all", "cmd", "std", "tool", "work"}, pattern)
		}
		isFolder := strings.HasSuffix(start, "/") && build.IsLocalImport(start)
		return !isFolder || !s.trees[absolute(w.dir, start)]
	})
}

// inputs holds what can change a listing.
type inputs struct {
	files    map[string]bool // some may not exist
	trees    map[string]bool
	outlying []string // the folders of the packages that only an import or a pattern reaches
}

func (l *listing) inputs(w *workspace, q Query) *inputs {
	in := &inputs{
		files: map[string]bool{w.env.GOWORK: true, w.env.GOWORK + ".sum": true, filepath.Join(w.dir, "vendor", "modules.txt"): true},
		trees: map[string]bool{},
	}
	for _, name := range slices.AppendSeq(slices.Clone(l.modFiles), maps.Keys(q.Overlay)) {
		in.addFile(name)
	}
	for _, module := range w.modules {
		in.addTree(module)
	}
	for _, p := range l.packages {
		if !p.Frozen && p.Dir != "" && !in.trees[p.Dir] {
			in.outlying = append(in.outlying, p.Dir)
			in.addFolder(p.Dir)
		}
	}
	return in
}

func (in *inputs) addFile(name string) {
	if base := filepath.Base(name); base == "go.mod" || base == "go.sum" || isRead(base) || isForeign(base) {
		in.files[name] = true
	}
}

// addFolder adds the files of dir, and returns the names of its subfolders.
func (in *inputs) addFolder(dir string) (subfolders []string) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		if entry.Type() == fs.ModeDir {
			subfolders = append(subfolders, entry.Name())
		} else {
			in.addFile(filepath.Join(dir, entry.Name()))
		}
	}
	return subfolders
}

// addTree adds the files in the folders that dir/... covers, and the go.mod of each nested module.
func (in *inputs) addTree(dir string) {
	in.trees[dir] = true
	for _, base := range in.addFolder(dir) {
		switch name := filepath.Join(dir, base); {
		case base[0] == '.' || base[0] == '_' || base == "testdata":
		case isModuleRoot(name):
			in.addFile(filepath.Join(name, "go.mod"))
		case base == "vendor":
			in.addFolder(name) // a wildcard matches a package of that name, though none below it
		default:
			in.addTree(name)
		}
	}
}

// isForeign reports whether a file is in a language that the go command refuses in a package without cgo.
func isForeign(name string) bool {
	return slices.Contains([]string{".c", ".cc", ".cpp", ".cxx", ".m", ".f", ".F", ".for", ".f90"}, filepath.Ext(name))
}

// header returns the parts of a Go file that go list reads: all up to the end of the imports, and the embed lines.
func header(src []byte) []byte {
	file, err := parser.ParseFile(token.NewFileSet(), "", src, parser.ImportsOnly|parser.SkipObjectResolution)
	if err != nil {
		return src
	}
	end := int(file.End() - file.FileStart)
	head := slices.Clone(src[:end])
	if bytes.Contains(head, []byte("embed")) {
		for line := range bytes.Lines(src[end:]) {
			if bytes.Contains(line, []byte("//go:embed")) {
				head = append(head, line...)
			}
		}
	}
	return head
}

// sound reports whether nothing outside the fingerprint can have changed the listing:
// a missing module or embedded file may have arrived, and a present one may have gone.
func (l *listing) sound() bool {
	sound := make([]bool, len(l.packages))
	parallel.Each(len(sound), func(i int) { sound[i] = l.packages[i].isSound() })
	return !slices.Contains(sound, false)
}

func (p *Package) isSound() bool {
	if p.Err != "" || p.EmbedErr != "" && mayMatch(p.Dir, p.unmatched) {
		return false
	}
	needed := []string{"."}
	if !p.Frozen {
		needed = append(needed, p.embedded...)
	}
	return !slices.ContainsFunc(needed, func(name string) bool {
		_, err := os.Stat(filepath.Join(p.Dir, name))
		return err != nil
	})
}

// mayMatch reports whether an embed pattern of the package in dir may have a file to embed.
func mayMatch(dir, pattern string) bool {
	glob, all := strings.CutPrefix(pattern, "all:")
	files := os.DirFS(dir)
	matches, err := fs.Glob(files, glob)
	found := err != nil
	for _, match := range matches {
		// What cannot be read is left for the go command to judge.
		_ = fs.WalkDir(files, match, func(name string, entry fs.DirEntry, err error) error {
			hidden := !all && name != match && strings.ContainsAny(path.Base(name)[:1], "._")
			switch {
			case err != nil || !hidden && !entry.IsDir():
				found = true
				return fs.SkipAll
			case hidden && entry.IsDir():
				return fs.SkipDir
			}
			return nil
		})
	}
	return found
}
