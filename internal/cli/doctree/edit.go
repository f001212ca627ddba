package doctree

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/support/textfile"
)

// An Addition is a new member of a mapping or, with no key, a new item of a sequence.
type Addition struct {
	To     *yaml.Node
	Before *yaml.Node // a key or item of To, or nil for its end
	Field
}

// With returns the file as it would be after some additions. They only insert text, and the result is parsed to see that
// nothing else has changed.
func (f *File) With(additions []Addition) (*File, error) {
	type place struct{ to, before *yaml.Node }
	var places []place
	fields, added := map[place][]Field{}, growth{}
	for _, a := range additions {
		p := place{a.To, a.Before}
		if a.Before != nil && f.HasLines(a.To) && !f.startsLine(a.Before) {
			p.before = nil // a line that stays whole matters more than the order
		}
		added[a.To]++
		if fields[p] == nil {
			places = append(places, p)
		}
		fields[p] = append(fields[p], a.Field)
	}
	// Where two collections end on one line, the inner one starts later, and its additions must come first.
	slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(f.offset(b.to), f.offset(a.to)) })
	var insertions []textfile.Insertion
	step := f.step()
	for _, p := range places {
		s := style{isJSON: f.isJSON, step: step, quote: `"`}
		if slices.ContainsFunc(heads(p.to), func(key *yaml.Node) bool { return key.Style == yaml.SingleQuotedStyle }) {
			s.quote = "'"
		}
		insertions = append(insertions, f.insert(s, p.to, p.before, fields[p])...)
	}
	text, err := f.File.With(insertions)
	if err != nil {
		return nil, err
	}
	if len(text.Raw) > MaxSize {
		return nil, fmt.Errorf("%s: the additions would take it over the limit of %d MB; split it with $ref", f.Path, MaxSize>>20)
	}
	changed, err := Parse(text)
	if err != nil || !added.explains(changed.Root, f.Root) {
		return nil, fmt.Errorf("%s: errlint cannot add to this layout without changing what the file says; format the file, or add by hand what -check lists", f.Path)
	}
	return changed, nil
}

func (f *File) insert(s style, to, before *yaml.Node, fields []Field) []textfile.Insertion {
	last := f.lastLined(to)
	if last == nil {
		return []textfile.Insertion{f.inline(s, to, before, fields)}
	}
	indent, _ := f.line(f.entryLine(to, last))
	margin := "\n" + string(indent)
	lines := func(end string) string {
		if isFlow(to) {
			return string(indent) + joined(s, fields, margin) + end + "\n"
		}
		var b strings.Builder
		for _, field := range fields {
			b.WriteString(string(indent) + field.block(s, margin) + "\n")
		}
		return b.String()
	}
	if before == nil && isFlow(to) {
		content, closing := f.flowEnd(to)
		end := f.lineEnd(f.lineAt(content - 1))
		switch {
		case end > closing: // the closing bracket follows the last entry on its line
		case f.Text[content-1] == ',':
			return []textfile.Insertion{{Offset: end, Text: lines(",")}}
		case f.isJSON:
			return []textfile.Insertion{{Offset: content, Text: ","}, {Offset: end, Text: lines("")}}
		}
	} else if before == nil {
		if end := f.blockEnd(to, len(indent)); f.Text[end-1] == '\n' {
			return []textfile.Insertion{{Offset: end, Text: lines("")}}
		}
	}
	// An addition at the end would change the last line, so it goes before the last entry.
	line := f.aboveComments(f.entryLine(to, cmp.Or(before, last)))
	return []textfile.Insertion{{Offset: f.lines[line], Text: lines(",")}}
}

// inline adds to a collection in flow style, within a line.
func (f *File) inline(s style, to, before *yaml.Node, fields []Field) textfile.Insertion {
	text := joined(s, fields, "")
	if before != nil {
		return textfile.Insertion{Offset: f.offset(before), Text: text + ", "}
	}
	content, _ := f.flowEnd(to)
	if len(to.Content) > 0 && f.Text[content-1] != ',' {
		text = ", " + text
	}
	return textfile.Insertion{Offset: content, Text: text}
}

func joined(s style, fields []Field, margin string) string {
	parts := make([]string, len(fields))
	for i, field := range fields {
		parts[i] = field.flow(s, margin)
	}
	return strings.Join(parts, separator(margin))
}

// growth holds how many entries are added to each collection.
type growth map[*yaml.Node]int

// explains reports whether n has all that old has, in the same order, and no more entries than were added.
func (g growth) explains(n, old *yaml.Node) bool {
	width := 1
	if n.Kind == yaml.MappingNode {
		width = 2
	}
	if n.Kind != old.Kind || n.Value != old.Value || n.Anchor != old.Anchor || len(n.Content) != len(old.Content)+width*g[old] {
		return false
	}
	wanted := old.Content
	for entry := range slices.Chunk(n.Content, width) {
		if len(wanted) > 0 && slices.EqualFunc(entry, wanted[:width], g.explains) {
			wanted = wanted[width:]
		}
	}
	return len(wanted) == 0
}
