package cli

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"runtime/pprof"

	"github.com/errlint/errlint/internal/support/atomicfile"
)

// profiles holds -cpuprofile and -memprofile. They are written at the end, so that an interrupt leaves no damaged file.
type profiles struct {
	cpuFile, memFile string
	profiling        bool
	cpu              bytes.Buffer
}

const usualMemProfileRate = 512 << 10

// startProfiles refuses a wrong path before the work is done.
func (s *session) startProfiles() error {
	for _, p := range []struct{ flag, file string }{{"-cpuprofile", s.cpuFile}, {"-memprofile", s.memFile}} {
		if _, err := os.Stat(filepath.Dir(s.abs(p.file))); p.file != "" && err != nil {
			return usagef("%s: %w", p.flag, err)
		}
	}
	if s.memFile != "" && runtime.MemProfileRate == 0 {
		runtime.MemProfileRate = usualMemProfileRate
	}
	if s.profiling = true; s.cpuFile == "" {
		return nil
	}
	return pprof.StartCPUProfile(&s.cpu)
}

func (s *session) stopProfiles() (err error) {
	if s.profiling && s.cpuFile != "" {
		pprof.StopCPUProfile()
		err = atomicfile.Write(s.abs(s.cpuFile), s.cpu.Bytes())
	}
	if s.profiling && s.memFile != "" {
		runtime.GC() // brings the profile up to date
		var heap bytes.Buffer
		err = errors.Join(err, pprof.WriteHeapProfile(&heap), atomicfile.Write(s.abs(s.memFile), heap.Bytes()))
	}
	if err != nil {
		return fmt.Errorf("cannot write a profile: %w", err)
	}
	return nil
}
