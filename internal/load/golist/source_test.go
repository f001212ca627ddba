package golist

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func TestAFileIsKnownByItsStampOnlyOnceThatHasSettled(t *testing.T) {
	t.Parallel()
	name := filepath.Join(t.TempDir(), "a.go")
	save(t, name, "package a")
	first := Query{}.look(name, sighting{}, time.Now().Add(time.Hour))
	if first.stamp.Changed == 0 {
		t.Skip("this system does not say when a file last changed")
	}
	if (Query{}).look(name, sighting{}, time.Unix(0, first.stamp.Changed)).lasting || !first.lasting {
		t.Error("a file must last once it has settled, and not before")
	}
	earlier := sighting{first.stamp, first.Key, first.listed}
	for what, c := range map[string]struct {
		Query
		unread bool
	}{
		"as it was":  {Query{}, true},
		"distrusted": {Query{Distrust: true}, false},
		"unsaved":    {Query{Overlay: map[string][]byte{name: []byte("package a")}}, false},
	} {
		got := c.look(name, earlier, time.Now())
		if text, err := got.Read(); got.unread != c.unread || got.Key != first.Key || got.listed != first.listed || string(text) != "package a" {
			t.Errorf("%s: got %+v, and read %q (%v)", what, got, text, err)
		}
	}
}

func ofDependency(name string) Source {
	return new(Graph).SourcesOf(&Package{Frozen: true, Dir: filepath.Dir(name), Files: []string{name}})[0]
}

func TestAMissingFileOfADependencyIsNamedInFull(t *testing.T) {
	t.Parallel()
	for _, name := range []string{filepath.Join(t.TempDir(), "a.go"), filepath.Join(t.TempDir(), "gone", "a.go")} {
		if err := ofDependency(name).Err; !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestAFileOfADependencyChangesAfterItsKeyIsTaken(t *testing.T) {
	t.Parallel()
	name := filepath.Join(t.TempDir(), "a.go")
	save(t, name, "package a")
	before := ofDependency(name)
	save(t, name, "package other")
	if text, err := before.Read(); !errors.Is(err, ErrChanged) {
		t.Errorf("read %q under the old key (%v)", text, err)
	}
	if after := ofDependency(name); after.Key == before.Key {
		t.Error("the key has stayed")
	}
}

// Some mounts give a file another inode from one moment to the next.
func TestAFileOfADependencyIsKnownBySizeAndTimeAlone(t *testing.T) {
	t.Parallel()
	name := filepath.Join(t.TempDir(), "a.go")
	save(t, name, "package a")
	save(t, name+".copy", "package a")
	past := time.Now().Add(-time.Hour)
	if err := errors.Join(os.Chtimes(name, past, past), os.Chtimes(name+".copy", past, past)); err != nil {
		t.Fatal(err)
	}
	before := ofDependency(name)
	if err := os.Rename(name+".copy", name); err != nil {
		t.Fatal(err)
	}
	if text, err := before.Read(); string(text) != "package a" {
		t.Errorf("read %q (%v)", text, err)
	}
}
