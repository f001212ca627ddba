package blind

import (
	"slices"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/framework"
)

// idle returns those of the analyzers that had nothing to judge.
func idle(prog *link.Program, analyzers []string) (all []check.Idle) {
	for _, name := range analyzers {
		if why := whyIdle(prog, name); why != "" {
			all = append(all, check.Idle{Analyzer: name, Why: why})
		}
	}
	return all
}

func whyIdle(prog *link.Program, analyzer string) string {
	flow := prog.Flow()
	hasHandlers, hasCodes := len(flow.Handlers) > 0, prog.Catalog().Len() > 0
	switch analyzer {
	case check.LeakError.Analyzer():
		if !hasHandlers && len(flow.Exposures)+len(flow.Responders) == 0 {
			return "no handlers"
		}
	case check.NakedRaw.Analyzer():
		switch {
		case len(flow.Departures) > 0:
		case !hasHandlers:
			return "no handlers"
		case !looksUpCodes(prog):
			return "nothing that answers an error looks for a code in it"
		}
	case check.CodeDuplicate.Analyzer():
		if !hasCodes {
			return "no codes"
		}
		if !slices.ContainsFunc(prog.Catalog().Catalogues(), func(cat *catalog.Catalogue) bool { return len(cat.Codes) > 0 }) {
			return "every code is spelt out where it is used"
		}
	case check.MappingStatus.Analyzer():
		if !hasCodes && !hasHandlers && len(flow.Replies) == 0 {
			return "no codes and no handlers"
		}
	}
	return ""
}

// looksUpCodes reports whether a responder or a framework tells coded errors from raw ones.
func looksUpCodes(prog *link.Program) bool {
	for name := range prog.Flow().Handlers {
		if f := framework.Named(name); f != nil && f.Returns != nil && f.Returns.Maker != "" {
			return true
		}
	}
	return len(prog.Flow().Responders)+len(prog.Flow().CodedTypes)+len(prog.Config.Responders) > 0
}
