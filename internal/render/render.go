// Package render writes findings for people and for other programs.
package render

import (
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/errlint/errlint/internal/check"
)

// Report is the outcome of a run, to be written in one of the formats.
type Report struct {
	Dir      string // the working directory
	Findings []check.Finding
}

// Text writes one line a finding.
func (r *Report) Text(w io.Writer) error {
	var b strings.Builder
	for _, f := range r.Findings {
		fmt.Fprintf(&b, "%s:%d:%d: %s (%s)\n", Printable(Rel(r.Dir, f.Pos.File)), f.Pos.Line, f.Pos.Col, Printable(f.Message), f.Check)
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// Rel returns the path of file from dir, or file itself where there is none.
func Rel(dir, file string) string {
	if rel, err := filepath.Rel(dir, file); err == nil {
		return rel
	}
	return file
}

// Printable escapes control characters, so that text from source code cannot break a line or drive a terminal.
func Printable(text string) string {
	var b strings.Builder
	for _, r := range text {
		if r != '\t' && unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}
