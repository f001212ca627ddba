package ir

import (
	"encoding/binary"
	"slices"
)

// New returns a package with only the entries that stand for "none".
func New() *Package {
	return &Package{
		Spans: Spans{list: make([]Span, 1)}, Types: make([]Type, 1), Fields: make([]Field, 1),
		Callees: make([]Callee, 1), Consts: make([]Const, 1), MethodSets: make([][]Method, 1),
	}
}

// InterfaceKey is equal for interfaces with the same methods, which share an entry of MethodSets.
func InterfaceKey(methods []Method) string {
	var key []byte
	for _, m := range methods {
		key = binary.LittleEndian.AppendUint64(append(append(key, m.Name...), ' '), m.Sig)
	}
	return string(key)
}

// Join returns what lowering the parts of a package one after another, into one set of tables, would have given.
// It uses the parts up.
func Join(parts []*Package) *Package {
	j := &joiner{
		out: New(), files: map[File]int32{}, interfaces: map[string]int32{}, types: map[Type]int32{{}: 0},
		fields: map[Field]int32{{}: 0}, callees: map[calleeKey]int32{{}: 0}, consts: map[Const]int32{{}: 0}, globals: map[string]int32{},
		conversions: map[Conversion]int32{}, stored: map[Stored]int32{}, instances: map[Instance]int32{}, gifts: map[Gift]bool{},
	}
	spans := 0
	for _, part := range parts {
		spans += int(part.Spans.Len())
	}
	j.out.Spans.list = slices.Grow(j.out.Spans.list, spans)
	for _, part := range parts {
		j.add(part)
	}
	return j.out
}

type calleeKey struct {
	name           string
	iface, typeArg int32
}

// joiner holds the index of each entry that out has so far.
type joiner struct {
	out         *Package
	files       map[File]int32
	interfaces  map[string]int32
	types       map[Type]int32
	fields      map[Field]int32
	callees     map[calleeKey]int32
	consts      map[Const]int32
	globals     map[string]int32
	conversions map[Conversion]int32
	stored      map[Stored]int32
	instances   map[Instance]int32
	gifts       map[Gift]bool
}

// moved says where each entry of a part's tables has gone.
type moved struct{ files, spans, sets, types, fields, callees, consts, globals []int32 }

// enter returns the index of the item under key, adding it to table if it is new.
func enter[K comparable, T any](index map[K]int32, table *[]T, key K, item T) int32 {
	i, ok := index[key]
	if !ok {
		i = int32(len(*table))
		index[key], *table = i, append(*table, item)
	}
	return i
}

func moveAll(indexes, to []int32) {
	for i, old := range indexes {
		indexes[i] = to[old]
	}
}

func (j *joiner) add(part *Package) {
	m, out := new(moved), j.out
	j.addSpans(part, m)
	j.addMethodSets(part, m)
	j.addTables(part, m)
	for _, d := range part.Decls {
		for i := range part.MethodSets[d.Methods] {
			method := &part.MethodSets[d.Methods][i]
			method.Callee = m.callees[method.Callee]
			moveAll(method.Path, m.fields)
		}
		d.Type, d.At, d.Methods = m.types[d.Type], m.spans[d.At], m.sets[d.Methods]
		moveAll(d.Fields, m.fields)
		out.Decls = append(out.Decls, d)
	}
	for i := range part.Funcs {
		m.function(&part.Funcs[i])
	}
	out.Funcs = append(out.Funcs, part.Funcs...)
	for _, c := range part.Conversions {
		enter(j.conversions, &out.Conversions, c, c)
	}
	for _, s := range part.Stored {
		s.Callee = m.callees[s.Callee]
		enter(j.stored, &out.Stored, s, s)
	}
	for _, in := range part.Instances {
		in.Arg = m.types[in.Arg]
		enter(j.instances, &out.Instances, in, in)
	}
	for _, g := range part.Gifts {
		at := m.spans[g.At]
		if g.At, g.Callee = 0, m.callees[g.Callee]; !j.gifts[g] {
			j.gifts[g], g.At = true, at
			out.Gifts = append(out.Gifts, g)
		}
	}
}

