package decl

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// These bound the size of a local variable's value, which is copied to each use and could else double at each line.
const (
	maxLocal      = 200
	maxLocalTable = 200_000
)

// body translates the statements of one function, without regard to which branches are taken.
type body struct {
	*scope
	results []Expr
	effects []Expr
	named   *types.Var            // the first result, if it has a name
	depths  map[types.Object]int  // of the declarations of locals
	options map[types.Object]Expr // for the variable of a loop, the parameter whose elements it takes
	texts   map[types.Object]Expr // of the locals that errors.New made
	depth   int                   // the number of branches and loops around the statement
}

func (r *reader) readBody(sig *types.Signature, block *ast.BlockStmt) *body {
	return r.newScope().read(sig, block)
}

func (s *scope) read(sig *types.Signature, block *ast.BlockStmt) *body {
	b := &body{scope: s, depths: map[types.Object]int{}, options: map[types.Object]Expr{}, texts: map[types.Object]Expr{}}
	b.bind(sig)
	if sig.Results().Len() > 0 {
		b.named = sig.Results().At(0)
	}
	b.statements(block.List)
	return b
}

// changed returns what a setter leaves in its receiver or first parameter. For another function it is unknown.
func (b *body) changed(sig *types.Signature) Expr {
	first := sig.Recv()
	if first == nil && sig.Params().Len() > 0 {
		first = sig.Params().At(0)
	}
	if x := b.locals[first]; x.Op == With && x.Args[1].Op != Unknown && isPointer(first.Type()) {
		return x
	}
	return Expr{}
}

// isOption reports whether t is a function that is given what may be a coded error, to change it.
func (r *reader) isOption(t types.Type) bool {
	sig, ok := t.Underlying().(*types.Signature)
	return ok && sig.Results().Len() == 0 && sig.Params().Len() == 1 && isPointer(sig.Params().At(0).Type()) && r.carries(sig.Params().At(0).Type())
}

func isPointer(t types.Type) bool {
	_, ok := t.Underlying().(*types.Pointer)
	return ok
}

// bind numbers the receiver and the parameters of sig.
func (s *scope) bind(sig *types.Signature) {
	params := slices.Collect(sig.Params().Variables())
	if sig.Recv() != nil {
		params = slices.Insert(params, 0, sig.Recv())
	}
	for _, param := range params {
		if s.conveys(param.Type()) || param == sig.Recv() {
			s.locals[param] = Expr{Op: Param, N: s.params}
		}
		s.params++
	}
}

// conveys reports whether a parameter of type t may bring codes, statuses or messages.
func (r *reader) conveys(t types.Type) bool {
	switch list := t.Underlying().(type) {
	case *types.Slice:
		basic, _ := list.Elem().(*types.Basic)
		if basic != nil && basic.Kind() == types.Byte {
			return false
		}
		t = list.Elem()
	case *types.Map:
		t = list.Key()
	case *types.Interface:
		if _, generic := t.(*types.TypeParam); generic {
			return true
		}
	}
	boxed, _ := t.Underlying().(*types.Interface)
	return scalar(t) != Unknown || r.carries(t) || r.isOption(t) || isTranslated(t) || boxed != nil && boxed.Empty()
}

func (b *body) statements(list []ast.Stmt) {
	for _, stmt := range list {
		b.statement(stmt)
	}
}

func (b *body) branch(list ...ast.Stmt) {
	b.depth++
	b.statements(list)
	b.depth--
}

func (b *body) statement(stmt ast.Stmt) {
	switch stmt := stmt.(type) {
	case *ast.ReturnStmt:
		if len(stmt.Results) == 0 {
			b.results = append(b.results, b.locals[b.named])
		} else if !b.info.Types[stmt.Results[0]].IsNil() {
			b.results = append(b.results, b.expr(stmt.Results[0]))
		}
	case *ast.AssignStmt:
		b.assignment(stmt)
	case *ast.DeclStmt:
		for _, spec := range stmt.Decl.(*ast.GenDecl).Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok {
				b.declare(spec)
			}
		}
	case *ast.IncDecStmt:
		b.assign(stmt.X, Expr{})
	case *ast.ExprStmt:
		if call, ok := ast.Unparen(stmt.X).(*ast.CallExpr); ok {
			b.callStatement(call)
		}
	case *ast.BlockStmt:
		b.statements(stmt.List)
	case *ast.IfStmt:
		b.statement(stmt.Init)
		b.branch(stmt.Body, stmt.Else)
	case *ast.SwitchStmt:
		b.statement(stmt.Init)
		b.branch(stmt.Body)
	case *ast.TypeSwitchStmt:
		b.branch(stmt.Body)
	case *ast.CaseClause:
		b.statements(stmt.Body)
	case *ast.ForStmt:
		b.branch(stmt.Body)
	case *ast.RangeStmt:
		b.loop(stmt)
	}
}

