package baseline

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/baseline/trace"
)

// evidence asks the source whether an entry and a finding that are described otherwise may be one fault.
// It reads a module only once there is such a question.
type evidence struct {
	overlay map[string][]byte
	modules map[string]*trace.Module // by root
	at      map[source.Pos]*trace.Trace
}

func newEvidence(overlay map[string][]byte) *evidence {
	return &evidence{overlay, map[string]*trace.Module{}, map[source.Pos]*trace.Trace{}}
}

// sameDeclaration is the likeness of an entry whose fault, by the source, may be at the finding's statement.
func (v *evidence) sameDeclaration(e Entry, f check.Finding) bool {
	if e.decl() != f.Decl || !covers(e.Check, f.Check) {
		return false
	}
	switch {
	case e.Origin != "":
		return f.ComesFrom(e.Origin) || v.traceOf(f).Has(e.Origin)
	case e.Check == check.MappingSuccess:
		return isWrite(e.Subject) && isWrite(f.Subject)
	case e.Subject == helperSubject:
		return f.Origin == "" || v.traceOf(f).IsPassedIn
	case e.Check != check.MappingTwice && v.traceOf(f).IsReturned:
		return true // The subject is whatever takes the error from the handler, which the statement does not name.
	}
	return v.moduleOf(f.Pos).Calls(f.Pos).Has(e.Subject)
}

// neighbour is the likeness of an entry whose fault has moved by one call, into the finding's function or out of it.
// It goes no further, as a common origin such as a database's error reaches most of a service by some way.
func (v *evidence) neighbour(e Entry, f check.Finding) bool {
	if e.decl() == f.Decl || !covers(e.Check, f.Check) {
		return false
	}
	return slices.ContainsFunc(v.moduleOf(f.Pos).Named(e.decl()), func(parked *trace.Decl) bool {
		return v.movedToCaller(e, parked, f) || v.movedToCallee(e, parked, f)
	})
}

// movedToCaller reports whether the finding's statement may get the fault of e from the declaration parked.
func (v *evidence) movedToCaller(e Entry, parked *trace.Decl, f check.Finding) bool {
	module := v.moduleOf(f.Pos)
	if e.Origin == "" {
		return isAlike(e, f) && module.Calls(f.Pos).Names(parked.Decl)
	}
	return v.traceOf(f).Names(parked.Decl) && (e.Origin == f.Origin || module.Returned(parked).HasDirectly(e.Origin))
}

// movedToCallee reports whether the declaration parked calls that of the finding, and gives it the fault of e or gets it back.
func (v *evidence) movedToCallee(e Entry, parked *trace.Decl, f check.Finding) bool {
	module := v.moduleOf(f.Pos)
	used := module.Uses(parked)
	i := slices.IndexFunc(used, func(d *trace.Decl) bool { return d.Decl == f.Decl })
	if i < 0 {
		return false
	}
	passed, calls := module.Passed(parked, used[i])
	switch {
	case !calls:
		return false
	case e.Origin == "":
		return isAlike(e, f)
	case f.Origin == "":
		return v.traceOf(f).IsPassedIn && passed.Has(e.Origin)
	}
	// A leak may move to where its text is made, and so from a constructor's name to that of the error which it is given.
	return e.Origin == f.Origin || e.Check.Analyzer() == check.LeakError.Analyzer() && v.traceOf(f).HasDirectly(e.Origin)
}

// isAlike reports whether an entry with no origin describes the same kind of statement as a finding.
func isAlike(e Entry, f check.Finding) bool {
	return e.Subject == f.Subject || e.Check == check.MappingSuccess && isWrite(e.Subject) && isWrite(f.Subject)
}

func (v *evidence) traceOf(f check.Finding) *trace.Trace {
	if v.at[f.Pos] == nil {
		v.at[f.Pos] = v.moduleOf(f.Pos).At(f.Pos)
	}
	return v.at[f.Pos]
}

// moduleOf returns the module that holds pos. It is empty where pos does not say which that is, as under a //line directive.
func (v *evidence) moduleOf(pos source.Pos) *trace.Module {
	root, isBelow := strings.CutSuffix(pos.File, filepath.FromSlash("/"+pos.Rel))
	if !isBelow {
		return new(trace.Module)
	}
	if v.modules[root] == nil {
		v.modules[root] = trace.Read(root, strings.TrimSuffix(pos.Pkg, "/"+path.Dir(pos.Rel)), v.overlay)
	}
	return v.modules[root]
}

// helperSubject is that of a function which sends the text of whatever error it is given.
const helperSubject = "parameter"

// leaksByGravity lists the checks among which another analysis may class one leak, the gravest first.
var leaksByGravity = []check.ID{check.LeakStack, check.LeakPanic, check.LeakError, check.LeakUpstream, check.LeakInput, check.LeakDetails}

// covers reports whether a fault that was parked under one check may be found under another, or described otherwise.
// That is so only where an analysis of the flow gives the description. A code's name or a literal is the source's own.
func covers(parked, found check.ID) bool {
	if gravity := slices.Index(leaksByGravity, parked); gravity >= 0 {
		return gravity <= slices.Index(leaksByGravity, found)
	}
	switch parked {
	case check.NakedRaw, check.NakedLost, check.NakedUnproven:
		return family(found) == check.NakedRaw
	case check.NakedDropped, check.MappingTwice, check.MappingSuccess:
		return found == parked
	}
	return false
}

// isWrite reports whether the subject of a failure under a 2xx status is one of the ways to describe the write of its body.
func isWrite(subject string) bool {
	return subject == "error code" || subject == "error text" || subject == "late status"
}
