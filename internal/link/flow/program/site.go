package program

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

// A Site is a place in a function. A negative span stands for a parameter.
type Site struct {
	Func *Function
	Span int32
}

func (s Site) IsValid() bool { return s.Func != nil }

// CompareSites orders sites alike in every driver, whatever order the functions were looked at in.
func CompareSites(a, b Site) int {
	switch {
	case a.Func == b.Func:
		return cmp.Compare(a.Span, b.Span)
	case a.Func == nil || b.Func == nil:
		return cmp.Compare(Order(a.Func == nil), Order(b.Func == nil))
	}
	return cmp.Or(cmp.Compare(a.Func.Pkg.rank, b.Func.Pkg.rank), cmp.Compare(a.Func.index, b.Func.index))
}

// rankPackages puts the packages under analysis first, and each kind in the order of their paths.
func (p *Program) rankPackages() {
	p.ranked = slices.SortedFunc(slices.Values(p.Packages), func(a, b *Package) int {
		return cmp.Or(cmp.Compare(Order(!a.Own), Order(!b.Own)), cmp.Compare(a.Path, b.Path))
	})
	for i, k := range p.ranked {
		k.rank = i
	}
}

// RankBits is the size of what [Site.Rank] returns.
const RankBits = 55

// Rank returns a number that orders sites as [CompareSites] does, but for parameters. It is 0 for no site.
func (s Site) Rank() uint64 {
	const bits = 20 // for a function, and as many for a span
	if s.Func == nil {
		return 0
	}
	span := min(max(s.Func.LocalSpan(s.Span), 0), 1<<bits-1)
	return (uint64(s.Func.Pkg.rank+1)<<bits|uint64(s.Func.index))<<bits | uint64(span)
}

// findFirstSpan returns the lowest span of fn. A function's spans are one run of its package's table.
func (fn *Function) findFirstSpan() int32 {
	if fn.At > 0 {
		return fn.At
	}
	first := fn.Pkg.Flow.Spans.Len()
	for in := range fn.Instructions() {
		first = min(first, cmp.Or(in.At, first))
		for i, arg := range in.Args {
			if in.Op != ir.Defers && (in.Op != ir.CallFunc || i > 0) {
				first = min(first, cmp.Or(arg.At, first))
			}
		}
	}
	return first
}

// LocalSpan counts a span from the first of fn, so that it does not depend on other functions.
func (fn *Function) LocalSpan(span int32) int32 {
	if span <= 0 {
		return span
	}
	return span - fn.firstSpan + 1
}

// GlobalSpan undoes [Function.LocalSpan].
func (fn *Function) GlobalSpan(local int32) int32 {
	if local <= 0 {
		return local
	}
	return local + fn.firstSpan - 1
}

func (s Site) SpanOf() ir.Span {
	if s.Span <= 0 {
		return s.Func.Pkg.Flow.Spans.At(s.Func.At)
	}
	return s.Func.Pkg.Flow.Spans.At(s.Span)
}

func (s Site) Pos() source.Pos {
	if !s.IsValid() {
		return source.Pos{}
	}
	return s.Func.Pkg.Pos(s.SpanOf())
}

func (k *Package) Pos(span ir.Span) source.Pos {
	if span.Line == 0 {
		return source.Pos{}
	}
	file := k.Flow.Files[span.File]
	return source.Pos{
		Pkg: k.Path, File: file.Name, Rel: file.Rel, Parsed: file.Parsed, Offset: int(span.Offset), End: int(span.End),
		Line: int(span.Line), Col: int(span.Col), EndLine: int(span.EndLine), EndCol: int(span.EndCol),
	}
}

// Within reports whether the source at s is part of the source at outer.
func (s Site) Within(outer Site) bool {
	if s.Func == nil || s.Func != outer.Func || s.Span <= 0 || outer.Span <= 0 {
		return false
	}
	a, b := s.SpanOf(), outer.SpanOf()
	return a.File == b.File && a.Offset >= b.Offset && a.End <= b.End
}

// ParamSite returns the site that stands for parameter i.
func (fn *Function) ParamSite(i int32) Site { return Site{fn, -i - 1} }

// Order returns 1 for true and 0 for false, for sorting and counting.
func Order(later bool) int {
	if later {
		return 1
	}
	return 0
}
