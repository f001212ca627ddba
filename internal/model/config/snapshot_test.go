package config

import (
	"slices"
	"strings"
	"testing"
)

func snapshotOf(codes string) string {
	return `{"version": 1, "catalogues": [{"name": "errs.Error", "modules": [{"codes": [` + codes + `]}]}]}`
}

func TestSnapshotHasNumbersAndStrings(t *testing.T) {
	got, err := parseSnapshot([]byte(snapshotOf(`{"name": "NoCard", "code": 40401, "package": "a/errs", "later": true}, {"code": "TAKEN", "message": "Taken"}`)))
	want := []PublishedCode{
		{Value: "40401", Name: "NoCard", Package: "a/errs", Catalogue: "errs.Error"},
		{Value: "TAKEN", Message: "Taken", Catalogue: "errs.Error"},
	}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestSnapshotRefusals(t *testing.T) {
	for _, tc := range []struct{ text, want string }{
		{"", "line 1 is not valid JSON"},
		{"| Code | Message |", "line 1 is not valid JSON"},
		{`{"version": 2, "catalogues": {}}`, "it has version 2"},
		{`{"version": 1, "servers": []}`, "no snapshot of codes"},
		{"{\"version\": 1,\n\"catalogues\": 3}", "line 2 has a JSON number"},
		{`{"version": 1, "catalogues": [{"name": "A", "code": 1}]}`, `"A" has no modules`},
		{snapshotOf(`{"name": "NoCard"}`), "no whole number and no string"},
		{snapshotOf(`{"code": 1.5}`), `the code "1.5"`},
		{snapshotOf(strings.Repeat("{},", 1<<20) + "{}"), "more entries than any snapshot"},
	} {
		if _, err := parseSnapshot([]byte(tc.text)); err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("%.60s: got %v, want an error with %q", tc.text, err, tc.want)
		}
	}
}
