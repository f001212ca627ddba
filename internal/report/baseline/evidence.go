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
	of      map[*trace.Decl]*trace.Trace
}

func newEvidence(overlay map[string][]byte) *evidence {
	return &evidence{overlay, map[string]*trace.Module{}, map[source.Pos]*trace.Trace{}, map[*trace.Decl]*trace.Trace{}}
}

// sameDeclaration is the likeness of an entry whose fault, by the source, may be at the finding's statement.
func (v *evidence) sameDeclaration(e Entry, f check.Finding) bool {
	if e.decl() != f.Decl || !covers(e.Check, f.Check) {
		return false
	}
	switch {
	case e.Origin != "":
		return v.mayArrive(e.Origin, f)
	case e.Check == check.MappingSuccess:
		return isWrite(e.Subject) && isWrite(f.Subject)
	case e.Subject == helperSubject:
		return f.Origin == "" || v.traceOf(f).IsPassedIn
	case e.Check != check.MappingTwice && v.traceOf(f).IsReturned:
		return true // The subject is whatever takes the error from the handler, which the statement does not name.
	}
	return v.moduleOf(f.Pos).Calls(f.Pos).Has(e.Subject)
}

// sameWay is the likeness of an entry in another declaration, between which and the finding the error passes.
func (v *evidence) sameWay(e Entry, f check.Finding) bool {
	if e.decl() == f.Decl || !covers(e.Check, f.Check) {
		return false
	}
	module := v.moduleOf(f.Pos)
	if e.Origin == "" {
		// Nothing can be traced, so the one must call the other.
		isCaller := func(d *trace.Decl) bool {
			return slices.ContainsFunc(module.Uses(d), func(used *trace.Decl) bool { return used.Decl == f.Decl })
		}
		isAlike := e.Subject == f.Subject || e.Check == check.MappingSuccess && isWrite(e.Subject) && isWrite(f.Subject)
		return isAlike && (module.Calls(f.Pos).Passes(e.decl()) || slices.ContainsFunc(module.Named(e.decl()), isCaller))
	}
	isFedByFinding := func(d *trace.Decl) bool {
		if v.of[d] == nil {
			v.of[d] = module.Of(d)
		}
		return v.of[d].Passes(f.Decl)
	}
	isOnWay := v.traceOf(f).Passes(e.decl()) || slices.ContainsFunc(module.Named(e.decl()), isFedByFinding)
	return isOnWay && v.mayArrive(e.Origin, f)
}

func (v *evidence) mayArrive(origin string, f check.Finding) bool {
	return f.ComesFrom(origin) || v.traceOf(f).Has(origin)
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
