package fix

import (
	"testing"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
)

func TestKeepsFailures(t *testing.T) {
	var (
		leaking  = flow.Failure{Status: 500}
		fixed    = flow.Failure{Status: 500, Message: "cannot save"}
		coded    = flow.Failure{Status: 500, Code: flow.Code{Value: "50001"}}
		notFound = flow.Failure{Status: 404, Message: "no such order"}
		reworded = flow.Failure{Status: 404, Message: "not found"}

		redact, wrap = check.Repair{Redact: new(check.Redact)}, check.Repair{Wrap: new(check.Wrap)}
	)
	route := func(open string, failures ...flow.Failure) []flow.Server {
		return []flow.Server{{Routes: []flow.Endpoint{{Path: "/orders", Open: open, Failures: failures}}}}
	}
	for _, c := range []struct {
		name   string
		repair check.Repair
		after  []flow.Server
		want   bool
	}{
		{"the text is gone", redact, route("", fixed, notFound), true},
		{"the code is there", wrap, route("", coded, notFound), true},
		{"a wrapper hides a 404", wrap, route("", coded), false},
		{"a wrapper hides a 404 beside the fallback", wrap, route("", leaking, coded), false},
		{"taking a text out gives a code", redact, route("", fixed, coded, notFound), false},
		{"a message for the client is replaced", redact, route("", fixed, reworded), false},
		{"an open route proves nothing", wrap, route("a status is not constant", coded), true},
	} {
		got := keepsFailures(route("", leaking, notFound), c.after, []tried{{Finding: check.Finding{Repair: &c.repair}}})
		if got != c.want {
			t.Errorf("%s: got %t", c.name, got)
		}
	}
}
