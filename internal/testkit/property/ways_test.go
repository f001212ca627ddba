package property_test

// A way is how a handler's failure gets out. Like a step, it says nothing of what the client gets.
type way struct {
	name string
	// serve makes an http.HandlerFunc of the handler $Name.
	serve   string
	returns bool   // the handler returns an error
	endings []step // of which one is the handler's last statement
}

// ways is picked from evenly, after half of the handlers have been given the first.
var ways = []way{
	{name: "written", serve: "$Name", endings: writes},
	{name: "responder", serve: "$Name", endings: []step{
		{"respond", "help.Respond(w, $e)"},
		{"respond with a message", "help.Respond(w, help.Refuse($s))"},
	}},
	{name: "second responder", serve: "$Name", endings: []step{
		{"respond tersely", "help.Terse(w, $e)"},
		{"respond tersely with a message", "help.Terse(w, help.Refuse($s))"},
		{"responder that shows raw errors", "help.Show$Name(w, $e)"},
	}},
	{name: "adapter", serve: "help.Adapt($Name)", returns: true, endings: returns},
	{name: "adapter that shows raw errors", serve: "help.Adapt$Name($Name)", returns: true, endings: returns},
	{name: "masking middleware", serve: "help.Adapt$Name(help.Mask($Name))", returns: true, endings: returns},
	{name: "request store", serve: "help.Finish($Name)", endings: []step{
		{"keep under two keys", "help.Keep(r, \"filed\", $S)\nhelp.Keep(r, \"shown\", $s)"},
		{"keep under the other key", "help.Keep(r, \"shown\", $S)\nhelp.Keep(r, \"filed\", $s)"},
		{"leave in a field", "help.StateOf(r).Shown = $s\nhelp.StateOf(r).Filed = $S"},
		{"leave and overwrite", "$x := help.StateOf(r)\n$x.Shown = $s\n$x.Shown = $S"},
		{"leave an error", "help.StateOf(r).Err = $e\nhelp.StateOf(r).Logged = $E"},
		{"leave an error by a method", "help.StateOf(r).Stop($e)"},
		{"leave a message", "help.StateOf(r).Stop(help.Refuse($s))"},
	}},
	{name: "panic", serve: "help.Recover($Name)", endings: []step{
		{"panic", "panic($e)"},
		{"panic in a helper", "help.Must($e)"},
		{"panic with a message", "panic(help.Refuse($s))"},
	}},
}

var returns = []step{
	{"return", "return $e"},
	{"return a message", "return help.Refuse($s)"},
}

// helpers are the functions of package help that a handler has to itself, since they are reported where they are.
var helpers = map[string]string{
	"$Name": `func $Name(w http.ResponseWriter, err error) { http.Error(w, err.Error(), 400) }`,
	"Show$Name": `func Show$Name(w http.ResponseWriter, err error) {
		if known, ok := err.(*Refusal); ok {
			http.Error(w, known.Code+": "+known.Message, known.Status)
			return
		}
		http.Error(w, Fallback+": "+err.Error(), 400)
	}`,
	"Adapt$Name": `func Adapt$Name(handle Failing) http.HandlerFunc {
		return func(w http.ResponseWriter, r *http.Request) {
			err := handle(w, r)
			if known, ok := err.(*Refusal); ok {
				http.Error(w, known.Code+": "+known.Message, known.Status)
			} else if err != nil {
				http.Error(w, Fallback+": "+err.Error(), 400)
			}
		}
	}`,
}
