//go:build linux || darwin

package golist

import (
	"errors"
	"io/fs"

	"golang.org/x/sys/unix"
)

func stampOf(name string) (stamp, error) {
	var s unix.Stat_t
	err := unix.Stat(name, &s)
	for errors.Is(err, unix.EINTR) {
		err = unix.Stat(name, &s)
	}
	if err != nil {
		return stamp{}, &fs.PathError{Op: "stat", Path: name, Err: err}
	}
	return stamp{Size: s.Size, Modified: s.Mtim.Nano(), Changed: s.Ctim.Nano(), Inode: s.Ino}, nil
}
