package value

import (
	"github.com/errlint/errlint/internal/model/framework"
)

// Errors that behave alike merge, and the origin of one stands for all. This file picks which; loss.go keeps the others.

// The classes of origin, from the best example to the worst.
const (
	rankInfrastructure = iota // a database, the network or a file
	rankLibrary
	rankConversion // an encoder or a parser
	rankGenerated  // anything in generated code
	rankIncidental // a context's error or a failed write: the client has most likely gone, and reads neither

	// heights is the number of ranks in a class, one for each height of a package in the import graph.
	heights = 64
)

// OriginRank orders the origins of errors by how good an example they make, the best first. Within a class, one in a
// package that is higher in the import graph is nearer to the handlers.
func (a *Atom) OriginRank() int {
	isRanked := a.source == FromLibrary || a.source == FromInput || a.isIncidental()
	if !a.origin.IsValid() || !isRanked {
		return 0
	}
	return a.originClass()*heights + heights - 1 - min(a.origin.Func.Pkg.Height, heights-1)
}

// IsFromInfrastructure reports whether a is an error of a database, the network or a file, or the text of one.
func (a *Atom) IsFromInfrastructure() bool {
	if a.source != FromLibrary || !a.origin.IsValid() {
		return false
	}
	// Generated code that calls a library is a layer of queries, or a client.
	return a.callee == nil || framework.IsInfrastructure(a.callee.Pkg) || a.origin.Func.IsGenerated() && a.callee.Model.Row == nil
}

func (a *Atom) isIncidental() bool {
	return a.source == FromContext || a.source == FromWrite || a.callee != nil && a.callee.Pkg == "context"
}

func (a *Atom) originClass() int {
	switch {
	case a.isIncidental():
		return rankIncidental
	case a.origin.Func.IsGenerated():
		return rankGenerated
	case a.callee == nil: // a query builder's field
		return rankInfrastructure
	case a.callee.Model.Row != nil && a.callee.Model.Does != framework.Fetch:
		return rankConversion
	case a.callee.Infrastructure:
		return rankInfrastructure
	}
	return rankLibrary
}
