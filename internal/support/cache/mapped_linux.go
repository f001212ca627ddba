package cache

import (
	"os"
	"slices"

	"golang.org/x/sys/unix"
)

// local holds the file systems on which a mapped file stays readable when it is replaced or removed. One that is on
// the network may take it away, and that kills the process.
var local = []uint32{unix.EXT4_SUPER_MAGIC, unix.XFS_SUPER_MAGIC, unix.BTRFS_SUPER_MAGIC, unix.TMPFS_MAGIC, unix.OVERLAYFS_SUPER_MAGIC}

// mapFile returns the contents of f, or nil if it has to be read.
func mapFile(f *os.File, size int) []byte {
	var system unix.Statfs_t
	if unix.Fstatfs(int(f.Fd()), &system) != nil || !slices.Contains(local, uint32(system.Type)) {
		return nil
	}
	data, _ := unix.Mmap(int(f.Fd()), 0, size, unix.PROT_READ, unix.MAP_SHARED|unix.MAP_POPULATE)
	return data
}
