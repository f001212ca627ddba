package suite

import (
	"maps"
	"os"
	"path/filepath"
	"testing"

	"github.com/errlint/errlint/internal/model/framework"
)

func TestVersionsFollowReplacements(t *testing.T) {
	root := t.TempDir()
	const text = `module example.com/shop

require (
	example.com/plain v1.1.0
	example.com/pinned v1.60.0
	example.com/forked v1.2.0
	example.com/other v1.3.0
)

replace example.com/pinned => example.com/pinned v1.29.1

replace example.com/forked => example.com/fork v0.0.1

replace example.com/other v1.0.0 => example.com/other v1.0.1
`
	if err := os.WriteFile(filepath.Join(root, "go.mod"), []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	want := framework.Versions{"example.com/plain": "v1.1.0", "example.com/pinned": "v1.29.1", "example.com/forked": "v1.2.0", "example.com/other": "v1.3.0"}
	if got := versionsAt(root); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
