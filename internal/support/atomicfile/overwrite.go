package atomicfile

import (
	"errors"
	"io"
	"os"
)

// overwrite puts data in an open file. If that fails, as on a full disk, it puts back what was there.
func overwrite(file *os.File, data []byte) error {
	old, err := io.ReadAll(file)
	if err != nil {
		return err
	}
	if err := setContents(file, data); err != nil {
		return errors.Join(err, setContents(file, old))
	}
	return nil
}

// setContents cuts the file to size last, so that the old contents keep their room on the disk until then.
func setContents(file *os.File, data []byte) error {
	if _, err := file.WriteAt(data, 0); err != nil {
		return err
	}
	if err := file.Truncate(int64(len(data))); err != nil {
		return err
	}
	return file.Sync()
}
