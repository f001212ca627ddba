package export

import (
	"crypto/sha256"
	"encoding"
	"encoding/binary"
	"fmt"
	"go/constant"
	"go/token"
	"go/types"
	"math/big"
	"slices"

	"github.com/errlint/errlint/internal/support/grow"
)

// encoder appends numbers and strings to a buffer.
type encoder []byte

func (e *encoder) int(n int)     { e.int64(int64(n)) }
func (e *encoder) int64(n int64) { *e = binary.AppendVarint(*e, n) }

func (e *encoder) bool(b bool) {
	if b {
		e.int(1)
	} else {
		e.int(0)
	}
}

func (e *encoder) text(s string) {
	e.int(len(s))
	*e = append(grow.Ample(*e, len(s)), s...)
}

type writer struct {
	encoder // the declaration at hand
	params  []*types.TypeParam

	pkg      *types.Package
	refers   []string
	packages map[*types.Package]int
	queue    []*types.TypeName // the package's types that are still to be written
	queued   map[*types.TypeName]bool
}

// Write returns the data of pkg, which may have faults. It panics on a kind of type that it does not know.
func Write(pkg *types.Package) Data {
	w := &writer{pkg: pkg, packages: map[*types.Package]int{nil: universe, pkg: self}, queued: map[*types.TypeName]bool{}}
	var named, values encoder
	for _, name := range pkg.Scope().Names() {
		if !token.IsExported(name) {
			continue
		}
		switch obj := pkg.Scope().Lookup(name).(type) {
		case *types.TypeName:
			w.enqueue(obj)
		default:
			w.declaration(&values, obj)
		}
	}
	for i := 0; i < len(w.queue); i++ {
		w.declaration(&named, w.queue[i])
	}
	return Data{
		Name: pkg.Name(), Refers: w.refers, Types: string(named), Values: string(values),
		TypesKey: sha256.Sum256(named), ValuesKey: sha256.Sum256(values),
	}
}

func (w *writer) enqueue(obj *types.TypeName) {
	if !w.queued[obj] {
		w.queued[obj], w.queue = true, append(w.queue, obj)
	}
}

func (w *writer) declaration(to *encoder, obj types.Object) {
	w.encoder, w.params = w.encoder[:0], w.params[:0]
	switch obj := obj.(type) {
	case *types.Const:
		w.int(constDecl)
		w.typ(obj.Type())
		w.value(obj.Val())
	case *types.Var:
		w.int(varDecl)
		w.typ(obj.Type())
	case *types.Func:
		w.int(funcDecl)
		w.signature(obj.Signature(), nil)
	case *types.TypeName:
		w.typeName(obj)
	}
	to.text(obj.Name())
	to.text(string(w.encoder))
}

func (w *writer) typeName(obj *types.TypeName) {
	if named, ok := obj.Type().(*types.Named); ok && named.Obj() == obj {
		w.int(namedDecl)
		w.declareParams(named.TypeParams())
		w.constraints(named.TypeParams())
		w.typ(named.Underlying())
		w.int(named.NumMethods())
		for method := range named.Methods() {
			w.text(method.Name())
			w.signature(method.Signature(), method.Signature().Recv())
		}
		return
	}
	var params *types.TypeParamList
	meaning := obj.Type()
	if alias, ok := meaning.(*types.Alias); ok && alias.Obj() == obj {
		params, meaning = alias.TypeParams(), alias.Rhs()
	}
	w.int(aliasDecl)
	w.declareParams(params)
	w.typ(meaning)
	w.constraints(params)
}

func (w *writer) declareParams(list *types.TypeParamList) {
	w.int(list.Len())
	for param := range list.TypeParams() {
		w.text(param.Obj().Name())
		w.params = append(w.params, param)
	}
}

func (w *writer) constraints(list *types.TypeParamList) {
	for param := range list.TypeParams() {
		w.typ(param.Constraint())
	}
}

func (w *writer) signature(sig *types.Signature, recv *types.Var) {
	outer := len(w.params)
	w.declareParams(sig.RecvTypeParams())
	w.declareParams(sig.TypeParams())
	w.constraints(sig.RecvTypeParams())
	w.constraints(sig.TypeParams())
	var receiver *types.Tuple
	if recv != nil {
		receiver = types.NewTuple(recv)
	}
	w.tuple(receiver)
	w.tuple(sig.Params())
	w.tuple(sig.Results())
	w.bool(sig.Variadic())
	w.params = w.params[:outer]
}

// tuple writes the size of its encoding first, so that a reader can tell one that it has met before.
func (w *writer) tuple(t *types.Tuple) {
	start := len(w.encoder)
	for v := range t.Variables() {
		w.text(v.Name())
		w.typ(v.Type())
	}
	var size [binary.MaxVarintLen64]byte
	w.encoder = slices.Insert(w.encoder, start, binary.AppendVarint(size[:0], int64(len(w.encoder)-start))...)
}

