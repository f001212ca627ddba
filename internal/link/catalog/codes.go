package catalog

import (
	"cmp"
	"maps"
	"slices"

	"github.com/errlint/errlint/internal/summarise/decl"
)

// minShared is the number of a table's entries with one string code from which the sharing counts as deliberate.
const minShared = 3

// catalogue returns the catalogue of the set that name is in, and makes it if need be.
func (l *linker) catalogue(name string) *Catalogue {
	set := l.sets.find(name)
	if l.bySet[set] == nil {
		l.bySet[set] = &Catalogue{byValue: map[Value][]*Code{}}
		l.catalogues = append(l.catalogues, l.bySet[set])
	}
	return l.bySet[set]
}

func (l *linker) declare(c *Code, u *unit, set string) *Code {
	c.Catalogue, c.Own, c.Module = l.catalogue(set), u.Own, u.Module.Path
	c.Catalogue.Codes = append(c.Catalogue.Codes, c)
	c.Catalogue.byValue[c.Value] = append(c.Catalogue.byValue[c.Value], c)
	return c
}

// declareAll makes a Code of each constant that is one, and of each value that has no constant.
func (l *linker) declareAll() {
	byName := map[string]bool{} // the enums whose names are the codes
	for _, m := range l.mentions {
		if c := l.constant(m.code.nameOrEmpty()); c != nil && m.code.is(decl.String) && !c.IsString {
			byName[c.Type] = true
		}
	}
	for _, u := range l.units {
		l.declareConstants(u, byName)
	}
	var nameless []*mention
	for _, m := range l.mentions {
		switch {
		case m.code.isComputedVariable():
			l.declareValue(m.code.root, m.code, m.holder.Name)
		case !m.root.declares(m.code):
		case m.root.Kind == decl.Constructor && m.code.is(decl.Int) && (m.code.n <= 0 || !m.holder.IsError && !isWide(m.code)):
			// Many helpers build a body with the 0 of success or the -1 of any failure.
		case m.root.Kind == decl.Setup || m.root.result.is(decl.List):
			nameless = append(nameless, m)
		default:
			l.declareValue(m.root, m.code, m.holder.Name)
		}
	}
	for _, r := range l.roots {
		// A variable of a type of codes, made by a function that checks or registers it.
		if r.Kind != decl.Variable || !r.declares(r.result) {
			continue
		}
		if self := l.holders[r.Type]; l.codeTypes[r.Type] || self != nil && self.IsError && isWide(r.result) {
			l.codeTypes[r.Type] = true
			l.declareValue(r, r.result, r.Type)
		}
	}
	l.declareEntries(nameless)
	l.markShared()
}

// isComputedVariable reports whether v is all that a package variable holds, as in: var NoUser = prefix + "MISSING".
func (v *value) isComputedVariable() bool {
	return v.isCode() && v.root != nil && v.root.Kind == decl.Variable && v.root.result == v && v.root.declares(v)
}

// declares reports whether r is the declaration of the code v.
func (r *root) declares(v *value) bool {
	return r.Kind != decl.Use && v.isCode() && r.owns(v) && v.name == ""
}

func (l *linker) declareConstants(u *unit, byName map[string]bool) {
	firsts := map[int]*Code{}
	for _, c := range u.consts {
		if !c.member {
			continue
		}
		code := &Code{Value: c.value(), Ref: u.ref(c.Name), Type: c.typeName(), Pos: u.pos(c.At), Octal: c.Octal, Block: c.Block}
		switch {
		case c.IsVar:
			code.Kind = Variable
		case byName[c.Type]:
			code.Value = Value{Text: c.enumName()}
		}
		if code.First = firsts[c.Run]; code.First == nil && c.Run != 0 {
			firsts[c.Run] = code
		}
		c.code = l.declare(code, u, c.name)
	}
}