func (b *body) declare(spec *ast.ValueSpec) {
	for i, name := range spec.Names {
		switch t := b.info.TypeOf(name); {
		case len(spec.Values) == len(spec.Names):
			b.assign(name, b.expr(spec.Values[i]))
		case len(spec.Values) == 0 && b.carries(t) && b.describe(t) != "":
			b.assign(name, Expr{Op: Struct, Name: b.describe(t)})
		}
	}
}

func (b *body) assignment(stmt *ast.AssignStmt) {
	for i, lhs := range stmt.Lhs {
		var value Expr
		if stmt.Tok != token.ASSIGN && stmt.Tok != token.DEFINE {
			value = b.compound(stmt)
		} else if i == 0 || len(stmt.Rhs) > 1 {
			if table, elements := b.appended(lhs, stmt.Rhs[i]); table != "" {
				for _, element := range elements {
					b.store(table, Expr{}, b.expr(element), lhs)
				}
				continue
			}
			value = b.expr(stmt.Rhs[i])
			if call, ok := stmt.Rhs[i].(*ast.CallExpr); ok && isGlobal(b.object(call.Fun)) && qualify(b.object(call.Fun)) == "errors.New" {
				b.texts[b.object(lhs)] = b.expr(call.Args[0])
			}
		}
		if id, ok := lhs.(*ast.Ident); ok && id.Name == "_" || isPlainError(b.info.TypeOf(lhs)) {
			b.effect(value) // A registration may return an error.
		}
		b.assign(lhs, value)
	}
}

// compound gives the value of an assignment such as code += serial.
func (b *body) compound(stmt *ast.AssignStmt) Expr {
	x, y := b.locals[b.object(stmt.Lhs[0])], b.expr(stmt.Rhs[0])
	if scalar(b.info.TypeOf(stmt.Lhs[0])) != Int || count(Unknown, x, y) > 0 {
		return Expr{}
	}
	return Expr{Op: Binary, Text: strings.TrimSuffix(stmt.Tok.String(), "="), Args: []Expr{x, y}}
}

// appended recognises table = append(table, elements...).
func (b *body) appended(lhs, rhs ast.Expr) (table string, elements []ast.Expr) {
	call, ok := ast.Unparen(rhs).(*ast.CallExpr)
	if !ok || b.object(call.Fun) != types.Universe.Lookup("append") || !isGlobal(b.object(lhs)) || call.Ellipsis.IsValid() {
		return "", nil
	}
	return b.tableName(lhs), call.Args[1:]
}

func (b *body) assign(lhs ast.Expr, value Expr) {
	switch lhs := ast.Unparen(lhs).(type) {
	case *ast.IndexExpr:
		if table := b.tableName(lhs.X); table != "" && !b.tags(lhs, value) {
			b.store(table, b.expr(lhs.Index), value, lhs)
		} else if table == "" {
			b.storeWithin(lhs, value)
		}
	case *ast.SelectorExpr:
		b.assignField(lhs, value)
	case *ast.Ident:
		b.assignName(lhs, value)
	}
}

// assignField reads an assignment to a field of a local, or of a struct within it, as in b.err.Status = status.
func (b *body) assignField(lhs *ast.SelectorExpr, value Expr) {
	var path []int
	var owner ast.Expr = lhs
	for {
		sel, ok := ast.Unparen(owner).(*ast.SelectorExpr)
		if !ok || b.info.Selections[sel] == nil {
			break
		}
		path, owner = slices.Concat(b.info.Selections[sel].Index(), path), sel.X
	}
	obj := b.object(owner)
	if len(path) == 0 || b.locals[obj].Op == Unknown || !b.carries(obj.Type()) {
		return
	}
	if b.depth > b.depths[obj] {
		if isConstant(value) {
			value = Expr{}
		} else {
			value = Expr{Op: Either, Args: []Expr{value, b.follow(owner, path)}}
		}
	}
	if changed := b.with(b.locals[obj], obj.Type(), path, value); changed.Op != Unknown {
		b.set(obj, changed)
	}
}

// with returns x, of type t, with a value at the end of a path of fields. That is unknown if the path leaves what may hold codes.
func (b *body) with(x Expr, t types.Type, path []int, value Expr) Expr {
	st, ok := underlying(t).(*types.Struct)
	if !ok || !b.carries(t) {
		return Expr{}
	}
	field := st.Field(path[0])
	if len(path) == 1 {
		return Expr{Op: With, Text: field.Name(), Args: []Expr{x, value}}
	}
	inner := b.with(Expr{}, field.Type(), path[1:], value)
	if inner.Op == Unknown {
		return Expr{}
	}
	return Expr{Op: With, Text: field.Name(), Name: b.describe(field.Type()), Args: []Expr{x, inner}}
}

func isConstant(x Expr) bool { return x.Op == Int || x.Op == String }

