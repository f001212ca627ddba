package evidence

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/naming"
)

// mostCallers bounds the calls that a stored parameter is followed up: a wrapper around a constructor around a literal.
const mostCallers = 4

// given is what the constants that a field or a method gives are like.
type given struct {
	statuses, codes, words, prose int
}

// add counts one constant.
func (g *given) add(c ir.Const) {
	switch {
	case isStatus(c):
		g.statuses++
	case isCodeLike(c):
		g.codes++
	case c.Kind == ir.Text && isWord(c.Text):
		g.words++
	case c.Kind == ir.Text && (c.Text == "" || naming.Prose(c.Text)):
		g.prose++
	}
}

// isCodeLike reports whether a constant is unlikely to be anything but a code, where an error carries it or picks it:
// a declared number or word, a large number, or a word in capitals.
func isCodeLike(c ir.Const) bool {
	switch c.Kind {
	case ir.Integer:
		return c.Name != "" || c.Int >= 1000
	case ir.Text:
		inCapitals := len(c.Text) > 3 && c.Text == strings.ToUpper(c.Text) && c.Text != strings.ToLower(c.Text)
		return isIdentifier(c.Text) && (c.Name != "" || inCapitals)
	}
	return false
}

// isWord reports whether a text is words joined as in not_found, too-late or user.missing. A field's name looks the same.
func isWord(text string) bool { return isIdentifier(text) && strings.ContainsAny(text, "_.-") }

func isIdentifier(text string) bool {
	return text != "" && !naming.Prose(text) && !strings.ContainsAny(text, "/:%{")
}

// A wanted parameter is stored in fields, so the constants that its callers pass are theirs.
type wanted struct {
	param int32
	into  *given
}

// tracer follows stores back to their constants.
type tracer struct {
	prog    *program.Program
	pending map[string][]wanted // by function
	seen    map[string][]wanted
	homes   map[*program.Package]bool // of the functions in seen
}

// constantsOf fills in what the program stores in each of the fields.
func constantsOf(prog *program.Program, fields map[*program.Field]*given) {
	t := &tracer{prog: prog, pending: map[string][]wanted{}, seen: map[string][]wanted{}, homes: map[*program.Package]bool{}}
	owners := map[string]bool{}
	for field := range fields {
		owners[field.Owner.Name] = true
	}
	for _, k := range prog.Packages {
		isOwner := make([]bool, len(k.Flow.Types))
		for i := range isOwner {
			isOwner[i] = owners[k.Flow.Types[i].Name]
		}
		if !slices.ContainsFunc(k.Flow.Fields, func(f ir.Field) bool { return isOwner[f.Owner] }) {
			continue
		}
		for _, fn := range k.Functions() {
			if slices.ContainsFunc(fn.Regs, func(typ int32) bool { return isOwner[typ] }) {
				t.stores(fn, fields)
			}
		}
	}
	for range mostCallers {
		t.callers()
	}
}

func (t *tracer) stores(fn *program.Function, fields map[*program.Field]*given) {
	places := map[int32]*given{}
	for in := range fn.Instructions() {
		if in.Op == ir.FieldRef {
			if g := fields[t.prog.Field(fn.Pkg, in.Index)]; g != nil {
				places[in.Dst] = g
			}
		} else if in.Op == ir.Store && places[in.Args[0].Reg] != nil {
			t.follow(fn, in.Args[1].Reg, places[in.Args[0].Reg], true)
		}
	}
}

// follow counts the constants that a register holds, and leaves a parameter for its callers.
func (t *tracer) follow(fn *program.Function, reg int32, into *given, throughPhi bool) {
	switch {
	case reg < 0:
		into.add(fn.Pkg.Flow.Consts[^reg])
	case reg < fn.Params:
		if w := (wanted{reg, into}); !slices.Contains(t.seen[fn.Name], w) {
			t.seen[fn.Name], t.pending[fn.Name] = append(t.seen[fn.Name], w), append(t.pending[fn.Name], w)
			t.homes[fn.Pkg] = true
		}
	case throughPhi:
		t.prog.Prepare(fn)
		if def := fn.Defs[reg]; def != nil && (def.Op == ir.Phi || def.Op == ir.Convert) {
			for _, arg := range def.Args {
				t.follow(fn, arg.Reg, into, false)
			}
		}
	}
}

// callers goes one call up from the parameters that are pending.
func (t *tracer) callers() {
	now := t.pending
	t.pending = map[string][]wanted{}
	for _, k := range t.prog.Packages {
		// Most of the functions that a package names are its own.
		isHome := t.homes[k]
		if len(now) == 0 || !slices.ContainsFunc(k.Flow.Callees, func(c ir.Callee) bool { return (isHome || c.Pkg != k.Path) && now[c.Name] != nil }) {
			continue
		}
		for _, fn := range k.Functions() {
			for in := range fn.Instructions() {
				if in.Op != ir.Call {
					continue
				}
				for _, w := range now[k.Flow.Callees[in.Index].Name] {
					if int(w.param) < len(in.Args) {
						t.follow(fn, in.Args[w.param].Reg, w.into, true)
					}
				}
			}
		}
	}
}

// returnedBy returns what a method that takes nothing gives as constants.
func returnedBy(fn *program.Function) (g given) {
	if fn == nil || fn.Params != 1 || len(fn.Results) != 1 || fn.DescribesItself() {
		return g
	}
	for in := range fn.Instructions() {
		if in.Op == ir.Return && in.Args[0].Reg < 0 {
			g.add(fn.Pkg.Flow.Consts[^in.Args[0].Reg])
		}
	}
	return g
}
