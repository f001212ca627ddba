package drivertest

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

func TestMain(m *testing.M) { e2e.Main(m) }

// finding is what all drivers can tell of one.
type finding struct {
	file    string // from the module's root
	line    string
	check   string
	message string
}

func (f finding) String() string {
	return fmt.Sprintf("%s:%s: %s (%s)", f.file, f.line, f.message, f.check)
}

// driver runs errlint on all of the module in a folder.
type driver struct {
	name string
	run  func(*testing.T, *e2e.Dir) []finding
}

var (
	standalone = driver{"standalone", func(t *testing.T, d *e2e.Dir) []finding {
		return fromTrees(t, d, d.Must(e2e.Build(t, "cmd/errlint"), "-json", "./...").Stdout)
	}}
	multichecker = driver{"multichecker", func(t *testing.T, d *e2e.Dir) []finding {
		// Its JSON lists a package's findings again under the package's test variant, as for any analyzer.
		return slices.Compact(fromTrees(t, d, d.Must(e2e.Build(t, "drivertest/cmd/multichecker"), "-json", "./...").Stdout))
	}}
	vet = driver{"vet", func(t *testing.T, d *e2e.Dir) []finding {
		return fromTrees(t, d, d.Must("go", "vet", "-vettool="+e2e.Build(t, "cmd/errlint"), "-json", "./...").Stdout)
	}}
	golangci = driver{"golangci-lint", func(t *testing.T, d *e2e.Dir) []finding {
		return fromGolangci(t, d, runGolangci(t, d))
	}}

	drivers = []driver{standalone, multichecker, vet, golangci}
)

// service copies an example module, and gives it the example configuration for golangci-lint as it stands.
func service(t *testing.T, folder string) *e2e.Dir {
	d := e2e.CopyOf(t, e2e.Checkout(t, folder))
	example, err := os.ReadFile(e2e.Checkout(t, ".golangci.example.yml"))
	if err != nil {
		t.Fatal(err)
	}
	d.Write(".golangci.yml", string(example))
	return d
}

func shop(t *testing.T) *e2e.Dir { return service(t, "testdata/services/shop") }

func runGolangci(t *testing.T, d *e2e.Dir, flags ...string) e2e.Outcome {
	args := []string{"run", "--allow-parallel-runners", "--enable-only=errlint", "--show-stats=false", "--path-mode=abs", "--output.json.path=stdout"}
	return d.Run(e2e.Build(t, "drivertest/cmd/golangci-lint"), append(args, flags...)...)
}

var (
	positionPattern = regexp.MustCompile(`^(.*):(\d+):\d+$`)
	checkSuffix     = regexp.MustCompile(`^(.*) \((\w+/\w+)\)$`)
)

// fromTrees reads the JSON of go/analysis drivers. go vet prints a tree for each package.
func fromTrees(t *testing.T, d *e2e.Dir, output string) (findings []finding) {
	t.Helper()
	for trees := json.NewDecoder(strings.NewReader(output)); trees.More(); {
		var tree map[string]map[string][]struct{ Category, Posn, Message string }
		if err := trees.Decode(&tree); err != nil {
			t.Fatalf("%v in %s", err, output)
		}
		for _, analyzers := range tree {
			for analyzer, diagnostics := range analyzers {
				for _, diagnostic := range diagnostics {
					check := analyzer + "/" + diagnostic.Category
					if diagnostic.Category == "directive" {
						check = "errlint/directive"
					}
					at := positionPattern.FindStringSubmatch(diagnostic.Posn)
					findings = append(findings, finding{relative(d, at[1]), at[2], check, diagnostic.Message})
				}
			}
		}
	}
	return sorted(findings)
}

func fromGolangci(t *testing.T, d *e2e.Dir, outcome e2e.Outcome) (findings []finding) {
	t.Helper()
	var report struct {
		Issues []struct {
			Text string
			Pos  struct {
				Filename string
				Line     int
			}
		}
	}
	if err := json.Unmarshal([]byte(outcome.Stdout), &report); err != nil || outcome.Status != min(len(report.Issues), 1) || outcome.Stderr != "" {
		t.Fatalf("golangci-lint: %s", outcome)
	}
	for _, issue := range report.Issues {
		text := checkSuffix.FindStringSubmatch(issue.Text)
		if text == nil {
			t.Fatalf("an issue does not name its check: %s", issue.Text)
		}
		findings = append(findings, finding{relative(d, issue.Pos.Filename), fmt.Sprint(issue.Pos.Line), text[2], text[1]})
	}
	return sorted(findings)
}

func relative(d *e2e.Dir, file string) string {
	return filepath.ToSlash(strings.TrimPrefix(file, d.Path+string(filepath.Separator)))
}

func sorted(findings []finding) []finding {
	slices.SortFunc(findings, func(a, b finding) int { return strings.Compare(a.String(), b.String()) })
	return findings
}

// places returns the "file check" of each finding.
func places(findings []finding) (all []string) {
	for _, f := range findings {
		all = append(all, f.file+" "+f.check)
	}
	return all
}

func count(findings []finding, check string) (n int) {
	for _, f := range findings {
		if f.check == check {
			n++
		}
	}
	return n
}

// eachDriver gives test a shop of its own for each driver, and a function that lints it.
func eachDriver(t *testing.T, test func(t *testing.T, d *e2e.Dir, lint func() []finding)) {
	for _, driver := range drivers {
		t.Run(driver.name, func(t *testing.T) {
			t.Parallel()
			d := shop(t)
			test(t, d, func() []finding { return driver.run(t, d) })
		})
	}
}
