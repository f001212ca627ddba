package flow

import (
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
)

func (s site) spanOf() ir.Span {
	if s.span <= 0 {
		return s.fn.pkg.Flow.Spans[s.fn.At]
	}
	return s.fn.pkg.Flow.Spans[s.span]
}

func (s site) pos() source.Pos {
	if !s.valid() {
		return source.Pos{}
	}
	return s.fn.pkg.pos(s.spanOf())
}

func (k *pkg) pos(span ir.Span) source.Pos {
	if span.Line == 0 {
		return source.Pos{}
	}
	file := k.Flow.Files[span.File]
	return source.Pos{
		Pkg: k.Path, File: file.Name, Rel: file.Rel, Parsed: file.Parsed, Offset: int(span.Offset), End: int(span.End),
		Line: int(span.Line), Col: int(span.Col), EndLine: int(span.EndLine), EndCol: int(span.EndCol),
	}
}

// within reports whether the source at s is part of the source at outer.
func (s site) within(outer site) bool {
	if s.fn == nil || s.fn != outer.fn || s.span <= 0 || outer.span <= 0 {
		return false
	}
	a, b := s.spanOf(), outer.spanOf()
	return a.File == b.File && a.Offset >= b.Offset && a.End <= b.End
}

// display shortens a full name to the form that messages use: store.Load, or sql.DB.QueryRow.
func (p *program) display(path, name string) string {
	name, _, _ = strings.Cut(name, "$")
	if path == "" || !strings.HasPrefix(name, path+".") {
		return name[strings.LastIndexByte(name, '/')+1:]
	}
	return p.packageName(path) + name[len(path):]
}

func (p *program) packageName(path string) string {
	if k := p.byPath[path]; k != nil {
		return k.Name
	}
	parts := strings.Split(path, "/")
	last := parts[len(parts)-1]
	if _, err := strconv.Atoi(strings.TrimPrefix(last, "v")); err == nil && len(parts) > 1 {
		last = parts[len(parts)-2]
	}
	return last
}
