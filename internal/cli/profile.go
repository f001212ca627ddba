package cli

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/pprof"
)

// profiles holds the files of -cpuprofile and -memprofile.
type profiles struct {
	cpuFile, memFile string
	cpu, mem         *os.File
}

// startProfiles creates both files now, so that a wrong path is refused before the work is done.
func (s *session) startProfiles() (err error) {
	if s.memFile != "" {
		if s.mem, err = os.Create(s.abs(s.memFile)); err != nil {
			return usagef("-memprofile: %w", err)
		}
	}
	if s.cpuFile == "" {
		return nil
	}
	if s.cpu, err = os.Create(s.abs(s.cpuFile)); err != nil {
		return usagef("-cpuprofile: %w", err)
	}
	return pprof.StartCPUProfile(s.cpu)
}

func (s *session) stopProfiles() (err error) {
	if s.cpu != nil {
		pprof.StopCPUProfile()
		err = s.cpu.Close()
	}
	if s.mem != nil {
		runtime.GC() // brings the profile up to date
		err = errors.Join(err, pprof.WriteHeapProfile(s.mem), s.mem.Close())
	}
	if err != nil {
		return fmt.Errorf("cannot write a profile: %w", err)
	}
	return nil
}
