package catalog

import (
	"net/http"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/naming"
)

// IsPlainStatus reports whether v is just an HTTP status in this catalogue, which many failures may share.
// It is not where the catalogue's own numbering only passes through it, as 101, 201, 301, 401 does.
func (cat *Catalogue) IsPlainStatus(v Value) bool {
	codes := cat.With(v)
	if !v.PlainStatus() {
		return false
	}
	if !slices.ContainsFunc(codes, func(c *Code) bool { return !c.meansItsStatus() }) {
		return true
	}
	counted := slices.ContainsFunc(codes, func(c *Code) bool { return c.First != nil && !c.First.meansItsStatus() })
	own, all := cat.ownNumbers()
	leadsTo := func(n int64) bool { return n >= v.Int()-1 && n <= v.Int()+1 || n < v.Int() && n%100 == v.Int()%100 }
	return !counted && (2*len(own) <= all || !slices.ContainsFunc(own, leadsTo))
}

// ownNumbers returns the values of three digits that are not there as statuses, and how many have three digits in all.
func (cat *Catalogue) ownNumbers() (own []int64, all int) {
	for v, codes := range cat.byValue {
		if v.Int() < http.StatusContinue || v.Wide() {
			continue
		}
		all++
		usual := v.Int() == http.StatusOK || v.PlainStatus() && IsFailure(int(v.Int()))
		if !usual && !slices.ContainsFunc(codes, (*Code).meansItsStatus) {
			own = append(own, v.Int())
		}
	}
	return own, all
}

// meansItsStatus reports whether a code is declared with, or named for, the status that has its value.
func (c *Code) meansItsStatus() bool {
	status := int(c.Int())
	squash := func(text string) string { return strings.Join(naming.Words(text), "") }
	text := squash(http.StatusText(status))
	return c.Success || c.Status() == status || text != "" && strings.Contains(squash(c.Ref.Name), text)
}
