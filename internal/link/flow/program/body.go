package program

import (
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/support/digest"
)

// BodyPrint returns the print of fn's instructions, with those of all that they name. It stays when fn only moves.
func (p *Program) BodyPrint(fn *Function) digest.Sum {
	p.Prepare(fn)
	return fn.body.Get(func() digest.Sum { return p.printBody(fn) })
}

func (p *Program) printBody(fn *Function) digest.Sum {
	sum := p.headPrint(fn)
	b := bodyPrinter{prog: p, fn: fn, lastSpan: fn.At}
	for _, typ := range fn.Regs {
		sum = sum.With(p.TypePrint(fn.Pkg, typ))
	}
	for _, block := range fn.Body() {
		for _, edges := range [][]int32{block.Succs, block.Preds} {
			sum = sum.Int(len(edges))
			for _, to := range edges {
				sum = sum.Int(int(to))
			}
		}
		sum = sum.Int(len(block.Instrs))
		for i := range block.Instrs {
			sum = sum.With(b.instruction(&block.Instrs[i]))
		}
	}
	return sum.With(b.nesting())
}

type bodyPrinter struct {
	prog     *Program
	fn       *Function
	lastSpan int32 // the highest that the instructions so far have
}

func (b *bodyPrinter) instruction(in *ir.Instr) digest.Sum {
	sum := b.subject(in).Int(int(in.Op) | int(in.Mode)<<8 | int(in.N)<<16).Int(int(in.Dst)).With(b.span(in.At))
	for i, arg := range in.Args {
		if sum = sum.Int(int(max(arg.Reg, -1))); arg.Reg < 0 {
			sum = sum.With(b.constant(^arg.Reg))
		}
		switch {
		case in.Op == ir.Defers:
			sum = sum.Int(int(arg.At))
		case in.Op == ir.CallFunc && i == 0:
			sum = sum.With(b.prog.TypePrint(b.fn.Pkg, arg.At))
		default:
			sum = sum.With(b.span(arg.At))
		}
	}
	return sum
}

// subject returns the print of what the Index of an instruction stands for.
func (b *bodyPrinter) subject(in *ir.Instr) digest.Sum {
	p, k := b.prog, b.fn.Pkg
	switch {
	case in.Op == ir.GlobalRef:
		return b.global(in.Index)
	case in.Op == ir.CallFunc && in.Index < 0:
		return b.global(^in.Index)
	case in.Op == ir.FieldRef, in.Op == ir.CallFunc && in.Index > 0:
		return p.Field(k, in.Index).Print()
	case in.Op == ir.Assert:
		return p.TypePrint(k, in.Index)
	case in.Op == ir.Closure, in.Op == ir.Call:
		return p.CalleePrint(p.Callee(k, in.Index))
	}
	return digest.Sum(in.Index)
}

func (b *bodyPrinter) global(i int32) digest.Sum {
	g := &b.fn.Pkg.Flow.Globals[i]
	return b.prog.TypePrint(b.fn.Pkg, g.Type).Text(g.Name).Flags(b.prog.Wiring().Changed[g.Name], b.prog.byPath[g.Pkg] != nil)
}

func (b *bodyPrinter) constant(i int32) digest.Sum {
	k := b.fn.Pkg
	c := &k.Flow.Consts[i]
	if c.Kind == ir.FuncRef {
		return b.prog.CalleePrint(b.prog.Callee(k, int32(c.Int)))
	}
	return b.prog.TypePrint(k, c.Type).Int(int(c.Kind)).With(digest.Sum(c.Int)).Text(c.Text).Text(c.Name)
}

func (b *bodyPrinter) span(at int32) digest.Sum {
	b.lastSpan = max(b.lastSpan, at)
	return digest.Sum(b.fn.LocalSpan(at))
}

// nesting returns a print of which of the function's spans lie within others, and which take several lines.
func (b *bodyPrinter) nesting() (sum digest.Sum) {
	spans, from := &b.fn.Pkg.Flow.Spans, min(b.fn.firstSpan, b.lastSpan)
	first := spans.At(from)
	for i := from; i <= b.lastSpan; i++ {
		s := spans.At(i)
		sum = sum.Int(int(s.File - first.File)).Int(int(s.Offset - first.Offset)).Int(int(s.End - s.Offset)).Flags(s.Line == s.EndLine)
	}
	return sum
}
