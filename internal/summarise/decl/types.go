package decl

import (
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/shape"
)

// scalar returns Int or String for such a type, and else Unknown.
func scalar(t types.Type) Op {
	if t == nil {
		return Unknown
	}
	switch basic, _ := t.Underlying().(*types.Basic); {
	case basic == nil:
	case basic.Info()&types.IsInteger != 0:
		return Int
	case basic.Info()&types.IsString != 0:
		return String
	}
	return Unknown
}

func deref(t types.Type) types.Type {
	t = types.Unalias(t)
	if p, ok := t.(*types.Pointer); ok {
		return types.Unalias(p.Elem())
	}
	return t
}

// typeName returns the qualified name of t or of what it points to, or "".
func typeName(t types.Type) string {
	if named, ok := deref(t).(*types.Named); ok && named.Obj().Pkg() != nil {
		return qualify(named.Obj())
	}
	return ""
}

func underlying(t types.Type) types.Type {
	if t == nil {
		return nil
	}
	return deref(t).Underlying()
}

func isError(t types.Type) bool { return shape.IsError(deref(t)) }

// carries reports whether a value of type t may hold a code, a status or a message.
func (r *reader) carries(t types.Type) bool {
	if t == nil {
		return false
	}
	t = deref(t)
	found, known := r.holders[t]
	if !known {
		found = r.mayCarry(t)
		r.holders[t] = found
	}
	return found
}

func (r *reader) mayCarry(t types.Type) bool {
	named, _ := t.(*types.Named)
	if named != nil && named.Obj().Pkg() != nil && r.isStd(named.Obj().Pkg().Path()) {
		return false
	}
	switch u := t.Underlying().(type) {
	case *types.Interface:
		return isError(t) || slices.ContainsFunc(slices.Collect(u.Methods()), isCodeGetter)
	case *types.Struct:
		for field := range u.Fields() {
			if suggestive(field) || u.NumFields() <= maxBuilderFields && isErrorStruct(field.Type()) {
				return true
			}
		}
		return named != nil && (isError(t) || wrapsCode(named) || slices.ContainsFunc(slices.Collect(named.Methods()), isCodeGetter))
	}
	return false
}

// maxBuilderFields tells a builder, which has little beside the error that it builds, from a service or a result that has one.
const maxBuilderFields = 2

// isErrorStruct reports whether t is an error with a field for a code, a status or a message.
func isErrorStruct(t types.Type) bool {
	st, ok := underlying(t).(*types.Struct)
	return ok && slices.ContainsFunc(slices.Collect(st.Fields()), suggestive) && isError(t)
}

// wrapsCode reports whether t is named as a code and has nothing but its value, which keeps other packages from making one.
func wrapsCode(t *types.Named) bool {
	st, ok := t.Underlying().(*types.Struct)
	return ok && st.NumFields() == 1 && scalar(st.Field(0).Type()) != Unknown && naming.CodeField(t.Obj().Name()) >= naming.Usual
}

func isCodeGetter(m *types.Func) bool { return shape.GetterRole(m) == ir.CodeRole }

func isStatusGetter(m *types.Func) bool {
	results := m.Signature().Results()
	return naming.StatusField(m.Name()) != naming.No && results.Len() == 1 && results.At(0).Type() == types.Typ[types.Int]
}

func suggestive(field *types.Var) bool {
	name := field.Name()
	switch scalar(field.Type()) {
	case Int:
		return naming.CodeField(name) >= naming.Usual || naming.StatusField(name) != naming.No || naming.BaseField(name)
	case String:
		return naming.CodeField(name) >= naming.Usual || naming.MessageField(name) >= naming.Usual
	}
	return false
}

// noteGetter records a method that ends by returning a field of its receiver: the method's name says what the field is.
func (r *reader) noteGetter(fd *ast.FuncDecl) {
	if fd.Recv == nil || fd.Type.Params.NumFields() > 0 || len(fd.Body.List) == 0 {
		return
	}
	ret, ok := fd.Body.List[len(fd.Body.List)-1].(*ast.ReturnStmt)
	if !ok || len(ret.Results) != 1 {
		return
	}
	sel, _ := r.unconverted(ret.Results[0]).(*ast.SelectorExpr)
	if field := r.info.Selections[sel]; field != nil && field.Kind() == types.FieldVal {
		owner := field.Recv()
		for _, i := range field.Index()[:len(field.Index())-1] {
			owner = underlying(owner).(*types.Struct).Field(i).Type()
		}
		r.out.Getters = append(r.out.Getters, getter{typeName(owner) + "." + sel.Sel.Name, fd.Name.Name})
	}
}

// describeTypes describes the package-level types, since other packages may write literals of them.
func (r *reader) describeTypes() {
	scope := r.pkg.Types.Scope()
	for _, name := range scope.Names() {
		obj, ok := scope.Lookup(name).(*types.TypeName)
		switch {
		case !ok || obj.IsAlias():
		case scalar(obj.Type()) != Unknown && isError(obj.Type()):
			r.out.Types = append(r.out.Types, Type{Name: qualify(obj), IsError: true})
		case r.carries(obj.Type()):
			r.describe(obj.Type())
		}
	}
}

// describe returns the name of a struct type, and adds it to the part unless it is described with its package's types.
func (r *reader) describe(t types.Type) string {
	t = deref(t)
	st, ok := t.Underlying().(*types.Struct)
	if !ok {
		return ""
	}
	name := typeName(t)
	if named, ok := t.(*types.Named); ok {
		if named.Obj().Pkg() != r.pkg.Types || r.file != nil && isGlobal(named.Obj()) && r.carries(named.Origin()) {
			return name
		}
	} else {
		name = r.pkg.Types.Path() + "." + strings.ReplaceAll(types.TypeString(t, nil), ".", "_")
	}
	if r.described[name] {
		return name
	}
	r.described[name] = true
	described := Type{Name: name, IsError: isError(t)}
	if named, ok := t.(*types.Named); ok {
		described.HasStatus = slices.ContainsFunc(slices.Collect(named.Methods()), isStatusGetter)
	}
	for i := range st.NumFields() {
		v := st.Field(i)
		field := Field{Names: []string{v.Name()}, Op: scalar(v.Type()), Type: typeName(v.Type())}
		if field.Op == Unknown && !r.carries(v.Type()) {
			continue
		}
		if key, _, _ := strings.Cut(reflect.StructTag(st.Tag(i)).Get("json"), ","); key != "" && key != "-" && !strings.EqualFold(key, v.Name()) {
			field.Names = append(field.Names, key)
		}
		field.Names = append(field.Names, r.getters[name+"."+v.Name()]...)
		if named, ok := t.(*types.Named); ok && wrapsCode(named) {
			field.Names = append(field.Names, named.Obj().Name())
		}
		described.Fields = append(described.Fields, field)
	}
	r.out.Types = append(r.out.Types, described)
	return name
}

// subject names the type that tells which catalogue the code e belongs to. See Mapping.Subject.
func (r *reader) subject(e ast.Expr) string {
	e = r.unconverted(e)
	if name := typeName(r.info.TypeOf(e)); name != "" {
		return name
	}
	if call, ok := e.(*ast.CallExpr); ok && len(call.Args) == 0 {
		e = call.Fun
	}
	switch e := e.(type) {
	case *ast.SelectorExpr:
		if sel := r.info.Selections[e]; sel != nil && r.carries(sel.Recv()) && naming.StatusField(e.Sel.Name) == naming.No {
			return typeName(sel.Recv())
		}
	case *ast.Ident:
		if naming.CodeField(e.Name) >= naming.Usual {
			return "code"
		}
	}
	return ""
}
