// Package cli is the errlint command: its flags, subcommands and exit statuses.
package cli

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"
)

// command is a subcommand. Its run function returns nil, errFindings, errIncomplete, a usageError, or any other error
// for work that could not be done.
type command struct {
	name    string
	args    string // what follows the name in its usage line
	summary string
	run     func(s *session, args []string) error
}

// commands is a function because help, which is one of them, lists them.
func commands() []command {
	return []command{
		{"baseline", "[flags] [packages]", "park today's findings, so that only new ones are reported", runBaseline},
		{"routes", "[flags] [packages]", "list the routes and their failures, or compare them with a document", runRoutes},
		{"codes", "[flags] [packages]", "list the codes, or compare them with a published table", runCodes},
		{"explain", "[flags] [packages]", "show what errlint inferred about the project", runExplain},
		{"lsp", "", "serve findings and fixes to an editor, as a language server", runLSP},
		{"hook", "[flags] files", "lint the module of each file, for a commit hook", runHook},
		{"help", "[check | analyzer | command]", "list the checks, or explain one", runHelp},
	}
}

// The outcomes that have been reported by the time they are returned.
var (
	errFindings   = errors.New("there are findings")
	errIncomplete = errors.New("the analysis is incomplete")
)

// usageError is a fault in the command line or the configuration.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// The exit statuses.
const (
	exitClean       = 0
	exitIncomplete  = 1
	exitUsage       = 2
	exitFindings    = 3
	exitInterrupted = 130
)

// killTime lets the cancelled context end a go command that is running, which would otherwise outlive errlint.
const killTime = 50 * time.Millisecond

// Main runs errlint with the arguments that follow the program's name, and returns its exit status.
func Main(args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	cmd, args := choose(args)
	s := &session{ctx: ctx, stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, command: cmd}
	done := make(chan error, 1)
	go func() {
		// A crash would exit with the status that means bad usage.
		defer func() {
			if cause := recover(); cause != nil {
				_, _ = s.stderr.Write(debug.Stack())
				done <- fmt.Errorf("errlint failed: %v; please report this, with the trace above", cause)
			}
		}()
		done <- cmd.run(s, args)
	}()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return s.exit(errors.Join(err, s.stopProfiles()))
		}
	case <-ctx.Done():
	}
	// The analysis may be deep in a computation, so only a write of files is waited for.
	s.writing.Lock()
	s.progress.stop()
	_, _ = fmt.Fprintln(s.stderr, "errlint: interrupted") // notef reads what the command may still be setting
	time.Sleep(killTime)
	return exitInterrupted
}

// choose returns the command that args name, and its arguments. The shared flags may come before the name.
func choose(args []string) (command, []string) {
	if calledByVet(args) {
		return command{run: runVet}, args
	}
	i := 0
	for i < len(args) && strings.HasPrefix(args[i], "-") {
		name, _, hasValue := strings.Cut(strings.TrimLeft(args[i], "-"), "=")
		if !slices.Contains(sharedFlags, name) && !slices.Contains(checkFlagNames, name) {
			break
		}
		if i++; !hasValue {
			i++
		}
	}
	for _, cmd := range commands() {
		if i < len(args) && args[i] == cmd.name {
			return cmd, slices.Concat(args[:i], args[i+1:])
		}
	}
	return command{run: runLint}, args
}

// exit reports err, unless that has been done, and returns the status for it.
func (s *session) exit(err error) int {
	switch {
	case err == nil, errors.Is(err, flag.ErrHelp):
		return exitClean
	case errors.Is(err, errIncomplete):
		return exitIncomplete
	case errors.Is(err, errFindings):
		return exitFindings
	}
	s.notef("%v", err)
	if errors.As(err, new(usageError)) {
		return exitUsage
	}
	return exitIncomplete
}
