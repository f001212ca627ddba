package catalog

import (
	"go/token"
	"net/http"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// Package is one package as Evaluate sees it.
type Package struct {
	Path, Name string
	Module     source.Module
	Own        bool     // in a module under analysis, not in a dependency
	Imports    []string // direct imports
	Summary    *decl.Summary
}

// Index holds the catalogues of a program. It is safe for concurrent use.
type Index struct {
	catalogues []*Catalogue
	byName     map[string]*Code      // by the qualified name of a declaration or an alias
	byHolder   map[string]*Catalogue // by the qualified name of a coded type or a type of codes
	byValue    map[Value][]*Code
	messages   []Message
	pairings   []Pairing
	wordings   []Message
	limits     []string
}

// Len returns the number of codes that the modules under analysis declare, use or send.
func (x *Index) Len() int {
	n := 0
	for _, cat := range x.catalogues {
		for _, c := range cat.All() {
			if c.Own || c.Used || c.Sent {
				n++
			}
		}
	}
	return n
}

// Catalogues returns the catalogues, in the order of their first codes. Those of dependencies are included.
func (x *Index) Catalogues() []*Catalogue { return x.catalogues }

// CatalogueOf returns the catalogue of a coded type or a type of codes, given as path.Name, or nil.
func (x *Index) CatalogueOf(holder string) *Catalogue { return x.byHolder[holder] }

// Named returns the code that a constant, variable or constructor, given as path.Name, declares or stands for, or nil.
func (x *Index) Named(name string) *Code { return x.byName[name] }

// Find returns the first code with a value, or nil. The holder is the type, as path.Name, in whose code field the
// value is. Where that is empty or has no catalogue, the value must belong to one catalogue only.
func (x *Index) Find(value Value, holder string) *Code {
	codes := x.byValue[value]
	if cat := x.byHolder[holder]; cat != nil && len(cat.Codes) > 0 {
		codes = cat.byValue[value]
	}
	if len(codes) == 0 || codes[0].Catalogue != codes[len(codes)-1].Catalogue {
		return nil
	}
	return codes[0]
}

// Messages returns every message that a declaration, table or generator comment gives to a code, once each.
func (x *Index) Messages() []Message { return x.messages }

// Wordings returns the constant messages that functions give to coded errors as they make them.
func (x *Index) Wordings() []Message { return x.wordings }

// Pairings returns the places where a function makes a coded error with a constant code and status.
func (x *Index) Pairings() []Pairing { return x.pairings }

// Limits names each declaration that was too involved to work out.
func (x *Index) Limits() []string { return x.limits }

// All returns the declared codes, and then the undeclared ones.
func (cat *Catalogue) All() []*Code { return slices.Concat(cat.Codes, cat.Undeclared) }

// With returns the declared codes that have a value.
func (cat *Catalogue) With(value Value) []*Code { return cat.byValue[value] }

// NextFree returns the least value above a code's that no code has.
func (cat *Catalogue) NextFree(taken int64) int64 { return cat.free[taken] }

// Internal returns the exported constant or variable that stands for any failure of the server, or nil.
func (cat *Catalogue) Internal() *Code {
	return cat.general(http.StatusInternalServerError,
		"internal", "internalserver", "server", "servercommon", "system", "unknown", "unexpected", "service", "")
}

// BadRequest returns the exported constant or variable that stands for any malformed request, or nil.
func (cat *Catalogue) BadRequest() *Code {
	return cat.general(http.StatusBadRequest, "badrequest", "invalidrequest", "invalidparam", "invalidparams", "invalidparameter",
		"invalidargument", "invalidinput", "badinput", "badparam", "param", "params", "requestparam", "bind", "validation", "invalid")
}

// general returns the code with the earliest of names, leaving aside words such as Err, that has no other error status than the given.
func (cat *Catalogue) general(status int, names ...string) *Code {
	var best *Code
	bestRank := len(names)
	cat.stemming.Do(func() {
		for _, c := range cat.Codes {
			cat.stems = append(cat.stems, strings.Join(slices.DeleteFunc(naming.Words(c.Ref.Name), naming.OfFailure), ""))
		}
	})
	for i, c := range cat.Codes {
		rank := slices.Index(names[:bestRank], cat.stems[i])
		hasOtherStatus := IsFailure(c.Status()) && c.Status() != status
		if rank < 0 || c.Kind > Variable || c.Success || !isExported(c.Ref.Name) || hasOtherStatus {
			continue
		}
		best, bestRank = c, rank
	}
	return best
}

func isExported(name string) bool { return token.IsExported(name) }
