package leakcheck

import (
	"fmt"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/disclose"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
)

// messages reports the constant error messages that give something away: those that are seen to be sent as a
// failure, and those that are declared for a code.
func messages(prog *link.Program) []check.Finding {
	var found []check.Finding
	seen := map[source.Pos]bool{}
	report := func(pos, elsewhere source.Pos, text string) {
		if what := disclose.Find(text); what != "" && !seen[pos] {
			seen[pos] = true
			found = append(found, check.Finding{
				Check: check.LeakMessage, Pos: pos, Elsewhere: elsewhere, Subject: text,
				Message: fmt.Sprintf("error message %s shows the client %s; log that part and leave it out of the message", quote(text), what),
			})
		}
	}
	for _, x := range prog.Flow().Exposures {
		if x.Source == flow.FromLiteral && isErrorMessage(x) {
			report(x.At, x.Elsewhere, x.Literal)
		}
	}
	for _, m := range prog.Catalog().Messages() {
		report(m.Pos, source.Pos{}, m.Text)
	}
	return found
}

// isErrorMessage reports whether a constant is sent as part of a failure's message. An address on its own is data,
// unless the function that spells it also makes it part of the message.
func isErrorMessage(x flow.Exposure) bool {
	fails := x.Failure || x.Status.Min >= 400
	return fails && (naming.Prose(x.Literal) || x.Local)
}

// quote shortens a text to what a one-line message can hold.
func quote(text string) string {
	const longest = 60
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest-3]) + "..."
	}
	return fmt.Sprintf("%q", text)
}
