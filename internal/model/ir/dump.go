package ir

import (
	"fmt"
	"strconv"
	"strings"
)

var opNames = [...]string{
	Alloc: "alloc", GlobalRef: "global", FieldRef: "field", ElemRef: "elem", Load: "load", Store: "store", Phi: "phi", Merge: "merge",
	Convert: "convert", Count: "count", Divide: "divide", Compare: "compare", Not: "not", Assert: "assert", Closure: "closure", Literal: "literal",
	Recover: "recover", Call: "call", CallFunc: "callfunc", Defers: "defers", If: "if", Return: "return", Panic: "panic",
}

// Dump returns one of the package's functions for people to read: a line for each instruction, with its source line
// where it has one.
func (p *Package) Dump(fn *Func) string {
	var b strings.Builder
	var params []string
	for i := range fn.Params + fn.Captured {
		name := "captured"
		if i < fn.Params {
			name = fn.ParamName(i)
		}
		params = append(params, fmt.Sprintf("r%d %s %s", i, name, p.typeName(fn.Regs[i])))
	}
	fmt.Fprintf(&b, "func %s(%s)\n", base(fn.Name), strings.Join(params, ", "))
	for i, block := range fn.Body() {
		fmt.Fprintf(&b, "b%d:\n", i)
		for _, in := range block.Instrs {
			fmt.Fprintf(&b, "\t%s\n", p.instruction(&in))
		}
		if len(block.Succs) > 0 {
			fmt.Fprintf(&b, "\tgoto %s\n", numbered("b", block.Succs, " else "))
		}
	}
	return b.String()
}

func (p *Package) instruction(in *Instr) string {
	var words []string
	if in.N > 0 {
		results := make([]int32, in.N)
		for i := range results {
			results[i] = in.Dst + int32(i)
		}
		words = append(words, numbered("r", results, ", "), "=")
	}
	if in.Mode&Deferred != 0 {
		words = append(words, "defer")
	}
	words = append(words, opNames[in.Op])
	if subject := p.subject(in); subject != "" {
		words = append(words, subject)
	}
	for _, arg := range in.Args {
		words = append(words, p.operand(arg.Reg))
	}
	if line := p.Spans.At(in.At).Line; line > 0 {
		words = append(words, fmt.Sprintf("\t// line %d", line))
	}
	return strings.ReplaceAll(strings.Join(words, " "), " \t", "  ")
}

// subject names what the Index of an instruction stands for.
func (p *Package) subject(in *Instr) string {
	switch in.Op {
	case GlobalRef:
		return base(p.Globals[in.Index].Name)
	case FieldRef:
		return "." + p.Fields[in.Index].Name
	case Assert:
		return p.typeName(in.Index)
	case Call, Closure:
		return base(p.Callees[in.Index].Name)
	case Compare:
		if in.Mode&Negated != 0 {
			return [...]string{Equal: "!=", Less: ">=", LessOrEqual: ">"}[in.Index]
		}
		return [...]string{Equal: "==", Less: "<", LessOrEqual: "<="}[in.Index]
	case If:
		return [...]string{DebugIfTrue: "debug", DebugIfFalse: "production"}[in.Index]
	}
	return ""
}

func (p *Package) operand(reg int32) string {
	if reg >= 0 {
		return fmt.Sprint("r", reg)
	}
	switch c := p.Consts[^reg]; c.Kind {
	case Zero:
		return "zero"
	case True:
		return "true"
	case Integer:
		return strconv.FormatInt(c.Int, 10)
	case Text:
		return strconv.Quote(c.Text)
	case FuncRef:
		return base(p.Callees[c.Int].Name)
	}
	return "?"
}

var kindNames = [...]string{
	Other: "other", Bool: "bool", Int: "int", String: "string", Struct: "struct", List: "list", Interface: "interface", Any: "any", Function: "func",
}

func (p *Package) typeName(i int32) string {
	if t := p.Types[i]; t.Name != "" {
		return base(t.Name)
	}
	return kindNames[p.Types[i].Kind]
}

func numbered(prefix string, numbers []int32, separator string) string {
	names := make([]string, len(numbers))
	for i, n := range numbers {
		names[i] = fmt.Sprint(prefix, n)
	}
	return strings.Join(names, separator)
}

func base(name string) string { return name[strings.LastIndexByte(name, '/')+1:] }
