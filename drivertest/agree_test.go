package drivertest

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

// movedMessage is that of a fault in an import, which is shown where the importer makes it evident.
var movedMessage = regexp.MustCompile(`^in (\S+):(\d+), (.*)$`)

func TestDriversAgree(t *testing.T) {
	t.Parallel()
	for _, example := range []struct {
		folder string
		// otherOrigins allows for messages that name the first origin in sight, where the command knows an earlier one.
		otherOrigins bool
	}{
		{folder: "demo"},
		{folder: "services/shop"},
		{folder: "services/codes-siblings"},
		{folder: "services/statuses-sent"},
		{folder: "services/leaks-direct"},
		{folder: "services/libraries"},
		{folder: "services/naked-layers", otherOrigins: true},
	} {
		t.Run(example.folder, func(t *testing.T) {
			t.Parallel()
			d := service(t, "testdata/"+example.folder)
			lint := func(with driver) []finding {
				found := with.run(t, d)
				for i, f := range found {
					if moved := movedMessage.FindStringSubmatch(f.message); moved != nil {
						found[i] = finding{moved[1], moved[2], f.check, moved[3]}
					}
					if example.otherOrigins {
						found[i].message = ""
					}
				}
				return found
			}
			want := lint(standalone)
			if len(want) == 0 {
				t.Fatal("the service has no findings to compare")
			}
			for _, driver := range drivers {
				for _, run := range []string{"first", "second"} {
					got := lint(driver)
					for _, f := range without(got, want) {
						t.Errorf("only the %s run of %s has %s", run, driver.name, f)
					}
					for _, f := range without(want, got) {
						t.Errorf("the %s run of %s lacks %s", run, driver.name, f)
					}
				}
			}
		})
	}
}

// without takes one finding from all for each of others, so that a finding given twice is left over.
func without(all, others []finding) []finding {
	all = slices.Clone(all)
	for _, f := range others {
		if i := slices.Index(all, f); i >= 0 {
			all = slices.Delete(all, i, i+1)
		}
	}
	return all
}

func TestVetPrintsDuplicateAcrossIndirectImports(t *testing.T) {
	t.Parallel()
	got := shop(t).Run("go", "vet", "-vettool="+e2e.Build(t, "cmd/errlint"), "-codeuniq", "./...")
	atImport := regexp.MustCompile(`(?m)^api.api\.go:\d+:2: in user/codes\.go:6, code 40401001 .*order/codes\.go:6`)
	if got.Status != 1 || len(atImport.FindAllString(got.Stderr, -1)) != 1 || strings.Contains(got.Stderr, "reaches the client") {
		t.Errorf("want the duplicate at api's import, and no other analyzer's findings; got %s", got)
	}
}

func TestEditsChangeTheNextResult(t *testing.T) {
	t.Parallel()
	eachDriver(t, func(t *testing.T, d *e2e.Dir, lint func() []finding) {
		if got := lint(); count(got, "codeuniq/duplicate") != 1 || count(got, "nakedreturn/raw") != 2 || count(got, "leakcheck/error") != 1 {
			t.Fatalf("at first: %q", places(got))
		}

		// Neither edit changes a type, and api, where both show, is untouched.
		d.Replace("order/codes.go", "40401001", "40401009")
		d.Replace("billing/billing.go", "return data, nil", "return data, os.Remove(id)")
		if got := lint(); count(got, "codeuniq/duplicate") != 0 || count(got, "nakedreturn/raw") != 3 {
			t.Errorf("after editing imports: %q", places(got))
		}

		d.Write(".errlint.yml", "disable: [leakcheck/error]\n")
		if got := lint(); count(got, "leakcheck/error") != 0 || count(got, "nakedreturn/raw") != 3 {
			t.Errorf("after adding a configuration: %q", places(got))
		}
		d.Write(".errlint.yml", "disable: [nakedreturn/raw]\n")
		if got := lint(); count(got, "leakcheck/error") != 1 || count(got, "nakedreturn/raw") != 0 {
			t.Errorf("after editing the configuration: %q", places(got))
		}
	})
}

func TestBaselineParksOldFindingsOnly(t *testing.T) {
	t.Parallel()
	eachDriver(t, func(t *testing.T, d *e2e.Dir, lint func() []finding) {
		park := func() { d.Must(e2e.Build(t, "cmd/errlint"), "baseline") }
		park()
		d.Write(".errlint.yml", "baseline: .errlint-baseline.json\n")
		if got := lint(); len(got) > 0 {
			t.Fatalf("with a baseline: %q", got)
		}

		for _, file := range []string{"api/api.go", "files/files.go", "order/codes.go", "user/codes.go"} {
			d.Replace(file, "\nimport", "\n\n\n// Lines move.\nimport")
		}
		if got := lint(); len(got) > 0 {
			t.Fatalf("after moving lines: %q", got)
		}

		d.Replace("files/files.go", "\tw.Write(data)\n", `	if _, err := os.ReadFile("logo.png"); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Write(data)
`)
		if got := places(lint()); !slices.Equal(got, []string{"files/files.go leakcheck/error"}) {
			t.Fatalf("after repeating a parked leak: %q", got)
		}

		park()
		if got := lint(); len(got) > 0 {
			t.Errorf("after a change to the baseline alone: %q", got)
		}
	})
}

func TestBadSettingsAreRefusedOnEveryRun(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"disabel: [leakcheck]\n": "disable",
		"baseline: gone.json\n":  "gone.json",
	} {
		d := shop(t)
		d.Write(".errlint.yml", text)
		for range 2 {
			for name, got := range map[string]e2e.Outcome{
				"multichecker":  d.Run(e2e.Build(t, "drivertest/cmd/multichecker"), "./order"),
				"go vet":        d.Run("go", "vet", "-vettool="+e2e.Build(t, "cmd/errlint"), "./..."),
				"golangci-lint": runGolangci(t, d),
			} {
				if got.Status == 0 || !strings.Contains(got.Stderr, want) {
					t.Errorf("%s with %q: want an error that names %s, got %s", name, text, want, got)
				}
			}
		}
	}
}
