package catalog

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/errlint/errlint/internal/catalog/decl"
	"github.com/errlint/errlint/internal/catalog/naming"
	"github.com/errlint/errlint/internal/source"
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
		code := &Code{Value: c.value(), Ref: u.ref(c.Name), Type: c.Type, Pos: u.pos(c.At), Octal: c.Octal, Block: c.Block}
		switch {
		case c.IsVar:
			code.Kind = Variable
		case byName[c.Type]:
			code.Value = Value{Text: c.enumName()}
		case c.Type == "" && c.IsString:
			code.Type = "untyped string"
		case c.Type == "":
			code.Type = "untyped int"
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
	}
	l.declared[v] = l.declare(code, v.unit, set)
	return code
}

// declareEntries declares the codes that only a table or a registration spells out.
func (l *linker) declareEntries(mentions []*mention) {
	type row struct {
		table string
		value Value
	}
	rows := map[row]int{}
	var entries []*Code
	for _, m := range mentions {
		same := l.catalogue(m.holder.Name).byValue[m.code.asCode()]
		if l.declared[m.code] != nil || len(same) > 0 && same[0].Kind == Constant && m.key == nil {
			continue
		}
		code := l.declareValue(m.root, m.code, m.holder.Name)
		code.table = m.table
		if key := l.consts[m.key.nameOrEmpty()]; key != nil {
			code.Ref.Name = key.Name
		}
		if !code.IsInt && m.table != "" {
			rows[row{m.table, code.Value}]++
			entries = append(entries, code)
		}
	}
	sharing := map[string]bool{}
	for r, n := range rows {
		sharing[r.table] = sharing[r.table] || n >= minShared
	}
	for _, code := range entries {
		if sharing[code.table] && !code.Shared {
			for _, same := range code.Catalogue.byValue[code.Value] {
				same.Shared = true
			}
		}
	}
	l.shareConstants()
}

