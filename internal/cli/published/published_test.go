package published

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"github.com/errlint/errlint/internal/cli/codelist"
	"github.com/errlint/errlint/internal/cli/doctree"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/usage"
)

// codes makes a catalogue from lines of the form "Name value status message".
func codes(lines ...string) []*catalog.Code {
	cat := &catalog.Catalogue{Name: "errs.Error"}
	for _, line := range lines {
		parts := strings.SplitN(line, " ", 4)
		c := &catalog.Code{Value: catalog.Value{Text: parts[1], IsInt: isNumber(parts[1])}, Ref: source.Ref{Name: parts[0]}, Catalogue: cat}
		list, _ := statuses(parts[2])
		for _, status := range list {
			c.Statuses = []catalog.Status{{Value: status}}
		}
		c.Messages = []catalog.Message{{Text: parts[3]}}
		cat.Codes = append(cat.Codes, c)
	}
	return cat.Codes
}

func read(t *testing.T, name, text string) ([]Table, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return Read(path)
}

// differences compares, where the tables may turn out to hold no codes.
func differences(tables []Table, source []*catalog.Code) []Difference {
	outcome, _ := Compare(tables, source, nil, usage.Usage{})
	return outcome.Differences
}

func encode(t testing.TB, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

const (
	header   = "| Identifier | Code | HTTP Code | Description |\n|---|---|---|---|\n"
	firstRow = "| ErrNoUser | 110001 | 404 | No such user |\n"
	lastRow  = "| ErrTaken | 110002 | 400 | 用户名已存在 |\n"
	clean    = header + firstRow + lastRow

	htmlHeader   = "<table>\n<thead><tr><th>Name</th><th>Code</th><th>Status</th><th>Message</th></tr></thead>\n"
	htmlFirstRow = "<tr><td>ErrNoUser</td><td>110001</td><td>404</td><td>No such user</td></tr>\n"
	htmlLastRow  = "<tr><td>ErrTaken</td><td>110002</td><td>400</td><td>用户名已存在</td></tr>\n"
)

// spellings holds one table as people keep it. The key's extension is that of the file.
func spellings(t testing.TB) map[string]string {
	return map[string]string{
		"clean.md": clean,
		"prose and other tables.md": "# Codes\n\nUse a | b.\n\n| Field | Type | Description |\n|-|-|-|\n| code | int | The code |\n\n" +
			"| Code | Meaning |\n|-|-|\n| 200 | Fine |\n| 404 | Missing |\n\n| Code | Description |\n|-|-|\n| 11 | The user service |\n\n" + clean +
			"\n| Name | Value |\n|-|-|\n| timeout | 30 |\n\n```\n" + header + "| ErrShown | 1 | 400 | An example |\n```\n\n<!--\n" + firstRow + "-->\n",
		"split.md":            header + firstRow + "\n## More\n\nText.\n\n" + lastRow,
		"split with rule.md":  header + firstRow + "\n" + lastRow + "|---|---|---|---|\n",
		"split by a table.md": header + firstRow + "\n| Field | Type |\n|-|-|\n| a | b |\n\n" + lastRow,
		"header again.md":     header + firstRow + header + lastRow,
		"section rows.md":     header + "| **Users** | | | |\n" + firstRow + "| ~~ErrOld~~ | ~~110000~~ | 400 | Old |\n" + lastRow + "| ... | ... | ... | ... |\n",
		"order and Chinese.md": "说明 | 状态码 | 错误码 | 标识符\n:-- | :-: | --: | --\n" +
			"No such user | 404 | 110001 | ErrNoUser\n用户名已存在 | 400 | 110002 | ErrTaken\n",
		"two languages.md": "| 标识 (Name) | 错误码 Code | HTTP 状态码 | 说明/Message |\n|-|-|-|-|\n" + firstRow + lastRow,
		"markup.md": "| **Name** | `Code` | Status | Message |\n|-|-|-|-|\n| [`ErrNoUser`](#a) | **110001** | 404 Not Found | No *such* user |\n" +
			"| <code>ErrTaken</code> | `110,002` | Bad Request | 用户名已存在 |\n",
		"unknown status header.md": "| Name | Code | HTTP Response | Message |\n|-|-|-|-|\n" + firstRow + lastRow,
		"no known header.md":       "| Порт | Служба |\n|-|-|\n| 808080 | web |\n\n| Имя | Код | Ответ | Текст |\n|-|-|-|-|\n" + firstRow + "\nText.\n\n" + lastRow,
		"status of another kind.md": "| Name | Code | Status | Wait | Answer | Message |\n|-|-|-|-|-|-|\n" +
			"| ErrNoUser | 110001 | active | 300 | 404 | No such user |\n| ErrTaken | 110002 | active | 300 | HTTP 400 | 用户名已存在 |\n",
		"unknown keys.yaml": "x-error-codes:\n- {code: 110001, id: ErrNoUser, text: No such user, response: 404}\n" +
			"- {code: 110002, id: ErrTaken, text: 用户名已存在, response: 400}\n",
		"names under error code.md": "| Error code | Value | Status | Message |\n|-|-|-|-|\n" + firstRow + lastRow,
		"quoted.md":                 "> " + strings.ReplaceAll(clean, "\n", "\n> "),
		"folded.md":                 "<details>\n" + clean + "</details>\n",
		"no rule.txt":               strings.Replace(clean, "|---|---|---|---|\n", "", 1),
		"mark and CRLF.md":          "\uFEFF" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"UTF-16.md":                 encode(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), clean),
		"HTML beside Markdown.md": header + firstRow + "\nUse `<table>` or `<!--`, if a < b.\n\n" + htmlHeader + htmlLastRow + "</table>\n" +
			"\n```html\n" + htmlHeader + htmlFirstRow + "</table>\n```\n\n<div><!-- " + htmlHeader + htmlFirstRow + "</table> --></div>\n",
		"page.html": "<!DOCTYPE html><title>Codes</title><table><tr><td><p>Menu<td>" + strings.ReplaceAll(htmlHeader+htmlFirstRow+htmlLastRow, "\n", "") + "</table></table>",
		"HTML with no end tags.md": "<TABLE border=1>\n<tr><td colspan=4>Users\n<tr><td>Name<td>Code<td>Status<td>Message\n\n" +
			"      <tr><td><code>ErrNoUser</code><td>110001<td>404<td>No&nbsp;such<br>\n<b>user</b><title>\n" +
			"<tr><td>ErrOld<td><del>110000</del><td>400<td>Old\n" + htmlLastRow,
		"HTML with spans.md": "<table><tr><th rowspan=2>Module<th colspan=2>Error<th rowspan=2>Status<th rowspan=2>Message\n<tr><th>Name<th>Code\n" +
			"<tr><td rowspan=2>Users<td>ErrNoUser<td>110001<td>404<td>No such user\n" + htmlLastRow + "</table>",
		"HTML in two parts.md": htmlHeader + htmlFirstRow + "</table>\n\n<table>" + htmlLastRow + "</table>\n",
		"grouped.yaml": "openapi: 3.0.3\nbase: &b {http_status: 400}\nx-error-codes:\n  client_errors:\n" +
			"    - {code: 110001, name: ErrNoUser, message: No such user, http_status: '404', description: More}\n" +
			"    - {<<: *b, code: '110002', name: ErrTaken, message: 用户名已存在}\n  server_errors:\n",
		"keyed.txt": "openapi: 3.0.3\ncomponents:\n  x-error-codes:\n    110001: {name: ErrNoUser, msg: No such user, httpStatus: 404}\n" +
			"    110002: {name: ErrTaken, msg: 用户名已存在, httpStatus: 400 Bad Request}\n",
		"flat.json": "{\n\t\"url\": \"\\/\\ud83d\\ude00\",\n\t\"x-error-codes\": [\n" +
			`{"code": 110001, "name": "ErrNoUser", "message": "No such user", "status": 404},` +
			`{"code": 110002, "name": "ErrTaken", "message": "用户名已存在", "status": 400}]}`,
	}
}

