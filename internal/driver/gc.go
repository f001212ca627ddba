package driver

import "os"

// ballast is never touched, so it takes address space but no memory.
var ballast []byte

// TuneGC makes the collector run less often while the heap is small, at a cost in memory that does not grow with
// the program analysed. It affects the whole process, so it is for main functions. GOGC or GOMEMLIMIT turns it off.
func TuneGC() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" && len(ballast) == 0 {
		ballast = make([]byte, 128<<20)
	}
}
