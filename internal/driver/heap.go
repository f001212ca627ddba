package driver

import (
	"os"
	"runtime"
	"runtime/debug"
)

// ballast is never touched, so it takes address space but no memory.
var ballast [][]byte

// TuneGC makes the collector run less often while the heap is small, and more often once it is large: the heap may grow
// to 140 MiB beyond 1.3 times what is live. It also asks for huge pages. It affects the whole process, so it is for
// main functions. GOGC or GOMEMLIMIT turns it off.
func TuneGC() {
	const percent, slack = 30, 140 << 20
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" || len(ballast) > 0 {
		return
	}
	debug.SetGCPercent(-1)
	heap := hugeBlocks()
	ballast = untouched(slack / percent * 100)
	runtime.KeepAlive(heap)
	runtime.GC() // frees those blocks for the heap to use
	debug.SetGCPercent(percent)
}

// untouched allocates size bytes. The runtime clears a whole block if any page of it has been used before, so they
// come in several.
func untouched(size int) (blocks [][]byte) {
	const block = 8 << 20
	for ; size > 0; size -= block {
		blocks = append(blocks, make([]byte, block))
	}
	return blocks
}