func TestEverySpellingReadsAlike(t *testing.T) {
	want := []string{"ErrNoUser 110001 [404] No such user", "ErrTaken 110002 [400] 用户名已存在"}
	for name, text := range spellings(t) {
		t.Run(name, func(t *testing.T) {
			// Where the headers are known, a row is read even if the source does not bear it out.
			source := codes("ErrNoUser 110001 404 No such user")
			if name == "no known header.md" || name == "unknown keys.yaml" {
				source = codes("ErrNoUser 110001 404 No such user", "ErrTaken 110002 400 用户名已存在")
			}
			tables, err := read(t, name, text)
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for _, r := range relevant(tables, source) {
				got = append(got, fmt.Sprint(r.Name, " ", canonical(r.Value), " ", r.Statuses, " ", r.Message))
			}
			if !slices.Equal(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}

func TestRefusals(t *testing.T) {
	bomb := "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n"
	for i := 1; i < 12; i++ {
		bomb += fmt.Sprintf("a%d: &a%d [%s]\n", i, i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 10))
	}
	for _, tc := range []struct{ name, text, want string }{
		{"empty.md", "", "looked for a Markdown table"},
		{"other.md", "| Field | Type |\n|-|-|\n| a | b |\n", "looked for a Markdown table"},
		{"no code.md", header + "| ErrNew | | 400 | New |\n", ":3: this row has no code"},
		{"status.md", clean + "| ErrNew | 110003 | soon | New |\n", `:5: "soon" is no HTTP status`},
		{"nested.md", strings.Repeat(">", 1<<20) + clean, ":1: quotes or lists are nested"},
		{"latin.md", encode(t, charmap.Windows1252, header+"| ErrA | 1 | 400 | Déjà pris |\n"), "line 3 is not UTF-8"},
		{"GBK.md", encode(t, simplifiedchinese.GBK, clean), "line 4 is not UTF-8"},
		{"huge.md", strings.Repeat(" ", doctree.MaxSize+1), "larger than the limit of 16 MB"},
		{"flat.yaml", "x-error-codes: [" + strings.Repeat("1,", doctree.MaxValues) + "1]", "over a million values"},
		{"flat.json", `{"x-error-codes": [` + strings.Repeat("1,", 2*doctree.MaxValues) + "1]}", "over a million values"},
		{"flat.md", header + strings.Repeat("|a|1|||\n", doctree.MaxValues/5), "over a million values"},
		{"spans.html", htmlHeader + strings.Repeat("<tr><td rowspan=99999 colspan=99>", 9), "over a million values"},
		{"long.yaml", "x-error-codes:\n" + strings.Repeat(" 1: m\n", maxRows+1), "lists over 200000 codes"},
		{"bomb.yaml", bomb + "x-error-codes: *a11\n", "aliases expand"},
		{"loop.yaml", "x-error-codes: &a [*a]\n", "aliases expand"},
		{"none.yaml", "title: Codes\n", "looked for the key x-error-codes"},
		{"operations.yaml", "openapi: 3.0.3\n", "describes routes"},
		{"swagger.json", `{"swagger": "2.0"}`, "describes routes"},
		{"routes.json", `{"version": 1, "servers": []}`, "describes routes"},
		{"broken.yaml", "x-error-codes: [\n", "not valid YAML"},
		{"entry.yaml", "x-error-codes:\n  - message: Lost\n", ":2: this entry has no code"},
		{"cut.json", "{\n\"x-error-codes\": [", ":2: this is not valid JSON"},
		{"deep.json", `{"a":` + strings.Repeat("[", 1<<20), "nested over"},
		{"newer.json", `{"version": 2, "catalogues": []}`, `the snapshot has version "2"`},
	} {
		t.Run(tc.name, func(t *testing.T) {
			if _, err := read(t, tc.name, tc.text); err == nil || !strings.Contains(err.Error(), tc.want) {
				t.Errorf("got %v, want an error with %q", err, tc.want)
			}
		})
	}
}

func TestCompare(t *testing.T) {
	const named = header + "| ErrA | 1001 | 400 | First |\n| ErrB | 1002 | 404 | Second. |\n| ErrC | 1003 | 500 | Third |\n"
	const nameless = "| Code | Status | Message |\n|-|-|-|\n| 1001 | 400 | First |\n| 1002 | 404 | Second |\n| 1003 | 500 | Third |\n"
	const a, b, c = "ErrA 1001 400 First", "ErrB 1002 404 Second", "ErrC 1003 500 Third"
	inserted := []string{a, "ErrNew 1002 400 New", "ErrB 1003 404 Second", "ErrC 1004 500 Third"}
	for _, tc := range []struct {
		name, file   string
		source, want []string
	}{
		{"agrees", named, []string{a, b, c}, nil},
		{"renamed", named, []string{a, b, "ErrThird 1003 500 Third"}, nil},
		{"duplicate in the source", named, []string{a, b, c, "ErrTwin 1003 500 Twin"}, nil},
		{"status and message", named, []string{a, "ErrB 1002 410 Gone", c}, []string{"4 changed status", "4 changed message"}},
		{"inserted", named, inserted, []string{"3 undocumented", "4 renumbered", "5 renumbered"}},
		{"inserted, no names", nameless, inserted, []string{"3 undocumented", "4 renumbered", "5 renumbered"}},
		{"removed", named, []string{a, "ErrC 1002 500 Third"}, []string{"4 gone", "5 renumbered"}},
		{"removed, no names", nameless, []string{"ErrB 1001 404 Second", "ErrC 1002 500 Third"}, []string{"3 gone", "4 renumbered", "5 renumbered"}},
		{"value reused", named, []string{a, b, "ErrNew 1003 500 New"}, []string{"4 undocumented", "5 gone"}},
		{"twice", named + "| ErrA | 1001 | 400 | First |\n| ErrZ | 1002 | 400 | Z |\n", []string{a, b, c}, []string{"6 listed twice", "7 listed twice"}},
		{"a table for each route", named + "\n" + named, []string{a, b, c}, nil},
		{"and no names", nameless + "\n" + nameless, []string{a, b, c, "ErrOther 1004 400 First"}, []string{"5 undocumented"}},
		{"wrong in the second table", nameless + "\n" + strings.Replace(nameless, "404", "410", 1), []string{a, b, c}, []string{"10 changed status"}},
		{"gone from both tables", named + "\n" + named, []string{a, b}, []string{"5 gone", "11 gone"}},
		{"shifted in both tables", nameless + "\n" + nameless, inserted, []string{"3 undocumented", "4 renumbered", "5 renumbered", "10 renumbered", "11 renumbered"}},
		{"another name in the second table", named + "\n" + header + "| ErrZ | 1002 | 400 | Z |\n", []string{a, b, c}, []string{"9 listed twice"}},
		{"failures with no code", nameless + "| - | 401 | Sign in |\n| | Unavailable | |\n", []string{a, b, c}, nil},
		{"module gone", named + "\n" + header + "| ErrD | 2001 | 400 | Fourth |\n", []string{a, b, c}, []string{"9 gone"}},
		{"gone from an HTML table", named + "\n" + htmlHeader + htmlFirstRow + "</table>", []string{a, b, c}, []string{"9 gone"}},
		{"no statuses in the source", named, []string{"ErrA 1001 - First", "ErrB 1002 - Second", "ErrC 1003 - Third"}, nil},
		{"backticks in the source", header + "| ErrA | 1001 | 400 | Set `a_b` to *x* |\n", []string{"ErrA 1001 400 Set `a_b` to *x*"}, nil},
	} {
		t.Run(tc.name, func(t *testing.T) {
			tables, err := read(t, "codes.md", tc.file)
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for _, d := range differences(tables, codes(tc.source...)) {
				got = append(got, fmt.Sprint(d.Line, " ", d.Kind))
			}
			if !slices.Equal(got, tc.want) {
				t.Errorf("got %q, want %q", got, tc.want)
			}
		})
	}
}

func TestSnapshotOfAnotherEdition(t *testing.T) {
	const rows = `"catalogues": [{"name": "ErrA", "code": 1001, "http_status": 400, "message": "First"},
		{"name": "ErrB", "code": 1002, "http_status": 404, "message": "Second"},
		{"name": "ErrC", "code": 1003, "http_status": 500, "message": "Third"}]}`
	const a, b, c = "ErrA 1001 400 First", "ErrB 1002 404 Second", "ErrC 1003 500 Third"
	for _, tc := range []struct {
		name        string
		source      []string
		other, same int // the differences from a snapshot of another edition, and of this one
	}{
		{"one status is gone", []string{a, b, "ErrC 1003 - Third"}, 1, 1},
		{"most statuses are unknown", []string{a, "ErrB 1002 - Second", "ErrC 1003 - Third"}, 0, 2},
		{"and the last has changed", []string{"ErrA 1001 409 First", "ErrB 1002 - Second", "ErrC 1003 - Third"}, 1, 3},
		{"most messages are unknown", []string{a, "ErrB 1002 404 ", "ErrC 1003 500 "}, 0, 2},
		{"one more of their kind", []string{a, b, c, "ErrD 1004 400 Fourth"}, 1, 1},
		{"one more behind aliases", []string{"Code_A 1001 400 First", "Code_B 1002 404 Second", "Code_C 1003 500 Third", "Code_D 1004 400 Fourth"}, 0, 1},
	} {
		for edition, want := range map[int]int{0: tc.other, codelist.Edition: tc.same} {
			tables, err := read(t, "codes.json", fmt.Sprintf(`{"version": 1, "edition": %d, %s`, edition, rows))
			if err != nil {
				t.Fatal(err)
			}
			if got := differences(tables, codes(tc.source...)); len(got) != want {
				t.Errorf("%s, edition %d: got %v, want %d differences", tc.name, edition, got, want)
			}
		}
	}
}

func TestAnotherEditionMayHaveReadTheStatusesElsewhere(t *testing.T) {
	rows, source := `{"name": "ErrA", "code": 1000, "http_status": 404, "message": "Text"}`, []string{"ErrA 1000 400 Text"}
	for code := 1001; code <= 1010; code++ {
		rows += fmt.Sprintf(`, {"name": "Err%d", "code": %[1]d, "message": "Text"}`, code)
		source = append(source, fmt.Sprintf("Err%d %[1]d 400 Text", code))
	}
	for edition, want := range map[int]int{0: 0, codelist.Edition: 1} {
		tables, err := read(t, "codes.json", fmt.Sprintf(`{"version": 1, "edition": %d, "catalogues": [%s]}`, edition, rows))
		if err != nil {
			t.Fatal(err)
		}
		if got := differences(tables, codes(source...)); len(got) != want {
			t.Errorf("edition %d: got %v, want %d differences", edition, got, want)
		}
	}
}

func TestOutcomeSaysWhatWasCompared(t *testing.T) {
	tables, err := read(t, "codes.md", "| Code | Answer | Advice |\n|-|-|-|\n| 1001 | 400 | Try again |\n| 1002 | - | Call us |\n")
	if err != nil {
		t.Fatal(err)
	}
	got, err := Compare(tables, codes("ErrA 1001 400 First", "ErrB 1002 404 Second"), nil, usage.Usage{})
	if want := (Outcome{Rows: 2, Statuses: Coverage{1, 1}, Unread: []string{"Advice"}}); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v; want %+v", got, err, want)
	}
}

func TestNumbersOfAnotherKindAreNoTable(t *testing.T) {
	tables, err := read(t, "README.md", "| Port | Service |\n|-|-|\n| 8080 | web |\n")
	if err == nil {
		_, err = Compare(tables, codes("ErrA 1001 400 First"), nil, usage.Usage{})
	}
	if !errors.Is(err, errNoTable) {
		t.Errorf("got %v", err)
	}
}

// FuzzWrittenIsRead checks that any message stays text in each format: it is read back, and agrees with the source.
func FuzzWrittenIsRead(f *testing.F) {
	for _, message := range []string{"a | b", "`a` *b* _c_ [d](e)", "<b>x</b> &amp; <!--", "one\ntwo\r\n", `back\|slash\`, "no: 中文", "~~x~~", "\x1b[0m", "null", "\xff\xfe", "=", "<<", "1:20"} {
		f.Add(message)
	}
	f.Fuzz(func(t *testing.T, message string) {
		source := codes("ErrA 1001 400 "+message, "Err_B_ user.not_found 404 Second")
		list := codelist.List{{Catalogue: source[0].Catalogue, Modules: []codelist.Module{{Codes: source}}}}
		snapshot, jsonErr := list.JSON()
		openAPI, yamlErr := list.OpenAPI()
		for extension, text := range map[string]string{".md": list.Markdown(), ".json": snapshot, ".yaml": openAPI} {
			tables, err := parse(extension, []byte(text))
			if err != nil || jsonErr != nil || yamlErr != nil {
				t.Fatalf("%s: %v, %v, %v\n%s", extension, err, jsonErr, yamlErr, text)
			}
			if found := differences(tables, source); len(found) > 0 {
				t.Errorf("%v in\n%s", found, text)
			}
		}
	})
}

func fuzzReader(f *testing.F, extensions ...string) {
	for name, text := range spellings(f) {
		if slices.Contains(extensions, filepath.Ext(name)) {
			f.Add(text)
		}
	}
	source := codes("ErrNoUser 110001 404 No such user", "ErrTaken 110002 400 用户名已存在")
	f.Fuzz(func(t *testing.T, text string) {
		tables, err := parse(extensions[0], []byte(text))
		if err != nil {
			return
		}
		if len(tables) == 0 {
			t.Fatal("neither a table nor an error")
		}
		found := differences(tables, source)
		if again := differences(tables, source); !reflect.DeepEqual(found, again) {
			t.Errorf("got %v, and then %v", found, again)
		}
		for _, d := range found {
			if d.Line < 1 || d.Line > len(text) {
				t.Errorf("%v is at no line of the file", d)
			}
		}
	})
}

func FuzzMarkdown(f *testing.F) { fuzzReader(f, ".md", ".html") }
func FuzzOpenAPI(f *testing.F)  { fuzzReader(f, ".yaml", ".json") }
