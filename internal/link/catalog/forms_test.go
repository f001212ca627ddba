package catalog_test

import "testing"

func TestFormsOfDeclaration(t *testing.T) {
	const reply = `
type Reply struct{ Code int; Message string }
const (Fine = 200000; NoUser = 404001; Broken = 500001)
func Replies() []Reply { return []Reply{{Code: Fine}, {Code: NoUser}, {Code: Broken}} }
func Class(r Reply) int { return r.Code / 1000 }
`
	for name, tc := range map[string]struct {
		source string
		want   []string
	}{
		"string variables given to a helper": {`
var NoUser, Taken, greeting = "no_user", "taken", "hello"
func fail(status int, code, text string)
func serve() { fail(404, NoUser, greeting); fail(409, Taken, "") }`, []string{`NoUser "no_user" 0`, `Taken "taken" 0`}},
		"a computed string variable": {`
type Error struct{ Code, Message string }
func (e *Error) Error() string { return e.Message }
var prefix = "USER_"
var NoUser = prefix + "MISSING"
func find(ok bool) error { if ok { return nil }; return &Error{Code: NoUser} }`, []string{`NoUser "USER_MISSING" 0`}},
		"frames on a socket": {`
const closeNoRoom, closeFull = 4001, 4002
type frame struct{ Type string; Code int }
func send(frame)
func serve() { send(frame{"error", closeNoRoom}) }`, []string{"closeNoRoom 4001 0", "closeFull 4002 0"}},
		"a code that is data": {`
const CodeNorway = "NO"
type country struct{ Code, Name string }
func send(country)
func serve() { send(country{CodeNorway, "Norway"}) }`, nil},
		"the extensions of GraphQL errors": {`
type Problem struct{ Message string; Extensions map[string]any }
func (p *Problem) Error() string { return p.Message }
func problem(code, text string) *Problem { return &Problem{text, map[string]any{"code": code}} }
var Late = problem("LATE", "It is late")
const hidden = "HIDDEN"
func present(p *Problem) { p.Extensions["code"] = hidden }`, []string{`Late "LATE" 0 It is late`, `hidden "HIDDEN" 0`}},
		"digits that a caller takes for a status": {reply + `func send(r Reply) { status := Class(r); _ = status }`,
			[]string{"Fine 200000 200", "NoUser 404001 404", "Broken 500001 500"}},
		"a lone test beside the digits": {reply + `func send(r Reply) { status := Class(r); _ = status }
func relay(code int) int { status := 200; if code == NoUser { status = 410 }; return status }`,
			[]string{"Fine 200000 200", "NoUser 404001 404", "Broken 500001 500"}},
		"digits that are no status": {reply + `func send(r Reply) { module := Class(r); _ = module }`,
			[]string{"Fine 200000 0", "NoUser 404001 0", "Broken 500001 0"}},
		"arrays that codes index": {`
type Code int
const (OK Code = iota; NoUser; Taken)
var texts = [...]string{"", "no such user", "it is taken"}
var statuses = []int{200, 404, 409}
var tips = []string{"try again", "ask for help"}
func (c Code) Error() string { return texts[c] }
func (c Code) Status() int { return statuses[c] }`, []string{"OK 0 200", "NoUser 1 404 no such user", "Taken 2 409 it is taken"}},
		"rows behind an offset": {`
type Code int
const (NoUser Code = iota + 1001; Retired; Taken)
type row struct{ status int; text string }
var rows = []*row{{404, "no such user"}, nil, {409, "it is taken"}}
func describe(c Code) *row { return rows[c-NoUser] }`, []string{"NoUser 1001 404 no such user", "Retired 1002 0", "Taken 1003 409 it is taken"}},
		"a table that the constructor reads": {`
type Error struct{ Code, Message string }
func (e *Error) Error() string { return e.Message }
var words = map[string]string{"late": "It is late", "full": "It is full", "hello": "Good day"}
var messages = map[string]string{"welcome": "Come in", "bye": "Good night"}
func New(code string) *Error { return &Error{code, words[code]} }
var Late, Full = New("late"), New("full")`, []string{`Late "late" 0 It is late`, `Full "full" 0 It is full`}},
		"a message in each language": {`
type texts struct{ zh, en string }
type Error struct{ Code int; Texts texts }
func (e *Error) Error() string { return e.Texts.en }
func New(code int, t texts) *Error { return &Error{code, t} }
var Late = New(1001, texts{"太晚了", "It is late"})`, []string{"Late 1001 0 It is late"}},
		"a builder that holds the error": {errs + `
type Builder struct{ err Error }
func Define(code int) *Builder { return &Builder{Error{Code: code}} }
func (b *Builder) Say(status int, text string) *Builder { b.err.Status, b.err.Message = status, text; return b }
func (b *Builder) Done() *Error { return &b.err }
var Late = Define(1001).Say(408, "It is late").Done()`, []string{"Late 1001 408 It is late"}},
		"number variables given to a helper": {`
var NoUser, Taken = 1001, 1002
func fail(status, code int)
func serve() { fail(404, NoUser); fail(409, Taken) }`, []string{"NoUser 1001 0", "Taken 1002 0"}},
		"an array that is written in place": {`
type Code int
const (NoUser Code = iota + 1; Taken)
func (c Code) Error() string { return [...]string{"no such user", "it is taken"}[c-1] }`, []string{"NoUser 1 0 no such user", "Taken 2 0 it is taken"}},
		"a slice that plain codes index": {errs + `
const (CodeOK = iota; CodeNoUser)
const retries = 1
var texts = []string{"all is well", "no such user"}
func of(code int) *Error { return New(code, 0, texts[code]) }
func serve(ok bool) *Error { if ok { return nil }; return of(CodeNoUser) }`, []string{"CodeOK 0 0 all is well", "CodeNoUser 1 0 no such user"}},
		"messages registered for a language": {`
type Code int
const (NoUser Code = iota + 1001; Taken)
var texts map[string]map[Code]string
func add(language string, c Code, text string) { texts[language][c] = text }
func init() { add("en", NoUser, "no such user"); add("en", Taken, "it is taken") }
func (c Code) Error() string { return texts["en"][c] }`, []string{"NoUser 1001 0 no such user", "Taken 1002 0 it is taken"}},
		"a constructor that can fail": {errs + `
func Make(code, status int, text string) (*Error, error) { return New(code, status, text), nil }
var Late, _ = Make(1001, 408, "It is late")`, []string{"Late 1001 408 It is late"}},
		"a type for one GraphQL code": {`
type Late struct{}
func (Late) Error() string { return "late" }
func (Late) Message() string { return "It is late" }
func (Late) Extensions() map[string]any { return map[string]any{"code": "LATE"} }`, []string{`Late "LATE" 0 It is late`}},
		"promoted fields": {errs + `
type Gone struct{ ID string; *Base }
type Base = Error
func NewGone(id string) Gone { e := Gone{id, &Error{}}; e.Code = 1001; e.Status = 410; e.Message = "It is gone"; return e }`,
			[]string{"NewGone 1001 410 It is gone"}},
	} {
		t.Run(name, func(t *testing.T) { wantCodes(t, link(t, "shop/web", tc.source), tc.want...) })
	}
}
