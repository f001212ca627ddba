package golist

import (
	"fmt"
	"hash/crc32"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/plain"
)

func TestListsAgainOnlyIfTheAnswerMayDiffer(t *testing.T) {
	const embeds = "package a\nimport _ \"embed\"\n//go:embed page\nvar page string\n"
	for _, c := range []struct {
		name, file, text string // an empty text removes the file
		unsaved, again   bool
	}{
		{name: "a body", file: "a/a.go", text: embeds + "func F() {}"},
		{name: "an unsaved body", file: "a/a.go", text: embeds + "func F() {", unsaved: true},
		{name: "a test file", file: "a/a_test.go", text: "package a"},
		{name: "an import", file: "b/b.go", text: "package b\nimport _ \"io\"", again: true},
		{name: "an unsaved import", file: "b/b.go", text: "package b\nimport _ \"io\"", unsaved: true, again: true},
		{name: "a build constraint", file: "b/b.go", text: "//go:build x\n\npackage b", again: true},
		{name: "an embed line", file: "a/a.go", text: embeds + "//go:embed other\nvar other string", again: true},
		{name: "a lost embedded file", file: "a/page", again: true},
		{name: "a new package", file: "c/d/d.go", text: "package d", again: true},
		{name: "a new package named vendor", file: "b/vendor/v.go", text: "package vendor", again: true},
		{name: "a new unsaved file", file: "b/c.go", text: "package b", unsaved: true, again: true},
		{name: "a lost file", file: "b/b.go", again: true},
		{name: "a nested module", file: "b/go.mod", text: "module b", again: true},
		{name: "a C file", file: "b/b.c", text: "int x;", again: true},
		{name: "go.mod", file: "go.mod", text: "module m\ngo 1.23", again: true},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			q := Query{Dir: t.TempDir()}
			for name, text := range map[string]string{"go.mod": "module m\ngo 1.22", "a/a.go": embeds, "a/page": "x", "b/b.go": "package b"} {
				save(t, filepath.Join(q.Dir, name), text)
			}
			var l Lister
			first := func() *Package {
				g, err := l.List(t.Context(), q)
				if err != nil {
					t.Fatal(err)
				}
				return g.Packages[0]
			}
			before := first()
			if name := filepath.Join(q.Dir, c.file); c.unsaved {
				q.Overlay = map[string][]byte{name: []byte(c.text)}
			} else {
				save(t, name, c.text)
			}
			if again := first() != before; again != c.again {
				t.Errorf("listed again: %v", again)
			}
		})
	}
}

func TestListingKeepsTheUsersMemorySettings(t *testing.T) {
	for _, c := range []struct {
		gogc, limit string
		tuned       bool
	}{{tuned: true}, {gogc: "50"}, {limit: "200MiB"}} {
		t.Setenv("GOGC", c.gogc)
		t.Setenv("GOMEMLIMIT", c.limit)
		env := new(workspace).listEnv(withIndex)
		if slices.Contains(env, "GOGC=400") != c.tuned {
			t.Errorf("with GOGC=%q and GOMEMLIMIT=%q, go list gets %q", c.gogc, c.limit, env)
		}
	}
}

func TestAListingOutlivesItsLister(t *testing.T) {
	q, disk := Query{Dir: t.TempDir()}, t.TempDir()
	list := func(c *cache.Cache) *Graph {
		g, err := (&Lister{Disk: c}).List(t.Context(), q)
		if err != nil {
			t.Fatal(err)
		}
		return g
	}
	// entry returns the file of the one listing in the cache, which go list's every answer replaces.
	entry := func() os.FileInfo {
		names, _ := filepath.Glob(filepath.Join(disk, "*", "*"))
		names = slices.DeleteFunc(names, func(name string) bool {
			data, _ := os.ReadFile(name)
			_, err := plain.Decode[saved](data[min(len(data), crc32.Size):])
			return err != nil
		})
		if len(names) != 1 {
			t.Fatalf("entries: %q", names)
		}
		info, err := os.Stat(names[0])
		if err != nil {
			t.Fatal(err)
		}
		return info
	}
	save(t, filepath.Join(q.Dir, "go.mod"), "module m\ngo 1.22")
	save(t, filepath.Join(q.Dir, "a.go"), "package a")
	list(cache.Open(disk))
	for _, edit := range []struct {
		text  string
		again bool
	}{
		{"package a\nvar V int", false},
		{"package a\nimport _ \"io\"", true},
		{"package a\nimport _ \"io\"\nvar V int", false},
	} {
		save(t, filepath.Join(q.Dir, "a.go"), edit.text)
		before := entry()
		if got, want := list(cache.Open(disk)).Packages, list(nil).Packages; !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %v, want %v", edit.text, got, want)
		}
		if again := !entry().ModTime().Equal(before.ModTime()); again != edit.again {
			t.Errorf("%q: listed again: %v", edit.text, again)
		}
	}
}

// paths lists, and returns the packages asked for.
func paths(t *testing.T, l *Lister, q Query) (asked []string) {
	t.Helper()
	g, err := l.List(t.Context(), q)
	if err != nil {
		t.Fatal(err)
	}
	for p := range g.Asked {
		asked = append(asked, p.Path)
	}
	slices.Sort(asked)
	return asked
}

