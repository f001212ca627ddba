package proofs_test

// limits holds just how errlint differs from the framework on a few clauses. docs/frameworks.md states each, so an entry
// that comes or goes here does so there too.
var limits = map[string]string{
	"goframe: error/service Try gives a panic's text": "the client got error, and leakcheck reports none",
	"grpc: error/FromContextError of another error":   "the client got status 500, and nakedreturn is silent",
}
