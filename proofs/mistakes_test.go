package proofs_test

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"net"
	"net/http"
	"net/http/httptest"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/proofs/mistakes"
)

// outage is a database that is down.
type outage struct{ driver.Connector }

func (outage) Connect(context.Context) (driver.Conn, error) { return nil, net.ErrClosed }

// A handler must be reported exactly where its client does not get the status that fits the failure.
func TestMistakesAreThoseOfRealResponses(t *testing.T) {
	asked := request(".")
	asked.Patterns = []string{"./mistakes"}
	result, err := newLinter(t).driver.Run(t.Context(), asked)
	must(t, err)
	server := mistakes.Handler(sql.OpenDB(outage{}))
	for _, c := range []struct {
		path    string
		fitting int
		check   check.ID
		at      string // the declaration at which a finding stands, if that is not the handler
	}{
		{path: "/mapped", fitting: 404, check: check.MappingUnmapped},
		{path: "/unmapped", fitting: 404, check: check.MappingUnmapped},
		{path: "/compared", fitting: 404, check: check.MappingUnmapped},
		{path: "/swapped", fitting: 404, check: check.MappingUnmapped},
		{path: "/echo/kept", fitting: 404, check: check.MappingUnmapped},
		{path: "/echo/overridden", fitting: 401, check: check.MappingUnmapped},
		{path: "/refused", fitting: 400, check: check.MappingBlame},
		{path: "/misblamed", fitting: 400, check: check.MappingBlame},
		{path: "/sorted", fitting: 500, check: check.MappingBlame},
		{path: "/hidden", fitting: 500, check: check.MappingBlame},
		{path: "/refused", fitting: 400, check: check.MappingUnanswered},
		{path: "/silent", fitting: 400, check: check.MappingUnanswered},
		{path: "/listed", fitting: 409, check: check.MappingUnlisted, at: "codeFull"},
		{path: "/unlisted", fitting: 402, check: check.MappingUnlisted, at: "codeNoTicket"},
		{path: "/refused", fitting: 400, check: check.NakedNil},
		{path: "/panicking", fitting: 400, check: check.NakedNil},
		{path: "/echo/succeeding", fitting: 400, check: check.NakedNil},
	} {
		if c.at == "" {
			c.at = path.Base(c.path)
		}
		isReported := slices.ContainsFunc(result.Findings, func(f check.Finding) bool {
			return f.Check == c.check && strings.TrimPrefix(f.Decl.Name, "stable.") == c.at
		})
		if status := statusOrPanic(server, c.path+"?id=none&count=0"); isReported == (status == c.fitting) {
			t.Errorf("%s gives %d where %d fits, and %s reports it: %t", c.path, status, c.fitting, c.check, isReported)
		}
	}
}

// statusOrPanic returns the status of a request, or 0 if its handler panics.
func statusOrPanic(server http.Handler, target string) int {
	defer func() { _ = recover() }()
	w := httptest.NewRecorder()
	server.ServeHTTP(w, httptest.NewRequest(http.MethodGet, target, nil))
	return w.Code
}
