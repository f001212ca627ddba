//go:build !linux

package heap

func hugeBlocks() [][]byte { return nil }

type pages struct{}

func pagesOf([][]byte) pages { return pages{} }

func (pages) claim(uint64) {}