func (l *linker) declareValue(r *root, v *value, set string) *Code {
	if l.declared[v] != nil {
		return l.declared[v]
	}
	code := &Code{Value: v.asCode(), Ref: v.unit.ref(r.Name), Kind: Variable, Type: r.Type, Pos: v.pos(), Octal: v.octal}
	switch {
	case r.Kind == decl.Constructor:
		code.Kind = Function
	case r.Kind == decl.Setup || r.Name == "_" || r.result.is(decl.List):
		code.Kind, code.Ref.Name, code.Type = Entry, "", ""
	case r.result.is(decl.Closure):
		code.Kind = Function
	case r.result.is(decl.Struct) && r.result.name == "":
		// A struct that only groups errors.
		if i := slices.IndexFunc(r.result.items, func(item *value) bool { return l.codeOf(item) == v }); i >= 0 {
			code.Kind, code.Ref.Name, code.Type = Entry, r.Name+"."+r.result.fields[i], ""
		}
	}
	l.declared[v] = l.declare(code, v.unit, set)
	return code
}

// declareEntries declares the codes that only a table or a registration spells out.
func (l *linker) declareEntries(mentions []*mention) {
	repeating := l.repeatingTables(mentions)
	for _, m := range mentions {
		same := l.catalogue(m.holder.Name).byValue[m.code.asCode()]
		if l.declared[m.code] != nil || len(same) > 0 && (same[0].Kind == Constant && m.key == nil || repeating[m.table] && same[0].table != m.table) {
			continue
		}
		code := l.declareValue(m.root, m.code, m.holder.Name)
		code.table = m.table
		if key := l.consts[m.key.nameOrEmpty()]; key != nil {
			code.Ref.Name = key.Name
		}
	}
}

// repeatingTables names the tables that say again, as a translation does, most of the codes that they hold.
func (l *linker) repeatingTables(mentions []*mention) map[string]bool {
	type code struct {
		catalogue *Catalogue
		value     Value
	}
	first, rows := map[code]string{}, map[string][]bool{}
	for _, m := range mentions {
		c := code{l.catalogue(m.holder.Name), m.code.asCode()}
		table, seen := first[c]
		if !seen {
			first[c] = m.table
		}
		rows[m.table] = append(rows[m.table], seen && table != m.table || len(c.catalogue.byValue[c.value]) > 0)
	}
	repeating := map[string]bool{}
	for table, again := range rows {
		repeating[table] = table != "" && len(again) > 1 && most(again, func(again bool) bool { return again })
	}
	return repeating
}

// markShared finds the tables that share string codes on purpose. The errors that a package declares one by one are a table too.
func (l *linker) markShared() {
	type origin struct {
		catalogue *Catalogue
		table     string
	}
	rows := map[origin][]*Code{}
	for _, m := range l.mentions {
		if code := l.resolve(m.code, nil); code != nil && !code.IsInt && m.root.owns(m.code) && (m.root.Kind != decl.Use || m.table != "") {
			in := origin{code.Catalogue, cmp.Or(m.table, m.root.unit.Path)}
			rows[in] = append(rows[in], code)
		}
	}
	for in, codes := range rows {
		counts := map[Value]int{}
		for _, c := range codes {
			counts[c.Value]++
		}
		if slices.Max(slices.Collect(maps.Values(counts))) < minShared {
			continue
		}
		for value := range counts {
			// Two constants with one value are a slip even so.
			same := in.catalogue.byValue[value]
			for _, c := range same {
				c.Shared = c.Kind != Constant || len(same) == 1
			}
		}
	}
}

// resolve returns the code that v is. Where v is neither a constant nor a declared value, it is looked for in cat, if any.
func (l *linker) resolve(v *value, cat *Catalogue) *Code {
	if !v.isCode() {
		return nil
	}
	if c := l.constant(v.name); c != nil {
		return c.code
	}
	if code := l.declared[v]; code != nil || cat == nil {
		return code
	}
	if same := cat.byValue[v.asCode()]; len(same) > 0 {
		return same[0]
	}
	return nil
}
