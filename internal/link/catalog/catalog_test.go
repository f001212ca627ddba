package catalog_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/coded"
	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/decl"
	"github.com/errlint/errlint/internal/support/plain"
)

type importer map[string]*types.Package

func (i importer) Import(path string) (*types.Package, error) {
	if i[path] == nil {
		return nil, fmt.Errorf("%s is not among the sources before", path)
	}
	return i[path], nil
}

// summarise takes import paths and the sources of one file in turn. Each summary is encoded and decoded, as under a driver.
func summarise(t testing.TB, sources ...string) []catalog.Package {
	t.Helper()
	fset, checked := token.NewFileSet(), importer{}
	var pkgs []catalog.Package
	for pair := range slices.Chunk(sources, 2) {
		file, err := parser.ParseFile(fset, pair[0]+"/a.go", "package "+path.Base(pair[0])+"\n"+pair[1], parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		pkg := &source.Package{Fset: fset, Files: []*ast.File{file}, Module: source.Module{Path: "shop"}, Info: &types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{},
		}}
		if pkg.Types, err = (&types.Config{Importer: checked}).Check(pair[0], fset, pkg.Files, pkg.Info); err != nil {
			t.Fatal(err)
		}
		checked[pair[0]] = pkg.Types
		reader := decl.NewReader(pkg)
		data, err := plain.Encode(reader.Join([]*decl.Part{reader.Read(file, pkg.UsesByFile()[0])}))
		if err != nil {
			t.Fatal(err)
		}
		decoded, err := plain.Decode[decl.Summary](data)
		if err != nil {
			t.Fatal(err)
		}
		p := catalog.Package{Path: pair[0], Name: pkg.Types.Name(), Module: pkg.Module, Own: true, Summary: decoded}
		for _, imported := range pkg.Types.Imports() {
			p.Imports = append(p.Imports, imported.Path())
		}
		pkgs = append(pkgs, p)
	}
	return pkgs
}

// declare goes by the summaries of codes alone, as where nothing that answers is in sight.
func declare(pkgs []catalog.Package) *catalog.Declarations {
	values, cfg := catalog.Evaluate(pkgs), &config.Config{}
	return values.Declare(coded.Decide(program.New(nil, nil, "", cfg), nil, values.Structs()), cfg)
}

func link(t testing.TB, sources ...string) *catalog.Index {
	t.Helper()
	return declare(summarise(t, sources...)).Complete(nil)
}

