package answer

import (
	"regexp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
)

// A form is the shape of a body: plain text, an object with keys, or whatever a parameter is.
type form struct {
	isPlain bool
	keys    string // sorted, one to a line
	param   int32  // -1 where the form is known
	how     writing
}

// writing is how a value becomes a body.
type writing uint8

const (
	asIs   writing = iota // its bytes, which may be encoded already
	asText                // under a content type that says it is plain
	encoded
)

var plain = form{isPlain: true, param: -1}

func objectWith(keys []string) []form {
	if len(keys) == 0 {
		return nil
	}
	slices.Sort(keys)
	return []form{{keys: strings.Join(slices.Compact(keys), "\n"), param: -1}}
}

// formsOf returns the forms, as far as they are known, of the body that an operand gives. v is its value, or nil.
func (s *Study) formsOf(g *graph, reg int32, how writing, v *value.Value) []form {
	forms := s.formsWithin(g, reg, how, 4)
	if len(forms) > 0 || v == nil || how != encoded || g.has(reg, ir.Serves) {
		return forms
	}
	// An interface says nothing, but what is seen to be in it may.
	for _, a := range v.Atoms() {
		if n := a.Type(); a.Kind() == value.Object && n != nil && n.Decl != nil {
			forms = append(forms, objectWith(n.Pkg.Flow.Types[n.Decl.Type].KeysWith(nil))...)
		}
	}
	return forms
}

func (s *Study) formsWithin(g *graph, reg int32, how writing, depth int) (forms []form) {
	if reg < 0 {
		return formsOfText(g.constant(reg), how)
	}
	switch t := g.TypeOf(reg); {
	case depth == 0:
		return nil
	case how == encoded && t.Kind == ir.Struct:
		return objectWith(t.KeysWith(g.fieldsSetIn(reg)))
	case how == encoded && t.Kind == ir.String && t.Traits&ir.Bytes == 0 && t.Name == "", how == asText && !g.isA(reg, ir.Call):
		return []form{plain}
	case reg < g.Params:
		return []form{{param: reg, how: how}}
	}
	for _, maker := range g.makers(reg) {
		switch maker.Op {
		case ir.Alloc:
			forms = append(forms, objectWith(g.keysOf(maker.Dst))...)
		case ir.Merge:
			if g.TypeOf(maker.Dst).Kind == ir.String {
				forms = append(forms, s.formsWithin(g, maker.Args[0].Reg, how, depth-1)...)
			}
		case ir.Call:
			forms = append(forms, s.formsOfResult(g, maker, how, depth-1)...)
		}
	}
	if len(forms) == 0 && how == asText {
		return []form{plain}
	}
	return forms
}

// formsOfResult returns the forms of the first result of a call.
func (s *Study) formsOfResult(g *graph, call *ir.Instr, how writing, depth int) (forms []form) {
	switch callee := s.prog.Callee(g.Pkg, call.Index); {
	case callee.Method == "Error" && how != encoded:
		return []form{plain}
	case callee.Model.Row != nil && callee.Model.Does == framework.Print && callee.Method == "" && len(call.Args) > 0:
		if callee.Model.Role(0) == framework.Encoded {
			how = encoded
		}
		return s.formsWithin(g, call.Args[0].Reg, how, depth)
	case callee.Func != nil && how != asText:
		maker := s.graphOf(callee.Func)
		maker.each(func(in *ir.Instr) {
			if in.Op == ir.Return && len(in.Args) > 0 && in.Args[0].Reg >= 0 {
				forms = append(forms, s.formsWithin(maker, in.Args[0].Reg, how, depth)...)
			}
		})
	}
	return slices.DeleteFunc(forms, func(f form) bool { return f.param >= 0 })
}

// jsonToken matches a string, with the colon that makes it a key, or a brace.
var jsonToken = regexp.MustCompile(`"((?:[^"\\]|\\.)*)"\s*(:?)|[{}]`)

// formsOfText returns the form of a constant, which may be JSON written by hand, or the format or the start of that.
func formsOfText(k ir.Const, how writing) []form {
	text := strings.TrimSpace(k.Text)
	switch {
	case k.Kind != ir.Text:
		return nil
	case how == encoded || how == asText && !strings.HasPrefix(text, "{"):
		return []form{plain}
	case text == "" || strings.ContainsRune("[<%", rune(text[0])):
		return nil
	case text[0] != '{':
		return []form{plain}
	}
	var keys []string
	depth := 0
	for _, token := range jsonToken.FindAllStringSubmatch(text, -1) {
		switch {
		case token[0] == "{":
			depth++
		case token[0] == "}":
			depth--
		case depth == 1 && token[2] != "":
			keys = append(keys, token[1])
		}
	}
	return objectWith(keys)
}

// keysOf returns the constant keys that a function puts in a map that it makes.
func (g *graph) keysOf(made int32) (keys []string) {
	g.storesInto(made, func(ref, _ *ir.Instr) {
		if ref.Op == ir.ElemRef && len(ref.Args) == 2 && g.constant(ref.Args[1].Reg).Text != "" {
			keys = append(keys, g.constant(ref.Args[1].Reg).Text)
		}
	})
	return keys
}

// fieldsSetIn returns the fields that a function gives a value in the struct that a register holds or was loaded from.
func (g *graph) fieldsSetIn(reg int32) (fields []string) {
	if g.isA(reg, ir.Load) {
		reg = g.def(reg).Args[0].Reg
	}
	g.storesInto(reg, func(ref, store *ir.Instr) {
		v := store.Args[1].Reg
		// What a helper is given may well be empty for a failure.
		if isGiven := v >= 0 && v < g.Params; ref.Op == ir.FieldRef && !isGiven && g.constant(v).Kind != ir.Zero {
			fields = append(fields, g.Pkg.Flow.Fields[ref.Index].Name)
		}
	})
	return fields
}
