package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// maxCalls bounds the calls that one declaration is followed through, so that helpers which branch cannot cost exponential time.
const maxCalls = 5000

type function struct {
	*decl.Func
	unit *unit
}

// root is a declaration or a use, with what working it out gave.
type root struct {
	decl.Root
	unit    *unit
	started bool
	result  *value
	made    []*value // the structs, in order
	lists   []*value
	stores  []store
	// adopted holds the tables that a loop of this root goes through. Their rows count as its own.
	adopted []*root
	calls   int
	active  map[*decl.Func]bool
}

func (r *root) name() string { return r.unit.Path + "." + r.Name }

// owns reports whether v is written in r, and not in a function that r calls or a variable that it reads.
func (r *root) owns(v *value) bool {
	return v != nil && v.root != nil && (v.root == r || slices.Contains(r.adopted, v.root))
}

// store is one write to a table.
type store struct {
	table     string
	key, item *value
	site      *value // where the write is
}

// frame works out the expressions of a root, or of a function that it calls.
type frame struct {
	*linker
	root   *root
	unit   *unit
	params []*value
	called bool
}

// run works r out, once.
func (l *linker) run(r *root) *value {
	if !r.started {
		r.started = true
		f := &frame{linker: l, root: r, unit: r.unit}
		if r.result = f.eval(&r.Expr); r.result.is(decl.Closure) {
			f.call(r.result, nil, false) // It may be the constructor of one code.
		}
		r.active = nil
	}
	return r.result
}

func (f *frame) written(x *decl.Expr) *value {
	v := &value{op: x.Op, text: x.Text, name: x.Name, unit: f.unit, at: x.At, octal: x.Octal}
	if !f.called {
		v.root = f.root
	}
	if x.Op == decl.Int {
		v.n, _ = strconv.ParseInt(x.Text, 10, 64) // The summary has it from an int64.
	}
	return v
}

func (f *frame) all(list []decl.Expr) []*value {
	values := make([]*value, len(list))
	for i := range list {
		values[i] = f.eval(&list[i])
	}
	return values
}

func (f *frame) eval(x *decl.Expr) *value {
	switch x.Op {
	case decl.Int, decl.String:
		return f.written(x)
	case decl.Param:
		if x.N < len(f.params) {
			return f.params[x.N]
		}
		return nil
	case decl.Global:
		return f.global(x)
	case decl.Closure:
		v := f.written(x)
		v.body, v.items = x, f.padded(x.N)
		return v
	case decl.With:
		return f.with(f.eval(&x.Args[0]), x)
	case decl.Each:
		f.each(x)
		return nil
	}
	return f.combine(x, f.all(x.Args))
}

func (f *frame) combine(x *decl.Expr, args []*value) *value {
	switch x.Op {
	case decl.Call:
		return f.call(args[0], args[1:], x.N == 1)
	case decl.Method:
		return f.method(x.Text, args)
	case decl.Select:
		return args[0].field(x.Text)
	case decl.Struct:
		v := f.written(x)
		v.fields, v.items = x.Keys, args
		return f.make(v)
	case decl.Mutated:
		return f.mutated(args[0], args[1], args[2:])
	case decl.List:
		v := f.written(x)
		v.items = args
		f.root.lists = append(f.root.lists, v)
		return v
	case decl.Index:
		return element(args[0], args[1])
	case decl.Binary:
		return arithmetic(f.root, x.Text, args[0], args[1])
	case decl.Either:
		if args[0] == absent {
			return args[1]
		}
		return args[0]
	case decl.Format:
		return format(f.root, args)
	case decl.Number:
		return number(f.root, args[0])
	case decl.Leading:
		return leading(f.root, args[0])
	case decl.EnumName:
		return f.enumName(args[0])
	case decl.Store:
		f.store(x, args)
	}
	return nil
}

func (f *frame) store(x *decl.Expr, args []*value) {
	table := x.Name
	if len(args) > 2 {
		if !args[2].isCode() {
			return
		}
		table += "[" + args[2].text + "]"
	}
	f.root.stores = append(f.root.stores, store{table: table, key: args[0], item: args[1], site: f.written(x)})
}

func (f *frame) make(v *value) *value {
	f.root.made = append(f.root.made, v)
	return v
}

// with gives v after the assignment x to one of its fields, or to a field within that.
func (f *frame) with(v *value, x *decl.Expr) *value {
	var item *value
	switch {
	case x.Name == "":
		item = f.eval(&x.Args[1])
	case v.is(decl.Struct):
		empty := f.written(&decl.Expr{Op: decl.Struct, Name: x.Name})
		item = f.with(cmp.Or(v.field(x.Text), empty), &x.Args[1])
	}
	if !v.is(decl.Struct) {
		return nil
	}
	return f.make(v.with(x.Text, item))
}

