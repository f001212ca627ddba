package render

import (
	"fmt"
	"io"
	"path"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// Style says how a terminal shows text.
type Style struct {
	Colour  bool
	Width   int // in columns; 0 if unknown
	Height  int // in rows; likewise
	Context int // source lines to show before and after a finding's
}

// The parameters of the escape sequences for colours.
const (
	bold   = "1"
	dim    = "2"
	red    = "1;31"
	yellow = "1;33"
	green  = "32"
	cyan   = "36"
)

var levelColours = []string{check.Note: cyan, check.Warning: yellow, check.Error: red}

func (s Style) paint(colour, text string) string {
	if !s.Colour || colour == "" || text == "" {
		return text
	}
	return "\x1b[" + colour + "m" + text + "\x1b[0m"
}

// Terminal writes each finding with its source line, its steps and its fix.
func (r *Report) Terminal(w io.Writer, style Style) error {
	var b strings.Builder
	for i, f := range r.Findings {
		r.headline(&b, f, style)
		r.excerpt(&b, f.Pos, style)
		r.trail(&b, f.Way(), style)
		r.folded(&b, f.Folded, style)
		if found := r.Fixes()[i]; found != nil {
			fmt.Fprintf(&b, "    %s %s\n", style.paint(green, "-fix:"), Printable(strings.ToLower(found.Title[:1])+found.Title[1:]))
		}
		b.WriteString("\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// headline writes the finding's one line, with its level.
func (r *Report) headline(b *strings.Builder, f check.Finding, style Style) {
	place, level := r.place(f.Pos)+":", f.Level()
	b.WriteString(style.paint(bold, place))
	line := paragraph{out: b, style: style, indent: "  ", used: runewidth.StringWidth(place)}
	line.add(levelColours[level], level.String()+":")
	line.add("", f.Message)
	line.add(cyan, "("+string(f.Check)+")")
	b.WriteString("\n")
}

// paragraph carries on a line, and breaks it between words where the terminal is too narrow for it.
type paragraph struct {
	out    *strings.Builder
	style  Style
	indent string // of the further lines
	used   int    // columns
}

func (p *paragraph) add(colour, text string) {
	for word := range strings.SplitSeq(Printable(text), " ") {
		gap, width := " ", runewidth.StringWidth(word)
		if p.used += len(gap) + width; p.style.Width > 0 && p.used > p.style.Width {
			gap, p.used = "\n"+p.indent, len(p.indent)+width
		}
		p.out.WriteString(gap + p.style.paint(colour, word))
	}
}

// folded lists the first of the places that a finding stands for.
func (r *Report) folded(b *strings.Builder, parts []check.Finding, style Style) {
	const most = 5
	for i, part := range parts {
		if i == most && len(parts) > most+1 {
			fmt.Fprintf(b, "       %s\n", style.paint(dim, fmt.Sprintf("(%d more places, which -all shows)", len(parts)-most)))
			break
		}
		fmt.Fprintf(b, "    %s  %s\n", style.paint(dim, "-  "+r.place(part.Pos)), Printable(part.Decl.Name))
	}
}

// excerpt writes the line at pos with a mark under the offending part.
func (r *Report) excerpt(b *strings.Builder, pos source.Pos, style Style) {
	src := r.source(pos.File)
	line := src.line(pos.Line)
	if pos.Col < 1 || pos.Col > len(line) {
		return
	}
	end := len(line)
	if pos.EndLine == pos.Line {
		end = min(end, max(pos.Col, pos.EndCol)-1)
	}
	context := min(max(style.Context, 0), len(src.lines))
	first, last := max(1, pos.Line-context), min(len(src.lines), pos.Line+context)
	digits := max(3, len(strconv.Itoa(last)))
	gutter := func(label string) string { return style.paint(dim, fmt.Sprintf("  %*s | ", digits, label)) }
	for n := first; n <= last; n++ {
		if n != pos.Line {
			fmt.Fprintf(b, "%s%s\n", gutter(strconv.Itoa(n)), visible(src.line(n)))
			continue
		}
		before, marked, after := visible(line[:pos.Col-1]), visible(line[pos.Col-1:end]), visible(line[end:])
		if context == 0 {
			before = strings.TrimLeft(before, " ")
		}
		before, marked, after = fit(before, marked, after, style.Width-digits-len("   | "))
		fmt.Fprintf(b, "%s%s%s%s\n", gutter(strconv.Itoa(n)), before, style.paint(red, marked), after)
		mark := strings.Repeat("^", max(1, runewidth.StringWidth(marked)))
		fmt.Fprintf(b, "%s%s%s\n", gutter(""), strings.Repeat(" ", runewidth.StringWidth(before)), style.paint(red, mark))
	}
}

func visible(text string) string { return strings.ReplaceAll(Printable(text), "\t", "    ") }

// fit cuts a line that would wrap, which would part it from its mark. The marked part is cut last.
func fit(before, marked, after string, width int) (string, string, string) {
	const ellipsis, narrowest = "...", 30
	if width < narrowest {
		return before, marked, after
	}
	marked = runewidth.Truncate(marked, width-2*len(ellipsis), ellipsis)
	room := width - runewidth.StringWidth(marked)
	if over := runewidth.StringWidth(before) + min(len(after), len(ellipsis)) - room; over > 0 {
		before = runewidth.TruncateLeft(before, over+len(ellipsis), ellipsis)
	}
	return before, marked, runewidth.Truncate(after, room-runewidth.StringWidth(before), ellipsis)
}

// trail writes the steps from origin to response. Of a long one it leaves out the middle.
func (r *Report) trail(b *strings.Builder, steps []check.Step, style Style) {
	const atEachEnd = 4
	shown := func(i int) bool { return len(steps) <= 2*atEachEnd+1 || i < atEachEnd || i >= len(steps)-atEachEnd }
	places, width := make([]string, len(steps)), 0
	for i, step := range steps {
		if shown(i) {
			places[i] = Printable(fmt.Sprintf("%s:%d", r.shortPath(step.Pos), step.Pos.Line))
			width = max(width, runewidth.StringWidth(places[i]))
		}
	}
	for i, step := range steps {
		if shown(i) {
			fmt.Fprintf(b, "  %s  %s\n", style.paint(dim, fmt.Sprintf("%3d. %s", i+1, runewidth.FillRight(places[i], width))), Printable(step.Text))
		} else if i == atEachEnd {
			fmt.Fprintf(b, "       %s\n", style.paint(dim, fmt.Sprintf("(%d more steps, which -json shows)", len(steps)-2*atEachEnd)))
		}
	}
}

// shortPath names a dependency's file by its package, since its path is long and differs between machines.
func (r *Report) shortPath(pos source.Pos) string {
	rel := Rel(r.Dir, pos.File)
	if inPackage := path.Join(pos.Pkg, filepath.Base(rel)); !filepath.IsLocal(rel) && len(inPackage) < len(rel) {
		return inPackage
	}
	return rel
}
