// Package proofs holds errlint's framework models against the real frameworks. It has only tests, and is a module of
// its own so that errlint depends on none of them.
package proofs
