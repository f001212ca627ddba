package httpmapping

import (
	"fmt"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/source"
)

// pairing is a code with a status that is declared for it or sent with it.
type pairing struct {
	value     catalog.Value
	code      *catalog.Code      // nil for a number that is declared nowhere
	catalogue *catalog.Catalogue // may be nil too
	scope     string             // where there is no catalogue, the body's type or else the package that writes it
	status    int
	verb      string // how the status comes to the code, as in "is declared with"
	pos       source.Pos
	call      source.Pos // around pos, where a function makes a coded error
}

// label names the code in a message.
func (p pairing) label() string {
	if p.code == nil || p.code.Ref.Name == "" {
		return "it"
	}
	return p.code.Ref.Name
}

// title gives the code's value and name.
func (p pairing) title() string {
	if p.label() == "it" {
		return "code " + p.value.String()
	}
	return fmt.Sprintf("code %s of %s", p.value, p.label())
}

func (p pairing) finding(id check.ID, format string, args ...any) *check.Finding {
	subject := p.value.String()
	if p.code != nil {
		subject = p.code.Subject()
	}
	return &check.Finding{Check: id, Pos: p.pos, Subject: subject, Message: fmt.Sprintf(format, args...)}
}

// rule returns what is wrong with a pairing, or nil.
type rule func(pairing, *config.Config) *check.Finding

// firstFault applies rules in order of precedence. One that is switched off leaves the pairing to the next.
func firstFault(p pairing, cfg *config.Config, rules ...rule) *check.Finding {
	for _, rule := range rules {
		if f := rule(p, cfg); f != nil && cfg.Enabled(f.Check) {
			return f
		}
	}
	return nil
}

func declared(c *catalog.Code, s catalog.Status) pairing {
	p := pairing{value: c.Value, code: c, catalogue: c.Catalogue, status: s.Value, verb: "is declared with", pos: s.Pos}
	switch s.Origin {
	case catalog.FromDefault:
		p.verb = fmt.Sprintf("is left to the default (%s), which gives", s.Key)
	case catalog.FromDigits:
		p.verb = "gets from its digits"
	}
	return p
}

// declarations judges every declared status.
func declarations(prog *link.Program) []check.Finding {
	type verdict struct {
		status catalog.Status
		fault  *check.Finding
	}
	var verdicts []verdict
	mixed := map[source.Pos]bool{} // the cases of switches that hold a correct code
	for _, cat := range prog.Catalog().Catalogues() {
		for _, c := range cat.Codes {
			for i, fault := range faultsOf(c, prog.Config) {
				if s := c.Statuses[i]; fault != nil {
					verdicts = append(verdicts, verdict{s, fault})
				} else if s.Origin == catalog.FromCase {
					mixed[s.Pos] = true
				}
			}
		}
	}
	var found []check.Finding
	for _, v := range verdicts {
		if mixed[v.status.Pos] {
			v.fault.Pos = v.status.Key
		}
		found = append(found, *v.fault)
	}
	return found
}

// faultsOf returns the fault, or nil, of each status of c.
func faultsOf(c *catalog.Code, cfg *config.Config) []*check.Finding {
	faults := make([]*check.Finding, len(c.Statuses))
	if c.Success {
		return faults
	}
	for i, s := range c.Statuses {
		switch p := declared(c, s); {
		case s.Origin == catalog.FromDigits:
			if catalog.IsFailure(s.Value) {
				faults[i] = firstFault(p, cfg, badStatus)
			}
		case catalog.IsSuccess(s.Value):
			faults[i] = firstFault(p, cfg, declaredSuccess)
		default:
			faults[i] = firstFault(p, cfg, badStatus, wrongPrefix, wrongClass)
		}
	}
	conflictingDeclarations(c, faults)
	return faults
}
