package codeuniq

import (
	"fmt"
	"go/token"
	"math"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
)

// rangeRules each say what is wrong with an integer code, or return "".
var rangeRules = []func(*catalog.Code, *config.Config) string{octal, outsideScheme, wrongWidth, spilled, outsideRanges}

func ranges(cat *catalog.Catalogue, cfg *config.Config) (found []check.Finding) {
	for _, c := range cat.Codes {
		if !c.IsInt || c.Success || isRegistrysOwn(c) {
			continue
		}
		for _, rule := range rangeRules {
			if fault := rule(c, cfg); fault != "" {
				found = append(found, at(c, check.CodeRange, "code %s of %s %s", c.Value, c.Label(), fault))
				break
			}
		}
	}
	return found
}

// isRegistrysOwn reports whether c is what the values below 1000 are reserved for: a code that the registry keeps to itself,
// such as its answer for an error with no code.
func isRegistrysOwn(c *catalog.Code) bool {
	if c.Catalogue.Scheme != config.ServiceModule || c.Wide() || c.Kind != catalog.Variable {
		return false
	}
	besideRegistry := slices.ContainsFunc(c.Catalogue.Tables, func(t *catalog.Table) bool { return t.Registry && t.Pos.Pkg == c.Pos.Pkg })
	besideOthers := slices.ContainsFunc(c.Catalogue.Codes, func(other *catalog.Code) bool { return other.Wide() && other.Pos.Pkg == c.Pos.Pkg })
	return besideRegistry && (!besideOthers || !token.IsExported(c.Ref.Name))
}

func octal(c *catalog.Code, _ *config.Config) string {
	if c.Octal == "" {
		return ""
	}
	return fmt.Sprintf("is written with %s, which Go reads as octal; drop the leading zero", c.Octal)
}

func outsideScheme(c *catalog.Code, cfg *config.Config) string {
	cat := c.Catalogue
	switch cat.Scheme {
	case config.ServiceModule:
		if !c.Wide() {
			return "is below 1000, and such values are reserved; give it six digits: service, module and serial"
		}
	case config.StatusPrefixed:
		if c.Wide() && (cat.Width == 0 || len(c.Text) == cat.Width) && !catalog.IsFailure(c.Prefix()) {
			return fmt.Sprintf("begins with %d, which is no 4xx or 5xx status; begin it with the status that it is sent under", c.Prefix())
		}
	case config.ClientServer:
		if _, ok := cat.Class(c.Value); !ok && len(cfg.Codes.Ranges) == 0 {
			return "is neither in the client range, 1000-1999, nor in the server range, 2000-2999; move it into one"
		}
	}
	return ""
}

func wrongWidth(c *catalog.Code, cfg *config.Config) string {
	cat := c.Catalogue
	digits := len(strings.TrimPrefix(c.Text, "-"))
	switch {
	case cat.Width == 0 || digits == cat.Width || c.PlainStatus() || cat.Scheme == config.ClientServer:
		return ""
	case cat.Scheme != config.None:
		return fmt.Sprintf("has %s where a %s code has %d; renumber it", countDigits(digits), cat.Scheme, cat.Width)
	case !c.Wide() || len(cfg.Codes.Ranges) > 0 || continuesModules(c):
		return ""
	}
	return fmt.Sprintf("has %s where the other codes of %s have %d; renumber it", countDigits(digits), cat.Name, cat.Width)
}

// continuesModules reports whether c is longer only because its catalogue has more than nine modules: their numbers
// count up to its own with no gap, as in 9001, 10001 and 11001.
func continuesModules(c *catalog.Code) bool {
	size := int64(math.Pow10(c.Catalogue.Width - 1))
	modules := map[int64]bool{}
	for _, other := range c.Catalogue.Codes {
		modules[other.Int()/size] = true
	}
	const fromModule = 8 // with 9 alone, one stray code could pass for a tenth module
	for module := int64(fromModule); module < c.Int()/size; module++ {
		if !modules[module] {
			return false
		}
	}
	return c.Int()/size >= 10
}

func countDigits(n int) string {
	if n == 1 {
		return "1 digit"
	}
	return fmt.Sprintf("%d digits", n)
}

func spilled(c *catalog.Code, _ *config.Config) string {
	size := c.Catalogue.ModuleSize()
	if size == 0 || c.First == nil || c.Int()/size == c.First.Int()/size {
		return ""
	}
	last := c.First.Int()/size*size + size - 1
	return fmt.Sprintf("runs into the next module's numbers, as its block starts at %s and that module ends at %d; move it to a block of its own",
		c.First.Value, last)
}

func outsideRanges(c *catalog.Code, cfg *config.Config) string {
	if len(cfg.Codes.Ranges) == 0 {
		return ""
	}
	owned := func(r config.Range) bool { return r.Owner != "" && cfg.Match(r.Owner, c.Module, c.Pos.Pkg) }
	holding := slices.DeleteFunc(slices.Clone(cfg.Codes.Ranges), func(r config.Range) bool { return c.Int() < r.From || c.Int() > r.To })
	advice := "move it into one, or add a range"
	if i := slices.IndexFunc(cfg.Codes.Ranges, owned); i >= 0 {
		advice = fmt.Sprintf("this package has %d-%d", cfg.Codes.Ranges[i].From, cfg.Codes.Ranges[i].To)
	}
	if len(holding) == 0 {
		return "is in none of the configured ranges; " + advice
	}
	if i := slices.IndexFunc(holding, func(r config.Range) bool { return r.Owner != "" }); i >= 0 && !slices.ContainsFunc(holding, owned) {
		advice = strings.Replace(advice, "into one", "out", 1)
		return fmt.Sprintf("is in the range %d-%d, which belongs to %s; %s", holding[i].From, holding[i].To, holding[i].Owner, advice)
	}
	return ""
}
