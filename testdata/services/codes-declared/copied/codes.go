// Package copied has a field that is the code only because it is sent as that.
package copied

type Refusal struct {
	Input, Tag string
	Message    string
	Status     int
}

func (r Refusal) Body() map[string]string {
	return map[string]string{"code": r.Tag, "input": r.Input, "message": r.Message}
}

var (
	NoEmail  = Refusal{"email", "missing", "Give an address", 400}
	BadEmail = Refusal{"email", "malformed", "Check the address", 400}
	BadPhone = Refusal{"phone", "malformed", "Check the number", 400} // want `code "malformed" of BadPhone is already BadEmail`
)

// Region is sent with a code too, but is no failure.
type Region struct{ Short, WelcomeMessage string }

func (r Region) Body() map[string]string { return map[string]string{"code": r.Short} }

var (
	Flanders = Region{"BE", "Welkom in Vlaanderen"}
	Wallonia = Region{"BE", "Bienvenue en Wallonie"}
)
