package leakcheck

import (
	"fmt"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// mostWrites is how many lines may send one and the same text before they are one finding. Up to here each is shown
// where it is sent. Beyond, the text comes from something that everyone calls, such as a translator, and so does the fix.
const mostWrites = 20

// spread is the text of one error, made in one place.
type spread struct{ origin, conversion source.Pos }

// spreadOf returns the text that is all that one line gives away, if it is made elsewhere.
func spreadOf(onLine []leak) (spread, bool) {
	first := onLine[0]
	text := spread{first.Origin.Pos, first.Conversion}
	isOther := func(l leak) bool { return spread{l.Origin.Pos, l.Conversion} != text }
	return text, first.MadeAway && !slices.ContainsFunc(onLine, isOther)
}

// foldSpread gives the findings of lines, with those that only pass on a widely spread text folded into one.
func foldSpread(lines [][]leak, found []check.Finding) (folded []check.Finding) {
	sending := map[spread][]check.Finding{}
	for i, onLine := range lines {
		if text, ok := spreadOf(onLine); ok {
			sending[text] = append(sending[text], found[i])
		}
	}
	done := map[spread]bool{}
	for i, onLine := range lines {
		switch text, ok := spreadOf(onLine); {
		case !ok || len(sending[text]) <= mostWrites:
			folded = append(folded, found[i])
		case !done[text]:
			done[text], folded = true, append(folded, onLine[0].foldedFinding(sending[text]))
		}
	}
	return folded
}

// foldedFinding words the finding that stands where the text of l is made.
func (l leak) foldedFinding(writes []check.Finding) check.Finding {
	return check.Finding{
		Check: l.check, Pos: l.Conversion, Elsewhere: l.At, Subject: "text", Origin: l.Origin.What, Folded: writes,
		Message: fmt.Sprintf("%s becomes text here, which reaches the client in %d places; %s", l.what(), len(writes), l.advice()),
	}
}
