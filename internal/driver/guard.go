package driver

import (
	"fmt"
	"path"
	"runtime"
	"strings"
)

// guard turns a panic of run into an error that says where it happened.
func guard(run func()) (err error) {
	defer func() {
		if p := recover(); p != nil {
			text, _, _ := strings.Cut(fmt.Sprint(p), "\n")
			err = fmt.Errorf("errlint failed in %s: %s; please report this", panicSite(), text)
		}
	}()
	run()
	return nil
}

// panicSite names the function that first panicked. Call it from a deferred function.
func panicSite() string {
	pcs := make([]uintptr, 256)
	frames := runtime.CallersFrames(pcs[:runtime.Callers(0, pcs)])
	site, panicking := "an unknown place", false
	for more := true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		switch {
		case frame.Function == "runtime.gopanic":
			panicking = true
		case panicking && !strings.HasPrefix(frame.Function, "runtime."):
			site, panicking = fmt.Sprintf("%s (%s:%d)", path.Base(frame.Function), path.Base(frame.File), frame.Line), false
		}
	}
	return site
}
