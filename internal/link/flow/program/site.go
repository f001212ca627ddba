package program

import (
	"cmp"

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
	if a.Func == nil || b.Func == nil {
		return cmp.Compare(Order(a.Func == nil), Order(b.Func == nil))
	}
	return cmp.Or(
		cmp.Compare(Order(!a.Func.Pkg.Own), Order(!b.Func.Pkg.Own)), cmp.Compare(a.Func.Pkg.Path, b.Func.Pkg.Path),
		cmp.Compare(a.Func.index, b.Func.index), cmp.Compare(a.Span, b.Span),
	)
}

func (s Site) SpanOf() ir.Span {
	if s.Span <= 0 {
		return s.Func.Pkg.Flow.Spans[s.Func.At]
	}
	return s.Func.Pkg.Flow.Spans[s.Span]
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
