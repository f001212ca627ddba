package lower

import (
	"go/ast"

	"golang.org/x/tools/go/ssa"

	"github.com/errlint/errlint/internal/model/ir"
)

// throw lowers a panic with a value that a recovery could answer with.
func (f *function) throw(p *ssa.Panic) {
	if _, fixed := f.same(p.X).(*ssa.Const); fixed && !f.isError(f.same(p.X).Type()) {
		return
	}
	var spelled ast.Expr
	if call, ok := f.syntax.nodes[p.Pos()].(*ast.CallExpr); ok && len(call.Args) == 1 {
		spelled = call.Args[0]
	}
	f.emit(ir.Instr{Op: ir.Panic, At: f.near(p.Pos()), Args: []ir.Operand{f.operand(p.X, spelled)}})
}