// name writes the name of obj with its package.
func (w *writer) name(obj types.Object) {
	n, ok := w.packages[obj.Pkg()]
	if !ok {
		n = firstReferred + len(w.refers)
		w.packages[obj.Pkg()], w.refers = n, append(w.refers, obj.Pkg().Path())
	}
	w.int(n)
	w.text(obj.Name())
}

func (w *writer) typ(t types.Type) {
	switch t := t.(type) {
	case nil:
		w.typ(invalid)
	case *types.Basic:
		// byte and rune keep their names.
		if obj := types.Universe.Lookup(t.Name()); obj != nil && t != types.Typ[t.Kind()] {
			w.declared(obj.(*types.TypeName), nil)
			return
		}
		w.int(basicType)
		w.int(int(t.Kind()))
	case *types.Named:
		w.declared(t.Origin().Obj(), t.TypeArgs())
	case *types.Alias:
		w.declared(t.Origin().Obj(), t.TypeArgs())
	case *types.TypeParam:
		w.int(paramType)
		w.int(slices.Index(w.params, t))
	case *types.Pointer:
		w.int(pointerType)
		w.typ(t.Elem())
	case *types.Slice:
		w.int(sliceType)
		w.typ(t.Elem())
	case *types.Array:
		w.int(arrayType)
		w.typ(t.Elem())
		w.int64(t.Len())
	case *types.Chan:
		w.int(chanType)
		w.int(int(t.Dir()))
		w.typ(t.Elem())
	case *types.Map:
		w.int(mapType)
		w.typ(t.Key())
		w.typ(t.Elem())
	case *types.Signature:
		w.int(funcType)
		w.signature(t, nil)
	case *types.Struct:
		w.structure(t)
	case *types.Interface:
		w.iface(t)
	case *types.Union:
		w.int(unionType)
		w.int(t.Len())
		for term := range t.Terms() {
			w.bool(term.Tilde())
			w.typ(term.Type())
		}
	default:
		panic(fmt.Sprintf("a %T is new to this build", t))
	}
}

func (w *writer) declared(obj *types.TypeName, args *types.TypeList) {
	if obj.Pkg() == w.pkg {
		if w.pkg.Scope().Lookup(obj.Name()) != obj { // it is declared twice
			w.typ(invalid)
			return
		}
		w.enqueue(obj)
	}
	w.int(declaredType)
	w.name(obj)
	w.int(args.Len())
	for arg := range args.Types() {
		w.typ(arg)
	}
}

func (w *writer) structure(t *types.Struct) {
	w.int(structType)
	w.int(t.NumFields())
	for i := range t.NumFields() {
		w.name(t.Field(i))
		w.typ(t.Field(i).Type())
		w.bool(t.Field(i).Embedded())
		w.text(t.Tag(i))
	}
}

func (w *writer) iface(t *types.Interface) {
	// Nothing in its parts tells this interface from the empty one.
	if onlyComparable := types.Universe.Lookup("comparable").Type(); t == onlyComparable.Underlying() {
		t = types.NewInterfaceType(nil, []types.Type{onlyComparable})
	}
	w.int(interfaceType)
	w.int(t.NumExplicitMethods())
	for method := range t.ExplicitMethods() {
		// A named receiver is part of the method's full name. Any other is the interface itself.
		recv := method.Signature().Recv()
		if recv != nil && !isNamed(recv.Type()) {
			recv = nil
		}
		w.name(method)
		w.signature(method.Signature(), recv)
	}
	w.int(t.NumEmbeddeds())
	for embedded := range t.EmbeddedTypes() {
		w.typ(embedded)
	}
	w.bool(t.IsImplicit())
}

func isNamed(t types.Type) bool {
	_, ok := t.(*types.Named)
	return ok
}

func (w *writer) value(v constant.Value) {
	number := func(kind tag, n encoding.TextMarshaler) {
		text, _ := n.MarshalText() // cannot fail for a number
		w.int(kind)
		w.text(string(text))
	}
	if v.Kind() == constant.Complex {
		w.int(complexValue)
		w.value(constant.Real(v))
		w.value(constant.Imag(v))
		return
	}
	switch v := constant.Val(v).(type) {
	case bool:
		w.int(boolValue)
		w.bool(v)
	case string:
		w.int(stringValue)
		w.text(v)
	case int64:
		number(intValue, big.NewInt(v))
	case *big.Int:
		number(intValue, v)
	case *big.Rat:
		number(ratValue, v)
	case *big.Float:
		w.int(floatValue)
		w.text(v.Text('p', 0))
	default:
		w.int(unknownValue)
	}
}
