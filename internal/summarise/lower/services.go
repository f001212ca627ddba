package lower

import (
	"go/ast"
	"go/types"
	"iter"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// This file notes the handlers that a declaration shows to be such, with no call that registers them.

// noteService notes the handlers of a type that embeds a framework's base, or whose methods take its marked requests.
func (l *lowering) noteService(named *types.Named) {
	if base, model := baseOf(named, 4); model != nil {
		l.giveMethods(taker{name: typeName(base), model: model, at: named.Obj().Pos()}, named, base, map[string]bool{})
	}
	for fn := range named.Methods() {
		params := fn.Signature().Params()
		if !fn.Exported() || params.Len() == 0 {
			continue
		}
		for embedded := range embeddedIn(params.At(params.Len() - 1).Type()) {
			if model := framework.OfMarker(typeName(embedded)); model != nil {
				l.noteMarked(fn, taker{name: typeName(embedded), model: model, at: fn.Pos()})
			}
		}
	}
}

func (l *lowering) noteMarked(fn *types.Func, to taker) {
	if gift, ok := l.giftOf(to, fn.Signature()); ok {
		gift.Callee, gift.Tentative = l.method(fn, nil), true
		l.noteGift(gift, to.at)
	}
}

// baseOf returns the base of a framework's services that t embeds, at most depth structs down.
func baseOf(t types.Type, depth int) (types.Type, *framework.Framework) {
	for embedded := range embeddedIn(t) {
		if model := framework.OfBase(typeName(embedded)); model != nil {
			return embedded, model
		}
		if depth > 1 {
			if base, model := baseOf(embedded, depth-1); model != nil && model.Handlers.Reflects {
				return base, model
			}
		}
	}
	return nil, nil
}

func embeddedIn(t types.Type) iter.Seq[types.Type] {
	return func(yield func(types.Type) bool) {
		if s := structOf(t); s != nil {
			for field := range s.Fields() {
				if field.Embedded() && !yield(field.Type()) {
					return
				}
			}
		}
	}
}

// noteGeneratedCalls notes the methods that a file calls for a framework, if that framework's generator wrote it.
func (l *lowering) noteGeneratedCalls(file *ast.File) {
	var model *framework.Framework
	for _, spec := range file.Imports {
		if path, _ := strconv.Unquote(spec.Path.Value); model == nil {
			model = framework.OfGenerated(path)
		}
	}
	if model == nil || !l.src.IsGenerated(file) {
		return
	}
	for n := range ast.Preorder(file) {
		selector, _ := n.(*ast.SelectorExpr)
		sel := l.src.Info.Selections[selector]
		if sel == nil || sel.Kind() != types.MethodVal {
			continue
		}
		fn := sel.Obj().(*types.Func)
		to := taker{name: model.Handlers.CalledWith, model: model, at: n.Pos()}
		if slices.Contains(model.Handlers.Presenters, fn.Name()) {
			to.use = framework.AsPresenter
		}
		if fn.Pkg() == nil || l.isModelled(fn.Pkg().Path()) || to.use == framework.AsHandler && !mayAnswer(fn) {
			continue
		}
		gift, _ := l.giftOf(to, fn.Signature())
		gift.Callee = l.method(fn, sel.Recv())
		l.noteGift(gift, to.at)
	}
}

// mayAnswer reports whether a method gives a value or an error, or is an operation with nothing to give.
func mayAnswer(fn *types.Func) bool {
	sig := fn.Signature()
	n := sig.Results().Len()
	takesContext := sig.Params().Len() > 0 && typeName(sig.Params().At(0).Type()) == "context.Context"
	return n > 0 && shape.IsError(sig.Results().At(n-1).Type()) && (n == 2 || takesContext && types.IsInterface(sig.Recv().Type()))
}

// exportedMethods yields those of an interface, or of a pointer to a named type, in the order of their names.
func exportedMethods(named *types.Named) iter.Seq[*types.Func] {
	var t types.Type = named
	if !types.IsInterface(named) {
		t = types.NewPointer(named)
	}
	return func(yield func(*types.Func) bool) {
		for sel := range types.NewMethodSet(t).Methods() {
			if fn := sel.Obj().(*types.Func); fn.Exported() && !yield(fn) {
				return
			}
		}
	}
}

// elementOf returns what t is a list or a channel of, at any depth, or else t.
func elementOf(t types.Type) types.Type {
	for range 4 {
		switch u := types.Unalias(pointee(t)).(type) {
		case *types.Slice:
			t = u.Elem()
		case *types.Chan:
			t = u.Elem()
		}
	}
	return t
}
