package parallel

import (
	"strings"
	"testing"
)

func fail(text string) { panic(text) }

func TestAPanicComesBackWithItsPlace(t *testing.T) {
	finished := false
	p := Catch(func() {
		Do(func() { Do(func() { fail("first") }) }, func() { fail("second") }, func() { finished = true })
	})
	if p == nil || p.Text != "first" || !strings.HasPrefix(p.Site, "parallel.fail (parallel_test.go:") || !finished {
		t.Errorf("caught %v; the last task finished: %t", p, finished)
	}
	if p := Catch(func() { Do() }); p != nil {
		t.Errorf("caught %v of no tasks", p)
	}
}

func TestATaskThatWasStartedPanicsInItsWaiter(t *testing.T) {
	if p := Catch(Start(func() { fail("aside") })); p == nil || p.Text != "aside" {
		t.Errorf("caught %v", p)
	}
}
