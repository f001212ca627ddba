package driver

import (
	"os"
	"runtime/debug"
)

// ballast is never touched, so it takes address space but no memory.
var ballast []byte

// TuneGC makes the collector run less often while the heap is small, and more often once it is large: the heap may grow
// to 128 MiB beyond 1.7 times what is live. It also asks for huge pages. It affects the whole process, so it is for main functions. GOGC or
// GOMEMLIMIT turns it off.
func TuneGC() {
	const percent, slack = 70, 128 << 20
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" && len(ballast) == 0 {
		ballast = make([]byte, slack/percent*100)
		debug.SetGCPercent(percent)
		useHugePages(1 << 30)
	}
}
