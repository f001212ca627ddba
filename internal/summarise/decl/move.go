package decl

import "slices"

// moved says where each file of a part has gone. A span that is added to the summary must be moved here.
type moved []int

func (m moved) spans(spans ...*Span) {
	for _, s := range spans {
		if *s != (Span{}) {
			s[0] = int32(m[s[0]])
		}
	}
}

// exprs returns copies, since expressions share their parts.
func (m moved) exprs(list []Expr) []Expr {
	list = slices.Clone(list)
	for i := range list {
		m.expr(&list[i])
	}
	return list
}

func (m moved) expr(x *Expr) {
	m.spans(&x.At)
	x.Args = m.exprs(x.Args)
}

func (m moved) summary(s *Summary) {
	for path, at := range s.Imports {
		m.spans(&at)
		s.Imports[path] = at
	}
	for i := range s.Consts {
		c := &s.Consts[i]
		if m.spans(&c.At, &c.Literal); c.Comment != nil {
			m.spans(&c.Comment.NameAt, &c.Comment.StatusAt, &c.Comment.MessageAt)
		}
	}
	for i := range s.Funcs {
		m.expr(&s.Funcs[i].Result)
		s.Funcs[i].Effects = m.exprs(s.Funcs[i].Effects)
	}
	for i := range s.Roots {
		m.spans(&s.Roots[i].At)
		m.expr(&s.Roots[i].Expr)
	}
	for i := range s.Mappings {
		m.mapping(&s.Mappings[i])
	}
	for i := range s.Derivations {
		m.spans(&s.Derivations[i].At)
	}
	for i := range s.Given {
		m.spans(&s.Given[i].At)
	}
	for i := range s.Wrapped {
		m.spans(&s.Wrapped[i].At, &s.Wrapped[i].Call)
	}
}

func (m moved) mapping(mapping *Mapping) {
	m.spans(&mapping.At)
	m.expr(&mapping.Default)
	for i := range mapping.Rules {
		rule := &mapping.Rules[i]
		rule.Keys = m.exprs(rule.Keys)
		m.expr(&rule.Status)
		m.expr(&rule.Message)
	}
}
