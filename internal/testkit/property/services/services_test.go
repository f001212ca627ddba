package services_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/e2e"
	"github.com/errlint/errlint/internal/testkit/listing"
)

var (
	seed  = flag.Uint64("seed", 1, "the seed of the services")
	count = flag.Int("services", 16, "how many services to generate")
	keep  = flag.String("keep", "", "a new `folder` for a copy of their sources")
)

// anyRoute is the probe's word for the failures of a whole server.
const anyRoute = "any route"

// answers holds the failures of one server by route.
type answers map[string][]listing.Failure

func TestRoutesListWhatClientsGet(t *testing.T) {
	t.Setenv("ERRLINT_CACHE", "off")
	dir := e2e.CopyOf(t, "testdata/town")
	writeServices(t, dir)
	if *keep != "" {
		if err := os.CopyFS(*keep, os.DirFS(dir.Path)); err != nil {
			t.Fatal(err)
		}
	}
	var got map[string]answers
	probed := dir.Must("go", "run", "-buildvcs=false", "-trimpath", "-tags=probe", "-gcflags=-N -l", "./probe")
	if err := json.Unmarshal([]byte(probed.Stdout), &got); err != nil {
		t.Fatal(err)
	}
	listed := listing.Servers(t, dir.Path, "./...")

	routes, failures := 0, 0
	for _, name := range keysOf(got, listed) {
		for _, difference := range compare(got[name], listed[name]) {
			t.Errorf("seed %d: %s: %s", *seed, name, difference)
		}
		for _, all := range got[name] {
			failures += len(describe(all))
		}
		routes += len(listed[name].Routes)
	}
	t.Logf("%d servers, %d routes, %d failures", len(got), routes, failures)
	if len(got) < *count || failures < 2*routes {
		t.Error("the sample has too few failures to show much")
	}
}

// writeServices writes each service as a package with a command, and the probe's list of their servers.
func writeServices(t *testing.T, dir *e2e.Dir) {
	var imports, targets strings.Builder
	for n := range *count {
		s := generate(*seed, n)
		text, err := s.source()
		if err != nil {
			t.Fatalf("%s: %v\n%s", s.name, err, &s.decls)
		}
		dir.Write(s.name+"/service.go", text)
		dir.Write(s.name+"/serve/main.go", s.command())
		fmt.Fprintf(&imports, "import %q\n", s.importPath())
		for i, server := range s.servers {
			name := s.importPath() + "/serve"
			if i > 0 {
				name += fmt.Sprint("#", i+1)
			}
			fmt.Fprintf(&targets, "\t{%q, %s.%s(), %#v},\n", name, s.name, server.name, server.routes)
		}
	}
	dir.Write("probe/targets.go", fmt.Sprintf("//go:build probe\n\npackage main\n\n%s\nvar targets = []target{\n%s}\n", &imports, &targets))
}

// compare says where the list of a server differs from what its clients got.
func compare(got answers, server listing.Server) (differences []string) {
	listed := answers{anyRoute: server.Failures}
	for _, route := range server.Routes {
		name := route.Method + " " + route.Path
		if _, isRepeat := listed[name]; isRepeat {
			differences = append(differences, name+" is listed twice")
		}
		if route.Open != "" {
			differences = append(differences, name+" is open: "+route.Open)
		}
		listed[name] = route.Failures
	}
	for _, name := range keysOf(got, listed) {
		_, isServed := got[name]
		_, isListed := listed[name]
		if isServed != isListed {
			differences = append(differences, fmt.Sprintf("%s: served is %t, and listed is %t", name, isServed, isListed))
			continue
		}
		real, claimed := describe(got[name]), describe(listed[name])
		for _, failure := range keysOf(real, claimed) {
			if !claimed[failure] {
				differences = append(differences, fmt.Sprintf("%s: a client got %s, which is not listed", name, failure))
			}
			if !real[failure] {
				differences = append(differences, fmt.Sprintf("%s: no client got %s, which is listed", name, failure))
			}
		}
	}
	return differences
}

func describe(failures []listing.Failure) map[string]bool {
	set := map[string]bool{}
	for _, f := range failures {
		set[fmt.Sprintf("(%s, %s, %q)", f.Status, f.Code, f.Message)] = true
	}
	return set
}

// keysOf returns the keys that either map has, in order.
func keysOf[A, B any](a map[string]A, b map[string]B) []string {
	keys := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(keys)
	return slices.Compact(keys)
}
