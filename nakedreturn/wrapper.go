package nakedreturn

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/catalog"
	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/flow"
	"github.com/errlint/errlint/internal/link"
)

// wrapping is how to give an error a code in this project's own terms.
type wrapping struct {
	advice string
	repair *check.Repair
}

// chooseWrapper picks the wrapper that the project uses most, of those that make an error which is looked up at d.
func chooseWrapper(prog *link.Program, d flow.Departure) wrapping {
	var candidates []flow.Wrapper
	for _, w := range prog.Flow().Wrappers {
		lookedUp := slices.Contains(d.Types, w.Type) || slices.ContainsFunc(d.Types, func(t string) bool { return isInterface(prog, t) })
		if lookedUp && !w.Publishes && canImport(prog, d.At.Pkg, w.Ref.Pkg) {
			candidates = append(candidates, w)
		}
	}
	slices.SortStableFunc(candidates, func(a, b flow.Wrapper) int {
		return cmp.Or(cmp.Compare(rank(a, d), rank(b, d)), cmp.Compare(b.Calls, a.Calls))
	})
	for _, w := range candidates {
		if wrap := call(prog, w, d); wrap != nil {
			chosen := wrapping{advice: "wrap it with " + wrap.Wrapper.String()}
			// Wrapping an error that has a code already would hide that code.
			if d.Spelt && (!d.Mixed || w.KeepsCode) {
				chosen.repair = &check.Repair{Wrap: wrap}
			}
			return chosen
		}
	}
	switch {
	case len(candidates) > 0 && candidates[0].Receiver == "":
		return wrapping{advice: "give it one with " + candidates[0].Ref.String()}
	case d.Maker != "":
		return wrapping{advice: "log it and return " + d.Maker}
	}
	return wrapping{advice: "give it one that " + d.Through + " knows"}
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

// isInterface reports whether a type that is looked up is none that a wrapper or a framework makes.
func isInterface(prog *link.Program, name string) bool {
	return name == "" || !slices.ContainsFunc(prog.Flow().Wrappers, func(w flow.Wrapper) bool { return w.Type == name }) && isRead(prog, name)
}

func isRead(prog *link.Program, typeName string) bool {
	for _, pkg := range prog.Packages {
		if strings.HasPrefix(typeName, pkg.Path+".") {
			return true
		}
	}
	return false
}

// canImport reports whether the package from can import the package to, with no cycle and no breach of "internal".
func canImport(prog *link.Program, from, to string) bool {
	if parent, _, isInternal := strings.Cut(to+"/", "/internal/"); isInternal && !strings.HasPrefix(from+"/", parent+"/") {
		return false
	}
	return from == to || !prog.Imports(to, from)
}

// call returns the call of w that gives the error at d the project's general code, or nil if there is none.
func call(prog *link.Program, w flow.Wrapper, d flow.Departure) *check.Wrap {
	if !w.KeepsCause {
		return nil
	}
	status, message := 500, "internal error"
	if d.Input {
		status, message = 400, "bad request"
	}
	wrap := &check.Wrap{Err: d.At, MayBeNil: d.MayBeNil, Wrapper: w.Ref}
	coded := w.KeepsCode && len(w.Params) == 1 || w.Status == status
	if w.Receiver != "" {
		code := generalCode(prog, w, w.Receiver, d)
		if code == nil || code.Kind == catalog.Function {
			return nil
		}
		wrap.Wrapper, coded = code.Ref, true
		wrap.Wrapper.Name += "." + w.Ref.Name
	}
	for _, p := range w.Params {
		switch p.Role {
		case flow.CauseParam:
			wrap.Args = append(wrap.Args, check.Arg{})
		case flow.StatusParam:
			wrap.Args = append(wrap.Args, check.Arg{Literal: strconv.Itoa(status)})
		case flow.TextParam:
			wrap.Args = append(wrap.Args, check.Arg{Literal: strconv.Quote(message)})
		case flow.CodeParam:
			code := generalCode(prog, w, p.Type, d)
			if code == nil {
				return nil
			}
			wrap.Args, coded = append(wrap.Args, check.Arg{Ref: code.Ref}), true
		case flow.OtherParam:
			return nil
		}
	}
	if !coded {
		return nil
	}
	return wrap
}

// generalCode returns the internal-error code, or for a parsing error the bad-request code, that w takes as typ.
func generalCode(prog *link.Program, w flow.Wrapper, typ string, d flow.Departure) *catalog.Code {
	catalogues := prog.Catalog().Catalogues()
	if own := prog.Catalog().CatalogueOf(w.Type); own != nil {
		catalogues = []*catalog.Catalogue{own}
	} else if typ == "" && len(catalogues) > 1 {
		return nil
	}
	for _, cat := range catalogues {
		code := cat.Internal()
		if d.Input {
			code = cmp.Or(cat.BadRequest(), code)
		}
		if code == nil || !canImport(prog, d.At.Pkg, code.Ref.Pkg) {
			continue
		}
		declared := strings.TrimPrefix(code.Type, "*")
		if declared == typ || code.Kind == catalog.Constant && (strings.HasPrefix(declared, "untyped ") || typ == "" && !strings.Contains(declared, ".")) {
			return code
		}
	}
	return nil
}