func wantCodes(t *testing.T, index *catalog.Index, want ...string) {
	t.Helper()
	var got []string
	for _, cat := range index.Catalogues() {
		for _, c := range cat.Codes {
			got = append(got, strings.TrimSpace(fmt.Sprintln(c.Ref.Name, c.Value, c.Status(), c.Message(), c.Reference)))
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

const errs = `
type Error struct { Code, Status int; Message, Link string }
func (e *Error) Error() string { return e.Message }
func New(code, status int, message string, link ...string) *Error {
	e := &Error{Code: code, Status: status, Message: message}
	if len(link) > 0 {
		e.Link = link[0]
	}
	return e
}
`

func TestQueries(t *testing.T) {
	index := link(t, "shop/errs", errs+`
const missing = "No such user"
var (
	ErrStorage = New(50001002, 500, "Storage is down")
	ErrInternal = New(50000001, 500, "Something went wrong", "https://example.com/help")
	ErrInvalidParams = New(40000001, 400, "Check the request")
	ErrNoUser = New(40401001, 404, missing)
	ErrNobody = ErrNoUser
)`)
	wantCodes(t, index, "ErrStorage 50001002 500 Storage is down", "ErrInternal 50000001 500 Something went wrong https://example.com/help",
		"ErrInvalidParams 40000001 400 Check the request", "ErrNoUser 40401001 404 No such user")
	cat := index.CatalogueOf("shop/errs.Error")
	if cat.Name != "errs.Error" || cat.Scheme != config.StatusPrefixed || !strings.HasPrefix(cat.Evidence, "4 of 4 codes") {
		t.Errorf("got %s with scheme %s, as %s", cat.Name, cat.Scheme, cat.Evidence)
	}
	if c := cat.Internal(); c.Ref.Name != "ErrInternal" || c.Kind != catalog.Variable || c.Type != "*shop/errs.Error" {
		t.Errorf("the internal code is %+v", c)
	}
	if c := cat.BadRequest(); c.Ref.Name != "ErrInvalidParams" {
		t.Errorf("the code for bad requests is %+v", c)
	}
	if status := index.Find(catalog.Value{Text: "40401001", IsInt: true}, "").Status(); status != 404 {
		t.Errorf("the status of 40401001 is %d", status)
	}
	if c := index.Named("shop/errs.ErrNobody"); c.Ref.Name != "ErrNoUser" {
		t.Errorf("the alias stands for %+v", c)
	}
	if m := index.Messages()[3]; m.Text != "No such user" || m.Pos.Line-m.Literal.Line != 5 {
		t.Errorf("the message in a constant is %+v", m)
	}
}

func TestKratosReasons(t *testing.T) {
	const kratos = "github.com/go-kratos/kratos/v2/errors"
	pkgs := summarise(t, kratos, `
type Error struct{}
func (*Error) Error() string
func New(code int, reason, message string) *Error
func NotFound(reason, message string) *Error
`, "shop/api", `import "`+kratos+`"
type ErrorReason int32
const (
	ErrorReason_USER_NOT_FOUND ErrorReason = 1
	ErrorReason_BANNED ErrorReason = 2
)
func (ErrorReason) String() string
func ErrorBanned(message string) *errors.Error { return errors.New(403, ErrorReason_BANNED.String(), message) }
var ErrNoUser = errors.NotFound(ErrorReason_USER_NOT_FOUND.String(), "No such user")
var ErrNoOrder = errors.NotFound("ORDER_NOT_FOUND", "No such order")
`)
	wantCodes(t, declare(pkgs[1:]).Complete(nil), `ErrorReason_USER_NOT_FOUND "USER_NOT_FOUND" 404 No such user`,
		`ErrorReason_BANNED "BANNED" 403`, `ErrNoOrder "ORDER_NOT_FOUND" 404 No such order`)
}

func TestGoFrameCodes(t *testing.T) {
	const gcode = "github.com/gogf/gf/v2/errors/gcode"
	pkgs := summarise(t, gcode, `
type Code interface{ Code() int; Message() string }
func New(code int, message string, detail any) Code
func WithCode(code Code, detail any) Code
`, "shop/codes", `import "`+gcode+`"
var (
	NoUser = gcode.New(20101, "No such user", nil)
	NoOrder = gcode.New(20102, "No such order", nil)
	Detailed = gcode.WithCode(NoOrder, "archived")
)
`)
	wantCodes(t, declare(pkgs[1:]).Complete(nil), `NoUser 20101 0 No such user`, `NoOrder 20102 0 No such order`)
}

func TestKitexCodes(t *testing.T) {
	const kerrors = "github.com/cloudwego/kitex/pkg/kerrors"
	pkgs := summarise(t, kerrors, `
type BizStatusErrorIface interface{ error; BizStatusCode() int32 }
func NewBizStatusError(code int32, msg string) BizStatusErrorIface
`, "shop/api", `import "`+kerrors+`"
const jammed = 52002
var ErrStopped = kerrors.NewBizStatusError(52001, "The motor has stopped")
func Open() error { return kerrors.NewBizStatusError(jammed, "The vent is jammed") }
`)
	wantCodes(t, declare(pkgs[1:]).Complete(nil), `jammed 52002 0 The vent is jammed`, `ErrStopped 52001 0 The motor has stopped`)
}

func TestThriftNamesAreNoMessages(t *testing.T) {
	wantCodes(t, link(t, "shop/errs", errs+`
type ErrCode int64
const (
	ErrCode_ServiceErr ErrCode = 10001
	ErrCode_ParamErr ErrCode = 10002
)
func (p ErrCode) String() string {
	switch p {
	case ErrCode_ServiceErr: return "ServiceErr"
	case ErrCode_ParamErr: return "ParamErr"
	}
	return "<UNSET>"
}
var ParamErr = New(int(ErrCode_ParamErr), 400, "Check the request")
`), "ErrCode_ServiceErr 10001 0", "ErrCode_ParamErr 10002 400 Check the request")
}

func TestTables(t *testing.T) {
	t.Run("rows that a loop registers", func(t *testing.T) {
		wantCodes(t, link(t, "shop/errs", errs+`
var known = map[int]*Error{}
var rows = []struct{ a, b int; c string }{{1001, 404, "No such user"}, {1002, 409, "Taken"}}
func init() {
	for _, row := range rows {
		known[row.a] = New(row.a, row.b, row.c)
	}
}`), "1001 404 No such user", "1002 409 Taken")
	})
	t.Run("switches in another package", func(t *testing.T) {
		wantCodes(t, link(t, "shop/kind", "const (NoUser = iota + 1001; Taken; Broken)", "shop/web", `import "shop/kind"
func describe(code int) (string, int) {
	switch code {
	case kind.NoUser: return "No such user", 404
	case kind.Taken: return "Choose another", 409
	default: return "It broke", 500
	}
}`), "NoUser 1001 404 No such user", "Taken 1002 409 Choose another", "Broken 1003 500")
	})
	t.Run("lists under each status", func(t *testing.T) {
		wantCodes(t, link(t, "shop/errs", errs+`
var NoUser, NoOrder, Taken = New(1001, 0, ""), New(1002, 0, ""), New(1003, 0, "")
var errors = map[int][]*Error{404: {NoUser}}
var numbers = map[int][]int{404: {1002}, 409: {1003}}
`), "NoUser 1001 404", "NoOrder 1002 404", "Taken 1003 409")
	})
	t.Run("bare numbers with their translations", func(t *testing.T) {
		wantCodes(t, link(t, "shop/errs", errs+`
var messages = map[int]map[string]string{1001: {"en": "No such user", "zh": "没有这个用户"}}
`), "1001 0 No such user")
	})
}

func TestAStatusCutFromAStringCode(t *testing.T) {
	index := link(t, "shop/errs", `
type Error struct{ Code, Message string }
func (e *Error) Error() string { return e.Message }
func parse(digits string) int
func (e *Error) HTTPStatus() int { return parse(e.Code[:3]) }
var NoUser, Taken = &Error{"404.user", "No such user"}, &Error{"409.name", "Taken"}
`)
	wantCodes(t, index, `NoUser "404.user" 404 No such user`, `Taken "409.name" 409 Taken`)
}

func TestSentConstantsAreCodes(t *testing.T) {
	const web = "const (noUser = 1001; noOrder = 1002; maxRows = 1003)"
	wantCodes(t, link(t, "shop/web", web))
	sent := catalog.Sent{Value: catalog.Value{Text: "1001", IsInt: true}, Name: "shop/web.noUser", Status: 404, Writer: "shop/web"}
	index := declare(summarise(t, "shop/web", web)).Complete([]catalog.Sent{sent})
	wantCodes(t, index, "noUser 1001 0", "noOrder 1002 0")
}

func TestBranchingHelpersAreGivenUp(t *testing.T) {
	text := errs + "func f0(n int) int { return n + 1 }\n"
	for i := 1; i <= 60; i++ {
		text += fmt.Sprintf("func f%d(n int) int { return f%d(n) + f%[2]d(n) }\n", i, i-1)
	}
	index := link(t, "shop/errs", text+`var ErrDeep = New(f60(1), 500, "Deep")`)
	if limits := index.Limits(); len(limits) != 1 || !strings.Contains(limits[0], "errs/a.go") {
		t.Errorf("got the limits %q, want one for the declaration", limits)
	}
}

// BenchmarkLink has ten codes to a package, half of them constants in tables and half of them variables.
func BenchmarkLink(b *testing.B) {
	for _, packages := range []int{200, 2000} {
		sources := []string{"shop/errs", errs}
		for p := range packages {
			text := "import \"shop/errs\"\n"
			var messages, cases string
			for i := range 5 {
				text += fmt.Sprintf("const Code%d = %d\nvar Err%[1]d = errs.New(%[2]d+5, 404, \"No such thing\")\n", i, 1000000+p*100+i)
				text += fmt.Sprintf("func use%d(ok bool) error { if ok { return nil }; return errs.New(Code%[1]d, 0, \"\") }\n", i)
				messages += fmt.Sprintf("Code%d: \"It failed\",", i)
				cases += fmt.Sprintf("case Code%d: return 409\n", i)
			}
			text += "var messages = map[int]string{" + messages + "}\nfunc Status(code int) int { switch code {\n" + cases + "}; return 500 }"
			sources = append(sources, fmt.Sprint("shop/p", p), text)
		}
		pkgs := summarise(b, sources...)
		b.Run(fmt.Sprint(10*packages, " codes"), func(b *testing.B) {
			for b.Loop() {
				if n := declare(pkgs).Complete(nil).Len(); n != 10*packages {
					b.Fatalf("found %d codes", n)
				}
			}
		})
	}
}
