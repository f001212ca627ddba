package catalog

import (
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/summarise/decl"
)

// constant is a package-level constant, which may turn out to be a code.
type constant struct {
	*decl.Const
	unit    *unit
	name    string    // qualified
	target  *constant // that it is another name for
	operand bool      // others are computed from it
	member  bool      // it is a code
	code    *Code
}

func (c *constant) value() Value { return Value{Text: c.Value, IsInt: !c.IsString} }

func (c *constant) wide() bool { return c.value().Int() >= minWide }

// namedType returns the qualified name of c's type, or "" for a basic one.
func (c *constant) namedType() string {
	if strings.Contains(c.Type, ".") {
		return c.Type
	}
	return ""
}

// typeName spells c's type as package types does.
func (c *constant) typeName() string {
	switch {
	case c.Type != "":
		return c.Type
	case c.IsString:
		return "untyped string"
	}
	return "untyped int"
}

func (c *constant) enumName() string { return strings.TrimPrefix(c.Name, naming.Local(c.Type)+"_") }

// isBase reports whether c looks like a base, an offset or the end of a range. Being used as a code overrules that.
func (c *constant) isBase() bool {
	return naming.OnlyBound(c.Name) || naming.Bound(c.Name) && (c.operand || !naming.LikeCode(c.Name) || c.value().Int()%100 == 0 || c.value().Int()%100 == 99) ||
		c.operand && (c.IsString || c.value().Int()%10 == 0 || !c.wide())
}

// resolveAliases points each alias at the constant that declares its value.
func (l *linker) resolveAliases() {
	for _, u := range l.units {
		for _, name := range u.Summary.Operands {
			if c := l.consts[name]; c != nil {
				c.operand = true
			}
		}
	}
	unread := map[string]*constant{} // the first alias of each constant whose package has no summary
	for _, u := range l.units {
		for _, c := range u.consts {
			switch target := l.consts[c.Alias]; {
			case c.Alias == "" || decl.IsProtocol(c.Alias):
			case target != nil:
				// The first code of a module is often its base.
				if !target.isBase() || naming.LikeCode(target.Name) && !naming.Bound(target.Name) {
					c.target = target
				}
			case unread[c.Alias] != nil:
				c.target = unread[c.Alias]
			default:
				unread[c.Alias] = c
			}
		}
	}
}

// constant returns the declaration of the named constant, or nil.
func (l *linker) constant(name string) *constant {
	c := l.consts[name]
	for c != nil && c.target != nil {
		c = c.target
	}
	if c == nil || decl.IsProtocol(c.name) || decl.IsProtocol(c.Type) {
		return nil
	}
	return c
}

// admit makes the named constant a code of the catalogue that the type or table is in.
func (l *linker) admit(name, with string) {
	c := l.constant(name)
	if c == nil || l.rowKeys[c.Type] {
		return
	}
	c.member = true
	l.sets.join(c.name, with)
	if t := c.namedType(); t != "" {
		l.codeTypes[t] = true
		l.sets.join(t, with)
	}
}

// admitAll decides which constants are codes, from the strongest evidence to the weakest.
func (l *linker) admitAll(sent []Sent) {
	l.admitHeld()
	for _, u := range l.units {
		l.admitCommented(u)
	}
	for _, t := range l.tables {
		if l.speaksForItself(t) {
			l.admitKeys(t, func(*constant) bool { return true })
		}
	}
	l.spread()
	l.admitSent(sent)
	l.admitNamed()
	l.spread()
	if l.admitGiven() {
		l.spread()
	}
}

// spread admits the constants that keep company with codes.
func (l *linker) spread() {
	for _, t := range l.tables {
		l.admitFellowKeys(t)
	}
	l.joinBlocks()
	for _, u := range l.units {
		for _, c := range u.consts {
			if l.codeTypes[c.Type] && !c.isBase() {
				l.admit(c.name, c.Type)
			}
		}
		l.admitSiblings(u)
	}
}

// admitHeld takes what is put in the code field of a coded struct, and the type of that field.
func (l *linker) admitHeld() {
	for _, u := range l.units {
		for _, t := range u.Summary.Types {
			if h := l.holders[t.Name]; h.code != nil && h.code.Type != "" {
				l.codeTypes[h.code.Type] = true
				l.sets.join(h.code.Type, h.Name)
			}
		}
	}
	for _, m := range l.mentions {
		if m.code.isCode() {
			l.admit(m.code.name, m.holder.Name)
		}
	}
}

func (c *constant) commented() bool {
	return c.Comment != nil && c.Comment.Status != "" && c.target == nil
}

func (l *linker) admitCommented(u *unit) {
	if !slices.ContainsFunc(u.consts, func(c *constant) bool {
		return c.commented() && len(c.Comment.Status) == 3 && (c.wide() || c.member)
	}) {
		return
	}
	for _, c := range u.consts {
		if c.commented() {
			l.admit(c.name, u.Path)
		}
	}
}

