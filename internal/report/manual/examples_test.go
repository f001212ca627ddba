package manual_test

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/analyzers"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/manual"
)

const codedError = `
type Error struct {
	Code    int
	Status  int
	Message string
	cause   error
}

func (e *Error) Error() string { return e.Message }

func New(code, status int, message string) *Error {
	return &Error{Code: code, Status: status, Message: message}
}
`

const responder = `
var CodeInternal = New(50001001, 500, "Something went wrong")

func WrapC(code *Error, cause error) error {
	return &Error{Code: code.Code, Status: code.Status, Message: code.Message, cause: cause}
}

func Respond(w http.ResponseWriter, err error) {
	var coded *Error
	if !errors.As(err, &coded) {
		coded = CodeInternal
	}
	w.WriteHeader(coded.Status)
	json.NewEncoder(w).Encode(coded)
}
`

// takenForGranted holds what each analyzer's examples use and do not declare.
var takenForGranted = map[string]string{"codeuniq": codedError, "httpmapping": codedError, "nakedreturn": codedError + responder}

var example = regexp.MustCompile("(?s)(Bad|Good):\n\n```go\n(.*?)```")

// TestExamples runs every example under the default checks and that of its page.
func TestExamples(t *testing.T) {
	t.Setenv("ERRLINT_CACHE", "off")
	pages, d, dir := manual.New(analyzers.All()), driver.New(), t.TempDir()
	write := func(t *testing.T, name, text string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	write(t, "go.mod", "module example.com/shop\n\ngo 1.26\n")
	for _, c := range check.All {
		for _, match := range example.FindAllStringSubmatch(pages[string(c.ID)].Markdown(), -1) {
			kind, code := match[1], match[2]
			t.Run(string(c.ID)+"/"+kind, func(t *testing.T) {
				write(t, "example.go", goFile(code))
				write(t, "granted.go", goFile(takenForGranted[c.ID.Analyzer()]))
				result, err := d.Run(t.Context(), driver.Request{
					Dir: dir, Patterns: []string{"."}, Analyzers: analyzers.All(), Config: &config.Config{Enable: []string{string(c.ID)}},
				})
				if err != nil {
					t.Fatal(err)
				}
				for _, p := range result.Problems {
					t.Fatalf("the example %s", p.Cause)
				}
				shows := func(f check.Finding) bool { return f.Check == c.ID && filepath.Base(f.Pos.File) == "example.go" }
				if kind == "Bad" && !slices.ContainsFunc(result.Findings, shows) {
					t.Errorf("the check is silent on:\n%s", code)
				}
				for _, f := range result.Findings {
					// A faulty directive also fails to silence what it stands above.
					if kind == "Good" || !shows(f) && c.ID != check.Directive {
						t.Errorf("unexpected finding: %s: %s (%s)", f.Pos, f.Message, f.Check)
					}
				}
			})
		}
	}
}

// goFile returns a file with the declarations and the imports that they need.
func goFile(declarations string) string {
	var text strings.Builder
	text.WriteString("package shop\n\n")
	for _, pkg := range strings.Fields("encoding/json errors fmt io log/slog net/http os runtime/debug strconv") {
		if regexp.MustCompile(`[^\w."]` + path.Base(pkg) + `\.[A-Z]`).MatchString(declarations) {
			fmt.Fprintf(&text, "import %q\n", pkg)
		}
	}
	return text.String() + "\n" + declarations
}
