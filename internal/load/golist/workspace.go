package golist

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"
)

// Env holds the settings of the go command that decide what is listed and how it is checked.
type Env struct {
	GOVERSION, GOROOT, GOOS, GOARCH, GOEXPERIMENT, GOFLAGS, CGO_ENABLED string
	GOMOD, GOWORK, GOMODCACHE, GO111MODULE                              string
	// These set build tags.
	GOAMD64, GOARM, GOARM64, GO386, GOMIPS, GOMIPS64, GOPPC64, GORISCV64, GOWASM, GOFIPS140 string
}

// workspace is the main module, or the modules of a go.work file.
type workspace struct {
	env     Env
	dir     string   // where the go command runs
	modules []string // the root folders; none outside a module
	goCache string   // Go's build cache, which has no say in what is listed
}

func findWorkspace(ctx context.Context, q Query) (*workspace, error) {
	if info, err := os.Stat(q.Dir); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("%s is not a folder; check the path", q.Dir)
	}
	// This comes before any go command, which would set about downloading the newer toolchain.
	root := moduleRoot(q.Dir)
	if root != "" {
		if err := checkGoLine(q, filepath.Join(root, "go.mod")); err != nil {
			return nil, err
		}
	}
	args := []string{"env", "-json", "GOCACHE"}
	for field := range reflect.TypeFor[Env]().Fields() {
		args = append(args, field.Name)
	}
	out, err := runGo(ctx, q.Dir, nil, args...)
	if err != nil {
		return nil, err
	}
	var settings struct {
		Env
		GOCACHE string
	}
	if err := json.Unmarshal(out, &settings); err != nil {
		return nil, fmt.Errorf("cannot read the output of go env (%w); check which go is on PATH", err)
	}
	w := &workspace{env: settings.Env, dir: q.Dir, goCache: settings.GOCACHE}
	if w.env.GOWORK != "" && w.env.GOWORK != "off" {
		if err := w.readWorkFile(q); err != nil {
			return nil, err
		}
		if !w.leavesOut(root) {
			return w, nil
		}
		// The go command would refuse to work here. Editors take such a module on its own, and so do we.
		w.env.GOWORK, w.env.GOMOD = "off", filepath.Join(root, "go.mod")
	}
	if w.env.GOMOD != "" && w.env.GOMOD != os.DevNull {
		w.dir = filepath.Dir(w.env.GOMOD)
		w.modules = []string{w.dir}
	}
	return w, nil
}

// leavesOut reports whether root is a module that go.work does not name, other than one that merely holds the workspace.
func (w *workspace) leavesOut(root string) bool {
	return root != "" && !slices.Contains(w.modules, w.respell(root)) && !within(root, filepath.Dir(w.dir))
}

func (w *workspace) readWorkFile(q Query) error {
	w.dir = filepath.Dir(w.env.GOWORK)
	data, err := q.ReadFile(w.env.GOWORK)
	if err != nil {
		return fmt.Errorf("%w; correct GOWORK, or set it to off", err)
	}
	if err := checkGoLine(q, w.env.GOWORK); err != nil {
		return err
	}
	file, err := modfile.ParseWork(w.env.GOWORK, data, nil)
	if err != nil {
		return fmt.Errorf("%s; mend that file", oneLine(err.Error()))
	}
	for _, use := range file.Use {
		w.modules = append(w.modules, absolute(w.dir, use.Path))
	}
	return nil
}

// checkGoLine refuses a go.mod or go.work file whose language the type checker in this build does not know.
// Other faults of the file are left for the go command to describe.
func checkGoLine(q Query, name string) error {
	data, _ := q.ReadFile(name)
	file, err := modfile.ParseLax(name, data, nil)
	if err == nil && file.Go != nil && TooNew("go"+file.Go.Version) {
		return fmt.Errorf("%s needs Go %s but errlint was built with %s; rebuild errlint with Go %[2]s or later",
			name, file.Go.Version, runtime.Version())
	}
	return nil
}

// TooNew reports whether a Go version, as in "go1.25.1", has a later language than this build of errlint.
func TooNew(goVersion string) bool {
	// A version may be followed by the experiments that were on.
	theirs, _, _ := strings.Cut(goVersion, " ")
	ours, _, _ := strings.Cut(runtime.Version(), " ")
	return version.IsValid(ours) && version.Compare(version.Lang(theirs), version.Lang(ours)) > 0
}

// moduleRoot returns the nearest folder from dir upward that holds a go.mod file, or "".
func moduleRoot(dir string) string {
	for {
		if isModuleRoot(dir) {
			return dir
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return ""
		}
		dir = parent
	}
}

func isModuleRoot(dir string) bool {
	info, err := os.Stat(filepath.Join(dir, "go.mod"))
	return err == nil && !info.IsDir()
}

func runGo(ctx context.Context, dir string, env []string, args ...string) ([]byte, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), env...) // Environ sets PWD, so that paths keep the user's spelling under a symbolic link
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case errors.Is(err, exec.ErrNotFound):
		return nil, errors.New("the go command is not on PATH; install Go from https://go.dev/dl or add its bin folder to PATH")
	case err != nil:
		return nil, fmt.Errorf("go %s failed: %s; mend that and run errlint again", args[0], failure(stderr.String(), err))
	}
	return out, nil
}

// failure picks the cause out of what the go command printed.
func failure(stderr string, err error) string {
	var lines []string
	for line := range strings.Lines(stderr) {
		if !strings.HasPrefix(line, "go: downloading ") && !strings.HasPrefix(line, "go: warning: ") {
			lines = append(lines, strings.TrimPrefix(line, "go: "))
		}
	}
	if cause := oneLine(strings.Join(lines, " ")); cause != "" {
		return cause
	}
	return err.Error()
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func absolute(dir, name string) string {
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(dir, name)
}

// within reports whether name is dir or lies below it.
func within(dir, name string) bool {
	rel, err := filepath.Rel(dir, name)
	return err == nil && rel != ".." && !strings.HasPrefix(rel, ".."+string(filepath.Separator))
}