func (j *joiner) addSpans(part *Package, m *moved) {
	for _, f := range part.Files {
		m.files = append(m.files, enter(j.files, &j.out.Files, f, f))
	}
	m.spans = make([]int32, part.Spans.Len())
	for i := int32(1); i < part.Spans.Len(); i++ {
		s := part.Spans.At(i)
		s.File = m.files[s.File]
		m.spans[i] = j.out.Spans.Add(s)
	}
}

// addMethodSets leaves the methods of declared types to be changed in place, once the callees have moved.
func (j *joiner) addMethodSets(part *Package, m *moved) {
	declared := make([]bool, len(part.MethodSets))
	for _, d := range part.Decls {
		declared[d.Methods] = true
	}
	m.sets = make([]int32, len(part.MethodSets))
	for i, set := range part.MethodSets {
		if declared[i] {
			m.sets[i], j.out.MethodSets = int32(len(j.out.MethodSets)), append(j.out.MethodSets, set)
		} else if i > 0 {
			m.sets[i] = enter(j.interfaces, &j.out.MethodSets, InterfaceKey(set), set)
		}
	}
}

// addTables takes each table after those that it refers to.
func (j *joiner) addTables(part *Package, m *moved) {
	out := j.out
	for _, t := range part.Types {
		t.Methods = m.sets[t.Methods]
		m.types = append(m.types, enter(j.types, &out.Types, t, t))
	}
	for _, f := range part.Fields {
		f.Owner, f.Type = m.types[f.Owner], m.types[f.Type]
		m.fields = append(m.fields, enter(j.fields, &out.Fields, f, f))
	}
	for _, c := range part.Callees {
		calls := c.Calls
		c.Iface, c.TypeArg, c.Calls = m.types[c.Iface], m.types[c.TypeArg], 0
		i := enter(j.callees, &out.Callees, calleeKey{c.Name, c.Iface, c.TypeArg}, c)
		all := &out.Callees[i]
		all.Calls, all.Taken, all.Debugs = all.Calls+calls, all.Taken || c.Taken, all.Debugs || c.Debugs
		m.callees = append(m.callees, i)
	}
	for _, k := range part.Consts {
		if k.Type = m.types[k.Type]; k.Kind == FuncRef {
			k.Int = int64(m.callees[k.Int])
		}
		m.consts = append(m.consts, enter(j.consts, &out.Consts, k, k))
	}
	for _, g := range part.Globals {
		g.Type = m.types[g.Type]
		i := enter(j.globals, &out.Globals, g.Name, g)
		out.Globals[i].Changed = out.Globals[i].Changed || g.Changed
		m.globals = append(m.globals, i)
	}
}

func (m *moved) function(fn *Func) {
	fn.At = m.spans[fn.At]
	moveAll(fn.Results, m.types)
	moveAll(fn.Regs, m.types)
	blocks := fn.Body()
	fn.body.encoded = nil
	for _, block := range blocks {
		for i := range block.Instrs {
			m.instruction(&block.Instrs[i])
		}
	}
}

func (m *moved) instruction(in *Instr) {
	in.At = m.spans[in.At]
	switch in.Op {
	case GlobalRef:
		in.Index = m.globals[in.Index]
	case FieldRef:
		in.Index = m.fields[in.Index]
	case Assert:
		in.Index = m.types[in.Index]
	case Closure, Call:
		in.Index = m.callees[in.Index]
	case CallFunc:
		in.Index = m.slot(in.Index)
	case Defers:
		return // its arguments are only counts
	}
	for i := range in.Args {
		arg := &in.Args[i]
		if arg.Reg < 0 {
			arg.Reg = ^m.consts[^arg.Reg]
		}
		if in.Op == CallFunc && i == 0 {
			arg.At = m.types[arg.At]
		} else {
			arg.At = m.spans[arg.At]
		}
	}
}

func (m *moved) slot(s Slot) Slot {
	if s < 0 {
		return ^m.globals[^s]
	}
	return m.fields[s]
}
