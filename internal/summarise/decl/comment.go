package decl

import (
	"go/ast"
	"go/token"
	"regexp"
	"strings"
)

var (
	wellFormed = regexp.MustCompile(`^/[/*]\s*([\pL_][\pL\pN_]*)\s*-\s*(\d+)\s*:\s*(\S.*?)\s*(?:\*/)?$`)
	// attempt matches what follows a name in a comment that was meant for the generator.
	attempt = regexp.MustCompile(`^\s*([-–—:：]|\d{3}\b)`)
)

// generatorComment reads the comment above a constant, or else the one beside it.
func (r *reader) generatorComment(name string, d *ast.GenDecl, spec *ast.ValueSpec) *Comment {
	above := spec.Doc
	if !d.Lparen.IsValid() {
		above = d.Doc
	}
	var attempted *Comment
	for _, group := range []*ast.CommentGroup{above, spec.Comment} {
		if group == nil {
			continue
		}
		for i, line := range group.List {
			if m := wellFormed.FindStringSubmatchIndex(line.Text); m != nil {
				return r.parseComment(line, m, group.List[i+1:])
			}
			if rest, ok := strings.CutPrefix(commentText(line), name); ok && attempt.MatchString(rest) {
				attempted = &Comment{}
			}
		}
	}
	return attempted
}

func commentText(line *ast.Comment) string {
	return strings.TrimSpace(strings.TrimPrefix(line.Text, "//"))
}

// parseComment splits line at the indices m of wellFormed. A message that lacks its full stop may go on in the lines below.
func (r *reader) parseComment(line *ast.Comment, m []int, below []*ast.Comment) *Comment {
	part := func(n int) (string, Span) {
		return line.Text[m[2*n]:m[2*n+1]], r.between(line.Pos()+token.Pos(m[2*n]), line.Pos()+token.Pos(m[2*n+1]))
	}
	c := &Comment{}
	c.Name, c.NameAt = part(1)
	c.Status, c.StatusAt = part(2)
	c.Message, c.MessageAt = part(3)
	text := c.Message
	for {
		for _, stop := range []string{".", "。"} {
			if message, ok := strings.CutSuffix(text, stop); ok {
				c.Message = strings.TrimSpace(message)
				return c
			}
		}
		if len(below) == 0 || !strings.HasPrefix(below[0].Text, "// ") || strings.HasPrefix(commentText(below[0]), "Deprecated:") {
			return c
		}
		text, below = text+" "+commentText(below[0]), below[1:]
	}
}
