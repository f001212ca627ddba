package cache

import (
	"bytes"
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"
)

func keyOf(text string) Key { return NewHasher(text).Sum() }

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestKeysTellWherePartsEnd(t *testing.T) {
	if NewHasher("ab", "c").Sum() == NewHasher("a", "bc").Sum() {
		t.Error("texts run together")
	}
	if NewHasher().Bytes([]byte("ab")).Bytes(nil).Sum() == NewHasher().Bytes(nil).Bytes([]byte("ab")).Sum() {
		t.Error("bytes run together")
	}
}

func TestEveryByteOfALongKeyCounts(t *testing.T) {
	data := make([]byte, 3*len(Hasher{}.buffer))
	seen := map[Key]bool{NewHasher().Bytes(data).Sum(): true}
	for i := range data {
		data[i] = 1
		seen[NewHasher().Bytes(data).Sum()], data[i] = true, 0
	}
	if len(seen) != len(data)+1 {
		t.Errorf("%d keys for %d inputs", len(seen), len(data)+1)
	}
}

func TestDamagedEntriesAreMissing(t *testing.T) {
	c := Open(t.TempDir())
	c.Put(keyOf("a"), []byte("value"))
	c.Put(keyOf("b"), []byte("other"))
	if got, ok := c.Get(keyOf("a")); !ok || string(got) != "value" {
		t.Fatalf("got %q, %v", got, ok)
	}
	name, _ := c.file(keyOf("a"))
	other, _ := c.file(keyOf("b"))
	whole, err := os.ReadFile(name)
	must(t, err)
	misplaced, err := os.ReadFile(other)
	must(t, err)
	damaged := [][]byte{misplaced}
	for i := range whole {
		flipped := bytes.Clone(whole)
		flipped[i] ^= 1
		damaged = append(damaged, whole[:i], flipped)
	}
	for _, data := range damaged {
		must(t, os.WriteFile(name, data, 0o666))
		if got, ok := c.Get(keyOf("a")); ok {
			t.Errorf("the entry %q reads as %q", data, got)
		}
	}
}

// A CI job restores a cache as cp does: it empties each file, and fills it again.
func TestWhatWasReadOutlastsARestoredEntry(t *testing.T) {
	c, value := Open(t.TempDir()), bytes.Repeat([]byte("x"), 1<<20)
	c.Put(keyOf("a"), value)
	got, _ := c.Get(keyOf("a"))
	name, _ := c.file(keyOf("a"))
	must(t, os.Truncate(name, 0))
	if !bytes.Equal(got, value) {
		t.Errorf("got %d bytes, which are not those that were stored", len(got))
	}
}

func TestAnotherBuildSeesNothing(t *testing.T) {
	c := &Cache{t.TempDir()}
	c.Put(keyOf("a"), []byte("value"))
	first, _ := c.file(keyOf("a"))
	if second := c.fileFor(keyOf("another build"), keyOf("a")); first == second {
		t.Errorf("both builds use %s", first)
	}
}

func TestReadersNeverSeeHalfAnEntry(t *testing.T) {
	dir, value := t.TempDir(), bytes.Repeat([]byte("x"), 1<<16)
	var wg sync.WaitGroup
	for range 8 {
		wg.Go(func() {
			c := Open(dir)
			for range 30 {
				c.Put(keyOf("a"), value)
				if got, ok := c.Get(keyOf("a")); ok && !bytes.Equal(got, value) {
					t.Errorf("got %d bytes", len(got))
				}
			}
		})
	}
	wg.Wait()
	if files := Open(dir).newestFirst(); len(files) != 1 {
		t.Errorf("%d files are left", len(files))
	}
}

func TestEnvironmentSelectsTheFolder(t *testing.T) {
	t.Setenv("ERRLINT_CACHE", "off")
	off := FromEnv()
	off.Put(keyOf("a"), nil)
	off.Trim()
	if _, ok := off.Get(keyOf("a")); ok {
		t.Error("a cache that is off has an entry")
	}
	dir := t.TempDir()
	t.Setenv("ERRLINT_CACHE", dir)
	if got := FromEnv().dir; got != dir {
		t.Errorf("the cache is in %s", got)
	}
}

func TestTrim(t *testing.T) {
	c := Open(t.TempDir())
	age := func(name string, by time.Duration) string {
		must(t, os.Chtimes(name, time.Time{}, time.Now().Add(-by)))
		return name
	}
	put := func(key string, by time.Duration) string {
		c.Put(keyOf(key), make([]byte, 100))
		name, _ := c.file(keyOf(key))
		return age(name, by)
	}
	stray := func(name string) string {
		must(t, os.WriteFile(name, nil, 0o666))
		return name
	}
	expect := func(present bool, names ...string) {
		t.Helper()
		for _, name := range names {
			if _, err := os.Stat(name); (err == nil) != present {
				t.Errorf("%s: present is %v", name, !present)
			}
		}
	}
	stale, used, recent := put("stale", 2*maxAge), put("used", 2*maxAge), put("recent", maxAge/2)
	abandoned, writing := age(stray(used+".1"), 2*trimEvery), stray(used+".2")
	foreign := age(stray(filepath.Join(filepath.Dir(used), "notes.txt")), 2*maxAge)
	c.Get(keyOf("used"))
	c.Trim()
	expect(false, stale, abandoned)
	expect(true, used, recent, writing, foreign)

	stale = put("stale", 2*maxAge)
	c.Trim()
	expect(true, stale) // it has only just trimmed

	c.trim(150)
	expect(false, recent)
	expect(true, used, foreign)
}
