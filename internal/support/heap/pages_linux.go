package heap

import (
	"slices"
	"unsafe"

	"golang.org/x/sys/unix"
)

const hugePage = 2 << 20

// hugeBlocks returns memory for which it has asked for huge pages, which many systems give only on request, or nil.
// An analysis follows pointers all over a young heap, and with small pages it waits for page faults and address lookups.
// The runtime has no such setting, but the request outlives the blocks.
func hugeBlocks() [][]byte {
	blocks := untouched(512 << 20)
	for _, block := range blocks {
		if unix.Madvise(block, unix.MADV_HUGEPAGE) != nil {
			return nil
		}
	}
	return blocks
}

// pages holds the addresses of a heap's huge pages, in the order in which the runtime uses them.
type pages []uintptr

func pagesOf(blocks [][]byte) (all pages) {
	for _, block := range blocks {
		for page := range slices.Chunk(block, hugePage) {
			all = append(all, uintptr(unsafe.Pointer(unsafe.SliceData(page))))
		}
	}
	slices.Sort(all)
	return all
}

// claim has the system provide the first size bytes, which changes nothing in those that it has provided already.
// It asks page by page, since the process can map nothing else during a request.
func (all pages) claim(size uint64) {
	for _, page := range all[:min(uint64(len(all)), size/hugePage)] {
		if _, _, failure := unix.Syscall(unix.SYS_MADVISE, page, hugePage, unix.MADV_POPULATE_WRITE); failure != 0 {
			return // as before Linux 5.14
		}
	}
}
