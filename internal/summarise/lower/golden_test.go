package lower_test

import (
	"fmt"
	"path"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/testkit/golden"
)

// TestLowering compares the IR of each package in testdata with its dump: the functions, and then the tables.
func TestLowering(t *testing.T) {
	golden.Summaries(t, func(pkg *summary.Package) string {
		var b strings.Builder
		for i := range pkg.Flow.Funcs {
			b.WriteString(pkg.Flow.Dump(&pkg.Flow.Funcs[i]) + "\n")
		}
		dumpTypes(&b, pkg.Flow)
		dumpWiring(&b, pkg.Flow)
		return strings.TrimRight(b.String(), "\n") + "\n"
	})
}

var (
	traitNames = []string{"pointer", "error", "coded", "errors", "strings", "bytes", "writer", "request", "serves"}
	roleNames  = map[ir.Role]string{ir.CodeRole: " code", ir.StatusRole: " status", ir.MessageRole: " message"}
)

func dumpTypes(b *strings.Builder, p *ir.Package) {
	for _, d := range p.Decls {
		b.WriteString("type " + path.Base(p.Types[d.Type].Name))
		for bit, name := range traitNames {
			b.WriteString(mark(p.Types[d.Type].Traits&(1<<bit) != 0, name))
		}
		b.WriteString(mark(d.Double, "double") + "\n")
		for _, i := range d.Fields {
			f := p.Fields[i]
			fmt.Fprintf(b, "\tfield %s%s%s%s%s\n", f.Name, roleNames[f.Role], mark(f.Hidden, "hidden"), mark(f.Tagged, "tagged"), mark(f.Inline, "inline"))
		}
		for _, m := range p.MethodSets[d.Methods] {
			fmt.Fprintf(b, "\tmethod %s%s\n", path.Base(p.Callees[m.Callee].Name), mark(len(m.Path) > 0, "promoted"))
		}
	}
}

func dumpWiring(b *strings.Builder, p *ir.Package) {
	for _, g := range p.Globals {
		if g.Changed {
			fmt.Fprintf(b, "changes %s\n", path.Base(g.Name))
		}
	}
	for _, c := range p.Conversions {
		fmt.Fprintf(b, "converts %s to %s\n", path.Base(c.From), path.Base(c.To))
	}
	for _, s := range p.Stored {
		fmt.Fprintf(b, "stores %s in %s%s\n", path.Base(p.Callees[s.Callee].Name), path.Base(s.Slot), mark(s.Made, "(its result)"))
	}
	for _, g := range p.Gifts {
		fmt.Fprintf(b, "gives %s to %s%s\n", path.Base(p.Callees[g.Callee].Name), path.Base(g.To), mark(g.Made, "(its result)"))
	}
}

func mark(isSet bool, word string) string {
	if isSet {
		return " " + word
	}
	return ""
}
