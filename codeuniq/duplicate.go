package codeuniq

import (
	"fmt"
	"slices"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
)

func duplicates(cat *catalog.Catalogue, imports *imports) (found []check.Finding) {
	for _, c := range cat.Codes {
		same := cat.With(c.Value)
		if len(same) < 2 || same[0] != c || cat.IsPlainStatus(c.Value) || slices.ContainsFunc(same, func(c *catalog.Code) bool { return c.Shared }) {
			continue
		}
		same = imports.sorted(same)
		for i, later := range same {
			clashes := func(earlier *catalog.Code) bool { return !imports.apart(earlier.Pos.Pkg, later.Pos.Pkg) }
			if j := slices.IndexFunc(same[:i], clashes); j >= 0 {
				f := duplicate(same[j], later)
				f.Elsewhere = imports.meeting(same[j].Pos.Pkg, later.Pos.Pkg)
				found = append(found, f)
			}
		}
	}
	return found
}

func duplicate(earlier, later *catalog.Code) check.Finding {
	advice := "give it a code of its own"
	if later.IsInt && !later.Success {
		advice = fmt.Sprintf("the next free code is %d", later.Catalogue.NextFree(later.Int()))
	}
	holder := earlier.Ref.Name
	if holder == "" {
		holder = "taken"
	}
	f := at(later, check.CodeDuplicate, "code %s of %s is already %s (%s); %s", later.Value, later.Label(), holder, earlier.Pos, advice)
	f.Steps = []check.Step{{Pos: earlier.Pos, Text: "the code is first declared here"}}
	return f
}
