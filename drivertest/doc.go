// Package drivertest tests errlint under the real multichecker, go vet and golangci-lint.
// It is a module of its own, so that errlint's users do not inherit golangci-lint's dependencies.
package drivertest
