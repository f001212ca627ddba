package driver

import (
	"os"
	"sync"
	"testing"
	"time"

	"github.com/errlint/errlint/internal/support/cache"
)

// settled returns a project whose files are old enough to be known by their stamps, and a cache that knows them so.
func settled(t *testing.T) (project, *cache.Cache) {
	p, disk := newProject(t, goMod+leaky("a.go", "a")+"-- b.go --\npackage a\n"), cache.Open(t.TempDir())
	time.Sleep(2100 * time.Millisecond)
	p.expectOnly(p.run(newDriver(disk), p.request()), "a.go")
	return p, disk
}

// mend takes the leak out of a.go, and keeps its size and its time of modification.
func (p project) mend() {
	before, err := os.Stat(p.path("a.go"))
	p.must(err)
	p.replace("a.go", "err.Error()", `"no luck.."`)
	p.must(os.Chtimes(p.path("a.go"), time.Time{}, before.ModTime()))
}

func TestAnEditThatKeepsSizeAndTimeIsSeen(t *testing.T) {
	t.Parallel()
	p, disk := settled(t)
	p.mend()
	p.expectOnly(p.run(newDriver(disk), p.request()))
}

func TestAFileThatIsKnownByItsStampChangesBeforeItIsRead(t *testing.T) {
	t.Parallel()
	p, disk := settled(t)
	p.write("b.go", "package a\nvar V int\n")
	req, mend := p.request(), sync.OnceFunc(p.mend)
	req.Progress = func(int, int) { mend() }
	p.expectOnly(p.run(newDriver(disk), req))
}
