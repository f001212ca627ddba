package contract_test

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/tools/txtar"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/cli/contract/openapi"
	"github.com/errlint/errlint/internal/cli/contract/swag"
	"github.com/errlint/errlint/internal/cli/doctree"
	"github.com/errlint/errlint/internal/link/flow"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// parseServers reads lines such as these:
//
//	server api 404 405
//	GET /jars/{name} 404=40401=No_such_jar 500 open
func parseServers(table string) (servers []flow.Server) {
	for line := range strings.Lines(table) {
		words := strings.Fields(line)
		if len(words) == 0 || words[0] == "#" {
			continue
		}
		route := flow.Endpoint{Method: words[0], Path: words[1]}
		for _, word := range words[2:] {
			if word == "open" {
				route.Open = "a status is not constant"
				continue
			}
			parts := append(strings.SplitN(word, "=", 3), "", "")
			status, _ := strconv.Atoi(parts[0])
			route.Failures = append(route.Failures, flow.Failure{Status: status, Code: contract.CodeOf(parts[1]), Message: strings.ReplaceAll(parts[2], "_", " ")})
		}
		if route.Method == "server" {
			servers = append(servers, flow.Server{Name: route.Path, Failures: route.Failures})
		} else {
			last := &servers[len(servers)-1]
			last.Routes = append(last.Routes, route)
		}
	}
	return servers
}

// A sample is some files on the disk. The first is a document, or else all are Go files with swag comments.
type sample struct {
	dir     string
	paths   []string
	servers []flow.Server
}

func newSample(t *testing.T, archive *txtar.Archive, encode func([]byte) []byte) sample {
	t.Helper()
	s := sample{dir: t.TempDir(), servers: parseServers(string(archive.Comment))}
	for _, file := range archive.Files {
		path := filepath.Join(s.dir, file.Name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o755))
		must(t, os.WriteFile(path, encode(file.Data), 0o644))
		s.paths = append(s.paths, path)
	}
	return s
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

type outcome struct {
	differences []contract.Difference
	warnings    []string
	changes     []contract.Change
}

func (s sample) compare() (o outcome, err error) {
	known := contract.CodesOf(s.servers)
	if filepath.Ext(s.paths[0]) == ".go" {
		comments, err := swag.Read(s.paths, known)
		if err != nil {
			return o, err
		}
		pairing := contract.Match(comments.Operations, s.servers)
		changes, err := comments.Complete(pairing.Pairs)
		return outcome{pairing.Differences(), comments.Warnings, changes}, err
	}
	file, err := doctree.Read(s.paths[0])
	if err != nil {
		return o, err
	}
	document, err := openapi.Read(file)
	if err != nil {
		return o, err
	}
	operations, err := document.Operations(known)
	if err != nil {
		return o, err
	}
	pairing := contract.Match(operations, s.servers)
	changes, err := document.Complete(pairing.Pairs)
	return outcome{pairing.Differences(), document.Warnings(), changes}, err
}

func (s sample) short(text string) string {
	return filepath.ToSlash(strings.ReplaceAll(text, s.dir+string(filepath.Separator), ""))
}

func (s sample) listing(o outcome) string {
	var b strings.Builder
	for _, d := range o.differences {
		if d.Pos.IsValid() {
			fmt.Fprintf(&b, "%s:%d: ", s.short(d.Pos.File), d.Pos.Line)
		}
		fmt.Fprintf(&b, "%s (%s)\n", d.Message(), d.Kind)
	}
	for _, warning := range o.warnings {
		fmt.Fprintf(&b, "warning: %s\n", s.short(warning))
	}
	return b.String()
}

func unchanged(data []byte) []byte { return data }

func eachArchive(t *testing.T, test func(t *testing.T, path string, archive *txtar.Archive)) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatalf("no samples: %v", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			must(t, err)
			test(t, path, archive)
		})
	}
}

// TestSamples holds each sample's differences, and the patch that -write makes, against its golden file.
func TestSamples(t *testing.T) {
	eachArchive(t, func(t *testing.T, path string, archive *txtar.Archive) {
		s := newSample(t, archive, unchanged)
		first, err := s.compare()
		must(t, err)
		got := s.listing(first)
		for _, change := range first.changes {
			name := s.short(change.Path)
			got += "\n" + string(diff.Diff(name, change.Old, name, change.New))
			must(t, os.WriteFile(change.Path, change.New, 0o644))
		}
		golden := strings.TrimSuffix(path, ".txtar") + ".golden"
		if *update {
			must(t, os.WriteFile(golden, []byte(got), 0o644))
		}
		want, err := os.ReadFile(golden)
		must(t, err)
		if got != string(want) {
			t.Errorf("%s", diff.Diff(golden, want, "got", []byte(got)))
		}

		second, err := s.compare()
		must(t, err)
		if len(second.changes) > 0 {
			t.Errorf("a second run changes %s", second.changes[0].Path)
		}
		for _, d := range second.differences {
			isOld := slices.ContainsFunc(first.differences, func(old contract.Difference) bool {
				return old.Kind == d.Kind && old.Method == d.Method && old.Path == d.Path && old.Code == d.Code
			})
			if d.Kind == contract.Undocumented || !isOld {
				t.Errorf("after writing: %s", d.Message())
			}
		}
	})
}

