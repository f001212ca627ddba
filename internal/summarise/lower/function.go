package lower

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/support/heap"
)

// unknown is the operand for a value that the flow does not follow.
const unknown int32 = ^0

// function holds the state of lowering one function.
type function struct {
	*lowering
	fn        *ssa.Function
	result    ir.Func
	blocks    []ir.Block
	regs      map[ssa.Value]int32
	order     []int32 // the index in blocks of each SSA block, or -1
	block     *ir.Block
	defers    []*ssa.BasicBlock // the block of each defer statement so far
	debugging bool              // the block is on the debug side of a test
}

func (l *lowering) function(fn *ssa.Function) {
	if len(fn.Blocks) == 0 {
		return
	}
	heap.Yield()
	size := 0
	for _, b := range fn.Blocks {
		size += len(b.Instrs)
	}
	f := &function{lowering: l, fn: fn, regs: make(map[ssa.Value]int32, size/2)}
	f.header()
	blocks := reversePostorder(fn)
	f.order = slices.Repeat([]int32{-1}, len(fn.Blocks))
	for i, b := range blocks {
		f.order[b.Index] = int32(i)
	}
	f.blocks = make([]ir.Block, len(blocks))
	debugging := make([]bool, len(fn.Blocks))
	for i, b := range blocks {
		f.block = &f.blocks[i]
		f.debugging = i > 0 && !slices.ContainsFunc(b.Preds, func(pred *ssa.BasicBlock) bool {
			return f.order[pred.Index] >= 0 && f.order[pred.Index] < int32(i) && !debugging[pred.Index] && !f.isDebugEdge(pred, b)
		})
		debugging[b.Index] = f.debugging
		for _, pred := range b.Preds {
			f.block.Preds = append(f.block.Preds, f.order[pred.Index])
		}
		for _, succ := range b.Succs {
			f.block.Succs = append(f.block.Succs, f.order[succ.Index])
		}
		f.block.Instrs = l.instrs[:0]
		for _, in := range b.Instrs {
			f.instruction(in)
		}
		l.instrs, f.block.Instrs = f.block.Instrs, slices.Clone(f.block.Instrs)
	}
	f.result.SetBody(f.blocks)
	prune(&f.result)
	l.out.Funcs = append(l.out.Funcs, f.result)
	for _, literal := range fn.AnonFuncs {
		l.function(literal)
	}
}

func (f *function) header() {
	fn := f.fn
	f.result = ir.Func{
		Name: f.funcName(fn), Exported: token.IsExported(fn.Name()) && fn.Parent() == nil,
		Method: fn.Signature.Recv() != nil, Literal: fn.Parent() != nil, Variadic: fn.Signature.Variadic(),
		Sig: signatureHash(fn.Signature), Params: int32(len(fn.Params)), Captured: int32(len(fn.FreeVars)),
	}
	switch decl := fn.Syntax().(type) {
	case *ast.FuncDecl:
		f.result.At = f.span(decl.Name)
	case *ast.FuncLit:
		f.result.At = f.span(decl.Type)
	}
	for _, p := range fn.Params {
		f.reg(p)
		f.result.ParamNames += p.Name() + " "
	}
	for _, v := range fn.FreeVars {
		f.reg(v)
	}
	for v := range fn.Signature.Results().Variables() {
		f.result.Results = append(f.result.Results, f.typeOf(v.Type()))
	}
}

// reversePostorder puts the true side of a branch first, which keeps the life of a tested error short.
func reversePostorder(fn *ssa.Function) []*ssa.BasicBlock {
	var order []*ssa.BasicBlock
	seen := make([]bool, len(fn.Blocks))
	var visit func(*ssa.BasicBlock)
	visit = func(b *ssa.BasicBlock) {
		seen[b.Index] = true
		for _, succ := range slices.Backward(b.Succs) {
			if !seen[succ.Index] {
				visit(succ)
			}
		}
		order = append(order, b)
	}
	visit(fn.Blocks[0])
	slices.Reverse(order)
	return order
}

// reg returns the first register of v, which may be defined further on.
func (f *function) reg(v ssa.Value) int32 {
	r, ok := f.regs[v]
	if ok {
		return r
	}
	r = int32(len(f.result.Regs))
	f.regs[v] = r
	if tuple, ok := v.Type().(*types.Tuple); ok {
		for part := range tuple.Variables() {
			f.result.Regs = append(f.result.Regs, f.typeOf(part.Type()))
		}
	} else {
		f.result.Regs = append(f.result.Regs, f.typeOf(v.Type()))
	}
	return r
}

// temp returns a register that stands for no SSA value.
func (f *function) temp(typ int32) int32 {
	f.result.Regs = append(f.result.Regs, typ)
	return int32(len(f.result.Regs) - 1)
}

// same returns the value that v only renames, or v.
func (f *function) same(v ssa.Value) ssa.Value {
	for {
		switch x := v.(type) {
		case *ssa.MakeInterface:
			v = x.X
		case *ssa.ChangeInterface:
			v = x.X
		case *ssa.Slice:
			if cutOf(x) != 0 {
				return v
			}
			v = x.X
		case *ssa.SliceToArrayPointer:
			v = x.X
		case *ssa.Range:
			v = x.X
		case *ssa.Call:
			if !isUnsafeView(x) {
				return v
			}
			v = x.Call.Args[0]
		case *ssa.MultiConvert:
			v = x.X
		case *ssa.ChangeType:
			if !types.IsInterface(x.Type()) && (f.isError(x.Type()) || f.isError(x.X.Type())) {
				return v
			}
			v = x.X
		case *ssa.Convert:
			if f.isError(x.Type()) || f.isError(x.X.Type()) {
				return v
			}
			v = x.X
		default:
			return v
		}
	}
}

