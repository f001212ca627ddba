// Package parallel runs work on several cores, so that a panic in it can be recovered as if it had run on one.
package parallel

import (
	"fmt"
	"path"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
)

// Do runs the tasks at once, and waits for them. Then it repeats the panic of the first that had one.
func Do(tasks ...func()) {
	panics := make([]*Panic, len(tasks))
	var wg sync.WaitGroup
	for i, task := range tasks {
		wg.Go(func() { panics[i] = Catch(task) })
	}
	wg.Wait()
	for _, p := range panics {
		if p != nil {
			panic(p)
		}
	}
}

// Start runs a task beside its caller. The function that it returns waits for the task, and repeats its panic.
func Start(task func()) (wait func()) {
	done := make(chan *Panic, 1)
	go func() { done <- Catch(task) }()
	return sync.OnceFunc(func() {
		if p := <-done; p != nil {
			panic(p)
		}
	})
}

// Panic is a panic with the place where it first happened.
type Panic struct{ Text, Site string }

func (p *Panic) Error() string { return p.Text + ", in " + p.Site }

// Catch returns the panic of run, or nil.
func Catch(run func()) (caught *Panic) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *Panic:
			caught = cause
		default:
			caught = &Panic{Text: fmt.Sprint(cause), Site: panicSite()}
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

// Each calls do for each number below n, on all cores, and waits.
func Each(n int, do func(i int)) {
	var next atomic.Int64
	work := func() {
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			do(i)
		}
	}
	Do(slices.Repeat([]func(){work}, min(n, runtime.GOMAXPROCS(0)))...)
}
