package naming

import (
	"strings"
	"testing"
)

func TestWords(t *testing.T) {
	for name, want := range map[string]string{
		"":                        "",
		"_":                       "",
		"HTTPStatus_v2":           "http status v2",
		"errNoID":                 "err no id",
		"E404NotFound":            "e404 not found",
		"pkg.(*T).Err__x":         "pkg t err x",
		"ÉchecİçÜber·错误码":         "échec iç über 错误码",
		"bad\xffByte":             "bad byte",
		"aBcDeFgHiJkLmNoPqRsTuVw": "a bc de fg hi jk lm no pq rs tu vw",
	} {
		if got := strings.Join(Words(name), " "); got != want {
			t.Errorf("Words(%q) = %q, want %q", name, got, want)
		}
	}
}
