package remedy

import (
	"cmp"
	"net/http"
	"regexp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/wording"
	"github.com/errlint/errlint/internal/summarise/idiom"
)

// codeFor returns the code for the raw errors at d, among those that errors of the type made can have and that are
// declared with the type typ. It is the one that the project gives to errors of the same origin, or else its
// internal-error code, or for a parsing error its bad-request code.
func (p *Planner) codeFor(made, typ string, d flow.Departure) *catalog.Code {
	catalogues := p.prog.Catalog().Catalogues()
	if own := p.prog.Catalog().CatalogueOf(made); own != nil {
		catalogues = []*catalog.Catalogue{own}
	} else {
		// A library's numbers are not the project's codes.
		catalogues = slices.DeleteFunc(slices.Clone(catalogues), func(cat *catalog.Catalogue) bool {
			return !slices.ContainsFunc(cat.Codes, func(c *catalog.Code) bool { return c.Own || c.Used })
		})
		if typ == "" && len(catalogues) > 1 {
			return nil
		}
	}
	library := libraryOf(d)
	for _, cat := range catalogues {
		code := cmp.Or(databaseCode(cat, library), cat.Internal())
		if d.Input {
			code = cat.BadRequest()
		}
		if usual := p.usualCode(d, library); usual != nil && usual.Catalogue == cat {
			code = usual
		}
		if code == nil || !p.canName(d.At.Pkg, code.Ref) {
			continue
		}
		declared := strings.TrimPrefix(code.Type, "*")
		if declared == typ || code.Kind == catalog.Constant && made != typ && (strings.HasPrefix(declared, "untyped ") || typ == "" && !strings.Contains(declared, ".")) {
			return code
		}
	}
	return nil
}

// codings counts the codes that the errors of one library get in a circle.
type codings struct {
	funcs map[*catalog.Code]map[*idiom.Func]bool
	pkgs  map[*catalog.Code]map[string]bool
	total int
}

func (p *Planner) codingsIn(c circle) map[string]*codings {
	return p.codings.get(c, func() map[string]*codings {
		byLibrary := map[string]*codings{}
		for pkg, file := range p.files(c) {
			for _, coding := range file.Codings {
				code, fn := p.prog.Catalog().Named(coding.Code.Pkg+"."+coding.Code.Name), file.FuncAt(coding.At)
				if code == nil || code.Kind > catalog.Variable || !c.has(coding.At) {
					continue
				}
				all := byLibrary[coding.Library]
				if all == nil {
					all = &codings{funcs: map[*catalog.Code]map[*idiom.Func]bool{}, pkgs: map[*catalog.Code]map[string]bool{}}
					byLibrary[coding.Library] = all
				}
				if all.funcs[code] == nil {
					all.funcs[code], all.pkgs[code] = map[*idiom.Func]bool{}, map[string]bool{}
				}
				if !all.funcs[code][fn] {
					all.total++
				}
				all.funcs[code][fn], all.pkgs[code][pkg.Path] = true, true
			}
		}
		return byLibrary
	})
}

// usualCode returns the code that two in three of the nearest functions give to the errors of a library, or nil.
// One function's code may be its own, and so may one package's.
func (p *Planner) usualCode(d flow.Departure, library string) *catalog.Code {
	for c := range p.circles(d.At) {
		all := p.codingsIn(c)[library]
		if all == nil {
			continue
		}
		for code, funcs := range all.funcs {
			isShared := len(funcs) >= 2 && (!c.below || len(all.pkgs[code]) >= 2 || isBeside(d, all.pkgs[code]))
			if isShared && blamesClient(code) == d.Input && 3*len(funcs) >= 2*all.total {
				return code
			}
		}
	}
	return nil
}

// blamesClient reports whether a code is for a fault in the request, by its status or else by its name.
func blamesClient(code *catalog.Code) bool {
	if status := code.Status(); status >= http.StatusBadRequest {
		return status < http.StatusInternalServerError
	}
	name := strings.Join(naming.Words(code.Ref.Name), " ")
	return wording.NamesRequest(name) || wording.AddressesClient(name)
}

// isBeside reports whether all the raw errors at d arise in one of pkgs, whose other functions give them a code.
func isBeside(d flow.Departure, pkgs map[string]bool) bool {
	return !slices.ContainsFunc(d.Raws, func(r flow.RawError) bool { return !pkgs[r.Pos.Pkg] })
}

var databaseName = regexp.MustCompile(`^(?:Err|Error|Code)*(?:Database|DB|Db|Storage)(?:Err|Error)?$`)

// databaseCode returns the code for any failure of the database, where the library is one's.
func databaseCode(cat *catalog.Catalogue, library string) *catalog.Code {
	if !databaseLibrary.MatchString(library) {
		return nil
	}
	for _, code := range cat.Codes {
		if code.Kind <= catalog.Variable && code.Status() == http.StatusInternalServerError && databaseName.MatchString(code.Ref.Name) {
			return code
		}
	}
	return nil
}

// isGeneralConstructor reports whether a function that makes errors with one status is named for no particular failure.
func isGeneralConstructor(w flow.Wrapper) bool {
	words := slices.DeleteFunc(naming.Words(w.Ref.Name), func(word string) bool {
		return naming.OfFailure(word) || slices.Contains([]string{"new", "wrap", "with", "as", "errorf"}, word)
	})
	return len(words) == 0 || wording.IsGeneral(strings.Join(words, " "))
}
