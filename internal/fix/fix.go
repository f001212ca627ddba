// Package fix turns what a finding's repair asks for into edits. It works from one file's syntax alone, so that every
// driver and the editor offer the same fixes.
package fix

import "github.com/errlint/errlint/internal/check"

// Edit replaces the bytes from Start up to End.
type Edit struct {
	Start, End int
	New        string
}

// Fix mends one finding. Its edits are sorted, and lie in the file of the finding.
type Fix struct {
	Title string
	Edits []Edit
}

// Suggest returns, for each of the findings in one file, its fix, or nil where there is no safe one.
// src is the text that was analysed, and goVersion is the go line of its module.
//
// Each fix is complete by itself, and any of them can be applied together: their edits are equal or do not overlap.
func Suggest(src []byte, goVersion string, findings []check.Finding) []*Fix {
	return make([]*Fix, len(findings))
}
