package decl

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/errlint/errlint/internal/model/naming"
)

// scope translates the expressions of one function or initialiser.
type scope struct {
	*reader
	locals map[types.Object]Expr
	params int
}

func (r *reader) newScope() *scope { return &scope{reader: r, locals: map[types.Object]Expr{}} }

// unconverted strips parentheses and conversions that keep the value.
func (r *reader) unconverted(e ast.Expr) ast.Expr {
	for {
		e = ast.Unparen(e)
		call, ok := e.(*ast.CallExpr)
		if !ok || len(call.Args) != 1 || !r.info.Types[call.Fun].IsType() {
			return e
		}
		from := r.info.TypeOf(call.Args[0])
		_, generic := from.(*types.TypeParam)
		if to := scalar(r.info.TypeOf(call)); to != Unknown && to != scalar(from) && !generic {
			return e
		}
		e = call.Args[0]
	}
}

func (s *scope) expr(e ast.Expr) Expr {
	if op, text := spell(s.info.Types[e].Value); len(text) > maxText {
		return Expr{}
	} else if op != Unknown {
		x := Expr{Op: op, Text: text, At: s.span(e), Octal: s.octal(e)}
		if obj := s.object(s.unconverted(e)); isGlobal(obj) {
			x.Name = qualify(obj)
		}
		s.noteOperands(e)
		return x
	}
	switch e := s.unconverted(e).(type) {
	case *ast.Ident:
		return s.name(e)
	case *ast.SelectorExpr:
		if sel := s.info.Selections[e]; sel == nil {
			return s.name(e.Sel)
		} else if sel.Kind() == types.FieldVal {
			return s.follow(e.X, sel.Index())
		}
	case *ast.StarExpr:
		return s.expr(e.X)
	case *ast.UnaryExpr:
		if e.Op == token.AND {
			return s.expr(e.X)
		}
	case *ast.BinaryExpr:
		return s.binary(e)
	case *ast.IndexExpr:
		if list := s.expr(e.X); list.Op == Param {
			return Expr{Op: Index, Args: []Expr{list, s.expr(e.Index)}}
		}
	case *ast.CompositeLit:
		return s.literal(e)
	case *ast.CallExpr:
		return s.call(e)
	case *ast.FuncLit:
		return s.closure(e)
	}
	return Expr{}
}

func (s *scope) name(id *ast.Ident) Expr {
	obj := s.info.Uses[id]
	if !isGlobal(obj) {
		return s.locals[obj]
	}
	if fn, ok := obj.(*types.Func); ok && !s.worthCalling(fn) || s.isStd(obj.Pkg().Path()) {
		return Expr{}
	}
	return Expr{Op: Global, Name: qualify(obj), At: s.span(id)}
}

// follow selects a path of fields, embedded ones included, from e.
func (s *scope) follow(e ast.Expr, path []int) Expr {
	x, t := s.expr(e), s.info.TypeOf(e)
	for _, i := range path {
		st, ok := underlying(t).(*types.Struct)
		if !ok || x.Op == Unknown {
			return Expr{}
		}
		x, t = Expr{Op: Select, Text: st.Field(i).Name(), Args: []Expr{x}}, st.Field(i).Type()
	}
	return x
}

func (s *scope) binary(e *ast.BinaryExpr) Expr {
	op := scalar(s.info.TypeOf(e))
	if op == Unknown {
		return Expr{}
	}
	s.noteOperands(e)
	x, y := s.expr(e.X), s.expr(e.Y)
	// The known part of a text is still its message.
	if unknown := count(Unknown, x, y); unknown == 2 || unknown == 1 && op == Int {
		return Expr{}
	}
	return Expr{Op: Binary, Text: e.Op.String(), Args: []Expr{x, y}}
}

func count(op Op, list ...Expr) int {
	n := 0
	for _, x := range list {
		if x.Op == op {
			n++
		}
	}
	return n
}

// ownConstant returns the package-level constant or variable outside the standard library that e names, if any.
func (r *reader) ownConstant(e ast.Expr) types.Object {
	obj := r.object(r.unconverted(e))
	if !isGlobal(obj) || scalar(obj.Type()) == Unknown || r.isStd(obj.Pkg().Path()) {
		return nil
	}
	return obj
}

// mayBeCode reports whether e, given to the named parameter or field, is a constant that could be a code.
func (r *reader) mayBeCode(e ast.Expr, to string) bool {
	asCode := naming.CodeField(to) != naming.No
	if obj := r.ownConstant(e); obj != nil {
		return asCode || scalar(obj.Type()) == Int || naming.LikeCode(obj.Name()) || typeName(obj.Type()) != ""
	}
	op, text := spell(r.info.Types[e].Value)
	return op == Int && len(text) > 3 && to != "" || op != Unknown && naming.CodeField(to) >= naming.Usual
}

