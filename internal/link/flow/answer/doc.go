// Package answer works out the order in which a handler answers: what comes before an error answer, and what after.
//
// Package interp joins the paths through a function, and leaves for each context a list of acts: calls that write, that
// run or stop the next handler, or that lead to a context which does. This package takes those apart into paths again.
//
// From each error answer a walk goes forward, through the function, its callees and then its callers. It carries the
// constants that the path gives to registers, so it knows what a helper's result says:
//
//	func admit(w http.ResponseWriter, r *http.Request) bool {
//		if r.Header.Get("Ticket") == "" {
//			http.Error(w, "show a ticket", 401) // the walk begins
//			return false                        // and takes this result to each caller
//		}
//		return true
//	}
//
// A branch that the walk cannot decide may well test whether the request has been answered. So a second answer counts
// only if both sides lead to one. Either side will do only for a test that cannot be about that: of an error that
// arose after the answer, from a call that knows nothing of the request, or of a part of the request that is new.
//
// It ends because a block is walked once in each state, and a walk that takes too many steps gives up without a finding.
package answer
