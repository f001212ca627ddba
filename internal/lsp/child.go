package lsp

import (
	"fmt"
	"os/exec"
)

// start runs a language server as a child process.
func start(cmd *exec.Cmd) (*conn, error) {
	stdin, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	stdout, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, fmt.Errorf("start %s: %w", cmd.Path, err)
	}
	return newConn(stdout, stdin), nil
}

// backlog is how many messages errlint's server may leave unread before it counts as hung.
const backlog = 1 << 14

// linter is errlint's server, in a process of its own: no crash or hang of the analysis can then reach gopls.
type linter struct {
	cmd   *exec.Cmd
	queue chan *message
}

// startLinter calls receive with each message from the server, and then ended, all from one goroutine.
func startLinter(cmd *exec.Cmd, receive func(*message), ended func(error)) (*linter, error) {
	c, err := start(cmd)
	if err != nil {
		return nil, err
	}
	l := &linter{cmd: cmd, queue: make(chan *message, backlog)}
	done := make(chan struct{})
	go func() {
		for {
			select {
			case m := <-l.queue:
				c.send(m)
			case <-done:
				return
			}
		}
	}()
	go func() {
		for m, err := c.read(); err == nil; m, err = c.read() {
			receive(m)
		}
		close(done)
		l.kill()
		ended(cmd.Wait())
	}()
	return l, nil
}

// send never waits.
func (l *linter) send(m *message) {
	select {
	case l.queue <- m:
	default:
		l.kill()
	}
}

func (l *linter) kill() { _ = l.cmd.Process.Kill() } // fails only if it has ended
