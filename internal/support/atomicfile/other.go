//go:build !linux && !darwin

package atomicfile

import (
	"errors"
	"io/fs"
	"os"
)

// imitate reports that no new file can take the place of another: here the os package cannot copy an owner or an access
// control list.
func imitate(*os.File, string, fs.FileInfo) bool { return false }

func exchange(_, _ string) error { return errors.ErrUnsupported }
