package markdown_test

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"

	"github.com/errlint/errlint/internal/support/markdown"
)

var cell = regexp.MustCompile(`(?s)<td>(?:<code>)?(.*?)(?:</code>)?</td>`)

func TestTextsSurviveRendering(t *testing.T) {
	texts := []string{
		"=", "a | b", `a \| b`, "`id`", "**bold** _slanted_ snake_case ~~gone~~", "<script>alert(1)</script>", "&lt; &#65;",
		"[link](x) ![image](y)", "# heading", "$x$", `C:\dir\`, "tab\there", "用户不存在", "GET /a/{id}/*rest",
	}
	renderer := goldmark.New(goldmark.WithExtensions(extension.Table, extension.Strikethrough))
	for _, text := range texts {
		table := markdown.Table([]string{"Text", "Code"}, [][]string{{markdown.Text(text), markdown.Code(text)}})
		var page strings.Builder
		if err := renderer.Convert([]byte(table), &page); err != nil {
			t.Fatal(err)
		}
		cells := cell.FindAllStringSubmatch(page.String(), -1)
		if len(cells) != 2 {
			t.Fatalf("%q gives %d cells, want 2:\n%s", text, len(cells), page.String())
		}
		for _, c := range cells {
			if strings.Contains(c[1], "<") || html.UnescapeString(c[1]) != text {
				t.Errorf("%q is shown as %q", text, c[1])
			}
		}
	}
}
