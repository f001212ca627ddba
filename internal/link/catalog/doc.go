// Package catalog finds the codes that a program has, and groups them into catalogues. It takes three steps.
//
// [Evaluate] works out the symbolic declarations of every package (eval.go). The table of coded types is made from that,
// among other things, and says which fields hold codes, statuses and messages (holder.go).
//
// [Evaluation.Declare] decides which constants are codes and which of them share a numbering (members.go), and then gives
// each code its statuses and messages (describe.go, tables.go) and each catalogue its scheme (scheme.go).
//
// [Declarations.Complete] adds the codes that only responses show (sent.go), and returns the one [Index] that all else reads.
package catalog
