package framework

import "strings"

// Link is what a function does to the chain of handlers that serve a request. It is apart from the function's Action,
// as one call can both write an answer and stop the chain.
type Link uint8

// The links.
const (
	NoLink Link = iota
	// RunsNext runs the next handler, unless the chain has been stopped.
	RunsNext
	// Stops keeps the handlers after this one from running, and returns.
	Stops
	// Discards takes back what has been written.
	Discards
	// Prepares only keeps data for an answer that another call gives.
	Prepares
)

// LinkRow gives functions of one package, or methods of one type, a place in the chain.
type LinkRow struct {
	Owner, Names string
	Does         Link
}

// Chain says how a framework passes a request from one handler to the next.
type Chain struct {
	// Stop is how a handler stops a chain that would go on by itself. It is empty where the next handler only runs if it is called.
	Stop string
	Rows []LinkRow
}

// Linked is the place of one function in its framework's chain.
type Linked struct {
	Does  Link
	Chain *Chain
}

var links = func() map[string]Linked {
	all := map[string]Linked{}
	for _, chain := range chains {
		for _, row := range chain.Rows {
			for name := range strings.FieldsSeq(row.Names) {
				all[row.Owner+"."+name] = Linked{row.Does, chain}
			}
		}
	}
	return all
}()

// LinkOf returns what the function with a full name does to the chain. method is its bare name if it is a method.
func LinkOf(name, method string) Linked {
	if method == "ServeHTTP" {
		return Linked{RunsNext, &calledChain}
	}
	return links[name]
}

// OnlyFlushes reports whether a method with the action Stream sends what has been written, and adds nothing.
func OnlyFlushes(method string) bool { return method == "Flush" || method == "End" }

// AnswersWithError reports whether a function has its framework write the answer for an error there and then. Others
// keep the error until the handler has returned.
func (r *Row) AnswersWithError() bool {
	return r.Does == Delegate || r.Does == Respond && (r.Status == 0 || r.Status >= 400)
}
