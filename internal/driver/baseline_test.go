package driver

import (
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/report/baseline"
)

// Releases have named either the code or the text of such a reply, by the order in which they met them.
func TestEitherSubjectParksAFailureUnderASuccess(t *testing.T) {
	t.Parallel()
	p := newProject(t, goMod+`-- a.go --
package m
import ("encoding/json"; "net/http"; "os")
func Serve(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("x"); err != nil {
		json.NewEncoder(w).Encode(map[string]any{"code": 50001, "msg": err.Error()})
	}
}
`)
	found := slices.DeleteFunc(slices.Clone(p.lint().Findings), func(f check.Finding) bool { return f.Check != check.MappingSuccess })
	if len(found) != 1 || !strings.Contains(found[0].Message, "50001") {
		t.Fatalf("got %v, want one finding that names the code", found)
	}
	for subject, parks := range map[string]bool{"error code": true, "error text": true, "attached error": false} {
		key := baseline.KeyOf(found[0])
		key.Subject = subject
		if left := (baseline.Baseline{{Key: key}: 1}).New(found); len(left) == 0 != parks {
			t.Errorf("an entry for %q leaves %d findings", subject, len(left))
		}
	}
}
