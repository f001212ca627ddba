package lsp

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

// misprint gives files/files.go a diagnostic of gopls's own, whose source is printf, and still compiles.
func misprint(d *e2e.Dir) (path string) {
	d.Replace("files/files.go", "\t\"net/http\"", "\t\"fmt\"\n\t\"net/http\"")
	d.Replace("files/files.go", "w.Write(data)", `fmt.Fprintf(w, "%d %s", "one", data)`)
	return d.File("files/files.go")
}

func TestNeitherServerWipesTheOther(t *testing.T) {
	d := shop(t)
	files := misprint(d)
	e := openEditor(t, withGopls(t), nil, d.Path)
	e.open(files)
	both := func(leaks, misprints int) {
		t.Helper()
		e.await("both servers' diagnostics", func() bool { return len(e.from(files, leak)) == leaks && len(e.from(files, "printf")) == misprints })
	}
	both(1, 1)
	e.edit(files, "err.Error()", `"failed"`)
	both(0, 1)
	e.edit(files, `"failed"`, "err.Error()")
	e.edit(files, "%d", "%s")
	both(1, 0)
}

func TestGoplsOutlivesErrlint(t *testing.T) {
	pgrep := e2e.Need(t, "pgrep")
	d := shop(t)
	files := misprint(d)
	e := openEditor(t, withGopls(t), nil, d.Path)
	e.open(files)
	e.await("both servers' diagnostics", func() bool { return len(e.from(files, leak)) == 1 && len(e.from(files, "printf")) == 1 })

	pid, err := strconv.Atoi(strings.TrimSpace(d.Must(pgrep, "-P", strconv.Itoa(e.cmd.Process.Pid), "-f", linterCommand).Stdout))
	if err != nil {
		t.Fatal(err)
	}
	if child, err := os.FindProcess(pid); err != nil || child.Kill() != nil {
		t.Fatalf("cannot end errlint's process: %v", err)
	}
	e.expectMessage("errlint stopped")
	if len(e.from(files, "errlint")) != 0 || len(e.from(files, "printf")) != 1 {
		t.Errorf("want gopls's diagnostic alone, got %+v", e.shown[files])
	}
	hover := e.call("textDocument/hover", []byte(`{"textDocument": {"uri": "`+uriOf(files)+`"}, "position": {"line": 8, "character": 6}}`))
	if !strings.Contains(string(hover.Result), "func Logo") {
		t.Errorf("gopls answers %s", hover.raw)
	}

	// The new process must learn of an edit that it missed.
	e.edit(files, "//errlint:ignore", "//")
	e.notify(methodDidSave, files)
	e.expect(files, leak, 2)
}

func TestOtherCommandsGoToGopls(t *testing.T) {
	gopls, wrapper := e2e.Need(t, "gopls"), e2e.Build(t, "cmd/errlint-gopls")
	d := shop(t)
	misprint(d)

	// A copy of the wrapper that is named gopls, and first on PATH, must not start itself.
	program, err := os.ReadFile(wrapper)
	disguised := filepath.Join(t.TempDir(), filepath.Base(gopls))
	if err != nil || os.WriteFile(disguised, program, 0o755) != nil {
		t.Fatalf("cannot copy the wrapper: %v", err)
	}
	d.Env = []string{"PATH=" + filepath.Dir(disguised) + string(os.PathListSeparator) + os.Getenv("PATH")}

	for _, args := range [][]string{{"version"}, {"check", "files/files.go"}, {"no-such-command"}} {
		if got, want := d.Run(disguised, args...), d.Run(gopls, args...); got != want || got.Stdout+got.Stderr == "" {
			t.Errorf("%s gives %s\nand gopls %s", args, got, want)
		}
	}
}

func TestMissingGoplsSaysHowToInstallIt(t *testing.T) {
	const advice = "go install golang.org/x/tools/gopls@latest"
	d, wrapper := e2e.NewDir(t), e2e.Build(t, "cmd/errlint-gopls")
	d.Env = []string{"PATH=" + d.Path, "ERRLINT_GOPLS="}
	if got := d.Run(wrapper, "version"); got.Status != 1 || !strings.Contains(got.Stderr, advice) {
		t.Errorf("on the command line: %s", got)
	}

	cmd := exec.Command(wrapper, "serve")
	cmd.Env = d.Env
	if got := connect(t, cmd).call(methodInitialize, []byte("{}")); !strings.Contains(string(got.Error), advice) {
		t.Errorf("in an editor: %s", got.raw)
	}
	if err := cmd.Wait(); err == nil {
		t.Error("the wrapper ends as if all were well")
	}
}

func TestServesStdio(t *testing.T) {
	for args, want := range map[string]bool{
		"":                               true,
		"-mode=stdio":                    true,
		"-rpc.trace serve --logfile out": true,
		"-remote auto -v":                true,
		"-v version":                     false,
		"-remote auto check a.go":        false,
		"serve -listen=localhost:0":      false,
		"help serve":                     false,
		"-h":                             false,
	} {
		if got := servesStdio(strings.Fields(args)); got != want {
			t.Errorf("%q: got %v", args, got)
		}
	}
}

func TestNeovim(t *testing.T) {
	nvim := e2e.Need(t, "nvim")
	d := shop(t)
	d.Replace("files/files.go", "http.Error(w, err.Error()", "/*读取失败😀*/ http.Error(w, err.Error()")
	files := misprint(d)
	d.Env = []string{"SERVER=" + withGopls(t).Path, "SCRIPT=" + e2e.Checkout(t, "internal/lsp/testdata/neovim.lua"), "XDG_CACHE_HOME=" + t.TempDir(),
		"GOCACHE=" + strings.TrimSpace(d.Must("go", "env", "GOCACHE").Stdout)}
	got := d.Must(nvim, "--headless", "--clean", "-n", files, "-c", "lua dofile(vim.env.SCRIPT)")
	if want := "errlint marks err.Error()\nafter the edit, only printf\n"; got.Stdout != want {
		t.Errorf("got %s\nwant %s", got, want)
	}
}
