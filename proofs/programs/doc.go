// Package programs holds small services that the proofs both run and analyse.
//
// Each file is analysed as a program of its own, since an error handler or an interceptor changes the verdict on every
// handler beside it. So a file uses nothing from another.
//
// A request names the clause of a switch that it runs. The name begins with what reaches the client: error/, input/,
// stack/, panic/ or upstream/ for that check of leakcheck, or none/. Status 500 and the RPC code Unknown are kept to
// mean that no status was found in an error, which nakedreturn should report.
//
// A finding belongs to the clause that it stands in. Elsewhere, as in an error handler, a comment "reports: NAME" on
// its line names the clause.
package programs
