package codeuniq

import (
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
)

func comments(cat *catalog.Catalogue) (found []check.Finding) {
	// A place is a block of constants or, with no block, a package.
	type place struct {
		pkg   string
		block int
	}
	commented := map[place]share{}
	for _, c := range cat.Codes {
		for _, p := range []place{{c.Pos.Pkg, c.Block}, {pkg: c.Pos.Pkg}} {
			if s := commented[p]; c.Kind == catalog.Constant {
				if s.whole++; c.Comment != nil && !c.Comment.Malformed {
					s.part++
				}
				commented[p] = s
			}
		}
	}
	for _, c := range cat.Codes {
		block, pkg := commented[place{c.Pos.Pkg, c.Block}], commented[place{pkg: c.Pos.Pkg}]
		expected := block.part > 0 && 2*block.part >= block.whole-1 || 2*pkg.part > pkg.whole
		switch name := c.Ref.Name; {
		case c.Kind != catalog.Constant:
		case c.Comment == nil:
			if expected {
				found = append(found, at(c, check.CodeComment,
					"%s has no generator comment, unlike the codes beside it; add \"// %s - STATUS: Message.\"", name, name))
			}
		case c.Comment.Malformed:
			if expected || block.part > 0 {
				found = append(found, at(c, check.CodeComment,
					"the generator comment of %s is malformed; write it as \"// %s - STATUS: Message.\"", name, name))
			}
		case c.Comment.Name != name:
			f := at(c, check.CodeComment, "the generator comment of %s names %s; give it the constant's name", name, c.Comment.Name)
			f.Repair = &check.Repair{Replace: &check.Replace{Old: c.Comment.NamePos, New: name}}
			found = append(found, f)
		}
	}
	return found
}
