package driver

import "golang.org/x/sys/unix"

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
