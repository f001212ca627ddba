package lsp

import (
	"debug/buildinfo"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/sourcegraph/jsonrpc2"
	"golang.org/x/term"
	"golang.org/x/tools/go/analysis"
)

const (
	wrapperPackage = "github.com/errlint/errlint/cmd/errlint-gopls"
	// linterCommand makes errlint-gopls act as `errlint lsp`, which is how it starts its own analysis.
	linterCommand = "errlint-lsp"
)

// WrapGopls is errlint-gopls. It takes gopls's arguments, and returns the exit status.
func WrapGopls(args []string, analyzers []*analysis.Analyzer) int {
	err := wrapGopls(args, analyzers)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		return max(exit.ExitCode(), 1)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "errlint-gopls:", err)
		return 1
	}
	return 0
}

func wrapGopls(args []string, analyzers []*analysis.Analyzer) error {
	if slices.Equal(args, []string{linterCommand}) {
		return Serve(os.Stdin, os.Stdout, analyzers)
	}
	path, err := findGopls()
	if err != nil {
		if servesStdio(args) && !term.IsTerminal(int(os.Stdin.Fd())) {
			refuse(newConn(os.Stdin, os.Stdout), err)
		}
		return err
	}
	gopls := exec.Command(path, args...)
	gopls.Stderr = os.Stderr
	if !servesStdio(args) {
		gopls.Stdin, gopls.Stdout = os.Stdin, os.Stdout
		return gopls.Run()
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	return runProxy(newConn(os.Stdin, os.Stdout), gopls, func() *exec.Cmd {
		linter := exec.Command(self, linterCommand)
		linter.Stderr = os.Stderr
		return linter
	})
}

// servesStdio reports whether gopls, given args, speaks the protocol on its standard input and output.
func servesStdio(args []string) bool {
	for i := 0; i < len(args); i++ {
		flag, isFlag := strings.CutPrefix(args[i], "-")
		name, _, hasValue := strings.Cut(strings.TrimPrefix(flag, "-"), "=")
		switch {
		case !isFlag && name != "serve", slices.Contains([]string{"h", "help", "listen", "port"}, name):
			return false
		case isFlag && !hasValue && !slices.Contains([]string{"v", "verbose", "vv", "veryverbose", "rpc.trace", "stdio"}, name):
			i++ // the flag's value
		}
	}
	return true
}

// findGopls looks on PATH, and then where `go install` puts commands.
func findGopls() (string, error) {
	if path := os.Getenv("ERRLINT_GOPLS"); path != "" {
		if found, ok := realGopls(path); ok {
			return found, nil
		}
		return "", fmt.Errorf("ERRLINT_GOPLS is %s, which is not a gopls that can be run; correct it or unset it", path)
	}
	for _, dirs := range []func() []string{func() []string { return filepath.SplitList(os.Getenv("PATH")) }, installDirs} {
		for _, dir := range dirs() {
			if found, ok := realGopls(filepath.Join(dir, "gopls")); ok && filepath.IsAbs(dir) {
				return found, nil
			}
		}
	}
	return "", errors.New("gopls is not installed; run `go install golang.org/x/tools/gopls@latest`, or set ERRLINT_GOPLS to its path")
}

// realGopls passes over errlint-gopls itself, which may have been installed under gopls's name.
func realGopls(path string) (string, bool) {
	path, err := exec.LookPath(path)
	if err != nil {
		return "", false
	}
	info, err := buildinfo.ReadFile(path)
	return path, err != nil || info.Path != wrapperPackage
}

func installDirs() []string {
	out, _ := exec.Command("go", "env", "GOBIN", "GOPATH").Output() // without go there is nowhere more to look
	gobin, gopath, _ := strings.Cut(string(out), "\n")
	dirs := []string{strings.TrimSpace(gobin)}
	for _, dir := range filepath.SplitList(strings.TrimSpace(gopath)) {
		dirs = append(dirs, filepath.Join(dir, "bin"))
	}
	return dirs
}

// refuse answers the editor's first request with cause, since few users ever see a server's standard error.
func refuse(editor *conn, cause error) {
	first := make(chan *message, 1)
	go func() {
		m, _ := editor.read() // nil if the editor has gone
		first <- m
	}()
	select {
	case m := <-first:
		if m != nil && m.ID != nil {
			editor.send(failure(m.ID, jsonrpc2.CodeInternalError, "errlint-gopls: "+cause.Error()))
		}
	case <-time.After(2 * time.Second): // whoever holds the pipe is no editor
	}
}
