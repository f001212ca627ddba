package lower

import (
	"go/ast"

	"golang.org/x/tools/go/ssa"

	"github.com/errlint/errlint/internal/model/ir"
)

// throw lowers a panic, unless SSA has added it to check a rule of the language.
func (f *function) throw(p *ssa.Panic) {
	if _, fixed := f.same(p.X).(*ssa.Const); fixed && !f.isError(f.same(p.X).Type()) && !p.Pos().IsValid() {
		return
	}
	var spelled ast.Expr
	if call, ok := f.syntax.nodes[p.Pos()].(*ast.CallExpr); ok && len(call.Args) == 1 {
		spelled = call.Args[0]
	}
	f.emit(ir.Instr{Op: ir.Panic, At: f.near(p.Pos()), Args: []ir.Operand{f.operand(p.X, spelled)}})
}