func TestEncodingsAndLineEndsAreKept(t *testing.T) {
	crlf := func(data []byte) []byte { return bytes.ReplaceAll(data, []byte("\n"), []byte("\r\n")) }
	encodings := map[string]func([]byte) []byte{
		"CRLF": crlf,
		"BOM":  func(data []byte) []byte { return append([]byte("\uFEFF"), data...) },
		"UTF-16": func(data []byte) []byte {
			wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().Bytes(crlf(data))
			return wide
		},
	}
	eachArchive(t, func(t *testing.T, _ string, archive *txtar.Archive) {
		plain := newSample(t, archive, unchanged)
		want, err := plain.compare()
		must(t, err)
		for name, encode := range encodings {
			if name == "UTF-16" && filepath.Ext(plain.paths[0]) == ".go" {
				continue // the compiler takes only UTF-8
			}
			s := newSample(t, archive, encode)
			got, err := s.compare()
			must(t, err)
			if s.listing(got) != plain.listing(want) {
				t.Errorf("%s: the differences are\n%s", name, s.listing(got))
			}
			if !slices.EqualFunc(got.changes, want.changes, func(a, b contract.Change) bool { return bytes.Equal(a.New, encode(b.New)) }) {
				t.Errorf("%s: what is written differs from the plain file's in more than its encoding", name)
			}
		}
	})
}

func TestRefusals(t *testing.T) {
	const head = "openapi: 3.0.3\npaths:\n  /jars:\n    get:\n"
	response := func(text string) string { return head + "      responses:\n        '404': " + text + "\n" }
	bomb := "openapi: 3.0.3\na0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n"
	for i := 1; i < 9; i++ {
		bomb += fmt.Sprintf("a%d: &a%[1]d [%s]\n", i, strings.Repeat(fmt.Sprintf("*a%d, ", i-1), 8))
	}
	fan := "openapi: 3.0.3\nall: [" + strings.Repeat("1, ", 3000) + "]\npaths:\n"
	for i := range 3000 {
		fan += fmt.Sprintf("  /%d: {get: {x-error-codes: {$ref: '#/all'}}}\n", i)
	}
	for _, test := range []struct{ name, text, want string }{
		{"empty", "# nothing\n", "the file is empty"},
		{"broken YAML", "openapi: [\n", "not valid YAML"},
		{"tab", "openapi: 3.0.3\npaths:\n\t/jars: {}\n", "line 3 is indented with a tab"},
		{"broken JSON", "{\n\"openapi\": \"3.0.0\",\n\"paths\" {}}", "api.txt:3: this is not valid JSON"},
		{"two documents", head + "---\n" + head, "api.txt:6: a second YAML document"},
		{"version", "swagger: '1.2'\n", `this is version "1.2"`},
		{"no operations", "openapi: 3.1.0\npaths: {}\n", "no operation under paths"},
		{"paths as a list", "openapi: 3.1.0\npaths: [/jars]\n", "api.txt:2: paths must be a mapping"},
		{"status", head + "      responses:\n        missing: {}\n", `api.txt:6: "missing" is no status`},
		{"URL", response("{$ref: 'https://example.com/errors.yaml#/Gone'}"), "is a URL or an absolute path"},
		{"absolute path", response("{$ref: '/errors.yaml'}"), "is a URL or an absolute path"},
		{"outside", response("{$ref: '../outside.yaml'}"), "leads out of the document's folder"},
		{"missing file", response("{$ref: 'errors.yaml'}"), "a file that does not exist"},
		{"folder", response("{$ref: '.'}"), "no ordinary file"},
		{"dangling", response("{$ref: '#/components/responses/Gone'}"), `api.txt:6: $ref "#/components/responses/Gone" points to nothing`},
		{"loop", response("{$ref: '#/a'}") + "a: {$ref: '#/a'}\n", "leads back to itself"},
		{"entry with no code", response("{x-error-codes: [{message: Gone}]}"), "has no code"},
		{"no list to add to", head + "      x-error-codes: {1: One}\n      responses:\n        '404': {description: Gone}\n", "only to a list"},
		{"aliases", bomb, "aliases expand"},
		{"references", fan, "references expand"},
		{"values", head + "x: [" + strings.Repeat("1,", doctree.MaxValues) + "]", "over a million values"},
		{"size", head + strings.Repeat(" ", doctree.MaxSize), "larger than the limit of 16 MB"},
	} {
		t.Run(test.name, func(t *testing.T) {
			s := newSample(t, &txtar.Archive{
				Comment: []byte("server api\nGET /jars 404=40401"),
				Files:   []txtar.File{{Name: "docs/api.txt", Data: []byte(test.text)}, {Name: "outside.yaml", Data: []byte("description: Gone")}},
			}, unchanged)
			if _, err := s.compare(); err == nil || !strings.Contains(err.Error(), test.want) {
				t.Errorf("the error is %v, want %q in it", err, test.want)
			}
		})
	}
}
