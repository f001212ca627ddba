package codeuniq

import (
	"fmt"
	"slices"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
)

func styles(index *catalog.Index) (found []check.Finding) {
	ofSuccess := map[source.Pos]bool{}
	for _, cat := range index.Catalogues() {
		for _, c := range cat.Codes {
			for _, m := range c.Messages {
				ofSuccess[m.Pos] = c.Success
			}
		}
	}
	for _, m := range slices.Concat(index.Messages(), index.Wordings()) {
		if fault := naming.StyleFault(m.Text); fault != "" && !m.Translated && !ofSuccess[m.Pos] {
			found = append(found, check.Finding{
				Check: check.CodeStyle, Pos: m.Literal, Subject: m.Text,
				Message: fmt.Sprintf("message %q %s; start with a capital and leave out the closing full stop", m.Text, fault),
			})
		}
	}
	return found
}
