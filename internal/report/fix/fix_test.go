package fix

import (
	"bytes"
	"flag"
	"fmt"
	"go/ast"
	"go/format"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

var update = flag.Bool("update", false, "rewrite the expected files in testdata")

// Each archive in testdata holds a file "in" and the file "want" that its fixes give. Its comment may hold the lines
// "go VERSION" and "taken NAME". In "in", «WORDS|text» asks for a repair of text, and ‹text› marks the place of the
// last such finding where that is elsewhere. WORDS are those that repairOf and habits know.
var marks = regexp.MustCompile(`(?s)«([^|]*)\|(.*?)»|‹(.*?)›`)

const (
	ownPkg  = "example.com/shop/api"
	errsPkg = "example.com/shop/errs"
	errsSrc = `package errs
		const Internal, NotFound = 1, 2
		func Wrap(code int, err error) error { return err }
		func New(code int, text string) error { return nil }
		func Errorf(code int, format string, args ...any) error { return nil }
		var ErrInternal error
		type Builder interface{ WithCause(error) error }
		func Make(code int, text string) Builder { return nil }
		func Fail(w any, err error) {}`
)

func repairOf(words []string, pos source.Pos) *check.Repair {
	has := func(word string) bool { return slices.Contains(words, word) }
	ref := func(name string) source.Ref { return source.Ref{Pkg: errsPkg, PkgName: "errs", Name: name} }
	wrap := &check.Wrap{Err: pos, MayBeNil: has("nil"), Wrapper: ref("Wrap"), Args: []check.Arg{{Ref: ref("Internal")}, {}}}
	switch words[0] {
	case "wrap":
		return &check.Repair{Wrap: wrap}
	case "new":
		wrap.Wrapper, wrap.Args[1] = ref("New"), check.Arg{Message: true, Private: has("private")}
		return &check.Repair{Wrap: wrap}
	case "value":
		wrap.Wrapper, wrap.Args = ref("ErrInternal"), nil
		return &check.Repair{Wrap: wrap}
	case "then":
		wrap.Wrapper, wrap.Args[1].Message, wrap.Then = ref("Make"), true, "WithCause"
		return &check.Repair{Wrap: wrap}
	case "aserr":
		wrap.Args[1] = check.Arg{Message: true, AsErr: true}
		return &check.Repair{Wrap: wrap}
	case "foreign":
		wrap.Wrapper.Pkg = "example.com/other/internal/errs"
		return &check.Repair{Wrap: wrap}
	case "rewrap":
		return &check.Repair{Rewrap: &check.Rewrap{Err: pos, Unwraps: !has("opaque")}}
	case "rename":
		return &check.Repair{Replace: &check.Replace{Old: pos, New: words[1]}}
	}
	status, _ := strconv.Atoi(words[0])
	redact := &check.Redact{Text: pos, Status: status, AsErr: has("error"), Kept: has("kept"), Panic: has("panic")}
	if has("plain") {
		redact.Plain = words[len(words)-1]
	}
	return &check.Repair{Redact: redact}
}

// logStatement matches the statements that log in the archives, and the word Debug in those that do so quietly.
var logStatement = regexp.MustCompile(`\b(?:slog|log|logger)\.(Debug)?`)

// habits gives a repair the log call and the message of a project that uses slog, unless the words "unlogged" or
// "wordless" take them away.
func habits(repair *check.Repair, words []string) {
	repair.Log.Failed = " failed"
	if !slices.Contains(words, "unlogged") {
		repair.Log.Call = check.Snippet{
			{Ref: standard("log/slog", "Error"), Text: `("`}, {Hole: check.TopicHole, Text: `", "error", `}, {Hole: check.ErrorHole, Text: ")"},
		}
	}
	if !slices.Contains(words, "wordless") {
		repair.Message = check.Snippet{{Text: `"internal server error"`}}
	}
}

// unmark returns the source without its marks, and the findings that they ask for.
func unmark(marked []byte, settings string) (src []byte, findings []check.Finding) {
	setting := func(name string) []string {
		return regexp.MustCompile(`(?m)^` + name + ` (\S+)$`).FindStringSubmatch(settings)
	}
	done := 0
	for _, m := range marks.FindAllSubmatchIndex(marked, -1) {
		src = append(src, marked[done:m[0]]...)
		text := marked[max(m[4], m[6]):max(m[5], m[7])]
		pos := source.Pos{Pkg: ownPkg, File: "api.go", Parsed: "api.go", Line: 1 + bytes.Count(src, []byte("\n")), Offset: len(src), End: len(src) + len(text)}
		src, done = append(src, text...), m[1]
		if m[2] < 0 {
			findings[len(findings)-1].Pos = pos
			continue
		}
		words := strings.Fields(string(marked[m[2]:m[3]]))
		repair := repairOf(words, pos)
		habits(repair, words)
		repair.GoVersion = "1.25.0"
		if version := setting("go"); version != nil {
			repair.GoVersion = version[1]
		}
		repair.Taken = setting("taken")
		findings = append(findings, check.Finding{Pos: pos, Repair: repair, Decl: check.Decl{Name: "get"}})
	}
	src = append(src, marked[done:]...)
	for _, m := range logStatement.FindAllSubmatchIndex(src, -1) {
		for _, f := range findings {
			if log := &f.Repair.Log; m[2] < 0 {
				log.Loud = append(log.Loud, m[0])
			} else {
				log.Quiet = append(log.Quiet, m[0])
			}
		}
	}
	return src, findings
}

func TestFixes(t *testing.T) {
	files, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(files) == 0 {
		t.Fatalf("no archives: %v", err)
	}
	for _, file := range files {
		t.Run(strings.TrimSuffix(filepath.Base(file), ".txtar"), func(t *testing.T) {
			archive, err := txtar.ParseFile(file)
			if err != nil {
				t.Fatal(err)
			}
			in, settings := archive.Files[0].Data, string(archive.Comment)
			src, findings := unmark(in, settings)
			typeCheck(t, src)
			fixes := Suggest(src, findings)
			got := Apply(src, fixes)
			if *update {
				archive.Files = append(archive.Files[:1], txtar.File{Name: "want", Data: got})
				if err := os.WriteFile(file, txtar.Format(archive), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			want := archive.Files[1].Data
			if !bytes.Equal(got, want) {
				t.Fatalf("got:\n%s", got)
			}
			typeCheck(t, got)
			for _, fix := range fixes {
				typeCheck(t, Apply(src, []*Fix{fix}))
			}

			windows := func(text []byte) []byte {
				return append([]byte(byteOrderMark), bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))...)
			}
			src, findings = unmark(windows(in), settings)
			if got := Apply(src, Suggest(src, findings)); !bytes.Equal(got, windows(want)) {
				t.Errorf("with a byte-order mark and CRLF, got:\n%q", got)
			}
		})
	}
}

// An editor applies the edits as they are, with no formatter after them.
func TestEditsNeedNoFormatter(t *testing.T) {
	for _, name := range []string{"redact", "format", "wrap", "mapping", "import-single", "import-groups", "import-none"} {
		archive, err := txtar.ParseFile(filepath.Join("testdata", name+".txtar"))
		if err != nil {
			t.Fatal(err)
		}
		// The loose end keeps Apply from formatting.
		const looseEnd = "\n\n"
		src, findings := unmark(append(archive.Files[0].Data, looseEnd...), string(archive.Comment))
		for _, fix := range Suggest(src, findings) {
			got, kept := bytes.CutSuffix(Apply(src, []*Fix{fix}), []byte(looseEnd))
			if want, _ := format.Source(got); !kept || !bytes.Equal(got, want) {
				t.Errorf("%s: not formatted:\n%s", name, got)
			}
		}
	}
}

func TestNoFixForOtherText(t *testing.T) {
	src, findings := unmark([]byte("package api\n\nfunc get(err error) error { return «wrap|err» }\n"), "")
	if Suggest(src, findings)[0] == nil {
		t.Fatal("no fix for the text that was analysed")
	}
	for name, other := range map[string][]byte{"shifted": append([]byte("\n"), src...), "cut short": src[:12], "broken": src[:len(src)-2]} {
		if fix := Suggest(other, findings)[0]; fix != nil {
			t.Errorf("%s: got %v", name, fix)
		}
	}
	findings[0].Pos.File = "api.y"
	if fix := Suggest(src, findings)[0]; fix != nil {
		t.Errorf("under a //line directive: got %v", fix)
	}
}

var standardLibrary = sync.OnceValue(importer.Default)

type testImporter struct{}

func (testImporter) Import(pkg string) (*types.Package, error) {
	if path.Base(pkg) == "errs" {
		return checked(pkg, []byte(errsSrc))
	}
	return standardLibrary().Import(pkg)
}

func checked(pkg string, src []byte) (*types.Package, error) {
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "api.go", src, 0)
	if err != nil {
		return nil, fmt.Errorf("parse: %w", err)
	}
	return (&types.Config{Importer: testImporter{}}).Check(pkg, fset, []*ast.File{file}, nil)
}

