package doctree

import (
	"bytes"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// This file finds what the parsers do not tell: where a mapping or sequence ends, and how it is indented.

const blanks = " \t"

func isFlow(n *yaml.Node) bool { return n.Style&yaml.FlowStyle != 0 }

// heads returns the first node of each entry: a mapping's keys, or a sequence's items.
func heads(n *yaml.Node) []*yaml.Node {
	if n.Kind != yaml.MappingNode {
		return n.Content
	}
	var keys []*yaml.Node
	for i := 0; i < len(n.Content); i += 2 {
		keys = append(keys, n.Content[i])
	}
	return keys
}

// line returns the indentation of a line, and the rest of it.
func (f *File) line(i int) (indent, rest []byte) {
	text := bytes.TrimRight(f.Text[f.lines[i]:f.lineEnd(i)], "\n")
	rest = bytes.TrimLeft(text, blanks)
	return text[:len(text)-len(rest)], rest
}

// startsLine reports whether only indentation stands before a node.
func (f *File) startsLine(n *yaml.Node) bool {
	before := bytes.TrimRight(f.Text[:f.offset(n)], blanks)
	return len(before) == 0 || before[len(before)-1] == '\n'
}

// entryLine returns the line on which an entry of n starts. In a block sequence that is the line of its dash.
func (f *File) entryLine(n, head *yaml.Node) int {
	line := f.lineAt(f.offset(head))
	for ; n.Kind == yaml.SequenceNode && !isFlow(n) && line > 0; line-- {
		if _, rest := f.line(line); isItem(rest) {
			break
		}
	}
	return line
}

func isItem(line []byte) bool { return bytes.HasPrefix(line, []byte("- ")) || string(line) == "-" }

// aboveComments returns the first of the comment lines that stand right above a line, and are indented like it.
func (f *File) aboveComments(line int) int {
	want, _ := f.line(line)
	for ; line > 0; line-- {
		if indent, rest := f.line(line - 1); !bytes.Equal(indent, want) || !bytes.HasPrefix(rest, []byte("#")) {
			break
		}
	}
	return line
}

// blockEnd returns the offset after the last line of a mapping or sequence in block style, whose entries have an indentation.
func (f *File) blockEnd(n *yaml.Node, depth int) int {
	leaf := n
	for len(leaf.Content) > 0 {
		leaf = leaf.Content[len(leaf.Content)-1]
	}
	// The blank lines after a text that starts with |+ are part of it.
	keepsBlanks := leaf.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 && strings.HasSuffix(leaf.Value, "\n\n")
	last := f.lineAt(f.offset(leaf))
	for line := last + 1; line < len(f.lines); line++ {
		switch indent, rest := f.line(line); {
		case len(rest) == 0 && !keepsBlanks:
		case len(rest) == 0, len(indent) > depth, rest[0] == '}', rest[0] == ']':
			last = line
		case rest[0] == '#':
			keepsBlanks = false
		default:
			return f.lineEnd(last)
		}
	}
	return f.lineEnd(last)
}

// flowEnd returns the offsets after the last token between a collection's brackets, or after the opening one if there is
// none, and that of the closing bracket.
func (f *File) flowEnd(n *yaml.Node) (content, closing int) {
	text, depth := f.Text, 0
	i := f.offset(n)
	i += bytes.IndexAny(text[i:], "{[") // an anchor or a tag may come first
	for ; i < len(text); i++ {
		switch char := text[i]; {
		case char == ' ' || char == '\t' || char == '\n':
			continue
		case char == '#' && content < i:
			i = f.lineEnd(f.lineAt(i)) - 1
			continue
		case (char == '"' || char == '\'') && startsToken(text[:content]):
			i = closingQuote(text, i)
		case char == '{' || char == '[':
			depth++
		case char == '}' || char == ']':
			if depth--; depth == 0 {
				return content, i
			}
		}
		content = i + 1
	}
	return len(text), len(text)
}

// startsToken reports whether a quote that follows some text opens a string, which the one in {a: it's} does not.
func startsToken(before []byte) bool {
	if strings.ContainsRune("{[,:", rune(before[len(before)-1])) {
		return true
	}
	word := before[bytes.LastIndexAny(before, " \t\n{[,")+1:]
	return len(word) > 0 && (word[0] == '&' || word[0] == '!') // an anchor or a tag
}

func closingQuote(text []byte, opening int) int {
	quote := text[opening]
	for i := opening + 1; i < len(text); i++ {
		switch {
		case quote == '"' && text[i] == '\\', quote == '\'' && bytes.HasPrefix(text[i:], []byte("''")):
			i++
		case text[i] == quote:
			return i
		}
	}
	return len(text)
}

// HasLines reports whether a mapping or sequence takes an entry on lines of its own, with no change to another line but a comma.
func (f *File) HasLines(n *yaml.Node) bool { return f.lastLined(n) != nil }

// lastLined returns the head of the last entry that starts a line, or nil.
func (f *File) lastLined(n *yaml.Node) *yaml.Node {
	for _, head := range slices.Backward(heads(n)) {
		if !isFlow(n) || f.startsLine(head) {
			return head
		}
	}
	return nil
}

// step returns one level of the file's indentation.
func (f *File) step() string {
	for _, m := range Members(f.Root) {
		if !IsMapping(m.Value) || len(m.Value.Content) == 0 || !f.startsLine(m.Value.Content[0]) {
			continue
		}
		outer, _ := f.line(f.lineAt(f.offset(m.Key)))
		inner, _ := f.line(f.lineAt(f.offset(m.Value.Content[0])))
		if step, ok := bytes.CutPrefix(inner, outer); ok && len(step) > 0 {
			return string(step)
		}
	}
	return "  "
}
