package flow_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/testkit/linked"
)

// The validator hands its errors on by reflection, so only the responder's assertion shows that clients get them.
const validated = `-- m.go --
package m

import ("encoding/json"; "errors"; "net/http"; "os")

type Refusal struct {
	Code   int
	Fields map[string]string
}

func (r *Refusal) Error() string { return "refused" }

type Fault struct{ code, message string }

func (f Fault) Code() string    { return f.code }
func (f Fault) Message() string { return f.message }
func (f Fault) Error() string   { return f.message }

func CheckPath(path string) error {
	if _, err := os.Stat(path); err != nil {
		return Fault{"bad_path", "the path is wrong: " + err.Error()}
	}
	return nil
}

var faults map[string]any

func describe() map[string]string {
	fields := map[string]string{}
	for name, fault := range faults {
		if item, ok := fault.(ITEM); ok {
			fields[name] = item.Error()
		}
	}
	return fields
}

func Fail(w http.ResponseWriter, err error) {
	var r *Refusal
	if !errors.As(err, &r) {
		r = &Refusal{Code: 40001, Fields: describe()}
	}
	w.WriteHeader(400)
	json.NewEncoder(w).Encode(r)
}
`

func TestAMessageIsPublicWhereAResponderLooksForItsTypeAmongTheParts(t *testing.T) {
	t.Parallel()
	for item, want := range map[string]bool{"interface{ error; Code() string }": true, "*os.PathError": false} {
		exposures := linked.Program(t, strings.Replace(validated, "ITEM", item, 1)).Flow().Exposures
		if got := slices.ContainsFunc(exposures, func(x flow.Exposure) bool { return x.Func == "CheckPath" }); got != want {
			t.Errorf("where it asserts %s, the message is public: %t, want %t", item, got, want)
		}
	}
}
