// Package hover says what an editor shows for a handler or a code: the routes, and their failures.
//
// An index outlives the edits that follow it, so it goes by names rather than positions.
package hover

import (
	"regexp"
	"strings"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/report/usage"
)

// Index holds the routes and the codes of a program.
type Index struct {
	codes        *catalog.Index
	usage        usage.Usage
	packageNames map[string]string // by import path
	handlers     map[function][]*flow.Endpoint
}

// function names a declared function, or a method as "Orders.Show".
type function struct{ pkg, name string }

// notDeclared matches the parts of a handler's name that are not in its declaration: type arguments, and the number of a
// literal. A literal counts for the function that holds it, as that is often written only to return it.
var notDeclared = regexp.MustCompile(`\[.*\]|\.func\d+(\..*)?$`)

// NewIndex works out the routes of a program.
func NewIndex(prog *link.Program) (*Index, error) {
	servers, err := prog.Servers()
	if err != nil {
		return nil, err
	}
	x := &Index{codes: prog.Catalog(), packageNames: map[string]string{}, handlers: map[function][]*flow.Endpoint{}}
	x.usage = usage.New(x.codes, servers)
	for _, pkg := range prog.Packages {
		x.packageNames[pkg.Path] = pkg.Name
	}
	for _, route := range x.usage.Routes {
		if name, isThere := strings.CutPrefix(route.Handler, x.packageNames[route.Pos.Pkg]+"."); isThere {
			handler := function{route.Pos.Pkg, notDeclared.ReplaceAllString(name, "")}
			x.handlers[handler] = append(x.handlers[handler], route)
		}
	}
	return x, nil
}
