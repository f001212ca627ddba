package remedy

import (
	"cmp"
	"net/http"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
)

// wrappersFor returns the project's wrappers whose errors are looked up at d, with the most fitting and most used first.
func (p *Planner) wrappersFor(d flow.Departure) (wrappers []flow.Wrapper) {
	anyType := slices.ContainsFunc(d.Types, p.isInterface)
	status, _ := answer(d)
	for _, w := range p.prog.Flow().Wrappers {
		fits := w.Status == 0 || w.Status == status
		if (anyType || slices.Contains(d.Types, w.Type)) && fits && !w.Publishes && p.canImport(d.At.Pkg, w.Ref.Pkg) {
			wrappers = append(wrappers, w)
		}
	}
	slices.SortStableFunc(wrappers, func(a, b flow.Wrapper) int {
		return cmp.Or(cmp.Compare(rank(a, d), rank(b, d)), cmp.Compare(b.Calls, a.Calls))
	})
	return wrappers
}

func rank(w flow.Wrapper, d flow.Departure) int {
	switch {
	case !w.KeepsCause:
		return 2
	case w.KeepsCode != d.Mixed:
		return 1
	}
	return 0
}

// isCodedError reports whether the type path.Name is a coded error that the program declares or makes.
func (p *Planner) isCodedError(name string) bool {
	return slices.ContainsFunc(p.prog.Flow().Wrappers, func(w flow.Wrapper) bool { return w.Type == name }) ||
		slices.ContainsFunc(p.prog.Flow().CodedTypes, func(t flow.CodedType) bool { return t.Pos.Pkg+path.Ext(t.Name) == name })
}

// isInterface reports whether a type that is looked up is neither a coded error of the program's nor a framework's.
func (p *Planner) isInterface(name string) bool {
	if p.isCodedError(name) {
		return false
	}
	for _, pkg := range p.prog.Packages {
		if strings.HasPrefix(name, pkg.Path+".") {
			return true
		}
	}
	return name == ""
}

// ownWrap returns the best way that the project has to give the error at d its general code, or nil. That is a wrapper
// which keeps the cause, or else a code that is an error by itself, or else a constructor.
func (p *Planner) ownWrap(wrappers []flow.Wrapper, d flow.Departure) (wrap *check.Wrap, advice string, keepsCode bool) {
	types := slices.Clone(d.Types)
	for _, w := range wrappers {
		if types = append(types, w.Type); !w.KeepsCause {
			continue
		}
		if wrap := p.call(w, d); wrap != nil {
			return wrap, "wrap it with " + wrap.Wrapper.String(), w.KeepsCode
		}
	}
	for _, typ := range types {
		if code := p.generalCode(typ, typ, d); code != nil && code.Kind == catalog.Variable && p.isCodedError(typ) {
			return &check.Wrap{Wrapper: code.Ref}, "log it and answer with " + code.Ref.String(), false
		}
	}
	for _, w := range wrappers {
		if !p.isConstructor(w) {
			continue
		}
		if wrap := p.call(w, d); wrap != nil {
			return wrap, "log it and give it one with " + wrap.Wrapper.String(), false
		}
	}
	return nil, "", false
}

// isConstructor reports whether w only makes a new error. A method may change the shared error that it is called on, and
// a function that declares codes may refuse one for the second time.
func (p *Planner) isConstructor(w flow.Wrapper) bool {
	cat := p.prog.Catalog().CatalogueOf(w.Type)
	declares := cat != nil && slices.ContainsFunc(cat.Tables, func(t *catalog.Table) bool { return t.Incidental })
	return w.Receiver == "" && !declares && !slices.ContainsFunc(w.Params, func(p flow.Param) bool { return p.Role == flow.CauseParam })
}

// call returns the call of w that gives the error at d the project's general code, or nil if there is none.
func (p *Planner) call(w flow.Wrapper, d flow.Departure) *check.Wrap {
	status, message := answer(d)
	wrap := &check.Wrap{Wrapper: w.Ref}
	coded := w.KeepsCode && len(w.Params) == 1 || w.Status == status
	if w.Receiver != "" {
		code := p.generalCode(w.Type, w.Receiver, d)
		if code == nil {
			return nil
		}
		wrap.Wrapper, coded = code.Ref, true
		wrap.Wrapper.Name += "." + w.Ref.Name
	}
	for _, param := range w.Params {
		switch param.Role {
		case flow.CauseParam:
			wrap.Args = append(wrap.Args, check.Arg{})
		case flow.StatusParam:
			wrap.Args = append(wrap.Args, statusIn("net/http", "http", status))
		case flow.TextParam:
			wrap.Args = append(wrap.Args, check.Arg{Literal: message})
		case flow.CodeParam:
			code := p.generalCode(w.Type, param.Type, d)
			if code == nil {
				return nil
			}
			wrap.Args, coded = append(wrap.Args, check.Arg{Ref: code.Ref}), true
		case flow.OtherParam:
			return nil
		}
	}
	if !coded && !isStatusModel(w, p.prog.Catalog()) {
		return nil
	}
	return wrap
}

// isStatusModel reports whether the status that w is given is all the code that its errors have.
func isStatusModel(w flow.Wrapper, index *catalog.Index) bool {
	hasCodes := slices.ContainsFunc(index.Catalogues(), func(cat *catalog.Catalogue) bool { return len(cat.Codes) > 0 })
	return !hasCodes && slices.ContainsFunc(w.Params, func(p flow.Param) bool { return p.Role == flow.StatusParam })
}

// answer returns the status for the raw errors at d, and a message as a Go literal.
func answer(d flow.Departure) (status int, message string) {
	status = http.StatusInternalServerError
	if d.Input {
		status = http.StatusBadRequest
	}
	return status, strconv.Quote(strings.ToLower(http.StatusText(status)))
}

// generalCode returns the internal-error code, or for a parsing error the bad-request code, that errors of the type made
// can have. It is declared with the type typ.
func (p *Planner) generalCode(made, typ string, d flow.Departure) *catalog.Code {
	catalogues := p.prog.Catalog().Catalogues()
	if own := p.prog.Catalog().CatalogueOf(made); own != nil {
		catalogues = []*catalog.Catalogue{own}
	} else if typ == "" && len(catalogues) > 1 {
		return nil
	}
	for _, cat := range catalogues {
		code := cmp.Or(cat.Internal(), databaseCode(cat, d.Origin))
		if d.Input {
			code = cmp.Or(cat.BadRequest(), code)
		}
		if code == nil || !p.canImport(d.At.Pkg, code.Ref.Pkg) {
			continue
		}
		declared := strings.TrimPrefix(code.Type, "*")
		if declared == typ || code.Kind == catalog.Constant && made != typ && (strings.HasPrefix(declared, "untyped ") || typ == "" && !strings.Contains(declared, ".")) {
			return code
		}
	}
	return nil
}

var (
	databaseCall = regexp.MustCompile(`^[(*]*(?:sqlx?|gorm|pgx\w*|xorm|bun|mongo)\.`)
	databaseName = regexp.MustCompile(`^(?:Err|Error|Code)*(?:Database|DB|Db|Storage)(?:Err|Error)?$`)
)

// databaseCode returns the code for any failure of the database, where the error comes from one.
func databaseCode(cat *catalog.Catalogue, origin flow.Origin) *catalog.Code {
	if !databaseCall.MatchString(origin.What) {
		return nil
	}
	for _, code := range cat.Codes {
		if code.Kind <= catalog.Variable && code.Status() == http.StatusInternalServerError && databaseName.MatchString(code.Ref.Name) {
			return code
		}
	}
	return nil
}
