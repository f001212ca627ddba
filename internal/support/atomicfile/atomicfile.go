// Package atomicfile changes the contents of a user's file, and nothing else about it.
//
// The new contents go into a temporary file that is made like the old one and then takes its place, so that a reader,
// or a crash, sees the old contents or the new and nothing between. Where no new file can stand in for the old one,
// because that has other names or an owner whom this user cannot give files to, the old one is overwritten.
package atomicfile

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrChanged says that a file no longer has the contents from which the new ones were worked out.
var ErrChanged = errors.New("it has changed since it was read")

// Write replaces or creates the file at path. A file that exists keeps its owner, mode, attributes and links.
func Write(path string, data []byte) error {
	_, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return describe(path, create(path, data))
	}
	return describe(path, change(path, data, func(string) error { return nil }))
}

// Replace is Write for a file that must still hold old. One that does not, or is gone, is left so, and the error is
// ErrChanged. One that holds data already is no error, since links can give it several paths.
func Replace(path string, old, data []byte) error {
	if holds(path, data) == nil {
		return nil
	}
	err := change(path, data, func(name string) error { return holds(name, old) })
	if errors.Is(err, fs.ErrNotExist) {
		err = ErrChanged
	}
	return describe(path, err)
}

// A precondition returns an error if the file with a name must not be replaced.
type precondition func(name string) error

func holds(name string, want []byte) error {
	data, err := os.ReadFile(name)
	if err == nil && !bytes.Equal(data, want) {
		return ErrChanged
	}
	return err
}

func describe(path string, err error) error {
	if err == nil {
		return nil
	}
	// The name of the temporary file would only confuse.
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}

// create makes a file where there is none.
func create(path string, data []byte) error {
	const mode = 0o644
	if _, err := os.Readlink(path); err == nil {
		return os.WriteFile(path, data, mode) // a rename would replace the link, and not make the file that it names
	}
	temp, err := createTemp(path)
	if err != nil {
		return err
	}
	defer discard(temp)
	if err := errors.Join(temp.Chmod(mode), fill(temp, data)); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}

// change gives new contents to a file that exists.
func change(path string, data []byte, check precondition) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return errors.New("it is not a regular file")
	}
	// A rename needs only the folder's permission, and would get round that of a read-only file.
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // overwrite syncs what it writes
	err = substitute(path, info, data, check)
	if !errors.Is(err, errNoSubstitute) {
		return err
	}
	if err := check(path); err != nil {
		return err
	}
	return overwrite(file, data)
}
