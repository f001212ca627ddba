package contract_test

import (
	"encoding/json"
	"maps"
	"strconv"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/go-openapi/loads"
	"github.com/go-openapi/spec"
	"github.com/go-openapi/strfmt"
	"github.com/go-openapi/validate"
	"github.com/swaggo/swag"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

func TestMain(m *testing.M) { e2e.Main(m) }

// messages are those of the service's codes. Each means something to YAML, JSON, Go or swag.
var messages = map[int]string{
	40001: "=",
	40002: "key: value # and more",
	40401: "two\nlines */ \"quoted\" \\ {{.Host}} `",
	40402: "- null; 40409: no code",
	40901: "\t罐子\u2028\u0085\x7f😀",
	50301: "<<",
}

// write runs -write twice, and fails unless the first run is complete and the second idle.
func write(t *testing.T, d *e2e.Dir, arg, file string) {
	t.Helper()
	errlint := e2e.Build(t, "cmd/errlint")
	if before := d.Run(errlint, "routes", "-check", arg); !strings.Contains(before.Stdout, "(undocumented)") {
		t.Fatalf("there is nothing to write: %s", before)
	}
	d.Must(errlint, "routes", "-write", arg)
	once := d.Read(file)
	d.Must(errlint, "routes", "-check", arg)
	if d.Must(errlint, "routes", "-write", arg); d.Read(file) != once {
		t.Error("a second run changes the file")
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// listed gathers the messages in x-error-codes lists, as the validator's parser has read them.
type listed map[int]string

func (l listed) add(t *testing.T, extensions map[string]any) {
	t.Helper()
	var entries []struct {
		Code    int
		Message string
	}
	data, err := json.Marshal(extensions["x-error-codes"])
	must(t, err)
	must(t, json.Unmarshal(data, &entries))
	for _, entry := range entries {
		l[entry.Code] = entry.Message
	}
}

func (l listed) check(t *testing.T) {
	t.Helper()
	if !maps.Equal(l, messages) {
		t.Errorf("the document has %#v, want %#v", l, messages)
	}
}

func TestOpenAPIStaysValid(t *testing.T) {
	for _, name := range []string{"openapi30.yaml", "openapi31.yaml", "openapi31.json"} {
		t.Run(name, func(t *testing.T) {
			d := e2e.CopyOf(t, "testdata/pantry")
			write(t, d, name, name)
			document, err := openapi3.NewLoader().LoadFromData([]byte(d.Read(name)))
			must(t, err)
			must(t, document.Validate(t.Context(), openapi3.ProhibitExtensionsWithRef()))
			found := listed{}
			for _, item := range document.Paths.Map() {
				for _, operation := range item.Operations() {
					found.add(t, operation.Extensions)
					for _, response := range operation.Responses.Map() {
						found.add(t, response.Value.Extensions)
					}
				}
			}
			found.check(t)

			document.Info = nil
			if document.Validate(t.Context()) == nil {
				t.Error("the validator accepts a document with no info")
			}
		})
	}
}

func TestNewDocumentIsValid(t *testing.T) {
	d, errlint := e2e.CopyOf(t, "testdata/pantry"), e2e.Build(t, "cmd/errlint")
	started := d.Run(errlint, "routes", "-format", "openapi").Stdout
	document, err := openapi3.NewLoader().LoadFromData([]byte(started))
	must(t, err)
	must(t, document.Validate(t.Context()))
	found := listed{}
	for _, item := range document.Paths.Map() {
		for _, operation := range item.Operations() {
			for _, response := range operation.Responses.Map() {
				found.add(t, response.Value.Extensions)
			}
		}
	}
	found.check(t)
	d.Write("new.yaml", started)
	d.Must(errlint, "routes", "-check", "new.yaml")
}

func validSwagger(t *testing.T, data []byte) []*spec.Operation {
	t.Helper()
	document, err := loads.Analyzed(data, "")
	must(t, err)
	must(t, validate.Spec(document, strfmt.Default))
	paths := document.Spec().Paths.Paths
	return []*spec.Operation{paths["/jars"].Post, paths["/jars/{name}"].Get}
}

func TestSwaggerStaysValid(t *testing.T) {
	for _, name := range []string{"swagger.yaml", "swagger.json"} {
		t.Run(name, func(t *testing.T) {
			d := e2e.CopyOf(t, "testdata/pantry")
			write(t, d, name, name)
			found := listed{}
			for _, operation := range validSwagger(t, []byte(d.Read(name))) {
				found.add(t, operation.Extensions)
				for _, response := range operation.Responses.StatusCodeResponses {
					found.add(t, response.Extensions)
				}
			}
			found.check(t)
		})
	}
}

func TestSwagAcceptsTheComments(t *testing.T) {
	d := e2e.CopyOf(t, "testdata/pantry")
	write(t, d, "swag", "main.go")
	if unformatted := d.Must("gofmt", "-l", ".").Stdout; unformatted != "" {
		t.Errorf("gofmt would change %s", unformatted)
	}
	parser := swag.New(swag.SetStrict(true))
	must(t, parser.ParseAPI(d.Path, "main.go", 0))
	data, err := json.Marshal(parser.GetSwagger())
	must(t, err)

	descriptions := map[int]string{}
	for _, operation := range validSwagger(t, data) {
		for status, response := range operation.Responses.StatusCodeResponses {
			descriptions[status] += response.Description
		}
	}
	for code := range messages {
		if got := descriptions[code/100]; !strings.Contains(got, strconv.Itoa(code)+": ") {
			t.Errorf("swag describes status %d as %q, without %d", code/100, got, code)
		}
	}
	if !strings.Contains(descriptions[404], "look on another shelf") {
		t.Errorf("swag has lost the author's description of 404: %q", descriptions[404])
	}
	// The docs.go that swag generates serves the document through a template.
	served := &swag.Spec{SwaggerTemplate: string(data), Host: "filled in"}
	if served.ReadDoc() != string(data) {
		t.Errorf("a message acts as a template: %s", served.ReadDoc())
	}
}
