package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
)

// A small helper often links what it is given to what it returns, and its caller fills that in afterwards:
//
//	part := &Part{}
//	body := newBody(part) // body.Part is part
//	part.Text = err.Error()

// A sharing says that two places which a caller can reach hold the same reference. The root of each path counts the
// parameters of the function, and then its results.
type sharing struct{ one, other path }

// noteSharings records those of a small function at a return statement.
func (f *Frame) noteSharings(ret *ir.Instr) {
	if f.fn.Size > program.SmallSize {
		return
	}
	firsts := map[*ir.Instr]path{}
	for _, s := range f.sharers {
		outer, isReachable := f.seenByCaller(s.path, ret)
		if !isReachable {
			continue
		}
		first, isKnown := firsts[s.group]
		isNoted := func(known sharing) bool { return known.one.equal(first) && known.other.equal(outer) }
		if !isKnown {
			firsts[s.group] = outer
		} else if first.root != outer.root && !slices.ContainsFunc(f.out.sharings, isNoted) {
			f.out.sharings = append(f.out.sharings, sharing{first, outer})
		}
	}
}

// seenByCaller returns a place as a part of a parameter or of a result.
func (f *Frame) seenByCaller(p path, ret *ir.Instr) (outer path, isReachable bool) {
	if p.root < f.fn.Params {
		return p, true
	}
	i := slices.IndexFunc(ret.Args, func(result ir.Operand) bool { return result.Reg == p.root })
	return path{f.fn.Params + int32(i), p.fields}, i >= 0
}

// takeSharings keeps in step the places that a callee has linked. Only code with a response at hand needs that.
func (f *Frame) takeSharings(c *call, ctx *Context) {
	if !f.fn.Serves || ctx.Func.Variadic {
		return
	}
	for _, s := range ctx.Out().sharings {
		one, other := f.placeInCaller(s.one, c, ctx.Func), f.placeInCaller(s.other, c, ctx.Func)
		if one.root >= 0 && other.root >= 0 {
			f.link(one, other, c.in)
		}
	}
}

// placeInCaller is the reverse of seenByCaller. The root is negative where the caller does not keep that value.
func (f *Frame) placeInCaller(p path, c *call, fn *program.Function) path {
	if result := p.root - fn.Params; result >= int32(c.in.N) {
		return path{root: nowhere.Reg}
	} else if result >= 0 {
		return path{c.in.Dst + result, p.fields}
	}
	arg := f.pathOf(c.ops[p.root].Reg)
	return path{arg.root, slices.Concat(arg.fields, p.fields)}
}