func (f *function) isError(t types.Type) bool { return f.out.Types[f.typeOf(t)].Traits&ir.Error != 0 }

func (f *function) kind(v ssa.Value) ir.Kind { return f.out.Types[f.typeOf(v.Type())].Kind }

// operand returns the operand for v, which the source spells as spelled (or nil). It may emit an instruction.
func (f *function) operand(v ssa.Value, spelled ast.Expr) ir.Operand {
	o := ir.Operand{Reg: f.value(v, spelled)}
	if o.Reg >= 0 || f.out.Consts[^o.Reg].Type != 0 {
		o.At = f.span(spelled)
	}
	return o
}

func (f *function) value(v ssa.Value, spelled ast.Expr) int32 {
	if empty := f.emptyStruct(v); empty != nil {
		r := f.temp(f.typeOf(empty))
		f.emit(ir.Instr{Op: ir.Alloc, Dst: r, N: 1, At: cmp.Or(f.span(spelled), f.result.At)})
		return r
	}
	if typed := f.typedFunction(v); typed != nil {
		args, r := f.operands(typed), f.temp(f.typeOf(typed.Type()))
		f.emit(ir.Instr{Op: ir.Convert, Dst: r, N: 1, Args: args})
		return r
	}
	if list := f.listError(v); list != nil {
		args, r := f.operands(list), f.temp(f.typeOf(list.Type()))
		f.emit(ir.Instr{Op: ir.Convert, Dst: r, N: 1, At: cmp.Or(f.span(spelled), f.result.At), Args: args})
		return r
	}
	switch v := f.same(v).(type) {
	case *ssa.Const:
		return f.literal(v, spelled)
	case *ssa.Global:
		r := f.temp(f.typeOf(v.Type()))
		f.emit(ir.Instr{Op: ir.GlobalRef, Dst: r, N: 1, Index: f.global(v)})
		return r
	case *ssa.Function:
		callee := f.target(v)
		f.take(callee)
		return f.operandOf(ir.Const{Kind: ir.FuncRef, Int: int64(callee)})
	case *ssa.Extract:
		if !f.follows(v.Tuple) {
			return unknown
		}
		return f.reg(v.Tuple) + int32(v.Index)
	default:
		if !f.follows(v) {
			return unknown
		}
		return f.reg(v)
	}
}

// emptyStruct returns the type of v if it is a value such as notFound{} in an interface with methods, or an error in
// any interface. SSA takes that for a constant.
func (f *function) emptyStruct(v ssa.Value) types.Type {
	c, ok := f.same(v).(*ssa.Const)
	if !ok || c == v || isPointer(c.Type()) || structOf(c.Type()) == nil {
		return nil
	}
	if !f.isError(c.Type()) && !hasMethods(c.Type()) {
		return nil
	}
	return c.Type()
}

// listError returns the literal that v puts in an interface, if it is a slice whose type is an error. SSA makes it of an array.
func (f *function) listError(v ssa.Value) ssa.Value {
	put, ok := v.(*ssa.MakeInterface)
	if !ok || !f.isError(put.X.Type()) {
		return nil
	}
	if slice, isSlice := put.X.(*ssa.Slice); isSlice && isArray(pointee(slice.X.Type())) {
		return slice
	}
	return nil
}

// typedFunction returns the function that v puts in an interface, if its type is needed to call that interface's methods:
//
//	mux.Handle("/", handlerWithError(show))
func (f *function) typedFunction(v ssa.Value) ssa.Value {
	put, ok := v.(*ssa.MakeInterface)
	if !ok || f.kind(put.X) != ir.Function || !hasMethods(put.X.Type()) || f.isError(put.X.Type()) {
		return nil
	}
	if named := types.Unalias(put.X.Type()).(*types.Named); f.isModelled(named.Obj().Pkg().Path()) {
		return nil
	}
	return put.X
}

func hasMethods(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && named.NumMethods() > 0
}

// take notes that a function is used as a value.
func (f *function) take(callee int32) {
	if c := &f.out.Callees[callee]; f.debugging {
		c.Debugs = true
	} else {
		c.Taken = true
	}
}

// literal returns a constant's operand, marked with its place if it gives something away.
func (f *function) literal(c *ssa.Const, spelled ast.Expr) int32 {
	plain := f.constant(c, spelled)
	if len(f.syntax.sensitive) == 0 || c.Value == nil || c.Value.Kind() != constant.String {
		return plain
	}
	text := constant.StringVal(c.Value)
	var near ast.Node
	if spelled != nil {
		near = spelled
	}
	at := f.syntax.literal(text, near, f.fn.Syntax())
	if at == nil {
		return plain
	}
	r := f.temp(f.typeOf(c.Type()))
	whole := f.operandOf(ir.Const{Kind: ir.Text, Text: text[:min(len(text), longestFormat)]})
	f.emit(ir.Instr{Op: ir.Literal, Dst: r, N: 1, At: f.span(at), Args: []ir.Operand{{Reg: whole}}})
	return r
}

func (f *function) emit(in ir.Instr) { f.block.Instrs = append(f.block.Instrs, in) }

// define emits an instruction whose results are those of v.
func (f *function) define(v ssa.Value, in ir.Instr) {
	in.Dst, in.N = f.reg(v), 1
	if tuple, ok := v.Type().(*types.Tuple); ok {
		in.N = uint8(min(tuple.Len(), 255))
	}
	f.emit(in)
}

func (f *function) operands(values ...ssa.Value) []ir.Operand {
	list := make([]ir.Operand, len(values))
	for i, v := range values {
		list[i].Reg = f.value(v, nil)
	}
	return list
}
