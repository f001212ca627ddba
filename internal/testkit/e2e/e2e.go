// Package e2e helps tests that run errlint's commands and other real programs.
package e2e

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
)

var (
	scratch string
	builds  sync.Map // a command's folder, to the function that builds it once
)

// Main is the TestMain of a package that uses Build. It also keeps the tests out of the user's caches.
func Main(m *testing.M) {
	var err error
	scratch, err = os.MkdirTemp("", "errlint-test-")
	for _, cache := range []string{"ERRLINT_CACHE", "GOLANGCI_LINT_CACHE", "GOPLSCACHE"} {
		err = errors.Join(err, os.Setenv(cache, filepath.Join(scratch, cache)))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	status := m.Run()
	_ = os.RemoveAll(scratch) // what is left over is in the system's temporary folder
	os.Exit(status)
}

// Checkout returns the absolute path of a file or folder in errlint's repository.
func Checkout(t testing.TB, name string) string {
	t.Helper()
	out, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/errlint/errlint").Output()
	if err != nil {
		t.Fatalf("find the repository: %v", err)
	}
	return filepath.Join(strings.TrimSpace(string(out)), filepath.FromSlash(name))
}

// Build returns the path of the command that a folder of the repository builds, such as cmd/errlint.
func Build(t testing.TB, folder string) string {
	t.Helper()
	command := filepath.Join(scratch, path.Base(folder))
	if runtime.GOOS == "windows" {
		command += ".exe"
	}
	build := exec.Command("go", "build", "-C", Checkout(t, folder), "-buildvcs=false", "-ldflags=-s", "-o", command)
	once, _ := builds.LoadOrStore(folder, sync.OnceValues(build.CombinedOutput))
	if out, err := once.(func() ([]byte, error))(); err != nil {
		t.Fatalf("build %s: %v\n%s", folder, err, out)
	}
	return command
}

// Need returns the path of a program that Go does not bring. Without it the test is skipped,
// or fails where ERRLINT_NEED_TOOLS is set, as .ci/run does.
func Need(t testing.TB, program string) string {
	t.Helper()
	found, err := exec.LookPath(program)
	if err != nil && os.Getenv("ERRLINT_NEED_TOOLS") != "" {
		t.Fatalf("%s is not on PATH, and ERRLINT_NEED_TOOLS is set", program)
	}
	if err != nil {
		t.Skipf("%s is not on PATH; .ci/run installs it and runs this test", program)
	}
	return found
}

// Dir is a folder that a test may change.
type Dir struct {
	t    testing.TB
	Path string
	Env  []string // added to the environment of commands
}

// NewDir returns an empty folder, whose path needs escaping in a shell and in a URI.
func NewDir(t testing.TB) *Dir {
	t.Helper()
	temp, err := filepath.EvalSymlinks(t.TempDir())
	d := &Dir{t: t, Path: filepath.Join(temp, "my 项目")}
	d.check(errors.Join(err, os.Mkdir(d.Path, 0o755)))
	return d
}

// CopyOf returns a new folder with the contents of src.
func CopyOf(t testing.TB, src string) *Dir {
	t.Helper()
	d := NewDir(t)
	d.check(os.CopyFS(d.Path, os.DirFS(src)))
	return d
}

func (d *Dir) check(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

// File returns the absolute path of a name with forward slashes.
func (d *Dir) File(name string) string { return filepath.Join(d.Path, filepath.FromSlash(name)) }

// Read returns a file's text.
func (d *Dir) Read(name string) string {
	d.t.Helper()
	data, err := os.ReadFile(d.File(name))
	d.check(err)
	return string(data)
}

// Write creates or replaces a file.
func (d *Dir) Write(name, text string) {
	d.t.Helper()
	d.check(os.MkdirAll(filepath.Dir(d.File(name)), 0o755))
	d.check(os.WriteFile(d.File(name), []byte(text), 0o644))
}

// Replace changes the first old in a file, which must have one.
func (d *Dir) Replace(name, old, with string) {
	d.t.Helper()
	text := d.Read(name)
	if !strings.Contains(text, old) {
		d.t.Fatalf("%s does not hold %q", name, old)
	}
	d.Write(name, strings.Replace(text, old, with, 1))
}

// Outcome is how a command ended.
type Outcome struct {
	Stdout, Stderr string
	Status         int
}

func (o Outcome) String() string { return fmt.Sprintf("status %d\n%s%s", o.Status, o.Stdout, o.Stderr) }

// Run runs a command in d.
func (d *Dir) Run(program string, args ...string) Outcome {
	d.t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(d.t.Context(), program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = d.Path, &stdout, &stderr
	cmd.Env = append(cmd.Environ(), d.Env...)
	if err := cmd.Run(); !errors.As(err, new(*exec.ExitError)) {
		d.check(err)
	}
	return Outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// Must is Run for a command that has to succeed.
func (d *Dir) Must(program string, args ...string) Outcome {
	d.t.Helper()
	outcome := d.Run(program, args...)
	if outcome.Status != 0 {
		d.t.Fatalf("%s %s: %s", filepath.Base(program), strings.Join(args, " "), outcome)
	}
	return outcome
}
