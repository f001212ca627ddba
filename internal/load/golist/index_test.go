package golist

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/errlint/errlint/internal/support/cache"
)

// listsFile reports whether the listing has the file in one of its packages.
func listsFile(t *testing.T, l *Lister, q Query, name string) bool {
	t.Helper()
	g, err := l.List(t.Context(), q)
	if err != nil {
		t.Fatal(err)
	}
	return slices.ContainsFunc(g.Packages, func(p *Package) bool { return slices.Contains(p.Files, name) })
}

func TestAConstraintChangesUnderTheSameSizeAndTime(t *testing.T) {
	const replacing = "module m\ngo 1.22\nrequire lib v1.0.0\nreplace lib => ../lib"
	for name, c := range map[string]struct{ goMod, imported, folder string }{
		"in the module":       {"module m\ngo 1.22", "m/lib", "m/lib"},
		"in a skipped folder": {"module m\ngo 1.22", "m/_lib", "m/_lib"},
		"in a replacement":    {replacing, "lib", "lib"},
	} {
		t.Run(name, func(t *testing.T) {
			top, goCache := t.TempDir(), t.TempDir()
			t.Setenv("GOCACHE", goCache)
			save(t, filepath.Join(goCache, "00", "earlier"), "x")
			saveBackdated := func(name, text string) {
				save(t, name, text)
				if err := os.Chtimes(name, time.Time{}, time.Unix(1, 0)); err != nil {
					t.Fatal(err)
				}
			}
			q, file := Query{Dir: filepath.Join(top, "m"), Tags: "free"}, filepath.Join(top, c.folder, "extra.go")
			save(t, filepath.Join(q.Dir, "go.mod"), c.goMod)
			save(t, filepath.Join(q.Dir, "a.go"), "package a\nimport _ \""+c.imported+"\"")
			saveBackdated(filepath.Join(top, "lib/go.mod"), "module lib\ngo 1.22")
			saveBackdated(filepath.Join(top, c.folder, "lib.go"), "package lib")
			saveBackdated(file, "//go:build gold\n\npackage lib")
			// Any go command fills the index.
			if _, err := runGo(t.Context(), q.Dir, nil, "list", "-deps", "./..."); err != nil {
				t.Fatal(err)
			}
			disk := cache.Open(t.TempDir())
			if listsFile(t, &Lister{Disk: disk}, q, file) {
				t.Fatal("the file is listed against its constraint")
			}
			saveBackdated(file, "//go:build free\n\npackage lib")
			for what, l := range map[string]*Lister{"with the cache": {Disk: disk}, "without it": {}} {
				if !listsFile(t, l, q, file) {
					t.Errorf("%s, the file is left out", what)
				}
			}
		})
	}
}

func TestASettingOfTheArchitectureSelectsFiles(t *testing.T) {
	for _, c := range []struct{ goarch, setting, before, after string }{
		{"amd64", "GOAMD64", "v1", "v3"},
		{"mips", "GOMIPS", "hardfloat", "softfloat"},
		{"mips64", "GOMIPS64", "hardfloat", "softfloat"},
		{"ppc64", "GOPPC64", "power8", "power9"},
		{"riscv64", "GORISCV64", "rva20u64", "rva22u64"},
	} {
		t.Run(c.setting, func(t *testing.T) {
			q, l := Query{Dir: t.TempDir()}, new(Lister)
			file := filepath.Join(q.Dir, "extra.go")
			save(t, filepath.Join(q.Dir, "go.mod"), "module m\ngo 1.22")
			save(t, filepath.Join(q.Dir, "a.go"), "package a")
			save(t, file, "//go:build "+c.goarch+"."+c.after+"\n\npackage a")
			t.Setenv("GOOS", "linux")
			t.Setenv("GOARCH", c.goarch)
			for _, value := range []string{c.before, c.after} {
				t.Setenv(c.setting, value)
				if got := listsFile(t, l, q, file); got != (value == c.after) {
					t.Errorf("with %s, the file is listed: %v", value, got)
				}
			}
		})
	}
}
