package decl_test

import (
	"fmt"
	"path"
	"strconv"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/summarise/decl"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/testkit/golden"
)

// TestDeclarations compares what each package in testdata says about codes with its dump.
func TestDeclarations(t *testing.T) {
	golden.Summaries(t, func(pkg *summary.Package) string {
		var b strings.Builder
		dumpConsts(&b, pkg.Codes)
		dumpTypes(&b, pkg.Codes)
		dumpExprs(&b, pkg.Codes)
		dumpMappings(&b, pkg.Codes)
		return b.String()
	})
}

func dumpConsts(b *strings.Builder, s *decl.Summary) {
	for _, c := range s.Consts {
		value := c.Value
		if c.IsString {
			value = strconv.Quote(value)
		}
		fmt.Fprintf(b, "const %s%s = %s, block %d", c.Name, mark(c.Type != "", path.Base(c.Type)), value, c.Block)
		b.WriteString(note(c.Run != 0, "run %d", c.Run) + note(c.Alias != "", "alias of %s", path.Base(c.Alias)))
		b.WriteString(note(c.Octal != "", "octal %s", c.Octal) + note(c.IsVar, "a variable") + "\n")
		if m := c.Comment; m != nil {
			fmt.Fprintf(b, "\tcomment %q %q %q\n", m.Name, m.Status, m.Message)
		}
	}
	for _, name := range s.Operands {
		fmt.Fprintf(b, "operand %s\n", path.Base(name))
	}
}

func dumpTypes(b *strings.Builder, s *decl.Summary) {
	for _, t := range s.Types {
		fmt.Fprintf(b, "type %s%s%s%s\n", path.Base(t.Name), note(t.IsError, "an error"), note(t.HasStatus, "has a status"), note(t.IsPair, "a pair"))
		for _, f := range t.Fields {
			fmt.Fprintf(b, "\t%s: %s%s\n", strings.Join(f.Names, ", "), opNames[f.Op], mark(f.Type != "", path.Base(f.Type)))
		}
	}
	for _, supply := range s.Supplies {
		fmt.Fprintf(b, "supply %s.%s%s\n", path.Base(supply.Type), supply.Field, note(supply.Encodes != "", "encodes %s", path.Base(supply.Encodes)))
	}
}

var rootNames = map[decl.RootKind]string{decl.Variable: "variable", decl.Constructor: "constructor", decl.Setup: "setup", decl.Use: "use"}

func dumpExprs(b *strings.Builder, s *decl.Summary) {
	for _, fn := range s.Funcs {
		fmt.Fprintf(b, "func %s/%d%s = %s\n", path.Base(fn.Name), fn.Params, mark(fn.Variadic, "variadic"), spell(fn.Result))
		for _, effect := range fn.Effects {
			fmt.Fprintf(b, "\tdoes %s\n", spell(effect))
		}
	}
	for _, r := range s.Roots {
		fmt.Fprintf(b, "%s%s = %s  // line %d\n", rootNames[r.Kind], mark(r.Name != "", r.Name), spell(r.Expr), r.At[1])
	}
}

func dumpMappings(b *strings.Builder, s *decl.Summary) {
	for _, m := range s.Mappings {
		fmt.Fprintf(b, "mapping %s%s", m.Name, mark(m.Subject != "", "of "+path.Base(m.Subject)))
		b.WriteString(note(m.Table != "", "after %s", path.Base(m.Table)) + note(m.Sure, "sure") + note(m.Yields, "yields") + "\n")
		for _, rule := range m.Rules {
			fmt.Fprintf(b, "\tcase%s%s: %s %s\n", mark(len(rule.Keys) > 0, spellAll(rule.Keys)), mark(len(rule.Ranges) > 0, fmt.Sprint(rule.Ranges)), spell(rule.Status), spell(rule.Message))
		}
		fmt.Fprintf(b, "\tdefault: %s\n", spell(m.Default))
	}
	for _, d := range s.Derivations {
		fmt.Fprintf(b, "derivation of %s, drops %d digits  // line %d\n", path.Base(d.Subject), d.Dropped, d.At[1])
	}
	for _, arg := range s.Wrapped {
		fmt.Fprintf(b, "status %d on line %d, in a call from line %d\n", arg.Status, arg.At[1], arg.Call[1])
	}
}

var opNames = map[decl.Op]string{
	decl.Unknown: "other", decl.Int: "int", decl.String: "string", decl.Call: "call", decl.Method: "method", decl.Select: "select",
	decl.With: "with", decl.Mutated: "mutated", decl.List: "list", decl.Index: "index", decl.Binary: "binary", decl.Either: "either",
	decl.Format: "format", decl.Number: "number", decl.Leading: "leading", decl.EnumName: "enumname", decl.Store: "store",
	decl.Each: "each", decl.Closure: "closure",
}

// spell writes an expression as (operation operands), with $0 for the first parameter and ? for what is not known.
func spell(x decl.Expr) string {
	switch x.Op {
	case decl.Unknown:
		return "?"
	case decl.Int, decl.String:
		return spellConstant(x)
	case decl.Param:
		return fmt.Sprint("$", x.N)
	case decl.Global:
		return path.Base(x.Name)
	case decl.Struct:
		var fields []string
		for i, key := range x.Keys {
			fields = append(fields, key+": "+spell(x.Args[i]))
		}
		return path.Base(x.Name) + "{" + strings.Join(fields, ", ") + "}"
	}
	return "(" + opNames[x.Op] + mark(x.Name != "", path.Base(x.Name)) + mark(x.Text != "", x.Text) + mark(len(x.Args) > 0, spellAll(x.Args)) + ")"
}

func spellConstant(x decl.Expr) string {
	text := x.Text
	if x.Op == decl.String {
		text = strconv.Quote(text)
	}
	if x.Name != "" {
		return path.Base(x.Name) + "=" + text
	}
	return text
}

func spellAll(list []decl.Expr) string {
	texts := make([]string, len(list))
	for i, x := range list {
		texts[i] = spell(x)
	}
	return strings.Join(texts, " ")
}

func mark(isSet bool, word string) string {
	if isSet {
		return " " + word
	}
	return ""
}

func note(isSet bool, format string, args ...any) string {
	if isSet {
		return ", " + fmt.Sprintf(format, args...)
	}
	return ""
}
