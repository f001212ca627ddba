// Package remedy decides how a fault in the flow of errors is mended in a project's own terms, and whether that is safe.
// Package fix turns its repairs into edits.
package remedy

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/source"
)

// Planner finds the repairs for one program.
type Planner struct {
	prog       *link.Program
	departures map[source.Pos]flow.Departure
	exposures  map[source.Pos][]flow.Exposure // by conversion
	importable map[[2]string]bool
}

// New returns the planner for prog.
func New(prog *link.Program) *Planner {
	p := &Planner{prog, map[source.Pos]flow.Departure{}, map[source.Pos][]flow.Exposure{}, map[[2]string]bool{}}
	for _, d := range prog.Flow().Departures {
		p.departures[d.At] = d
	}
	for _, x := range prog.Flow().Exposures {
		p.exposures[x.Conversion] = append(p.exposures[x.Conversion], x)
	}
	return p
}

// Raw says what to do about a raw error, and returns the repair if there is a safe one.
func (p *Planner) Raw(d flow.Departure) (advice string, repair *check.Repair) {
	wrappers := p.wrappersFor(d)
	wrap, advice, keepsCode := p.ownWrap(wrappers, d)
	switch {
	case wrap != nil:
	case len(wrappers) > 0 && wrappers[0].Receiver == "" && (d.Maker == "" || framework.ErrorTypeOf(wrappers[0].Type) == nil):
		return "give it one with " + wrappers[0].Ref.String(), nil
	case d.Maker != "":
		wrap, advice = frameworkWrap(d), "log it and return "+d.Maker
	default:
		return "give it one that " + d.Through + " knows", nil
	}
	// A wrapper would hide the code of an error that has one, or a text that the framework sends for the client to read.
	if wrap == nil || !d.Spelt || d.Mixed && !keepsCode || slices.ContainsFunc(p.exposures[d.At], isHelpful) {
		return advice, nil
	}
	wrap.Err, wrap.MayBeNil = d.At, d.MayBeNil
	return advice, &check.Repair{Wrap: wrap}
}

// Lost returns the repair for an error that has lost its code, or nil.
func Lost(d flow.Departure) *check.Repair {
	// A fix stays in the file of its finding.
	if !d.Flattened || d.LostAt.File != d.At.File {
		return nil
	}
	return &check.Repair{Rewrap: &check.Rewrap{Err: d.LostAt, Unwraps: d.Rewrapable}}
}

// Leak returns the repair for the text of an error or a stack that is exposed by all of leaks, or nil.
func (p *Planner) Leak(leaks []flow.Exposure) *check.Repair {
	x := leaks[0]
	if x.Route == flow.Returned {
		// One repair serves this and the raw error, which would otherwise be left.
		if d, ok := p.departures[x.At]; ok && d.Coding == flow.Raw {
			_, repair := p.Raw(d)
			return repair
		}
		return nil
	}
	status := x.Status
	for _, other := range leaks {
		if other.Conversion != x.Conversion || !other.Local {
			return nil
		}
		if other.Status != status {
			status = flow.Statuses{}
		}
	}
	// Where the client may be at fault, the text may be all that tells it what to change.
	helps := status.Min < 500 && slices.ContainsFunc(p.exposures[x.Conversion], mayHelp)
	if helps && x.InHelper {
		return nil
	}
	redact := &check.Redact{Text: x.Conversion, AsErr: x.AsErr, Kept: x.Kept, NeedsLead: helps && status.Min >= 400}
	if status.Min == status.Max || status.Min >= 500 {
		redact.Status = status.Min
	}
	return &check.Repair{Redact: redact}
}

// isHelpful reports whether a text is about the request, or is one that the handler chose to send.
func isHelpful(x flow.Exposure) bool {
	return x.Source == flow.FromInput || x.Source == flow.FromMade && (x.Chosen || x.AboutInput)
}

// mayHelp reports whether a text may have been written for the client.
func mayHelp(x flow.Exposure) bool {
	return x.Mixed || x.Source == flow.FromInput || x.Source == flow.FromMade || x.Source == flow.FromParameter
}

// canImport reports whether the package from can import the package to, with no cycle and no breach of "internal".
func (p *Planner) canImport(from, to string) bool {
	if i := strings.LastIndex(to+"/", "/internal/"); i >= 0 && !strings.HasPrefix(from+"/", to[:i+1]) {
		return false
	}
	can, known := p.importable[[2]string{from, to}]
	if !known {
		can = from == to || !p.prog.Imports(to, from)
		p.importable[[2]string{from, to}] = can
	}
	return can
}
