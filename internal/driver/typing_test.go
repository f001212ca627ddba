package driver

import (
	"testing"

	"github.com/errlint/errlint/internal/support/cache"
)

func TestWhatNoUnsavedFileAffectsGoesToTheDisk(t *testing.T) {
	t.Parallel()
	p, disk := newProject(t, threeLayers), cache.Open(t.TempDir())
	req := p.request()
	req.Overlay = map[string][]byte{p.path("mid/mid.go"): []byte(p.read("mid/mid.go") + "// typed\n")}
	p.expectOnly(p.run(newDriver(disk), req))
	d := watch(disk)
	p.expectOnly(p.run(d.Driver, req))
	if got := d.redone(); got != "mid top" {
		t.Errorf("redid %q, want only what depends on the unsaved file", got)
	}
}

// The declarations of mid stay the same, but its types of the last run lead to the old ones of low.
func TestTypesAreReadAgainWhenThoseThatTheyMentionAre(t *testing.T) {
	t.Parallel()
	p, d := newProject(t, threeLayers), newDriver(nil)
	req := p.request()
	top := "package top\nimport (\"example.com/m/low\"; \"example.com/m/mid\")\nvar V low.T = mid.F()\n"
	for _, added := range []string{"", "func G() {}\n", "func H() {}\n"} {
		req.Overlay = map[string][]byte{
			p.path("low/low.go"): []byte(p.read("low/low.go") + added),
			p.path("top/top.go"): []byte(top + added),
		}
		p.expectOnly(p.run(d, req))
	}
}
