package proofs_test

// gaps holds the clauses on which errlint is known to differ from the framework, with the reason. Their behaviour is
// still proved, and they are skipped for as long as errlint differs. docs/frameworks.md states them as limits.
var gaps = map[string]string{
	"chi: error/Respond":                                      "render.Respond is a variable",
	"chi: input/Decode":                                       "render.Decode is a variable",
	"connect: error/simple raw error":                         "a simple handler has none of Connect's types",
	"echo5_exposing: error/raw error":                         "the handler's own code sends the text",
	"fiber3: input/WithAutoHandling":                          "the binder's mode is not followed",
	"fiber3_recovering: panic/default handler":                "the middleware's own code sends the value",
	"gozero_careless: error/raw error":                        "the error handler's results are not taken for the response",
	"grpc: error/Convert and Err":                             "Convert puts the text around a status in the message",
	"libraries: error/pkgerrors WithMessage records no stack": "it is reported as stack",
	"libraries: stack/xerrors Errorf":                         "it is reported as error",
	"nethttp: error/second status":                            "the last status is taken, and net/http keeps the first",
}
