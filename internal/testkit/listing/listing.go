// Package listing reads what `errlint routes -json` writes, for tests that hold it against real servers.
package listing

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/cli"
)

// A Server is one tree of routes.
type Server struct {
	Name     string
	Failures []Failure // those that any of its routes can give
	Routes   []Route
}

// A Route is a method and a path, with its middleware and its failures.
type Route struct {
	Method, Path string
	Chain        []string
	Open         string
	Failures     []Failure
}

// A Failure is one error response. A part that it lacks is empty.
type Failure struct {
	Status, Code Constant
	Message      string
}

// A Constant is a number or a string of JSON, without quotation marks.
type Constant string

// UnmarshalJSON takes both kinds.
func (c *Constant) UnmarshalJSON(data []byte) error {
	*c = Constant(strings.Trim(string(data), `"`))
	return nil
}

// Servers runs the command on some packages of dir, and returns the servers by name.
func Servers(t *testing.T, dir, pattern string) map[string]Server {
	t.Helper()
	own, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	defer t.Chdir(own)
	var snapshot struct{ Servers []Server }
	if err := json.Unmarshal(run(t, "routes", "-json", pattern), &snapshot); err != nil {
		t.Fatal(err)
	}
	servers := map[string]Server{}
	for _, server := range snapshot.Servers {
		servers[server.Name] = server
	}
	return servers
}

// run returns the standard output of errlint. It runs in this process, since go test would not know that a result which
// it has cached depends on a command that the test builds.
func run(t *testing.T, args ...string) []byte {
	t.Helper()
	stdout, stderr := capture(t, &os.Stdout), capture(t, &os.Stderr)
	status := cli.Main(args)
	output, notes := stdout(), stderr()
	if status != 0 {
		t.Fatalf("errlint %s: status %d\n%s", strings.Join(args, " "), status, notes)
	}
	return output
}

// capture sends a standard stream to a file. The function that it returns ends that, and gives what was written.
func capture(t *testing.T, stream **os.File) func() []byte {
	file, err := os.Create(filepath.Join(t.TempDir(), "stream"))
	if err != nil {
		t.Fatal(err)
	}
	own := *stream
	*stream = file
	return func() []byte {
		*stream = own
		written, err := os.ReadFile(file.Name())
		if err := errors.Join(err, file.Close()); err != nil {
			t.Error(err)
		}
		return written
	}
}
