package remedy

import (
	"slices"
	"testing"

	"github.com/errlint/errlint/internal/model/framework"
)

func TestMaskingPage(t *testing.T) {
	for name, want := range map[string]string{"net/http": "masking/http", "Echo v4": "masking/echo", "Connect (bufbuild)": "masking/connect", "net/rpc": "", "": ""} {
		if got := MaskingPage(name); got != want {
			t.Errorf("MaskingPage(%q) = %q, want %q", name, got, want)
		}
	}
	for _, topic := range MaskingTopics() {
		if !slices.ContainsFunc(framework.All, func(f *framework.Framework) bool { return MaskingPage(f.Name) == topic }) {
			t.Errorf("no framework has the page %s", topic)
		}
	}
}
