package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/gotooltest"
	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"errlint": main}) }

// TestScripts runs the command transcripts. Beside testscript's own commands they may use:
//
//	shop [DIR]           copy the example service into DIR, or into the current folder
//	status N COMMAND...  run a command, and require that exit status
//	edit FILE OLD NEW    replace the first OLD in FILE; both may hold \n, \r, \t and \xff
func TestScripts(t *testing.T) {
	dir, err := filepath.Abs("../../testdata/script")
	if err != nil {
		t.Fatal(err)
	}
	cache := t.TempDir()
	params := testscript.Params{
		Dir: dir, RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ERRLINT_CACHE", cache)
			env.Setenv("GOPROXY", "off")
			// Keeps the search for a configuration inside the script's folder.
			return os.Mkdir(filepath.Join(env.WorkDir, ".git"), 0o777)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"shop": func(ts *testscript.TestScript, _ bool, args []string) {
				ts.Check(os.CopyFS(ts.MkAbs(filepath.Join(args...)), os.DirFS(filepath.Join(dir, "shop"))))
			},
			"status": status,
			"edit":   edit,
		},
	}
	if err := gotooltest.Setup(&params); err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, params)
}

func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

var escape = regexp.MustCompile(`\\([nrt]|x[0-9a-f]{2})`)

func edit(ts *testscript.TestScript, _ bool, args []string) {
	unescape := func(text string) string {
		return escape.ReplaceAllStringFunc(text, func(sequence string) string {
			unquoted, err := strconv.Unquote(`"` + sequence + `"`)
			ts.Check(err)
			return unquoted
		})
	}
	before, after, found := strings.Cut(ts.ReadFile(args[0]), unescape(args[1]))
	if !found {
		ts.Fatalf("%s does not hold %q", args[0], args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(before+unescape(args[2])+after), 0o666))
}
