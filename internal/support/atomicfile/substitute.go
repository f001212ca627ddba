package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// errNoSubstitute says that a file is untouched because no new one can take its place.
var errNoSubstitute = errors.New("no new file can take its place")

// substitute puts a new file that holds data in the place of the one at path, which info describes.
func substitute(path string, info fs.FileInfo, data []byte, check precondition) error {
	temp, err := createTemp(path)
	if err != nil {
		return errNoSubstitute // the folder is read-only
	}
	defer discard(temp)
	if !imitate(temp, path, info) {
		return errNoSubstitute
	}
	if err := fill(temp, data); err != nil {
		return err
	}
	return install(temp.Name(), path, check)
}

// install moves the file temp to path, if the one that is there passes check.
func install(temp, path string, check precondition) error {
	if err := check(path); err != nil {
		return err
	}
	if exchange(temp, path) != nil {
		if os.Rename(temp, path) != nil {
			return errNoSubstitute // the file is a mount point, as in a container
		}
		return nil
	}
	// A save may have come between the check and the exchange. If so, it is now under the temporary name.
	if err := check(temp); err != nil {
		return errors.Join(err, os.Rename(temp, path))
	}
	return nil
}

// createTemp makes a file beside path. The go command ignores its name, should a kill leave it behind.
func createTemp(path string) (*os.File, error) {
	return os.CreateTemp(filepath.Dir(path), ".errlint-*.tmp")
}

// fill writes all of a new file to the disk, and closes it.
func fill(file *os.File, data []byte) error {
	_, err := file.Write(data)
	return errors.Join(err, file.Sync(), file.Close())
}

// discard removes what is left under the name of a temporary file. It may well be closed and gone.
func discard(temp *os.File) {
	_ = temp.Close()
	_ = os.Remove(temp.Name())
}
