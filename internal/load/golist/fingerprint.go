package golist

import (
	"bytes"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/support/cache"
)

// fingerprint is a digest of what go list reads. An edit below a file's imports leaves it as it is.
type fingerprint cache.Key

func (l *listing) fingerprint(w *workspace, q Query, arguments cache.Key) fingerprint {
	h := cache.NewHasher().Key(arguments)
	for _, name := range slices.Sorted(maps.Keys(l.inputs(w, q))) {
		if isForeign(name) {
			h.Text(name)
			continue
		}
		data, err := q.ReadFile(name)
		if err != nil {
			continue
		}
		if strings.HasSuffix(name, ".go") {
			data = header(data)
		}
		h.Text(name).Bytes(data)
	}
	return fingerprint(h.Sum())
}

// inputs returns the files that can change the listing, some of which may not exist.
func (l *listing) inputs(w *workspace, q Query) map[string]bool {
	files := map[string]bool{w.env.GOWORK: true, w.env.GOWORK + ".sum": true, filepath.Join(w.dir, "vendor", "modules.txt"): true}
	add := func(name string) {
		base := filepath.Base(name)
		if base == "go.mod" || base == "go.sum" || isRead(base) || isForeign(base) {
			files[name] = true
		}
	}
	for _, name := range slices.AppendSeq(slices.Clone(l.modFiles), maps.Keys(q.Overlay)) {
		add(name)
	}
	for _, module := range w.modules {
		walk(module, add)
	}
	// An import reaches folders that ./... does not.
	for _, p := range l.packages {
		if !p.Frozen && p.Dir != "" {
			entries, _ := os.ReadDir(p.Dir)
			for _, entry := range entries {
				add(filepath.Join(p.Dir, entry.Name()))
			}
		}
	}
	return files
}

// isForeign reports whether a file is in a language that the go command refuses in a package without cgo.
func isForeign(name string) bool {
	return slices.Contains([]string{".c", ".cc", ".cpp", ".cxx", ".m", ".f", ".F", ".for", ".f90"}, filepath.Ext(name))
}

// walk visits the files in the folders that dir/... covers, and the go.mod of each nested module.
func walk(dir string, visit func(name string)) {
	entries, _ := os.ReadDir(dir)
	for _, entry := range entries {
		base := entry.Name()
		name := filepath.Join(dir, base)
		switch {
		case entry.Type() != fs.ModeDir:
			visit(name)
		case base[0] == '.' || base[0] == '_' || base == "testdata" || base == "vendor":
		case moduleRoot(name) == name:
			visit(filepath.Join(name, "go.mod"))
		default:
			walk(name, visit)
		}
	}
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
	for _, p := range l.packages {
		if p.Err != "" || p.EmbedErr != "" {
			return false
		}
		needed := []string{"."}
		if !p.Frozen {
			needed = append(needed, p.embedded...)
		}
		for _, name := range needed {
			if _, err := os.Stat(filepath.Join(p.Dir, name)); err != nil {
				return false
			}
		}
	}
	return true
}
