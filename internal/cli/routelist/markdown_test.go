package routelist

import (
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/link/flow"
)

func TestMarkdownGoesByRouteAndByCode(t *testing.T) {
	noJar := flow.Failure{Status: 404, Code: flow.Code{Value: "40401", IsInt: true, Name: "example.com/pantry.NoJar"}, Message: "No <jar> | lid"}
	busy := flow.Failure{Status: 503, Code: flow.Code{Value: "900", IsInt: true}}
	list := List{Servers: []flow.Server{{
		Name: "example.com/pantry", Failures: []flow.Failure{{Status: 404}, busy},
		Routes: []flow.Endpoint{
			{Method: "GET", Path: "/jars/{id}", Handler: "main.show", Failures: []flow.Failure{noJar, {Status: 404, Code: noJar.Code}}},
			{Method: "POST", Path: "/graph", Handler: "main.jar", Failures: []flow.Failure{noJar}},
			{Method: "POST", Path: "/graph", Handler: "main.lid", Failures: []flow.Failure{noJar}, Open: "a code is not constant (main.go:3)"},
			{Method: "*", Path: "/health", Handler: "main.health"},
		},
	}}}
	want := referenceIntro + strings.ReplaceAll(`
## Routes

### Any route

| Status | Code | Message |
|---|---|---|
| 404 | - | - |
| 503 | 900 | - |

### 'POST /graph'

| Status | Code | Message |
|---|---|---|
| 404 | 40401 | No &lt;jar&gt; \| lid |

It may have other failures too.

### '/health' (any method)

It has no failures of its own.

### 'GET /jars/{id}'

| Status | Code | Message |
|---|---|---|
| 404 | 40401 | No &lt;jar&gt; \| lid |

## Codes

### '900'

| Status | Message | Routes |
|---|---|---|
| 503 | - | any route |

### '40401'

| Status | Message | Routes |
|---|---|---|
| 404 | No &lt;jar&gt; \| lid | 'POST /graph'<br>'GET /jars/{id}' |
`, "'", "`")
	if got := list.Markdown(); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func TestMarkdownTellsServersApart(t *testing.T) {
	titles := map[string]string{
		"example.com/shop/user/cmd/api":  "user api",
		"example.com/shop/order/cmd/api": "order api",
		"example.com/shop/cmd/admin":     "admin",
		"example.com/shop/cmd/admin#2":   "admin, server 2",
	}
	var list List
	for name := range titles {
		list.Servers = append(list.Servers, flow.Server{Name: name})
	}
	got := list.Markdown()
	for name, title := range titles {
		if !strings.Contains(got, "\n## Routes of "+title+"\n") {
			t.Errorf("%s has no heading %q in:\n%s", name, title, got)
		}
	}
}