// shareConstants marks the string constants of a table that shares them, as declareEntries does for literals.
func (l *linker) shareConstants() {
	rows := map[string][]*Code{}
	for _, m := range l.mentions {
		if c := l.constant(m.code.nameOrEmpty()); c != nil && c.IsString && c.code != nil && m.table != "" {
			rows[m.table] = append(rows[m.table], c.code)
		}
	}
	for _, codes := range rows {
		counts := map[*Code]int{}
		if slices.ContainsFunc(codes, func(c *Code) bool { counts[c]++; return counts[c] >= minShared }) {
			for _, c := range codes {
				c.Shared = true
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

// applyMentions gives codes the statuses and messages that stand beside them in structs.
func (l *linker) applyMentions() {
	for _, m := range l.mentions {
		r, cat := m.root, l.catalogue(m.holder.Name)
		if r.Kind == decl.Use && !r.registers() {
			l.applyUse(m, cat)
			continue
		}
		code := l.resolve(m.code, cat)
		if !r.owns(m.code) {
			// A sentinel made from a code that is declared elsewhere has a message, but not that of the code.
			code = nil
		}
		l.describe(code, r, m.code, m.status, m.message)
		if code != nil && m.reference.is(decl.String) && code.Reference == "" {
			code.Reference = m.reference.text
		}
	}
}

// registers reports whether a use is a call that is made for what it stores.
func (r *root) registers() bool { return r.result == nil && len(r.stores) > 0 }

func (l *linker) applyUse(m *mention, cat *Catalogue) {
	r := m.root
	if m.holder.IsError && r.owns(m.code) && m.code.isCode() && r.owns(m.status) && isStatusValue(m.status) {
		l.pairings = append(l.pairings, Pairing{
			Value: m.code.asCode(), Catalogue: cat, Status: int(m.status.n), Pos: m.status.pos(), Call: r.unit.pos(r.At),
		})
	}
	if r.owns(m.message) && m.message.is(decl.String) && !m.message.formatted && !m.message.inexact {
		l.wordings = append(l.wordings, l.messageOf(m.message))
	}
}

// describe gives a code, which may be nil, the status and the message that r has for it. Either may be nil too.
func (l *linker) describe(code *Code, r *root, key, status, message *value) {
	if message.is(decl.String) && message.text != "" && r.owns(message) && !(message.formatted && code != nil && code.Kind == Constant && r.Kind == decl.Variable) {
		l.addMessage(code, l.messageOf(message))
	}
	if code == nil || !status.is(decl.Int) || status.n == 0 {
		return
	}
	if status.cutFrom == key {
		code.Catalogue.derive(&derivation{dropped: len(key.text) - len(status.text), at: code.Pos})
		return
	}
	// A status that a shared constructor supplies is given by choosing that constructor.
	at := status
	if !r.owns(status) {
		at = key
	}
	code.addStatus(Status{Value: int(status.n), Pos: at.pos(), Generated: at.unit.Summary.Generated(at.at)})
}

func (l *linker) messageOf(v *value) Message {
	m := Message{Text: v.text, Pos: v.pos(), Literal: v.pos()}
	if c := l.constant(v.name); c != nil && c.Literal != (decl.Span{}) {
		m.Literal = c.unit.pos(c.Literal)
	}
	return m
}

func (l *linker) addMessage(code *Code, m Message) {
	if code != nil && !slices.ContainsFunc(code.Messages[max(0, len(code.Messages)-maxRecent):], func(old Message) bool { return old.Pos == m.Pos }) {
		code.Messages = append(code.Messages, m)
	}
	if !l.seen[m.Pos] {
		l.seen[m.Pos] = true
		l.messages = append(l.messages, m)
	}
}

// maxRecent is how far back addMessage looks for a repetition, so that a code with thousands of sentinels stays cheap.
const maxRecent = 8

func (c *Code) addStatus(s Status) { c.Statuses = append(c.Statuses, s) }

// applyComments comes after what the program runs, so that a comment's message is the last.
func (l *linker) applyComments() {
	for _, u := range l.units {
		for _, c := range u.consts {
			if c.code == nil || c.Comment == nil {
				continue
			}
			c.code.Comment = &Comment{Malformed: !c.commented(), Name: c.Comment.Name, NamePos: u.pos(c.Comment.NameAt)}
			if !c.commented() {
				continue
			}
			if status, err := strconv.Atoi(c.Comment.Status); err == nil && status != 0 {
				c.code.addStatus(Status{Value: status, Origin: FromComment, Pos: u.pos(c.Comment.StatusAt), Generated: u.Summary.Generated(c.At)})
			}
			at := u.pos(c.Comment.MessageAt)
			l.addMessage(c.code, Message{Text: c.Comment.Message, Pos: at, Literal: at, InComment: true})
		}
	}
}

// finish sorts the catalogues, infers their schemes and fills the look-ups.
func (l *linker) finish() {
	l.indexNames()
	for _, cat := range l.catalogues {
		slices.SortStableFunc(cat.Codes, func(a, b *Code) int { return source.Compare(a.Pos, b.Pos) })
		for _, c := range cat.Codes {
			slices.SortStableFunc(c.Statuses, func(a, b Status) int {
				return cmp.Or(cmp.Compare(l.order[a.Pos.Pkg], l.order[b.Pos.Pkg]), source.Compare(a.Pos, b.Pos))
			})
			c.Statuses = slices.Compact(c.Statuses)
			c.Success = c.isSuccess()
			l.byValue[c.Value] = append(l.byValue[c.Value], c)
		}
		cat.inferScheme(l.config)
		cat.indexFree()
	}
	l.nameCatalogues()
	l.catalogues = slices.DeleteFunc(l.catalogues, func(cat *Catalogue) bool { return len(cat.Codes) == 0 })
	slices.SortStableFunc(l.catalogues, func(a, b *Catalogue) int { return source.Compare(a.Pos, b.Pos) })
}

func (l *linker) indexNames() {
	for name := range l.consts {
		switch c := l.constant(name); {
		case c == nil:
		case c.code != nil:
			l.byName[name] = c.code
		default:
			l.others[name] = true
		}
	}
	for _, r := range l.roots {
		if r.Kind > decl.Constructor || r.Name == "_" {
			continue
		}
		v := r.result
		if code := l.codeOf(v); code != nil {
			v = code
		}
		if code := l.resolve(v, l.bySet[l.sets.find(r.result.nameOrEmpty())]); code != nil {
			l.byName[r.name()] = code
		}
	}
	for _, u := range l.units {
		for _, name := range u.Summary.Borrowed {
			if code := l.byName[name]; code != nil && u.Own {
				code.Used = true
			}
		}
	}
}

// nameCatalogues calls each after its first error type, or else its first coded struct, its type of codes or its package.
func (l *linker) nameCatalogues() {
	for _, wantError := range []bool{true, false} {
		for _, u := range l.units {
			for _, t := range u.Summary.Types {
				cat, name := l.bySet[l.sets.find(t.Name)], naming.Local(t.Name)
				if cat == nil || l.holders[t.Name].code == nil || t.IsError != wantError {
					continue
				}
				l.byHolder[t.Name] = cat
				if cat.Name == "" && isExported(name) {
					cat.Name = u.Name + "." + name
				}
			}
		}
	}
	for name := range l.codeTypes {
		if cat := l.bySet[l.sets.find(name)]; cat != nil {
			l.byHolder[name] = cat
		}
	}
	for _, cat := range l.catalogues {
		if len(cat.Codes) > 0 {
			cat.Pos = cat.Codes[0].Pos
			cat.Name = cmp.Or(cat.Name, cat.Codes[0].Ref.PkgName)
		}
	}
}