func typeCheck(t *testing.T, src []byte) {
	t.Helper()
	if _, err := checked(ownPkg, src); err != nil {
		t.Fatalf("%v in:\n%s", err, src)
	}
}

// Reports with fixes must stay affordable on generated handlers.
func BenchmarkLongFunction(b *testing.B) {
	for _, branches := range []int{500, 5000} {
		const branch = "\tif n--; n == 0 {\n\t\thttp.Error(w, «500|err.Error()», 500)\n\t\treturn\n\t}\n"
		text := "package api\n\nimport \"net/http\"\n\nfunc get(w http.ResponseWriter, n int, err error) {\n" + strings.Repeat(branch, branches) + "}\n"
		src, findings := unmark([]byte(text), "")
		b.Run(strconv.Itoa(branches), func(b *testing.B) {
			for b.Loop() {
				Suggest(src, findings)
			}
		})
	}
}

func TestFixThatOverlapsAnotherWaits(t *testing.T) {
	src, findings := unmark([]byte("package api\n\nfunc get(err error) error { return «wrap|err» }\n"), "")
	other := findings[0]
	other.Repair = &check.Repair{Replace: &check.Replace{Old: other.Pos, New: "nil"}}
	if fixes := Suggest(src, append(findings, other)); fixes[0] == nil || fixes[1] != nil {
		t.Errorf("got %v, want the first fix alone", fixes)
	}
}
