package remedy

import (
	"testing"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/framework"
)

// The advice in a message and the fix must name the same function.
func TestEveryFrameworkThatTakesErrorsHasAFix(t *testing.T) {
	for _, f := range framework.All {
		// Kitex has no codes of its own, and a gateway's errors are mended as gRPC's.
		if f.Returns == nil || f.Returns.Maker == "" || f.Name == "Kitex" || f.Name == "grpc-gateway" {
			continue
		}
		wrap := frameworkWrap(flow.Departure{Maker: f.Returns.Maker, Types: []string{"example.com/shop.Error", f.Errors[0].Name}})
		if wrap == nil || wrap.Wrapper.String() != f.Returns.Maker || framework.OfPackage(wrap.Wrapper.Pkg) != f {
			t.Errorf("%s: got %+v, want a call of %s", f.Name, wrap, f.Returns.Maker)
		}
	}
}
