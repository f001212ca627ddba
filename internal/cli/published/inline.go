package published

import (
	"html"
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// maxCell is the length beyond which a cell is taken as it stands, since markup can take quadratic time to read.
const maxCell = 2000

var (
	cellParser = parser.NewParser(
		parser.WithBlockParsers(util.Prioritized(parser.NewParagraphParser(), 0)),
		parser.WithInlineParsers(parser.DefaultInlineParsers()...),
	)
	escaped   = regexp.MustCompile(`\\[[:punct:]]|&#?\w+;`)
	lineBreak = regexp.MustCompile(`(?i)^<br\s*/?>$`)
	styling   = regexp.MustCompile(`(?i)^(<!--|</?(a|b|i|em|strong|code|span|font|sup|sub|kbd|tt|u|p)[\s/>])`)
)

func plainCells(cells []string) []string {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = plain(cell)
	}
	return texts
}

// plain returns the text that a reader sees in a cell.
func plain(cell string) string {
	cell = strings.TrimSpace(cell)
	if len(cell) > maxCell || !strings.ContainsAny(cell, "`*_[<") {
		return strings.Trim(unescape(cell), " \u200B\uFEFF")
	}
	source := []byte(cell)
	var b strings.Builder
	writePlain(&b, cellParser.Parse(text.NewReader(source)), source)
	return strings.Trim(b.String(), " \u200B\uFEFF")
}

func writePlain(b *strings.Builder, parent ast.Node, source []byte) {
	var run []byte // The library may cut a text in the middle of an escape.
	flush := func() {
		if parent.Kind() == ast.KindCodeSpan {
			b.Write(run)
		} else {
			b.WriteString(unescape(string(run)))
		}
		run = nil
	}
	for node := parent.FirstChild(); node != nil; node = node.NextSibling() {
		if part, ok := node.(*ast.Text); ok {
			run = append(run, part.Value(source)...)
			continue
		}
		flush()
		switch node := node.(type) {
		case *ast.AutoLink:
			b.Write(node.Label(source))
		case *ast.RawHTML:
			// What is no known tag is a placeholder, as in "No user <id>".
			if tag := node.Segments.Value(source); lineBreak.Match(tag) {
				b.WriteByte('\n')
			} else if !styling.Match(tag) {
				b.Write(tag)
			}
		default:
			writePlain(b, node, source)
		}
	}
	flush()
}

func unescape(text string) string {
	if !strings.ContainsAny(text, `\&`) {
		return text
	}
	return escaped.ReplaceAllStringFunc(text, func(match string) string {
		if match[0] == '\\' {
			return match[1:]
		}
		return html.UnescapeString(match)
	})
}
