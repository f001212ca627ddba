// Package catalog finds the codes that a program declares, and groups them into catalogues.
//
// Link works out the symbolic declarations of every package (eval.go), learns which fields hold codes, statuses and
// messages (roles.go), decides which constants are codes and which of them share a numbering (members.go), and then
// gives each code its statuses and messages (describe.go, tables.go) and each catalogue its scheme (scheme.go).
package catalog
