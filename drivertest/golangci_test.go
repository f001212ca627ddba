package drivertest

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"go.yaml.in/yaml/v3"
	"golang.org/x/mod/modfile"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

const exampleSettings = "        # settings:\n        #   disable: [leakcheck/input]\n"

func TestInlineSettingsReplaceTheFile(t *testing.T) {
	t.Parallel()
	d := shop(t)
	d.Write(".errlint.yml", "disable: [codeuniq]\n")
	d.Replace(".golangci.yml", exampleSettings, `        settings:
          disable: [leakcheck, httpmapping/prefix]
          safe-errors: [example.com/shop/errs.Unused]
          codes:
            ranges: [{from: 40000000, to: 40499999}, {from: 50000000, to: 50099999}]
`)
	got := golangci.run(t, d)
	if count(got, "leakcheck/error") != 0 || count(got, "codeuniq/duplicate") != 1 || !slices.Contains(places(got), "order/codes.go codeuniq/range") {
		t.Errorf("got %q", places(got))
	}
}

func TestWrongInlineSettingsAreRefusedByName(t *testing.T) {
	t.Parallel()
	for settings, want := range map[string]string{
		"{sanitisers: [a.B]}":          "sanitizers",
		"{disable: [leakcheck/eror]}":  "leakcheck/error",
		"{codes: {scheme: prefixed}}":  "status-prefixed",
		"[disable, leakcheck/input]":   "keys of .errlint.yml",
		"{baseline: no-baseline.json}": "no-baseline.json",
	} {
		d := shop(t)
		d.Replace(".golangci.yml", exampleSettings, "        settings: "+settings+"\n")
		if got := runGolangci(t, d); got.Status != 3 || !strings.Contains(got.Stderr, want) {
			t.Errorf("%s: want an error that names %s, got %s", settings, want, got)
		}
	}
}

func TestExampleEnablesErrlintAndLeavesNolintToGolangci(t *testing.T) {
	t.Parallel()
	d := shop(t)
	got := d.Run(e2e.Build(t, "drivertest/cmd/golangci-lint"), "run", "--allow-parallel-runners", "--enable=nolintlint", "./files")
	if !strings.Contains(got.Stdout, "(leakcheck/error) (errlint)") || strings.Contains(got.Stdout, "(nolintlint)") {
		t.Errorf("want errlint's finding, and no //nolint called unused; got %s", got)
	}
}

// shopWithExample shows in the leaking package how the shop logs and answers. A driver that sees one package at a time
// cannot learn that from a package which it does not import.
func shopWithExample(t *testing.T) *e2e.Dir {
	d := shop(t)
	d.Write("files/banner.go", `package files

import (
	"log"
	"net/http"
	"os"
)

func Banner(w http.ResponseWriter, r *http.Request) {
	if _, err := os.Stat("banner.png"); err != nil {
		log.Printf("cannot find the banner: %v", err)
		http.Error(w, "Something went wrong", http.StatusInternalServerError)
	}
}
`)
	return d
}

func TestFixesAreThoseOfTheCommand(t *testing.T) {
	t.Parallel()
	reference := shopWithExample(t)
	reference.Run(e2e.Build(t, "cmd/errlint"), "-fix")
	for name, fix := range map[string]func(*e2e.Dir) e2e.Outcome{
		"golangci-lint": func(d *e2e.Dir) e2e.Outcome { return runGolangci(t, d, "--fix") },
		"go vet": func(d *e2e.Dir) e2e.Outcome {
			return d.Run("go", "vet", "-vettool="+e2e.Build(t, "cmd/errlint"), "-fix", "./...")
		},
	} {
		d := shopWithExample(t)
		outcome := fix(d)
		d.Must("go", "vet", "./...")
		if got, want := d.Read("files/files.go"), reference.Read("files/files.go"); got != want {
			t.Errorf("%s (%s) leaves\n%s\nand errlint -fix\n%s", name, outcome, got, want)
		}
		// The raw error that only main can prove lies in another package's file, which a pass may not edit.
		if left := standalone.run(t, d); count(left, "leakcheck/error") != 0 || count(left, "nakedreturn/raw") != 1 {
			t.Errorf("%s leaves %q", name, places(left))
		}

		before := d.Read("api/api.go") + d.Read("files/files.go")
		if fix(d); d.Read("api/api.go")+d.Read("files/files.go") != before {
			t.Errorf("a second fix by %s changes more", name)
		}
	}
}

// `golangci-lint custom` needs the network, so its file is held to the build that these tests use in its place.
func TestCustomBuildFileDescribesTheTestedBuild(t *testing.T) {
	read := func(name string) []byte {
		data, err := os.ReadFile(e2e.Checkout(t, name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	var custom struct {
		Version string
		Plugins []struct{ Module, Import, Path string }
	}
	if err := yaml.Unmarshal(read(".custom-gcl.yml"), &custom); err != nil || len(custom.Plugins) != 1 {
		t.Fatalf("want one plugin, got %v, %v", custom, err)
	}
	plugin := custom.Plugins[0]
	if !strings.Contains(string(read("drivertest/go.mod")), "golangci-lint/v2 "+custom.Version+"\n") {
		t.Errorf("golangci-lint %s is not the version under test", custom.Version)
	}
	if got := modfile.ModulePath(read(plugin.Path + "/go.mod")); got != plugin.Module {
		t.Errorf("the module in %s is %s, not %s", plugin.Path, got, plugin.Module)
	}
	if !strings.Contains(string(read("drivertest/cmd/golangci-lint/main.go")), "_ "+strconv.Quote(plugin.Import)) {
		t.Errorf("the build under test does not import %s", plugin.Import)
	}
}
