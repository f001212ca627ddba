// Package proofs holds errlint's framework models against the real frameworks. It has only tests, and is a module of
// its own so that errlint depends on none of them.
//
// The servers in programs fail with an error that holds a marker. leakcheck must report exactly the handlers whose marker
// reaches the client, nakedreturn exactly those that get the fallback status, and a status that errlint takes for known
// must be the real one.
//
// The servers in order refuse every request. httpmapping/twice must be reported exactly where the client gets the
// protected body all the same, and httpmapping/success where it gets a 2xx status.
//
// In the servers in routers, each piece of middleware refuses in turn with a status of its own, which shows the routes
// that it covers and its place in their chains. Other requests have a wrong password, body or method, or make the handler
// panic. "errlint routes" must list exactly the paths, chains and statuses that were seen.
//
// The servers in refusals are sent requests that their libraries fail by themselves. "errlint routes" must list exactly the
// statuses and the codes that come back.
//
// The tests also fail if a model names something that does not exist, or if no handler calls a row (those that end the
// program aside). An exported function, method or field of a modelled package that is given a text, bytes, an error or
// any, has a response at hand, and returns no data must have a row or be listed in testdata/silent.txt.
//
// # Adding a proof
//
//   - For a new release, raise its version in go.mod.
//   - For a new model, add a file of handlers to programs, and a line to servers in proofs_test.go.
//   - For a chain, add servers to order, and lines to refusers in order_test.go.
//   - For a router, add servers to routers, with a "serves:" comment on each route, and lines to routed in routers_test.go.
//   - For an earlier version, add its go.mod and go.sum beside a program in testdata/earlier.
//
// generated/generate.sh rewrites the generators' output, and needs protoc.
package proofs
