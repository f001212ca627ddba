package config

import (
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
)

// tree writes files, given as pairs of name and text, and returns their folder.
func tree(t *testing.T, files ...string) string {
	t.Helper()
	dir := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		path := filepath.Join(dir, pair[0])
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(pair[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func load(t *testing.T, text string) (*Config, error) {
	t.Helper()
	return Load(filepath.Join(tree(t, FileName, text), FileName))
}

func TestReleasedFile(t *testing.T) {
	file, err := filepath.Abs("testdata/release1.yml")
	if err != nil {
		t.Fatal(err)
	}
	got, err := Load(file)
	if err != nil {
		t.Fatal(err)
	}
	want := &Config{
		File: file, Enable: []string{"nakedreturn/unproven", "codeuniq"}, Disable: []string{"leakcheck/input"},
		Exclude: []string{"./internal/legacy/..."}, Baseline: filepath.Join(filepath.Dir(file), ".errlint-baseline.json"),
		Codes:    Codes{ServiceModule, []int{400, 401, 403, 404, 500}, []Range{{1000, 1999, "4xx", ""}, {110001, 110099, "", "./internal/user/..."}}, nil},
		Wrappers: []string{"example.com/shop/errs.Translate"}, Responders: []string{"(*example.com/shop/web.Context).Fail"},
		Sinks:      []string{"example.com/shop/push.Send", "(*example.com/shop/push.Hub[K, V]).Send"},
		Sanitizers: []string{"example.com/shop/errs.Redact"}, SafeErrors: []string{"example.com/shop/valid.FieldError"},
		located: got.located,
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
	for id, on := range map[check.ID]bool{check.NakedUnproven: true, check.NakedBypass: false, check.CodeStyle: true, check.LeakInput: false, check.LeakError: true} {
		if got.Enabled(id) != on {
			t.Errorf("%s: enabled is not %t", id, on)
		}
	}
}

func TestBody(t *testing.T) {
	got, err := load(t, "body: [code, Msg, request-id, '@type']")
	if err != nil || !slices.Equal(got.Body, []string{"code", "Msg", "request-id", "@type"}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestLevelAndOverrides(t *testing.T) {
	file, err := load(t, "level: warning\nenable: [leakcheck/upstream, codeuniq/style]\ndisable: [nakedreturn/raw]")
	if err != nil {
		t.Fatal(err)
	}
	flagged := file.With(Overrides{Enable: []string{"nakedreturn/raw", "leakcheck/stack"}, Disable: []string{"leakcheck"}, Level: new(check.Note)})
	for id, want := range map[check.ID][2]bool{
		check.LeakInput: {false, false}, check.CodeStyle: {false, true}, check.LeakUpstream: {true, false},
		check.NakedRaw: {false, true}, check.LeakStack: {true, true}, check.CodeRange: {true, true},
	} {
		if got := [2]bool{file.Enabled(id), flagged.Enabled(id)}; got != want {
			t.Errorf("%s, by the file and with the flags: got %v, want %v", id, got, want)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"enable: []\ndisabel: []":                            `2: unknown key "disabel"; did you mean "disable"?`,
		"codes:\n  shceme: auto":                             `2: unknown key "shceme"; did you mean "scheme"?`,
		"codes:\nscheme: auto":                               `2: unknown key "scheme" here; it belongs under "codes"`,
		"enable:\n  - leakcheck\n  - nakedreturn/unprovn":    `3: unknown check "nakedreturn/unprovn"; did you mean "nakedreturn/unproven"?`,
		"disable: [input]":                                   `1: unknown check "input"; did you mean "leakcheck/input"?`,
		"codes: {scheme: status_prefixed}":                   `1: unknown scheme "status_prefixed"; did you mean "status-prefixed"?`,
		"disable: leakcheck":                                 `1: disable takes a list`,
		"disable: [[leakcheck]]":                             `1: expected a check, found a list`,
		"sinks: []\nsinks: []":                               `2: the key "sinks" is given twice`,
		"level: warn":                                        `1: unknown level "warn"; did you mean "warning"?`,
		"level: [error]":                                     `1: expected a level, found a list`,
		"body: [code，msg]":                                   `1: "code，msg" is not one key`,
		"# 注：\nenable: []\nlevel:\u00a0note\nbody: []":       `3: not valid YAML: could not find expected ':'; line 3 holds U+00A0`,
		"enable: []\nlevel：note\nbody: []":                   `2: not valid YAML: could not find expected ':'; line 2 holds U+FF1A '：'`,
		"```yaml\nlevel: note\n```":                          "1: not valid YAML: found character that cannot start any token; remove the ``` lines",
		"body: code":                                         `1: body takes a list`,
		"body: [code msg]":                                   `1: "code msg" is not one key`,
		"body:\n- code\n- code":                              `3: body lists "code" twice`,
		"body: [{code: int}]":                                `1: expected a key of the error body, found keys and values`,
		"- leakcheck":                                        `1: the configuration takes keys`,
		"codes: {statuses: [40]}":                            `1: 40 is no HTTP status`,
		"codes: {statuses: [4xx]}":                           `1: expected a whole number, found "4xx"`,
		"codes: {ranges: [{from: 1.5, to: 2}]}":              `1: expected a whole number`,
		"codes: {ranges: [{from: 2, to: 1}]}":                `1: the range from 2 to 1 is empty`,
		"codes: {ranges: [{from: 2}]}":                       `1: a range needs both ends`,
		"codes: {ranges: [{from: 1, to: 2, status: 4XX}]}":   `1: unknown status class "4XX"; did you mean "4xx"?`,
		"exclude: [internal/**]":                             `1: "internal/**" is no package pattern`,
		"wrappers: [Translate]":                              `1: "Translate" is no full function name`,
		"safe-errors: [FieldError]":                          `1: "FieldError" is no full type name`,
		"# \xD6\xD0\nenable: []":                             ` line 1 is not UTF-8`,
		"codes:\n\tscheme: auto":                             `2: not valid YAML: found character that cannot start any token; indent with spaces`,
		"enable: []\n---\ndisable: []":                       `2: a second YAML document`,
		"enable: &a [*a]":                                    `1: expected a check, found a list`,
		"enable: [leakcheck]\n" + strings.Repeat("#", 1<<20): ` the file is larger than the limit of 1 MB`,
	} {
		if _, err := load(t, text); err == nil || !strings.Contains(err.Error(), FileName+":"+want) {
			t.Errorf("%.60q:\ngot  %v\nwant %s", text, err, want)
		}
	}
}

func TestSameSettingsWrittenOtherwise(t *testing.T) {
	want := Codes{Ranges: []Range{{From: 10001, To: 10099}}}
	for _, text := range []string{
		"\xEF\xBB\xBFcodes:\r\n  ranges:\r\n    - {from: 10001, to: 10099}\r\n",
		"---\n# 中\nenable:\ncodes: {ranges: [{from: 010001, to: '10_099'}]}\n---\n",
		`{"codes": {"ranges": [{"from": 10001.0, "to": 10099}]}}`,
	} {
		if got, err := load(t, text); err != nil || !reflect.DeepEqual(got.Codes, want) {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "# nothing yet\n", "---\n"} {
		if got, err := load(t, text); err != nil || got.Digest() != new(Config).Digest() {
			t.Errorf("%q: got %+v, %v", text, got, err)
		}
	}
}

func TestFromSettings(t *testing.T) {
	dir := t.TempDir()
	from := func(text string) (*Config, error) {
		var settings map[string]any
		if err := json.Unmarshal([]byte(text), &settings); err != nil {
			t.Fatal(err)
		}
		return FromSettings(settings, dir)
	}
	got, err := from(`{"baseline": "b.json", "codes": {"ranges": [{"from": 40401001, "to": 40401999}]}}`)
	if err != nil || got.Baseline != filepath.Join(dir, "b.json") || got.Codes.Ranges[0].From != 40401001 {
		t.Errorf("got %+v, %v", got, err)
	}
	if got.Digest() == new(Config).Digest() {
		t.Error("the digest does not cover the settings")
	}
	const want = `errlint settings: unknown key "enabel"; did you mean "enable"?`
	if _, err := from(`{"enabel": []}`); err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestFind(t *testing.T) {
	dir := tree(t,
		FileName, "", "repo/.git", "", "repo/go.mod", "module a", "repo/sub/"+FileName, "",
		"mono/.git/HEAD", "", "mono/"+FileName, "", "mono/a/go.mod", "module a", "mono/b/go.mod", "module b", "mono/b/.errlint.yaml", "",
		"both/go.mod", "module c", "both/"+FileName, "", "both/.errlint.yaml", "")
	for from, want := range map[string]string{"repo/sub": "", "mono/a": "mono/" + FileName, "mono/b": "mono/b/.errlint.yaml"} {
		if want != "" {
			want = filepath.Join(dir, want)
		}
		if got, err := Find(filepath.Join(dir, from)); err != nil || got.File != want {
			t.Errorf("from %s: got %+v, %v, want %q", from, got, err, want)
		}
	}
	if _, err := Find(filepath.Join(dir, "both")); err == nil {
		t.Error("two files in one folder were accepted")
	}
}

func TestExcludes(t *testing.T) {
	for _, test := range []struct {
		pattern, pkg string
		want         bool
	}{
		{"./legacy/...", "legacy", true},
		{"./legacy/...", "legacy/fax", true},
		{"./legacy/...", "legacy2", false},
		{"./legacy/", "legacy", true},
		{"./legacy", "legacy/fax", false},
		{"legacy/...", "legacy/fax", true},
		{`.\legacy\...`, "legacy/fax", true},
		{"./.../mocks", "a/b/mocks", true},
		{"./.../mocks", "a/mocks/b", false},
		{"example.com/shop/legacy/...", "legacy/fax", true},
		{"./services/shop/legacy/...", "legacy/fax", true},
		{"./services/shop/legacy/...", "api", false},
		{"./services/...", "api", true},
		{"./tools/...", "api", false},
	} {
		dir := tree(t, ".git", "", FileName, "exclude: ["+test.pattern+"]", "services/shop/go.mod", "module example.com/shop")
		c, err := Find(filepath.Join(dir, "services", "shop"))
		if err != nil {
			t.Fatal(err)
		}
		if c.Excludes("example.com/shop", "example.com/shop/"+test.pkg) != test.want {
			t.Errorf("%+v: got the opposite", test)
		}
	}
}