// mutated gives v after a setter or a list of options has had it. One that is unknown may have changed its defaults.
func (f *frame) mutated(v, setter *value, args []*value) *value {
	if setter.is(decl.List) {
		for pair := range slices.Chunk(setter.items, 2) {
			v = f.mutated(v, pair[1], nil)
		}
		return v
	}
	if changed := f.call(setter, append([]*value{v}, args...), false); v.is(decl.Struct) && changed.is(decl.Struct) && changed.name == v.name {
		return changed
	}
	return f.withoutDefaults(v)
}

func (f *frame) withoutDefaults(v *value) *value {
	if !v.is(decl.Struct) {
		return v
	}
	for i, item := range v.items {
		if item.is(decl.Int) && item.root == nil && IsStatus(int(item.n)) {
			return f.make(v.with(v.fields[i], nil))
		}
	}
	return v
}

func element(list, index *value) *value {
	if !list.is(decl.List) || !index.is(decl.Int) || index.n < 0 {
		return nil
	}
	if index.n >= int64(len(list.items)/2) {
		return absent
	}
	if list.items[2*index.n] != nil {
		return nil // It has keys, so the index is no position.
	}
	return list.items[2*index.n+1]
}

func (f *frame) global(x *decl.Expr) *value {
	if c := f.consts[x.Name]; c != nil {
		given := decl.Expr{Op: decl.Int, Text: c.Value, Name: x.Name, At: x.At}
		if c.IsString {
			given.Op = decl.String
		}
		return f.written(&given)
	}
	if r := f.globals[x.Name]; r != nil {
		return f.run(r)
	}
	if _, ok := f.funcs[x.Name]; ok {
		return f.written(x)
	}
	return nil
}

// enumName gives what the String method of a generated enum does.
func (f *frame) enumName(v *value) *value {
	c := f.consts[v.name]
	if c == nil {
		return nil
	}
	named := *v
	named.op, named.text = decl.String, c.enumName()
	return &named
}

// padded copies the first n parameters.
func (f *frame) padded(n int) []*value {
	params := make([]*value, n, n+2)
	copy(params, f.params)
	return params
}

func (f *frame) each(x *decl.Expr) {
	list := f.eval(&x.Args[0])
	items := []*value{nil, nil} // An unknown list stores unknown codes.
	if list.is(decl.List) {
		items = list.items
		if list.root != nil && !f.root.owns(list) {
			f.root.adopted = append(f.root.adopted, list.root)
		}
	}
	inner, calls := *f, f.root.calls
	for pair := range slices.Chunk(items, 2) {
		if !f.called {
			f.root.calls = calls // Each row is a declaration of its own.
		}
		inner.params = append(f.padded(x.N), pair...)
		inner.all(x.Args[1:])
	}
}

// method calls a method through an interface. It may be promoted from an embedded field.
func (f *frame) method(name string, args []*value) *value {
	recv := args[0]
	if !recv.is(decl.Struct) {
		return nil
	}
	if _, ok := f.funcs[recv.name+"."+name]; ok {
		return f.call(&value{op: decl.Global, name: recv.name + "." + name}, args, false)
	}
	for i, item := range recv.items {
		if item.is(decl.Struct) && recv.fields[i] == naming.Local(item.name) {
			return f.method(name, append([]*value{item}, args[1:]...))
		}
	}
	return nil
}

func (f *frame) call(callee *value, args []*value, spread bool) *value {
	r := f.root
	if callee == nil || r.calls > maxCalls {
		return nil
	}
	r.calls++
	if r.calls > maxCalls && r.unit.Own && r.Kind != decl.Use {
		f.limits = append(f.limits, fmt.Sprintf("the declaration at %s goes through over %d calls; its codes may be missing", r.unit.pos(r.At), maxCalls))
	}
	if callee.op == decl.Closure {
		inner := frame{linker: f.linker, root: r, unit: callee.unit, params: slices.Concat(callee.items, args), called: true}
		return inner.eval(&callee.body.Args[0])
	}
	fn, ok := f.funcs[callee.name]
	if !ok || callee.op != decl.Global || r.active[fn.Func] {
		return nil
	}
	if last := fn.Params - 1; fn.Variadic && !spread && len(args) >= last {
		rest := &value{op: decl.List}
		for _, arg := range args[last:] {
			rest.items = append(rest.items, nil, arg)
		}
		args = append(slices.Clone(args[:last]), rest)
	}
	if r.active == nil {
		r.active = map[*decl.Func]bool{}
	}
	r.active[fn.Func] = true
	defer delete(r.active, fn.Func)
	inner := frame{linker: f.linker, root: r, unit: fn.unit, params: args, called: true}
	if slices.ContainsFunc(args, func(arg *value) bool { return arg != nil }) || r.Kind == decl.Setup {
		inner.all(fn.Effects)
	}
	return inner.eval(&fn.Result)
}
