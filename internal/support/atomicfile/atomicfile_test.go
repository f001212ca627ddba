package atomicfile

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestWriteKeepsModeAndLink(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs file modes and symbolic links")
	}
	dir := t.TempDir()
	file, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	for _, err := range []error{Write(file, []byte("old")), os.Chmod(file, 0o750), os.Symlink(file, link), Write(link, []byte("new"))} {
		if err != nil {
			t.Fatal(err)
		}
	}
	if data, err := os.ReadFile(file); err != nil || string(data) != "new" {
		t.Errorf("got %q, %v", data, err)
	}
	if info, err := os.Stat(file); err != nil || info.Mode() != 0o750 {
		t.Errorf("the mode changed: %v, %v", info, err)
	}
	if _, err := os.Readlink(link); err != nil {
		t.Errorf("the link was replaced: %v", err)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 2 {
		t.Errorf("a temporary file was left: %v", entries)
	}
}

func TestWriteRefusesAFolder(t *testing.T) {
	dir := t.TempDir()
	if err, want := Write(dir, nil), "cannot write "+dir+": it is not a regular file"; err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

// newFile returns the path of a file that holds "old", in a folder of its own.
func newFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(path, []byte("old"), 0o644))
	return path
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantContents(t *testing.T, path, want string) {
	t.Helper()
	if data, err := os.ReadFile(path); err != nil || string(data) != want {
		t.Errorf("%s holds %q (%v), want %q", path, data, err, want)
	}
	if left, _ := filepath.Glob(filepath.Join(filepath.Dir(path), ".errlint-*")); len(left) > 0 {
		t.Errorf("a temporary file was left: %v", left)
	}
}

func TestReplaceLeavesAChangedFile(t *testing.T) {
	for name, isLinked := range map[string]bool{"with one name": false, "with two names": true} {
		t.Run(name, func(t *testing.T) {
			path := newFile(t)
			if isLinked {
				must(t, os.Link(path, path+"2"))
			}
			if err := Replace(path, []byte("older"), []byte("new")); !errors.Is(err, ErrChanged) {
				t.Errorf("got %v, want ErrChanged", err)
			}
			wantContents(t, path, "old")
		})
	}
}

func TestReplaceDoesNotBringBackADeletedFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "file")
	if err := Replace(path, []byte("old"), []byte("new")); !errors.Is(err, ErrChanged) {
		t.Errorf("got %v, want ErrChanged", err)
	}
	if _, err := os.Stat(path); err == nil {
		t.Error("the file is back")
	}
}

func TestReplaceKeepsHardLinks(t *testing.T) {
	for _, contents := range []string{"n", "new and longer"} {
		path := newFile(t)
		must(t, os.Link(path, path+"2"))
		must(t, Replace(path, []byte("old"), []byte(contents)))
		wantContents(t, path+"2", contents)
		// A caller may come to the same file again, by its other name.
		must(t, Replace(path+"2", []byte("old"), []byte(contents)))
		wantContents(t, path, contents)
	}
}
