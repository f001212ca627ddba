package driver

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// useHugePages asks for huge pages for the next size bytes of the heap, which many systems give only on request. An
// analysis follows pointers all over a young heap, and with small pages it waits for page faults and address lookups.
//
// The runtime has no such setting. So this marks a block that is never touched, and frees it for the heap to use.
func useHugePages(size int) {
	if unix.Madvise(make([]byte, size), unix.MADV_HUGEPAGE) == nil {
		runtime.GC()
	}
}
