package published

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const declaringSource = `package codes

import "net/http"

type code struct {
	value, status int
	text          string
}

const (
	First = iota + 1001
	Second
	Reason_NO_ROOM = 3
)

var (
	Literal = code{Second + 10, http.StatusNotFound, "No such room"}
	Bare    = code{value: -1}
	table   = map[int]string{2001: "Too late", 2002: "Too soon"}
)

func Made() code { return code{3001, 409, "Already taken"} }

func register(int, string) {}

func init() { register(http.StatusTeapot*10, "Not a pot") }
`

// The known codes are none, as for an errlint that no longer takes any of these for a code.
func TestCodeIsGoneOnlyIfTheSourceLacksIt(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{"go.mod": "module example.com/codes\n\ngo 1.22\n", "codes.go": declaringSource} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	tests := []struct {
		row  string
		want Kind
	}{
		{`"name": "Second", "code": 1002, "http_status": 400, "message": "From a table"`, ""},
		{`"name": "Reason_NO_ROOM", "code": "NO_ROOM"`, ""},
		{`"name": "Literal", "code": 1012, "http_status": 404, "message": "No such room"`, ""},
		{`"name": "Bare", "code": -1`, ""},
		{`"name": "Made", "code": 3001, "http_status": 409`, ""},
		{`"code": 2001, "message": "Too late"`, ""},
		{`"code": 4180, "message": "Not a pot"`, ""},
		{`"name": "First", "code": 1000`, Gone},
		{`"name": "Removed", "code": 1001`, Gone},
		{`"name": "Literal", "code": 1002`, Gone},
		{`"code": 2002, "message": "Too late"`, Gone},
		{`"name": "Made", "code": 3001, "http_status": 400`, ChangedStatus},
		{`"name": "Made", "code": 3001, "message": "Still free"`, ChangedMessage},
	}
	var all Table
	for _, test := range tests {
		text := fmt.Sprintf(`{"version": 1, "catalogues": [{%s, "package": "example.com/codes", "position": "codes.go:1"}]}`, test.row)
		tables, err := parse(".json", []byte(text))
		if err != nil {
			t.Fatal(err)
		}
		all.Snapshot, all.Rows = tables[0].Snapshot, append(all.Rows, tables[0].Rows...)
	}
	build := Build{Dir: dir, Packages: map[string]bool{"example.com/codes": true}}
	loaded, err := build.load(t.Context(), all.Rows)
	if err != nil {
		t.Fatal(err)
	}
	for i, test := range tests {
		row := all.Rows[i : i+1]
		var got []string
		for _, d := range differences([]Table{{Rows: row}}, codesOf(row, loaded)) {
			got = append(got, string(d.Kind))
		}
		if strings.Join(got, ", ") != string(test.want) {
			t.Errorf("%s: got %q, want %q", test.row, got, test.want)
		}
	}

	// What the program does not link is not part of its source.
	all.Rows = all.Rows[:1]
	if codes, err := StillDeclared(t.Context(), all, nil, Build{Dir: dir}); err != nil || len(codes) > 0 {
		t.Errorf("got %v, %v", codes, err)
	}
}
