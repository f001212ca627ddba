package flow

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/ir"
)

// findCodedTypes describes the coded errors that the program declares.
func (s *survey) findCodedTypes() (types []CodedType) {
	for _, k := range s.prog.Packages {
		types = append(types, s.codedTypesOf(k)...)
	}
	return types
}

func isCodedDecl(k *program.Package, d ir.Decl) bool {
	return k.Flow.Types[d.Type].Traits&(ir.Coded|ir.Error) == ir.Coded|ir.Error
}

// noParameter gives a probe an origin that no real error has.
const noParameter = 1 << 20

// codedTypesOf describes the coded errors that k declares.
func (s *survey) codedTypesOf(k *program.Package) []CodedType {
	var types []CodedType
	for _, d := range k.Flow.Decls {
		if !isCodedDecl(k, d) {
			continue
		}
		n := s.prog.NamedType(k, d.Type)
		described := CodedType{Name: s.prog.Display(k.Path, n.Name), Pos: k.Pos(k.Flow.Spans.At(d.At))}
		described.PublicByName = !slices.ContainsFunc(s.traffic.all, func(ch *chain) bool { return s.knows(ch, s.dom.NewObject(n, value.Open)) })
		for _, i := range d.Fields {
			field := s.prog.Field(k, i)
			if !slices.Contains([]ir.Kind{ir.String, ir.List, ir.Any}, field.Type.Kind) || field.Role == ir.CodeRole {
				continue
			}
			probe, _ := s.dom.MarkPut(s.dom.NewTaint(value.FromUnknown, value.Provenance{At: k.Functions()[0].ParamSite(noParameter)}, 0), field)
			if shown, _ := s.shows(s.dom.WithField(s.dom.NewObject(n, value.Open), field, probe.Value()), probe); shown {
				described.Public = append(described.Public, field.Name)
			}
		}
		types = append(types, described)
	}
	return types
}
