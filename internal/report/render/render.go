// Package render writes findings for people and for other programs.
package render

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/fix"
)

// Report is the outcome of a run, to be written in one of the formats.
type Report struct {
	Dir      string // the working directory
	Root     string // the checkout that a CI system's paths count from; empty for Dir
	Findings []check.Finding
	// Analyzers names those that ran, and Problems the packages that they could not analyse in full.
	Analyzers  []string
	Problems   []check.Problem
	BlindSpots []check.BlindSpot

	sources map[string]*text
	fixes   []*fix.Fix
}

// Text writes one line a finding.
func (r *Report) Text(w io.Writer) error { return r.TextWithContext(w, -1) }

// TextWithContext is Text with, unless context is negative, each finding's lines and that many around them.
func (r *Report) TextWithContext(w io.Writer, context int) error {
	var b strings.Builder
	for _, f := range r.Findings {
		fmt.Fprintf(&b, "%s: %s (%s)\n", r.place(f.Pos), Printable(f.Message), f.Check)
		if context < 0 {
			continue
		}
		src := r.source(f.Pos.File)
		context = min(context, math.MaxInt32/2)
		for n := max(1, f.Pos.Line-context); n <= min(max(f.Pos.Line, f.Pos.EndLine)+context, len(src.lines)); n++ {
			fmt.Fprintf(&b, "%d\t%s\n", n, Printable(src.line(n)))
		}
	}
	_, err := io.WriteString(w, b.String())
	return err
}

func (r *Report) place(pos source.Pos) string {
	return fmt.Sprintf("%s:%d:%d", Printable(Rel(r.Dir, pos.File)), pos.Line, pos.Col)
}

// Fixes returns the fix of each finding, or nil for one that has none.
func (r *Report) Fixes() []*fix.Fix {
	if r.fixes == nil {
		r.fixes = make([]*fix.Fix, 0, len(r.Findings))
		for file, findings := range fix.ByFile(r.Findings) {
			r.fixes = append(r.fixes, fix.Suggest(r.source(file).bytes, findings)...)
		}
	}
	return r.fixes
}

// Rel returns the path of file from dir, or file itself where there is none.
func Rel(dir, file string) string {
	if rel, err := filepath.Rel(dir, file); err == nil {
		return rel
	}
	return file
}

// PrintableLines is Printable for a text whose line ends are to stay.
func PrintableLines(text string) string {
	var b strings.Builder
	for line := range strings.Lines(text) {
		body := strings.TrimSuffix(line, "\n")
		if body != line {
			body = strings.TrimSuffix(body, "\r")
		}
		b.WriteString(Printable(body) + line[len(body):])
	}
	return b.String()
}

// Printable escapes control characters, so that text from source code cannot break a line or drive a terminal.
func Printable(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' && r != '\t' || r > '~' }) {
		return text
	}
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
