// Package interp runs functions on abstract values: it is a context-sensitive, flow-sensitive taint analysis.
//
// A [Context] is a function with abstract arguments. A [Frame] runs one, by applying each instruction's transfer function
// (execute.go) block by block until nothing grows. A test narrows the value tested on each side of its branch. A call
// enters the callee's context, whose [Outcome] is remembered, or hands the call to the [Models].
//
// A write to the response is a sink. It makes an [Event], which rises to the caller for as long as the caller supplies
// the text, and so ends where the fix belongs:
//
//	func fail(w http.ResponseWriter, msg string) { http.Error(w, msg, 500) } // the sink
//
//	fail(w, err.Error()) // the event ends here, where the taint is made
//
// A function is also run on its own, with a symbolic error for each error parameter. The tests that it makes of that
// error are recorded as lookups.
//
// Outcomes only grow, in a lattice whose chains end, and loops and recursion are widened so that they end soon (frame.go,
// widening.go). A budget of work ends what is still too slow (budget.go). [Interpreter.DescribeLimits] names the
// functions that were cut short.
package interp
