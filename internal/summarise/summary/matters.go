package summary

import (
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// mostNames bounds the package-level names of a dependency that is read. Error and response libraries are small;
// what is larger is a driver or an SDK, whose errors are raw whatever its bodies say.
const mostNames = 400

// Matters reports whether a package is worth summarising: it is local, or a library that makes errors for its users
// or writes responses for them. It needs no function bodies.
func Matters(pkg *types.Package, module source.Module) bool {
	if module.Local {
		return true
	}
	if module.Path == "" || framework.OfPackage(pkg.Path()) != nil || strings.HasPrefix(pkg.Path(), "golang.org/x/") {
		return false
	}
	var exported []types.Object
	names := 0
	for _, name := range pkg.Scope().Names() {
		obj := pkg.Scope().Lookup(name)
		k, isConst := obj.(*types.Const)
		if isConst && listsCode(k) {
			return true
		}
		if obj.Exported() && !isConst {
			exported = append(exported, obj)
			if _, isVar := obj.(*types.Var); !isVar {
				names++
			}
		}
	}
	aboutErrors := errorPackage.MatchString(pkg.Name())
	return names <= mostNames && slices.ContainsFunc(exported, func(obj types.Object) bool { return isUseful(obj, aboutErrors, names) })
}

// listsCode reports whether k is a code in a package that may hold nothing else, as a company's shared codes often do.
func listsCode(k *types.Const) bool {
	return k.Exported() && naming.CodePackage(k.Pkg().Name()) && k.Val().Kind() == constant.Int &&
		constant.Compare(k.Val(), token.GEQ, constant.MakeInt64(1000))
}

var (
	errorPackage = regexp.MustCompile(`err|code|fault|problem|exception|oops|eris`)
	errorMaker   = regexp.MustCompile(`^(New|Wrap|With|Errorf?$)`)
)

func isUseful(obj types.Object, aboutErrors bool, names int) bool {
	if named, ok := obj.Type().(*types.Named); ok {
		if _, isType := obj.(*types.TypeName); isType {
			return slices.ContainsFunc(slices.Collect(named.Methods()), func(m *types.Func) bool { return m.Exported() && writesErrors(m.Signature()) })
		}
	}
	sig, ok := obj.Type().(*types.Signature)
	if !ok {
		return aboutErrors && shape.IsCoded(obj.Type())
	}
	if writesErrors(sig) {
		return true
	}
	if sig.Results().Len() != 1 || !errorMaker.MatchString(obj.Name()) {
		return false
	}
	result := sig.Results().At(0).Type()
	if aboutErrors {
		return shape.IsError(result) || shape.IsCoded(result)
	}
	// In a package that is about more than errors, only the constructor of a coded error counts.
	return names <= mostNames/4 && shape.IsError(result) && shape.IsCoded(result) && sig.Params().Len() > 1
}

// writesErrors reports whether a function has a response at hand and is given an error, or a body and a status.
func writesErrors(sig *types.Signature) bool {
	writes := sig.Recv() != nil && shape.HoldsContext(sig.Recv().Type())
	given := false
	for param := range sig.Params().Variables() {
		t := param.Type()
		if shape.IsContext(t) && shape.Name(t) != "net/http.Request" {
			writes = true
		} else if iface, ok := t.Underlying().(*types.Interface); shape.IsError(t) || ok && iface.Empty() || naming.Role(param.Name()) == ir.MessageRole {
			given = true
		}
	}
	return writes && given && (sig.Results().Len() == 0 || sig.Results().Len() == 1 && shape.IsError(sig.Results().At(0).Type()))
}

// Select returns the import paths of the packages that take part in linking: those of local modules, and the
// dependencies that matter and that a selected package imports. Every driver selects alike, so their findings agree.
func Select(local []string, imports func(path string) []string, matters func(path string) bool) []string {
	var selected []string
	seen := map[string]bool{}
	var visit func(path string)
	visit = func(path string) {
		if seen[path] {
			return
		}
		seen[path] = true
		if !matters(path) {
			return
		}
		for _, imported := range imports(path) {
			visit(imported)
		}
		selected = append(selected, path)
	}
	for _, path := range local {
		visit(path)
	}
	return selected
}