func TestAPatternFindsANewPackageOutsideTheTree(t *testing.T) {
	for pattern, folder := range map[string]string{"lib/...": "lib", "./_tools/gen/...": "app/_tools/gen"} {
		top := t.TempDir()
		save(t, filepath.Join(top, "app/go.mod"), "module app\ngo 1.22\nrequire lib v1.0.0\nreplace lib => ../lib")
		save(t, filepath.Join(top, "app/a.go"), "package a")
		save(t, filepath.Join(top, "lib/go.mod"), "module lib\ngo 1.22")
		save(t, filepath.Join(top, folder, "old/a.go"), "package a")
		l, q := new(Lister), Query{Dir: filepath.Join(top, "app"), Patterns: []string{pattern}}
		paths(t, l, q)
		paths(t, l, q)
		save(t, filepath.Join(top, folder, "fresh/a.go"), "package a")
		if got := paths(t, l, q); len(got) != 2 {
			t.Errorf("%s matches %q", pattern, got)
		}
	}
}

func TestABranchSwitchDuringTheListingIsNotRemembered(t *testing.T) {
	goCommand, err := exec.LookPath("go")
	if err != nil || runtime.GOOS == "windows" {
		t.Skip("the stand-in for go is a shell script")
	}
	for name, afterwards := range map[string]string{"switched back later": "", "switched back at once": "mv ../away b"} {
		t.Run(name, func(t *testing.T) {
			top, disk := t.TempDir(), cache.Open(t.TempDir())
			q, shim := Query{Dir: filepath.Join(top, "m")}, filepath.Join(top, "bin", "go")
			for name, text := range map[string]string{"go.mod": "module m\ngo 1.22", "a.go": "package a", "b/b.go": "package b"} {
				save(t, filepath.Join(q.Dir, name), text)
			}
			save(t, shim, fmt.Sprintf("#!/bin/sh\n[ $1 = list ] || exec '%s' \"$@\"\nmv b ../away\n'%[1]s' \"$@\"\n%s\nrm \"$0\"\n", goCommand, afterwards))
			if err := os.Chmod(shim, 0o777); err != nil {
				t.Fatal(err)
			}
			t.Setenv("PATH", filepath.Dir(shim)+string(filepath.ListSeparator)+os.Getenv("PATH"))
			resident := &Lister{Disk: disk}
			if got := paths(t, resident, q); len(got) != 1 {
				t.Fatalf("on the other branch: %q", got)
			}
			_ = os.Rename(filepath.Join(top, "away"), filepath.Join(q.Dir, "b")) // it may be back already
			for _, l := range []*Lister{{Disk: disk}, resident} {
				if got := paths(t, l, q); len(got) != 2 {
					t.Errorf("back on the first branch: %q", got)
				}
			}
		})
	}
}

func TestAListingIsKeptWhileAnEmbeddedFileIsMissing(t *testing.T) {
	q, l := Query{Dir: t.TempDir()}, new(Lister)
	save(t, filepath.Join(q.Dir, "go.mod"), "module m\ngo 1.22")
	save(t, filepath.Join(q.Dir, "a.go"), "package a\nimport \"embed\"\n//go:embed dist\nvar dist embed.FS")
	list := func() *Package {
		g, err := l.List(t.Context(), q)
		if err != nil {
			t.Fatal(err)
		}
		return g.Packages[len(g.Packages)-1]
	}
	save(t, filepath.Join(q.Dir, "dist/.gitkeep"), "x")
	if first := list(); first.EmbedErr == "" || list() != first {
		t.Errorf("want one listing, with a missing file; got %+v", first)
	}
	save(t, filepath.Join(q.Dir, "dist/js/app.js"), "x")
	if missing := list().EmbedErr; missing != "" {
		t.Errorf("once the front end is built: %s", missing)
	}
}

func TestGoIndexesModulesOnlyInACacheThatIsInUse(t *testing.T) {
	q := Query{Dir: t.TempDir()}
	if found, _ := stampOf(q.Dir); found.Changed == 0 {
		t.Skip("the index is not used on a system that does not say when a file last changed")
	}
	save(t, filepath.Join(q.Dir, "go.mod"), "module m\ngo 1.22")
	save(t, filepath.Join(q.Dir, "a.go"), "package a\nimport _ \"net/http\"")
	goCache := t.TempDir()
	t.Setenv("GOCACHE", goCache)
	entriesAfterListing := func() []string {
		if got := paths(t, new(Lister), q); len(got) != 1 {
			t.Fatalf("listed %q", got)
		}
		entries, _ := filepath.Glob(filepath.Join(goCache, "??", "*-d"))
		return entries
	}
	if got := entriesAfterListing(); len(got) > 0 {
		t.Errorf("an empty cache got %d entries", len(got))
	}
	save(t, filepath.Join(goCache, "03", "earlier"), "x")
	if len(entriesAfterListing()) == 0 {
		t.Error("a cache in use got no index")
	}
}

func save(t *testing.T, name, text string) {
	t.Helper()
	err := os.MkdirAll(filepath.Dir(name), 0o777)
	if err == nil && text == "" {
		err = os.Remove(name)
	} else if err == nil {
		err = os.WriteFile(name, []byte(text), 0o666)
	}
	if err != nil {
		t.Fatal(err)
	}
}