// speaksForItself reports whether the keys of t are codes whatever else is known of them.
func (l *linker) speaksForItself(t *table) bool {
	looks := func(e entry) (named, wide bool) {
		if c := l.constant(e.key.name); c != nil {
			self := l.holders[c.Type]
			named = naming.LikeCode(c.Name) || naming.CodeType(naming.Local(c.Type)) || self != nil && self.IsError
		}
		return named, isWide(e.key)
	}
	switch t.kind {
	case registry:
		return most(t.entries, func(e entry) bool {
			named, wide := looks(e)
			return l.holdsOwnCode(e) || isErrorStatusValue(l.statusOf(e)) && (named || wide)
		})
	case statusTable:
		return most(t.entries, func(e entry) bool {
			named, wide := looks(e)
			return e.key.name != "" && e.root.owns(e.key) && (named || wide)
		})
	case messageTable:
		return naming.MessageField(naming.Local(t.name)) >= naming.Usual &&
			most(t.entries, func(e entry) bool { named, wide := looks(e); return named && wide })
	}
	return false
}

func (v *value) nameOrEmpty() string {
	if v == nil {
		return ""
	}
	return v.name
}

// id names t among the sets. The two tables of a mapping have the same.
func (t *table) id() string {
	if t.mapping != nil {
		return t.name + "#" + strconv.Itoa(int(t.mapping.At[5]))
	}
	return t.name
}

func (l *linker) admitKeys(t *table, accept func(*constant) bool) {
	for _, e := range t.entries {
		if c := l.constant(e.key.name); c != nil && accept(c) && (t.kind == registry || e.root.owns(e.key)) {
			l.admit(c.name, t.id())
		}
		if h := l.holders[e.item.nameOrEmpty()]; t.kind == registry && h != nil && l.holdsOwnCode(e) {
			l.sets.join(h.Name, t.id())
		}
	}
}

// admitFellowKeys takes the other keys of a table that has a code among its keys.
func (l *linker) admitFellowKeys(t *table) {
	i := slices.IndexFunc(t.entries, func(e entry) bool { c := l.constant(e.key.name); return c != nil && c.member })
	if t.kind == unrelated || i < 0 {
		return
	}
	known := l.constant(t.entries[i].key.name)
	l.admitKeys(t, func(c *constant) bool {
		if t.mapping == nil {
			return true
		}
		// The tests of one function need not all be about one thing.
		return c.IsString == known.IsString && c.Type == known.Type &&
			(c.unit == known.unit && (c.member || !naming.Quantity(c.Name)) || !c.member && naming.LikeCode(c.Name))
	})
}

// admitNamed takes constants that nothing in sight uses, where their names, their values and their place all say code.
// That is the usual case for a driver that sees a package of codes before any of its importers.
func (l *linker) admitNamed() {
	declaring := map[string]bool{}
	for _, m := range l.mentions {
		if m.code.isCode() && m.root.Kind != decl.Use {
			declaring[l.sets.find(m.holder.Name)] = true
		}
	}
	for _, u := range l.units {
		byType := map[string][]*constant{}
		var types []string
		for _, c := range u.consts {
			if c.target == nil && !c.isBase() && (!c.IsString || !naming.Prose(c.Value)) {
				t := c.typeName()
				if byType[t] == nil {
					types = append(types, t)
				}
				byType[t] = append(byType[t], c)
			}
		}
		for _, t := range types {
			list := byType[t]
			switch {
			case slices.ContainsFunc(list, func(c *constant) bool { return c.member }):
			case list[0].namedType() == "":
				l.admitPlain(u, list, declaring)
			case l.namesCodes(u, t, list):
				l.admit(list[0].name, t)
			}
		}
	}
}

func (l *linker) namesCodes(u *unit, typeName string, list []*constant) bool {
	name, self := naming.Local(typeName), l.holders[typeName]
	wide := len(list) > 1 && most(list, (*constant).wide)
	if self != nil && self.IsError {
		return wide || naming.CodeType(name)
	}
	return wide && (naming.CodeField(name) == naming.Specific || naming.CodeType(name) && naming.CodePackage(u.Name))
}

func (l *linker) admitPlain(u *unit, list []*constant, declaring map[string]bool) {
	op := decl.Int
	if list[0].IsString {
		op = decl.String
	}
	list = slices.DeleteFunc(list, func(c *constant) bool {
		if c.IsString {
			return !isExported(c.Name) || !strings.HasPrefix(strings.TrimPrefix(strings.TrimPrefix(c.Name, "Error"), "Err"), "Code")
		}
		return !c.wide() || !naming.LikeCode(c.Name) || !isExported(c.Name)
	})
	var errorTypes []string
	for _, t := range u.Summary.Types {
		if h := l.holders[t.Name]; h.IsError && h.code != nil && h.code.Op == op && h.code.Type == "" {
			errorTypes = append(errorTypes, h.Name)
		}
	}
	with := u.Path
	if len(errorTypes) == 1 && !declaring[l.sets.find(errorTypes[0])] {
		with = errorTypes[0]
	} else if !naming.CodePackage(u.Name) {
		return
	}
	for _, c := range list {
		if len(list) > 1 {
			l.admit(c.name, with)
		}
	}
}
