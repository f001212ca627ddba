package export

import (
	"encoding/binary"
	"go/constant"
	"go/token"
	"go/types"
	"iter"
	"math/big"
)

var invalid types.Type = types.Typ[types.Invalid]

// decoder takes from a string what an encoder appended.
type decoder string

func (d *decoder) int() int   { return int(d.int64()) }
func (d *decoder) bool() bool { return d.int() != 0 }

func (d *decoder) int64() int64 {
	n, size := binary.Varint([]byte((*d)[:min(len(*d), binary.MaxVarintLen64)]))
	*d = (*d)[size:]
	return n
}

func (d *decoder) text() string {
	n := d.int()
	s := string((*d)[:n])
	*d = (*d)[n:]
	return s
}

// declarations yields the names and encodings in Data.Types or Data.Values.
func declarations(d decoder) iter.Seq2[string, decoder] {
	return func(yield func(string, decoder) bool) {
		for len(d) > 0 && yield(d.text(), decoder(d.text())) {
		}
	}
}

// loader holds a package while it is being read.
type loader struct {
	packages []*types.Package // by number
	unread   map[string]decoder
	tuples   map[tupleKey]*types.Tuple // those with no type parameters around them
	// Types refer to one another in circles, so each is made in steps: its name, then what it is made of,
	// then its constraints, and last what go/types derives from all those.
	bodies, constraints, completions []func()
}

// Read returns the package with the given path, which is safe for concurrent use.
// referred holds the packages that data.Refers names, in that order.
func Read(path string, data Data, referred []*types.Package) *types.Package {
	pkg := types.NewPackage(path, data.Name)
	l := &loader{packages: append([]*types.Package{universe: nil, self: pkg}, referred...), unread: map[string]decoder{}, tuples: map[tupleKey]*types.Tuple{}}
	for name, code := range declarations(decoder(data.Types)) {
		l.unread[name] = code
	}
	for name := range declarations(decoder(data.Types)) {
		l.lookup(pkg, name)
	}
	for name, code := range declarations(decoder(data.Values)) {
		(&reader{loader: l, decoder: code}).declaration(name)
	}
	for _, steps := range []*[]func(){&l.bodies, &l.constraints, &l.completions} {
		for _, step := range *steps {
			step()
		}
	}
	pkg.SetImports(referred)
	pkg.MarkComplete()
	return pkg
}

// lookup returns the type that pkg declares under a name.
func (l *loader) lookup(pkg *types.Package, name string) types.Type {
	scope := types.Universe
	if pkg != nil {
		scope = pkg.Scope()
	}
	if code, ok := l.unread[name]; ok && pkg == l.packages[self] {
		delete(l.unread, name)
		(&reader{loader: l, decoder: code}).declaration(name)
	}
	if obj, ok := scope.Lookup(name).(*types.TypeName); ok {
		return obj.Type()
	}
	return invalid
}

// reader reads one declaration. Go evaluates arguments from left to right, which is the order of the encoding.
type reader struct {
	*loader
	decoder
	params []*types.TypeParam
}

func (r *reader) declaration(name string) {
	pkg := r.packages[self]
	switch r.int() {
	case constDecl:
		pkg.Scope().Insert(types.NewConst(token.NoPos, pkg, name, r.typ(), r.value()))
	case varDecl:
		pkg.Scope().Insert(types.NewVar(token.NoPos, pkg, name, r.typ()))
	case funcDecl:
		pkg.Scope().Insert(types.NewFunc(token.NoPos, pkg, name, r.signature()))
	case aliasDecl:
		params := r.declareParams()
		alias := types.NewAlias(types.NewTypeName(token.NoPos, pkg, name, nil), r.typ())
		alias.SetTypeParams(params)
		pkg.Scope().Insert(alias.Obj())
		r.constrain(params)
	case namedDecl:
		params := r.declareParams()
		named := types.NewNamed(types.NewTypeName(token.NoPos, pkg, name, nil), nil, nil)
		named.SetTypeParams(params)
		pkg.Scope().Insert(named.Obj())
		r.bodies = append(r.bodies, func() {
			r.constrain(params)
			named.SetUnderlying(r.typ())
			for range r.int() {
				named.AddMethod(types.NewFunc(token.NoPos, pkg, r.text(), r.signature()))
			}
		})
	}
}

func (r *reader) declareParams() []*types.TypeParam {
	var params []*types.TypeParam
	for range r.int() {
		obj := types.NewTypeName(token.NoPos, r.packages[self], r.text(), nil)
		params = append(params, types.NewTypeParam(obj, types.Universe.Lookup("any").Type()))
	}
	r.params = append(r.params, params...)
	return params
}

func (r *reader) constrain(params []*types.TypeParam) {
	for _, param := range params {
		constraint := r.typ()
		r.constraints = append(r.constraints, func() { param.SetConstraint(constraint) })
	}
}

