// Package usage joins a program's codes with its routes: it says which routes give a code, and with which status and message.
package usage

import (
	"maps"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/flow"
)

// Usage holds the failures that have a code. The zero value is that of a program with no routes.
type Usage struct {
	Routes  []*flow.Endpoint
	Open    int // how many of the routes may have more failures than are known
	byValue map[catalog.Value][]Use
}

// A Use is one failure with a code.
type Use struct {
	flow.Failure
	Server string
	Route  *flow.Endpoint // nil where any route of the server can give it

	catalogue *catalog.Catalogue // nil where several have the value, and nothing tells which is meant
}

// New gathers the uses of the codes in index.
func New(index *catalog.Index, servers []flow.Server) Usage {
	u := Usage{byValue: map[catalog.Value][]Use{}}
	for _, server := range servers {
		u.add(index, server.Name, nil, server.Failures)
		for i := range server.Routes {
			route := &server.Routes[i]
			u.Routes = append(u.Routes, route)
			if route.Open != "" {
				u.Open++
			}
			u.add(index, server.Name, route, route.Failures)
		}
	}
	return u
}

func (u Usage) add(index *catalog.Index, server string, route *flow.Endpoint, failures []flow.Failure) {
	for _, f := range failures {
		if f.Code.Value == "" {
			continue
		}
		use, value := Use{Failure: f, Server: server, Route: route}, catalog.Value{Text: f.Code.Value, IsInt: f.Code.IsInt}
		if named := index.Named(f.Code.Name); named != nil && named.Value == value {
			use.catalogue = named.Catalogue
		} else if found := index.Find(value, f.Code.Holder); found != nil {
			use.catalogue = found.Catalogue
		}
		u.byValue[value] = append(u.byValue[value], use)
	}
}

// Of returns the failures that have a code's value. A client cannot tell duplicates apart, so they have the same uses.
func (u Usage) Of(c *catalog.Code) []Use {
	return slices.DeleteFunc(slices.Clone(u.byValue[c.Value]), func(use Use) bool {
		return use.catalogue != nil && use.catalogue != c.Catalogue
	})
}

// Uncatalogued returns a code for each value that routes give and that is none of the known ones, as a spelt-out HTTP status is.
func (u Usage) Uncatalogued(known []*catalog.Code) (codes []*catalog.Code) {
	others := maps.Clone(u.byValue)
	for _, c := range known {
		delete(others, c.Value)
	}
	for value, uses := range others {
		c := &catalog.Code{Value: value, Kind: catalog.Literal, Catalogue: new(catalog.Catalogue), Sent: true}
		if places := uses[0].Positions; len(places) > 0 {
			c.Pos = places[0]
		}
		codes = append(codes, c)
	}
	slices.SortFunc(codes, func(a, b *catalog.Code) int { return strings.Compare(a.String(), b.String()) })
	return codes
}

// IsCertain reports whether the routes show that a code is never given: it is so only if each route's failures are all
// known, and no response outside them has the code.
func (u Usage) IsCertain(c *catalog.Code) bool { return u.Open == 0 && !c.Sent }

// Statuses returns the HTTP statuses that routes give a code with, in order.
func (u Usage) Statuses(c *catalog.Code) (statuses []int) {
	for _, use := range u.Of(c) {
		if use.Status != 0 {
			statuses = append(statuses, use.Status)
		}
	}
	slices.Sort(statuses)
	return slices.Compact(statuses)
}

// Messages returns the constant messages that routes give a code with, in order, and whether it has no others.
func (u Usage) Messages(c *catalog.Code) (messages []string, areAll bool) {
	for _, use := range u.Of(c) {
		messages = append(messages, use.Message)
	}
	slices.Sort(messages)
	messages = slices.Compact(messages)
	if len(messages) > 0 && messages[0] == "" {
		return messages[1:], false
	}
	return messages, true
}
