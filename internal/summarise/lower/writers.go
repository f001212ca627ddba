package lower

import (
	"go/types"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// This file finds the ways in which a handler could answer through a library that has no model. They go into warnings only.

// The first words of the names of methods that answer, and of those that take a text for another purpose.
var (
	answeringVerbs = strings.Fields("send write reply respond answer fail abort reject emit")
	otherVerbs     = strings.Fields("unmarshal bind read scan parse load get set add log validate")
)

// libraryType returns the named type that t is or points to, if a library with no model declares it, and else nil.
func (l *lowering) libraryType(t types.Type) *types.Named {
	named, ok := types.Unalias(pointee(t)).(*types.Named)
	if !ok || named.Obj().Pkg() == nil || l.isOwn(named.Obj().Pkg().Path()) || l.isModelled(named.Obj().Pkg().Path()) {
		return nil
	}
	return named
}

// writersOf names the methods by which a library's type could answer, with spaces between them.
func (l *lowering) writersOf(t types.Type) string {
	named := l.libraryType(t)
	if named == nil {
		return ""
	}
	var writers []string
	for fn := range exportedMethods(named) {
		if isWriter(fn) {
			writers = append(writers, objectName(fn))
		}
	}
	return strings.Join(writers, " ")
}

// isWriter reports whether a method is named for answering, or else takes a text and can fail, as a write can.
func isWriter(fn *types.Func) bool {
	sig, words := fn.Signature(), append(naming.Words(fn.Name()), "")
	if slices.Contains(answeringVerbs, words[0]) {
		return sig.Params().Len() > 0
	}
	canFail := sig.Results().Len() == 1 && onlyFails(sig)
	hasOtherPurpose := slices.Contains(otherVerbs, words[0]) || slices.Contains(words, "decode")
	return canFail && takesText(sig) && !hasOtherPurpose
}

// buildersOf names the functions by which a library puts a text in a result of type t, with spaces between them.
func (l *lowering) buildersOf(t types.Type) string {
	named := l.libraryType(t)
	if named == nil {
		return ""
	}
	var builders []string
	scope := named.Obj().Pkg().Scope()
	for _, name := range scope.Names() {
		fn, ok := scope.Lookup(name).(*types.Func)
		if !ok || !fn.Exported() || fn.Signature().Results().Len() == 0 {
			continue
		}
		if types.Identical(fn.Signature().Results().At(0).Type(), t) && takesText(fn.Signature()) {
			builders = append(builders, objectName(fn))
		}
	}
	return strings.Join(builders, " ")
}

// takesText reports whether a function has a parameter for a text, an error or any value.
func takesText(sig *types.Signature) bool {
	return slices.ContainsFunc(slices.Collect(sig.Params().Variables()), func(param *types.Var) bool {
		return kindOf(param.Type()) == ir.String || kindOf(param.Type()) == ir.Any || shape.IsError(param.Type())
	})
}
