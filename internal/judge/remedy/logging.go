package remedy

import (
	"go/version"
	"slices"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/idiom"
)

// A need says what is to be logged, and where.
type need struct {
	at       source.Pos
	origins  []flow.Origin
	mild     bool // it may be the client's fault, and should wake nobody
	anyValue bool // it may be no error
	isGiven  bool // the function is given the error by its callers
}

// logging returns how the project would log an error.
func (p *Planner) logging(n need) check.Logging {
	file := p.fileOf(n.at)
	log := check.Logging{Failed: " failed", Done: len(n.origins) > 0 && !slices.ContainsFunc(n.origins, func(o flow.Origin) bool { return !p.isLoggedAt(o, n.at) })}
	log.Loud, log.Quiet = p.logsNear(file, n.at.Offset)
	switch {
	case n.isGiven && p.helpers().afterLog[file.FuncAt(n.at.Offset).Name]:
		// Some of its callers log the error themselves.
	case p.prog.Config.Fix.Log != "":
		log.Call = p.configuredLog(n)
	default:
		if log.Call, log.Failed = p.learntLog(n); log.Call == nil && p.logsOnlyByDefault(n.at) {
			log.Call = p.defaultLog(n)
		}
		log.IsOutOfReach = log.Call == nil && !log.Done
	}
	return log
}

// isLoggedAt reports whether errors of an origin are logged where they arise, in another function than the one at pos.
func (p *Planner) isLoggedAt(o flow.Origin, pos source.Pos) bool {
	file := p.fileOf(o.Pos)
	isHere := o.Pos.Parsed == pos.Parsed && file.FuncAt(pos.Offset).Span.Has(o.Pos.Offset)
	return !isHere && isIn(file.LoggedCalls, o.Pos)
}

// logsNear returns the places of the statements around offset that log, themselves or through a helper.
func (p *Planner) logsNear(file *idiom.File, offset int) (loud, quiet []int) {
	for _, log := range around(file.Logs, offset, func(log idiom.Log) int { return log.At }) {
		if log.Level == idiom.Debug || p.needsUnsetLogger(log) {
			quiet = append(quiet, log.At)
		} else {
			loud = append(loud, log.At)
		}
	}
	for _, call := range around(file.Handoffs, offset, func(call idiom.Handoff) int { return call.At }) {
		if p.helpers().logs[call.Callee] {
			loud = append(loud, call.At)
		}
	}
	return loud, quiet
}

// around returns the few of a sorted list that are nearest to offset.
func around[T any](sorted []T, offset int, at func(T) int) []T {
	const before, after = 16, 4
	i, _ := slices.BinarySearchFunc(sorted, offset, func(item T, offset int) int { return at(item) - offset })
	return sorted[max(0, i-before):min(len(sorted), i+after)]
}

// helpers holds the functions that log an error which they are given, and those that are given one which is logged.
type helpers struct{ logs, afterLog map[string]bool }

func (p *Planner) findHelpers() helpers {
	h := helpers{map[string]bool{}, map[string]bool{}}
	for _, pkg := range p.own {
		for _, name := range pkg.Idioms.Loggers {
			h.logs[name] = true
		}
		for _, name := range pkg.Idioms.AfterLog {
			h.afterLog[name] = true
		}
	}
	return h
}

// logsOnlyByDefault reports whether the module at pos uses no logger but those of the standard library, and shows no way to log an error.
func (p *Planner) logsOnlyByDefault(pos source.Pos) bool {
	pkg := p.own[pos.Pkg]
	if pkg == nil {
		return false
	}
	all := p.formsIn(circle{pkg: pkg.Module.Path, below: true})
	// A *slog.Logger of the project's own need not be the default one.
	isStandard := all.libraries["log/slog"]+all.libraries["log"] == all.calls
	return isStandard && len(all.forms) == 0
}

// defaultLog returns a call of log/slog, or of log in a module that is older or uses only that.
func (p *Planner) defaultLog(n need) check.Snippet {
	module := p.own[n.at.Pkg].Module
	all := p.formsIn(circle{pkg: module.Path, below: true})
	isOlder := version.Compare(version.Lang("go"+module.GoVersion), "go1.21") < 0
	if isOlder || all.calls > 0 && all.libraries["log"] == all.calls {
		return check.Snippet{{Ref: ref("log", "Printf"), Text: `("`}, {Hole: check.FormatHole, Text: `: %v", `}, {Hole: check.ErrorHole, Text: ")"}}
	}
	level := "Error"
	if n.mild {
		level = "Warn"
	}
	return check.Snippet{{Ref: ref("log/slog", level), Text: `("`}, {Hole: check.TopicHole, Text: `", "error", `}, {Hole: check.ErrorHole, Text: ")"}}
}
