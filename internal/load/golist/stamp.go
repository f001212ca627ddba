package golist

import (
	"fmt"
	"time"
)

// A stamp is what the file system says of a file's state. Times are in nanoseconds.
type stamp struct {
	Size, Modified int64
	// Changed is when anything about the file last changed. Unlike Modified, no program can set it back.
	// It is 0 where the system keeps no such time.
	Changed int64
	Inode   uint64
}

// StateOf returns a text that changes when the file does, as far as the system tells. It is empty if there is no such file.
func StateOf(name string) string {
	found, err := stampOf(name)
	if err != nil {
		return ""
	}
	// The inode is left out, since some mounts give a file another from one moment to the next.
	return fmt.Sprint(found.Size, found.Modified, found.Changed)
}

// coarsest is the longest time that a file system's clock stands still.
const coarsest = 2 * time.Second

// isSettled reports whether any change after now must give the file another stamp.
func (s stamp) isSettled(now time.Time) bool {
	return s.Changed > 0 && max(s.Changed, s.Modified) < now.Add(-coarsest).UnixNano()
}

// mayBeBackdated reports whether the file may have been written long after its time of modification. Anything less than
// coarsest is harmless, since the go command indexes no file that is younger than that.
func (s stamp) mayBeBackdated() bool {
	return s.Changed == 0 || s.Changed >= s.Modified+coarsest.Nanoseconds()
}

// matches reports whether now is the same state, as far as s tells: with no time of change, by size and modification alone.
func (s stamp) matches(now stamp) bool {
	return s == now || s.Changed == 0 && s.Size == now.Size && s.Modified == now.Modified
}
