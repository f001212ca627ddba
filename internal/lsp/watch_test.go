package lsp

import (
	"errors"
	"os"
	"runtime"
	"testing"
	"time"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

const (
	tellingWords = "package words\n\nfunc Of(err error) string { return err.Error() }\n"
	silentWords  = "package words\n\nfunc Of(err error) string { return \"it failed\" }\n"
)

// attic returns a module whose api/api.go sends what the package with an import path makes of an error.
func attic(t *testing.T, words string) *e2e.Dir {
	d := e2e.NewDir(t)
	d.Write("go.mod", "module example.com/attic\n\ngo 1.24\n")
	d.Write("api/api.go", `package api

import (
	"net/http"
	"os"

	"`+words+`"
)

func Remove(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("old"); err != nil {
		http.Error(w, words.Of(err), http.StatusInternalServerError)
	}
}
`)
	return d
}

// settle returns once the server has looked at the disk, and analysed what it saw, since its first analysis.
// Until then, a change might be found by an analysis that was due anyway.
func settle(d *e2e.Dir, e *editor) {
	e.t.Helper()
	for _, name := range []string{"first", "second"} {
		d.Write(name+"/a.go", "package a\n\n//errlint:ignore nonsense for no reason\nvar V int\n")
		e.expect(d.File(name+"/a.go"), "errlint", 1)
	}
}

func TestAnImportInASkippedFolderIsFollowedOnDisk(t *testing.T) {
	for _, folder := range []string{"_made/words", "api/testdata/words", ".made/words", "node_modules/words"} {
		t.Run(folder, func(t *testing.T) {
			t.Parallel()
			d := attic(t, "example.com/attic/"+folder)
			d.Write(folder+"/words.go", tellingWords)
			e := openEditor(t, alone(t), nil, d.Path)
			e.expect(d.File("api/api.go"), leak, 1)
			settle(d, e)
			d.Write(folder+"/words.go", silentWords)
			e.expect(d.File("api/api.go"), leak, 0)
		})
	}
}

func TestAVendoredImportIsFollowedOnDisk(t *testing.T) {
	t.Parallel()
	d := attic(t, "example.com/words")
	d.Write("go.mod", d.Read("go.mod")+"\nrequire example.com/words v1.0.0\n")
	d.Write("vendor/modules.txt", "# example.com/words v1.0.0\n## explicit; go 1.24\nexample.com/words\n")
	d.Write("vendor/example.com/words/words.go", tellingWords)
	e := openEditor(t, alone(t), nil, d.Path)
	e.expect(d.File("api/api.go"), leak, 1)
	settle(d, e)
	d.Write("vendor/example.com/words/words.go", silentWords)
	e.expect(d.File("api/api.go"), leak, 0)
}

func TestAnImportThroughASymbolicLinkIsFollowedOnDisk(t *testing.T) {
	t.Parallel()
	d, outside := attic(t, "example.com/attic/words"), e2e.NewDir(t)
	outside.Write("words.go", tellingWords)
	if err := os.Symlink(outside.Path, d.File("words")); err != nil {
		t.Skip(err)
	}
	e := openEditor(t, alone(t), nil, d.Path)
	e.expect(d.File("api/api.go"), leak, 1)
	settle(d, e)
	outside.Write("words.go", silentWords)
	e.expect(d.File("api/api.go"), leak, 0)
}

func TestAMissingImportIsGeneratedInASkippedFolder(t *testing.T) {
	t.Parallel()
	d := attic(t, "example.com/attic/_made/words")
	e := openEditor(t, alone(t), nil, d.Path)
	e.expectMessage("findings in any package may be missing")
	settle(d, e)
	d.Write("_made/words/words.go", tellingWords)
	e.expect(d.File("api/api.go"), leak, 1)
}

func TestAnEditThatKeepsSizeAndTimeIsFollowedOnDisk(t *testing.T) {
	t.Parallel()
	d := attic(t, "example.com/attic/words")
	if runtime.GOOS != "linux" && runtime.GOOS != "darwin" {
		t.Skip("this system does not say when a file last changed")
	}
	replace := func(text string) {
		d.Write("words/draft", text)
		draft := d.File("words/draft")
		if err := errors.Join(os.Chtimes(draft, time.Time{}, time.Unix(1, 0)), os.Rename(draft, d.File("words/words.go"))); err != nil {
			t.Fatal(err)
		}
	}
	replace(tellingWords)
	e := openEditor(t, alone(t), nil, d.Path)
	e.expect(d.File("api/api.go"), leak, 1)
	settle(d, e)
	replace(silentWords)
	e.expect(d.File("api/api.go"), leak, 0)
}
