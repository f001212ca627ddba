package drivertest

import (
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/owenrumney/go-sarif/v3/pkg/report/v210/sarif"
	"github.com/santhosh-tekuri/jsonschema/v6"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

// sarifSchema returns the standard's schema. The library has it as a literal that it does not export, and its
// own Validate checks only what the library writes.
func sarifSchema(t *testing.T) *jsonschema.Schema {
	t.Helper()
	dir, err := exec.Command("go", "list", "-f", "{{.Dir}}", reflect.TypeFor[sarif.Report]().PkgPath()).Output()
	must(t, err)
	source, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(dir)), "schema.go"))
	must(t, err)
	_, literal, _ := strings.Cut(string(source), "`")
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(strings.TrimSuffix(strings.TrimSpace(literal), "`")))
	must(t, err)
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	must(t, compiler.AddResource("sarif.json", document))
	schema, err := compiler.Compile("sarif.json")
	must(t, err)
	return schema
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// readSARIF runs errlint, validates its log, and returns that as the library reads it.
func readSARIF(t *testing.T, d *e2e.Dir, flags ...string) *sarif.Run {
	t.Helper()
	text := d.Run(e2e.Build(t, "cmd/errlint"), append(flags, "-format", "sarif")...).Stdout
	document, err := jsonschema.UnmarshalJSON(strings.NewReader(text))
	must(t, err)
	schema := sarifSchema(t)
	must(t, schema.Validate(document))
	if schema.Validate(map[string]any{"version": "2.1.0"}) == nil {
		t.Fatal("the schema accepts a log with no runs")
	}
	log, err := sarif.FromString(text)
	must(t, err)
	return log.Runs[0]
}

func TestSARIFIsValid(t *testing.T) {
	lineHash := regexp.MustCompile(`^[0-9a-f]{1,16}:\d+$`)
	for _, name := range []string{"shop", "statuses-sent", "leaks-helpers"} {
		t.Run(name, func(t *testing.T) {
			run := readSARIF(t, service(t, "testdata/services/"+name), "-enable", "leakcheck,nakedreturn,codeuniq,httpmapping")
			if len(run.Results) == 0 {
				t.Fatal("no results")
			}
			for _, result := range run.Results {
				if rule := run.Tool.Driver.Rules[result.RuleIndex]; *rule.ID != *result.RuleID || rule.DefaultConfiguration.Level != result.Level {
					t.Errorf("%s: its rule or level is that of another", *result.Message.Text)
				}
				if !lineHash.MatchString(result.PartialFingerprints["primaryLocationLineHash"]) {
					t.Errorf("%s: GitHub reads none of %v", *result.Message.Text, result.PartialFingerprints)
				}
			}
		})
	}
}

func TestSARIFOfAnIncompleteRun(t *testing.T) {
	d := shop(t)
	d.Write("broken/broken.go", "package broken\n\nvar _ int = struct{}{}\n")
	invocation := readSARIF(t, d, "./broken").Invocations[0]
	if *invocation.ExecutionSuccessful || !strings.Contains(*invocation.ToolExecutionNotifications[0].Message.Text, "struct{{}}{{}}") {
		t.Errorf("got %q", *invocation.ToolExecutionNotifications[0].Message.Text)
	}
}

func TestContractSARIFIsValid(t *testing.T) {
	d := e2e.CopyOf(t, e2e.Checkout(t, "proofs/contract/testdata/pantry"))
	run := readSARIF(t, d, "routes", "-check", "swagger.yaml")
	if len(run.Results) == 0 {
		t.Fatal("no results")
	}
	for _, result := range run.Results {
		if rule := run.Tool.Driver.Rules[result.RuleIndex]; *rule.ID != *result.RuleID {
			t.Errorf("%s: its rule is that of another", *result.Message.Text)
		}
		if file := *result.Locations[0].PhysicalLocation.ArtifactLocation.URI; file != "swagger.yaml" {
			t.Errorf("%s: it stands in %s, and not in the document", *result.Message.Text, file)
		}
	}
}