func (s *scope) call(call *ast.CallExpr) Expr {
	x := Expr{Op: Call}
	if call.Ellipsis.IsValid() {
		x.N = 1
	}
	switch callee := typeutil.Callee(s.info, call).(type) {
	case *types.Builtin:
		if callee.Name() == "new" && s.carries(s.info.TypeOf(call)) {
			return Expr{Op: Struct, Name: s.describe(s.info.TypeOf(call))}
		}
		return Expr{}
	case *types.Func:
		if callee.Pkg() == nil || s.isStd(callee.Pkg().Path()) {
			return s.stdCall(callee, call)
		}
		x.Args = []Expr{{Op: Global, Name: qualify(callee.Origin())}}
		if sel, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok && s.info.Selections[sel] != nil {
			path := s.info.Selections[sel].Index()
			recv := s.follow(sel.X, path[:len(path)-1])
			if callee.Name() == "String" && recv.Op == Int && isEnumerator(recv.Name, s.info.TypeOf(sel.X)) {
				return Expr{Op: EnumName, Args: []Expr{recv}}
			}
			x.Args = append(x.Args, recv)
			if types.IsInterface(callee.Signature().Recv().Type()) {
				x.Op, x.Text, x.Args = Method, callee.Name(), x.Args[1:]
			}
		}
		if x.Op == Call && !s.worthCalling(callee.Origin()) {
			return Expr{}
		}
	default:
		x.Args = []Expr{s.expr(call.Fun)}
	}
	if x.Args[0].Op == Unknown {
		return Expr{}
	}
	for _, arg := range call.Args {
		x.Args = append(x.Args, s.expr(arg))
	}
	return x
}

// isEnumerator reports whether a constant is named after its type, as Protobuf and Thrift do it.
func isEnumerator(name string, t types.Type) bool {
	return strings.HasPrefix(name, typeName(t)+"_")
}

// stdCall translates the few functions of the standard library that codes and messages pass through.
func (s *scope) stdCall(callee *types.Func, call *ast.CallExpr) Expr {
	var args []Expr
	switch name := callee.FullName(); name {
	case "strconv.Itoa":
		args = []Expr{{Op: String, Text: "%d"}}
	case "fmt.Sprintf":
	case "strconv.Atoi":
		if digits := s.expr(call.Args[0]); digits.has(Format) || digits.Op == Param {
			return Expr{Op: Number, Args: []Expr{digits}}
		}
		return Expr{}
	default:
		return Expr{}
	}
	for _, arg := range call.Args {
		args = append(args, s.expr(arg))
	}
	if args[0].Op == Unknown {
		return Expr{}
	}
	return Expr{Op: Format, Args: args}
}

// closure translates a function literal that only returns something, as a factory of constructors gives, or is an option.
func (s *scope) closure(lit *ast.FuncLit) Expr {
	sig, _ := s.info.TypeOf(lit).(*types.Signature)
	if sig == nil || !s.mayMatter(sig) {
		return Expr{}
	}
	var result Expr
	first := s.params
	if ret, ok := only(lit.Body.List).(*ast.ReturnStmt); ok && len(ret.Results) == 1 {
		s.bind(sig)
		result = s.expr(ret.Results[0])
	} else if s.isOption(sig) {
		result = s.read(sig, lit.Body).changed(sig)
	}
	s.params = first
	if result.Op == Unknown {
		return Expr{}
	}
	return Expr{Op: Closure, N: first, Args: []Expr{result}}
}

func only(list []ast.Stmt) ast.Stmt {
	if len(list) != 1 {
		return nil
	}
	return list[0]
}

// has reports whether some part of x is of one of the kinds.
func (x Expr) has(ops ...Op) bool {
	return slices.Contains(ops, x.Op) || slices.ContainsFunc(x.Args, func(arg Expr) bool { return arg.has(ops...) })
}

// fits reports whether x has no more parts than *room, and takes them from it.
func (x Expr) fits(room *int) bool {
	*room--
	return *room >= 0 && !slices.ContainsFunc(x.Args, func(arg Expr) bool { return !arg.fits(room) })
}

// Callee returns the unqualified name of the function that x calls, or "".
func (x Expr) Callee() string {
	if x.Op != Call {
		return ""
	}
	return naming.Local(x.Args[0].Name)
}