func (b *body) assignName(id *ast.Ident, value Expr) {
	obj := b.info.ObjectOf(id)
	old := b.locals[obj]
	switch {
	case obj == nil:
		return
	case isGlobal(obj):
		if value.Op == List || value.Op == Global || value.has(Call, Struct) {
			b.effects = append(b.effects, Expr{Op: Store, Name: qualify(obj), N: Whole, Args: []Expr{{}, value}, At: b.span(id)})
		}
		return
	case b.info.Defs[id] != nil:
		b.depths[obj] = b.depth
	case b.depth <= b.depths[obj]:
	case value.has(Param) && !value.has(Binary):
		value = Expr{Op: Either, Args: []Expr{value, old}}
	case old.Op == Param && isConstant(value):
		value = old // A constant stands in for an argument that was left empty.
	default:
		value = Expr{}
	}
	b.set(obj, value)
}

func (b *body) set(obj types.Object, value Expr) {
	room := maxLocal
	if value.Op == List {
		room = maxLocalTable
	}
	if !value.fits(&room) {
		value = Expr{}
	}
	b.locals[obj] = value
}

// tableName names a package variable or a field that is indexed. A table for one language is named with its key.
func (r *reader) tableName(e ast.Expr) string {
	if obj := r.object(e); isGlobal(obj) {
		return qualify(obj)
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.SelectorExpr:
		if sel := r.info.Selections[e]; sel != nil && typeName(sel.Recv()) != "" {
			return typeName(sel.Recv()) + "." + e.Sel.Name
		}
	case *ast.IndexExpr:
		if op, key := spell(r.info.Types[e.Index].Value); op != Unknown && r.tableName(e.X) != "" {
			return r.tableName(e.X) + "[" + key + "]"
		}
	}
	return ""
}

func (b *body) store(table string, key, value Expr, at ast.Node) {
	if value.Op != Unknown {
		b.effects = append(b.effects, Expr{Op: Store, Name: table, Args: []Expr{key, value}, At: b.span(at)})
	}
}

// storeWithin reads texts[language][code] = text, where the caller chooses the language.
func (b *body) storeWithin(lhs *ast.IndexExpr, value Expr) {
	outer, ok := ast.Unparen(lhs.X).(*ast.IndexExpr)
	if !ok || b.tableName(outer.X) == "" || value.Op == Unknown {
		return
	}
	if language := b.expr(outer.Index); language.Op == Param {
		args := []Expr{b.expr(lhs.Index), value, language}
		b.effects = append(b.effects, Expr{Op: Store, Name: b.tableName(outer.X), Args: args, At: b.span(lhs)})
	}
}

func (b *body) effect(x Expr) {
	if x.Op == Call || x.Op == Method {
		b.effects = append(b.effects, x)
	}
}

func (b *body) callStatement(call *ast.CallExpr) {
	callee, static := typeutil.Callee(b.info, call).(*types.Func)
	sel, _ := ast.Unparen(call.Fun).(*ast.SelectorExpr)
	if static && sel != nil && len(call.Args) == 2 && callee.FullName() == "(*sync.Map).Store" && b.tableName(sel.X) != "" {
		b.store(b.tableName(sel.X), b.expr(call.Args[0]), b.expr(call.Args[1]), call)
		return
	}
	x := b.expr(call)
	b.effect(x)
	// An option or a setter may change what it is given.
	touched := call.Args
	if static {
		touched = nil
		if sel != nil {
			touched = []ast.Expr{sel.X}
		}
	}
	for i, arg := range touched {
		if address, ok := arg.(*ast.UnaryExpr); ok {
			arg = address.X
		}
		obj := b.object(arg)
		if !b.locals[obj].has(Struct, Call) {
			continue
		}
		args := []Expr{b.locals[obj], {}}
		if options := b.options[b.object(call.Fun)]; options.Op == Param && i == 0 {
			args[1] = options
		} else if static && x.Op == Call && b.depth <= b.depths[obj] && b.info.Selections[sel] != nil && len(b.info.Selections[sel].Index()) == 1 {
			args = append([]Expr{args[0], x.Args[0]}, x.Args[2:]...)
		}
		b.set(obj, Expr{Op: Mutated, Args: args})
	}
}

func (b *body) loop(stmt *ast.RangeStmt) {
	list := b.expr(stmt.X)
	first, before := b.params, len(b.effects)
	key, element := b.object(stmt.Key), b.object(stmt.Value)
	b.params += 2
	if key != nil {
		b.locals[key] = Expr{Op: Param, N: first}
	}
	if element != nil {
		b.locals[element], b.options[element] = Expr{Op: Param, N: first + 1}, list
	}
	if assign, ok := only(stmt.Body.List).(*ast.AssignStmt); ok && list.Op == Param && element != nil && b.object(assign.Rhs[0]) == element {
		// The loop picks an optional argument.
		if _, indexed := assign.Lhs[0].(*ast.IndexExpr); !indexed {
			b.locals[element] = Expr{Op: Index, Args: []Expr{list, {Op: Int, Text: "0"}}}
		}
	}
	b.branch(stmt.Body)
	if len(b.effects) > before {
		each := Expr{Op: Each, N: first, Args: append([]Expr{list}, b.effects[before:]...)}
		b.effects = append(b.effects[:before], each)
	}
}