func (r *reader) signature() *types.Signature {
	outer := len(r.params)
	recvParams, params := r.declareParams(), r.declareParams()
	r.constrain(recvParams)
	r.constrain(params)
	var recv *types.Var
	if receiver := r.tuple(types.RecvVar); receiver != nil {
		recv = receiver.At(0)
	}
	sig := types.NewSignatureType(recv, recvParams, params, r.tuple(types.ParamVar), r.tuple(types.ResultVar), r.bool())
	r.params = r.params[:outer]
	return sig
}

type tupleKey struct {
	kind types.VarKind
	code decoder
}

// tuple returns a receiver, parameters or results. Signatures share them, as most are like another's.
func (r *reader) tuple(kind types.VarKind) *types.Tuple {
	key := tupleKey{kind, decoder(r.text())}
	if key.code == "" {
		return nil
	}
	isPlain := len(r.params) == 0
	if known := r.tuples[key]; isPlain && known != nil {
		return known
	}
	rest := r.decoder
	var vars []*types.Var
	for r.decoder = key.code; r.decoder != ""; {
		v := types.NewVar(token.NoPos, r.packages[self], r.text(), r.typ())
		v.SetKind(kind)
		vars = append(vars, v)
	}
	tuple := types.NewTuple(vars...)
	if r.decoder = rest; isPlain {
		r.tuples[key] = tuple
	}
	return tuple
}

func (r *reader) pkg() *types.Package { return r.packages[r.int()] }

func (r *reader) typ() types.Type {
	switch r.int() {
	case basicType:
		return types.Typ[r.int()]
	case declaredType:
		return r.instantiate(r.lookup(r.pkg(), r.text()))
	case paramType:
		if i := r.int(); i >= 0 {
			return r.params[i]
		}
	case pointerType:
		return types.NewPointer(r.typ())
	case sliceType:
		return types.NewSlice(r.typ())
	case arrayType:
		return types.NewArray(r.typ(), r.int64())
	case chanType:
		return types.NewChan(types.ChanDir(r.int()), r.typ())
	case mapType:
		return types.NewMap(r.typ(), r.typ())
	case funcType:
		return r.signature()
	case structType:
		return r.structure()
	case interfaceType:
		return r.iface()
	case unionType:
		terms := make([]*types.Term, r.int())
		for i := range terms {
			terms[i] = types.NewTerm(r.bool(), r.typ())
		}
		return types.NewUnion(terms)
	}
	return invalid
}

// instantiate gives t the type arguments that follow, if any do.
func (r *reader) instantiate(t types.Type) types.Type {
	args := make([]types.Type, r.int())
	for i := range args {
		args[i] = r.typ()
	}
	if len(args) == 0 {
		return t
	}
	if generic, ok := t.(interface{ TypeParams() *types.TypeParamList }); !ok || generic.TypeParams().Len() != len(args) {
		return invalid
	}
	instance, _ := types.Instantiate(nil, t, args, false) // only validation can fail
	r.complete(instance)
	return instance
}

// complete has go/types work out the methods of an interface, which it would otherwise do on first use, with no lock.
func (r *reader) complete(t types.Type) {
	r.completions = append(r.completions, func() {
		if iface, ok := t.Underlying().(*types.Interface); ok {
			iface.Complete()
		}
	})
}

func (r *reader) structure() *types.Struct {
	fields := make([]*types.Var, r.int())
	var tags []string
	for i := range fields {
		fields[i] = types.NewField(token.NoPos, r.pkg(), r.text(), r.typ(), r.bool())
		if tag := r.text(); tag != "" {
			tags = append(append(tags, make([]string, i-len(tags))...), tag)
		}
	}
	return types.NewStruct(fields, tags)
}

func (r *reader) iface() *types.Interface {
	methods := make([]*types.Func, r.int())
	for i := range methods {
		methods[i] = types.NewFunc(token.NoPos, r.pkg(), r.text(), r.signature())
	}
	embedded := make([]types.Type, r.int())
	for i := range embedded {
		embedded[i] = r.typ()
	}
	t := types.NewInterfaceType(methods, embedded)
	if r.bool() {
		t.MarkImplicit()
	}
	r.complete(t)
	return t
}

func (r *reader) value() constant.Value {
	switch r.int() {
	case boolValue:
		return constant.MakeBool(r.bool())
	case stringValue:
		return constant.MakeString(r.text())
	case intValue:
		n, _ := new(big.Int).SetString(r.text(), 10)
		return constant.Make(n)
	case ratValue:
		n, _ := new(big.Rat).SetString(r.text())
		return constant.Make(n)
	case floatValue:
		n, _ := new(big.Float).SetPrec(512).SetString(r.text()) // the precision of go/constant
		return constant.Make(n)
	case complexValue:
		return constant.BinaryOp(r.value(), token.ADD, constant.MakeImag(r.value()))
	}
	return constant.MakeUnknown()
}

// ValuesByName returns the encoding of each constant, variable and function. Where the types and Refers are the same,
// equal encodings mean the same.
func (d Data) ValuesByName() map[string]string {
	values := map[string]string{}
	for name, code := range declarations(decoder(d.Values)) {
		values[name] = string(code)
	}
	return values
}
