package cli

import (
	"fmt"
	"io"
	"sync"
	"time"
)

const (
	quietTime    = time.Second // a run shorter than this shows no progress
	progressTick = 100 * time.Millisecond
	clearLine    = "\r\x1b[K"
)

// progress keeps one line on a terminal up to date during a long run.
type progress struct {
	mu          sync.Mutex
	out         io.Writer
	timer       *time.Timer // nil when stopped
	shown       bool
	done, total int
}

// start returns the function that takes the counts, or nil if out is no terminal.
func (p *progress) start(out io.Writer) func(done, total int) {
	if !isTerminal(out) {
		return nil
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.out, p.done, p.total = out, 0, 0
	p.timer = time.AfterFunc(quietTime, p.draw)
	return func(done, total int) {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.done, p.total = done, total
	}
}

func (p *progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	state := fmt.Sprintf("reading packages, %d of %d", p.done, p.total)
	if p.total == 0 {
		state = "listing packages"
	} else if p.done == p.total {
		state = "following errors"
	}
	_, _ = fmt.Fprintf(p.out, "%serrlint: %s", clearLine, state)
	p.shown = true
	p.timer.Reset(progressTick)
}

// stop removes the line.
func (p *progress) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer != nil {
		p.timer.Stop()
	}
	if p.shown {
		_, _ = io.WriteString(p.out, clearLine)
	}
	p.timer, p.shown = nil, false
}
