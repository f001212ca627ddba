// Package listing reads what `errlint routes -json` writes, for tests that hold it against real servers.
package listing

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/e2e"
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

// Servers runs the command on some packages of dir, and returns the servers by name. It needs [e2e.Main].
func Servers(t testing.TB, dir *e2e.Dir, pattern string) map[string]Server {
	t.Helper()
	var snapshot struct{ Servers []Server }
	outcome := dir.Must(e2e.Build(t, "cmd/errlint"), "routes", "-json", pattern)
	if err := json.Unmarshal([]byte(outcome.Stdout), &snapshot); err != nil {
		t.Fatalf("%v: %s", err, outcome)
	}
	servers := map[string]Server{}
	for _, server := range snapshot.Servers {
		servers[server.Name] = server
	}
	return servers
}
