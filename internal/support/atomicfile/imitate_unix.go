//go:build linux || darwin

package atomicfile

import (
	"io/fs"
	"maps"
	"os"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// imitate gives temp the owner, group and mode of the file at path, which info describes. It reports whether temp can
// now take that file's place with nothing lost.
func imitate(temp *os.File, path string, info fs.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	if !ok || stat.Nlink > 1 {
		return false // its other names would keep the old contents
	}
	if temp.Chown(int(stat.Uid), int(stat.Gid)) != nil || temp.Chmod(info.Mode()) != nil {
		return false
	}
	return maps.Equal(attributes(temp.Name()), attributes(path))
}

// attributes returns the extended attributes of a file, which on Linux include its access control list.
func attributes(path string) map[string]string {
	const largest = 64 << 10 // Linux allows no more for a value, or for the list of names
	buffer := make([]byte, largest)
	size, err := unix.Listxattr(path, buffer)
	if err != nil {
		return nil // the file system has none
	}
	all := map[string]string{}
	for name := range strings.SplitSeq(string(buffer[:size]), "\x00") {
		all[name] = ""
		if size, err := unix.Getxattr(path, name, buffer); err == nil {
			all[name] = string(buffer[:size])
		}
	}
	delete(all, "") // the last name ends in a zero too
	return all
}
