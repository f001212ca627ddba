package proofs_test

const missed = "the client got error, and leakcheck reports none"

// limits holds just how errlint differs from the framework on a few clauses. docs/frameworks.md states each, so an entry
// that comes or goes here does so there too.
var limits = map[string]string{
	"echo5_exposing: error/raw error":                         missed,
	"fiber3: input/WithAutoHandling":                          "the client got status 400, and nakedreturn reports; the client got status 400, and errlint takes it for 500 to 500",
	"fiber3_recovering: panic/default handler":                "the client got panic, and leakcheck reports none; the client got status 500, and nakedreturn is silent",
	"grpc: error/Convert and Err":                             missed,
	"libraries: error/pkgerrors WithMessage records no stack": "the client got error, and leakcheck reports stack",
	"libraries: stack/crdb Errorf":                            "the client got stack, and leakcheck reports error",
	"libraries: stack/xerrors Errorf":                         "the client got stack, and leakcheck reports error",
	"nethttp: error/second status":                            "the client got status 502, and errlint takes it for 400 to 400",
}
