package check

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/source"
)

// Finding is one fault. It is plain data, so that drivers can cache it.
//
// Baselines record Check, Decl, Subject and Origin, and outlive releases. So the spelling of a subject or an origin
// must not change, and a rule that comes to report a fault otherwise says so in Origins, Folded or MovedFrom.
type Finding struct {
	Check   ID
	Pos     source.Pos
	Message string
	// Subject tells this fault from others in the same declaration, in words that survive moving and
	// reformatting: the call that sends the error, or the code's name. It holds no position.
	Subject string
	Origin  string // what makes the error, as "os.ReadFile": the one that Message names; may be empty
	// Origins holds the other origins that can arrive, spelt like Origin, in any order. A baseline's entry parks the
	// finding only if it names one of them or Origin. So leave none out for being dull, generated or unlikely:
	// an earlier release may have named just that one.
	Origins []string
	Steps   []Step // from origin to response
	// Folded holds the findings that this one stands for, each complete as it would be reported alone, and none folded
	// itself. They are shown as related information, so Steps need not repeat them. Directives and baselines take them
	// one by one, and once some are parked, the others are reported in place of this finding.
	Folded []Finding
	// MovedFrom holds the places at which the fault would stand, or stood in an earlier release, had it not been moved
	// to Pos. A directive or a baseline's entry for any of them still holds. Several findings may name one place.
	MovedFrom []Place
	// Elsewhere is for drivers that see one package at a time. Where Pos lies in an imported package, it is
	// the place in the package under analysis that makes the fault evident, if there is one.
	Elsewhere source.Pos

	// Causes holds those that it may share with other findings, the likeliest first. Package cause settles on one, and puts
	// that in Cause. It stays nil for a finding that is a cause by itself.
	Causes []*Cause
	Cause  *Cause
	Reach  Reach
	// IsHarmless makes it a note: mending it would change nothing that a client gets.
	IsHarmless bool

	Repair *Repair // nil where no safe fix is known
	Decl   Decl    // set by report.Select; a judge sets only Pkg, for a finding about a whole package
}

// Decl is the package-level declaration that a finding stands in.
type Decl struct {
	Pkg  string
	Name string // as "GetOrder" or "Server.GetOrder"; empty between declarations
}

// Step is one place on the way to a finding.
type Step struct {
	Pos  source.Pos
	Text string
	Decl Decl // set by report.Select, in the user's own code
}

// Place is where a finding was moved from.
type Place struct {
	Pos     source.Pos
	Check   ID     // the check that it had there; empty for the same
	Subject string // the subject that it had there
	Decl    Decl   // set by report.Select
}

// Level returns how much f matters.
func (f Finding) Level() Level {
	if f.IsHarmless {
		return Note
	}
	return f.Check.Level()
}

// CauseKey returns a text that is equal for the findings which share a cause.
func (f Finding) CauseKey() string {
	if f.Cause != nil {
		return f.Cause.Key
	}
	return string(f.Check) + " at " + f.Pos.String()
}

// Parts returns the findings that f stands for: those folded into it, or else f alone.
func (f Finding) Parts() []Finding {
	if len(f.Folded) > 0 {
		return f.Folded
	}
	return []Finding{f}
}

// ComesFrom reports whether an error of that origin can arrive at f.
func (f Finding) ComesFrom(origin string) bool {
	return origin == f.Origin || slices.Contains(f.Origins, origin)
}

// Way returns the steps that have a place.
func (f Finding) Way() []Step {
	return slices.DeleteFunc(slices.Clone(f.Steps), func(s Step) bool { return !s.Pos.IsValid() })
}

// Related returns the related information of f: its way, and then the places that are folded into it.
func (f Finding) Related() []Step {
	related := f.Way()
	for _, part := range f.Folded {
		related = append(related, Step{Pos: part.Pos, Text: part.Message, Decl: part.Decl})
	}
	return related
}

// Compare gives the order of a report: by file and place, and then by Precedence.
func Compare(a, b Finding) int {
	return cmp.Or(cmp.Compare(a.Pos.File, b.Pos.File), source.Compare(a.Pos, b.Pos), Precedence(a, b))
}

// Precedence puts first, of the findings on one line, the one that is reported.
func Precedence(a, b Finding) int {
	return cmp.Or(cmp.Compare(Rank(a.Check), Rank(b.Check)), cmp.Compare(a.Pos.Col, b.Pos.Col), cmp.Compare(a.Message, b.Message))
}
