//go:build linux || darwin

package golist

import (
	"errors"
	"io/fs"
	"path/filepath"

	"golang.org/x/sys/unix"
)

func stampOf(name string) (stamp, error) { return stampAt(unix.AT_FDCWD, name) }

func stampAt(dir int, name string) (stamp, error) {
	var s unix.Stat_t
	err := unix.Fstatat(dir, name, &s, 0)
	for errors.Is(err, unix.EINTR) {
		err = unix.Fstatat(dir, name, &s, 0)
	}
	if err != nil {
		return stamp{}, &fs.PathError{Op: "stat", Path: name, Err: err}
	}
	return stamp{Size: s.Size, Modified: s.Mtim.Nano(), Changed: s.Ctim.Nano(), Inode: s.Ino}, nil
}

// A folder spares the system from following the same long path for each of its files.
type folder struct{ descriptor int } // negative if it could not be opened

func openFolder(name string) folder {
	descriptor, err := unix.Open(name, unix.O_RDONLY|unix.O_DIRECTORY|unix.O_CLOEXEC, 0)
	if err != nil {
		return folder{-1}
	}
	return folder{descriptor}
}

// stampOf takes the whole name of a file in f.
func (f folder) stampOf(name string) (stamp, error) {
	if found, err := stampAt(f.descriptor, filepath.Base(name)); err == nil {
		return found, nil
	}
	return stampOf(name) // its error has the whole name
}

func (f folder) close() {
	if f.descriptor >= 0 {
		_ = unix.Close(f.descriptor) // nothing has been written
	}
}
