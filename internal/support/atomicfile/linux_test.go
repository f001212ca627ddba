//go:build linux

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

// Two users and a group, which need not exist.
const owner, colleague, team = 1234, 1235, 1236

func wantOwnerAndMode(t *testing.T, path string, mode fs.FileMode) {
	t.Helper()
	info, err := os.Stat(path)
	must(t, err)
	if stat := info.Sys().(*syscall.Stat_t); stat.Uid != owner || stat.Gid != team || info.Mode() != mode {
		t.Errorf("the file is %d:%d %v, want %d:%d %v", stat.Uid, stat.Gid, info.Mode(), owner, team, mode)
	}
}

func TestReplaceKeepsOwner(t *testing.T) {
	if os.Geteuid() != 0 {
		t.Skip("only root can give files to others")
	}
	tests := []struct {
		name             string
		user             int
		file, folder     fs.FileMode
		want             string
		wantErr          error
		wantsAnotherFile bool // the change is atomic
	}{
		{"root", 0, 0o640, 0o755, "new", nil, true},
		{"a user who cannot give files away", colleague, 0o666, 0o777, "new", nil, false},
		{"a read-only folder", owner, 0o644, 0o555, "new", nil, false},
		{"a read-only file", owner, 0o444, 0o777, "old", fs.ErrPermission, false},
		{"another user's file in a shared folder", colleague, 0o644, 0o777, "old", fs.ErrPermission, false},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			path := newFile(t)
			must(t, errors.Join(os.Chown(path, owner, team), os.Chmod(path, test.file), os.Chmod(filepath.Dir(path), test.folder)))
			// The folders above the test's own may be closed to other users.
			t.Chdir(filepath.Dir(path))
			before, err := os.Stat(path)
			must(t, err)

			must(t, syscall.Seteuid(test.user))
			err = Replace(filepath.Base(path), []byte("old"), []byte("new"))
			must(t, syscall.Seteuid(0))

			if !errors.Is(err, test.wantErr) {
				t.Errorf("got %v, want %v", err, test.wantErr)
			}
			wantContents(t, path, test.want)
			wantOwnerAndMode(t, path, test.file)
			after, err := os.Stat(path)
			must(t, err)
			if isAnother := !os.SameFile(before, after); isAnother != test.wantsAnotherFile {
				t.Errorf("a new file took its place: %t, want %t", isAnother, test.wantsAnotherFile)
			}
		})
	}
}

func TestReplaceKeepsAttributes(t *testing.T) {
	path := newFile(t)
	if err := unix.Setxattr(path, "user.note", []byte("mine"), 0); err != nil {
		t.Skipf("needs extended attributes: %v", err)
	}
	must(t, Replace(path, []byte("old"), []byte("new")))
	wantContents(t, path, "new")
	if got := attributes(path)["user.note"]; got != "mine" {
		t.Errorf("the attribute is now %q", got)
	}
}

func TestWriteKeepsALinkToNoFile(t *testing.T) {
	dir := t.TempDir()
	must(t, os.Symlink("file", filepath.Join(dir, "link")))
	must(t, Write(filepath.Join(dir, "link"), []byte("new")))
	wantContents(t, filepath.Join(dir, "file"), "new")
}

func TestSaveJustAfterTheCheckIsKept(t *testing.T) {
	if err := exchange(newFile(t), newFile(t)); err != nil {
		t.Skipf("needs a file system that can exchange files: %v", err)
	}
	saves := map[string]func(path string) error{
		"in place":  func(path string) error { return os.WriteFile(path, []byte("saved"), 0o644) },
		"by rename": func(path string) error { return Write(path, []byte("saved")) },
	}
	for name, save := range saves {
		t.Run(name, func(t *testing.T) {
			path, isSaved := newFile(t), false
			err := change(path, []byte("new"), func(name string) error {
				err := holds(name, []byte("old"))
				if !isSaved {
					isSaved = true
					must(t, save(path))
				}
				return err
			})
			if !errors.Is(err, ErrChanged) {
				t.Errorf("got %v, want ErrChanged", err)
			}
			wantContents(t, path, "saved")
		})
	}
}
