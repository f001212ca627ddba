package codeuniq

import (
	_ "embed"
	"fmt"
	"slices"

	"github.com/errlint/errlint/internal/driver/suite"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
)

//go:embed doc.go
var doc string

// Analyzer is the codeuniq pass.
var Analyzer = suite.Define("codeuniq", doc, judge)

// judge may find several faults in one code. They stand on its line, where reporting keeps the first.
func judge(prog *link.Program) []check.Finding {
	index, imports, published := prog.Catalog(), newImports(prog), newSnapshots(prog)
	found := styles(index)
	for _, cat := range index.Catalogues() {
		if slices.ContainsFunc(cat.Codes, func(c *catalog.Code) bool { return c.Own }) {
			found = append(found, slices.Concat(duplicates(cat, imports, published), ranges(cat, prog.Config), unregistered(cat, prog.Unit == ""), comments(cat))...)
		} else if slices.ContainsFunc(cat.Codes, func(c *catalog.Code) bool { return c.Alias != nil }) {
			// The numbering is a dependency's, but the names and the tables may be the project's.
			found = append(found, unregistered(cat, prog.Unit == "")...)
		}
	}
	return found
}

// at returns a finding at the declaration of a code.
func at(c *catalog.Code, id check.ID, format string, args ...any) check.Finding {
	return check.Finding{Check: id, Pos: c.Pos, Subject: c.Subject(), Message: fmt.Sprintf(format, args...)}
}
