package lower

import (
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// spellKey replaces the key in a call of a request's store by a text that is equal where the keys are. Operands
// otherwise lose what tells keys apart: the type of a constant, and the identity of a variable.
func (f *function) spellKey(in *ir.Instr, args []ssa.Value) {
	if in.Op != ir.Call {
		return
	}
	callee := &f.out.Callees[in.Index]
	model := framework.Lookup(callee.Name)
	if model.Row == nil || model.Does != framework.Store {
		return
	}
	first := 0
	if callee.Method != "" {
		first = 1
	}
	for i, arg := range args {
		if model.Role(i) != framework.Key {
			continue
		}
		if text := f.keyText(f.same(arg)); text != "" {
			in.Args[first+i] = ir.Operand{Reg: f.operandOf(ir.Const{Kind: ir.Text, Text: text})}
		}
	}
}

// keyText returns the text that stands for a key, or "" if only running the function can tell.
func (f *function) keyText(key ssa.Value) string {
	if s, ok := key.Type().Underlying().(*types.Struct); ok && s.NumFields() == 0 {
		return ir.KeyText(typeName(key.Type()), "{}")
	}
	switch key := key.(type) {
	case *ssa.Const:
		if key.Value != nil && key.Value.Kind() == constant.String {
			return ir.KeyText(typeName(key.Type()), constant.StringVal(key.Value))
		} else if key.Value != nil {
			return ir.KeyText(typeName(key.Type()), key.Value.ExactString())
		}
	case *ssa.Global:
		return ir.KeyText("&", key.String())
	case *ssa.UnOp:
		if global, ok := key.X.(*ssa.Global); ok && key.Op == token.MUL {
			return ir.KeyText("var", global.String())
		}
	}
	return ""
}
