package remedy

import (
	"go/scanner"
	"go/token"
	"go/types"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/idiom"
)

type word struct {
	token token.Token
	text  string
	space string // before it
}

func wordsOf(expr string) (words []word) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(expr))
	s.Init(file, []byte(expr), nil, 0)
	for done := 0; ; {
		pos, tok, text := s.Scan()
		if tok == token.EOF || tok == token.SEMICOLON {
			return words
		}
		if text == "" {
			text = tok.String()
		}
		words = append(words, word{tok, text, expr[done:file.Offset(pos)]})
		done = file.Offset(pos) + len(text)
	}
}

// configuredLog returns the log call that the configuration gives, or nil if it names something that is out of reach.
func (p *Planner) configuredLog(n need) check.Snippet {
	call, words := check.Snippet{{}}, wordsOf(p.prog.Config.Fix.Log)
	for i := 0; i < len(words); i++ {
		w := words[i]
		call[len(call)-1].Text += w.space
		isKey := i+1 < len(words) && words[i+1].token == token.COLON
		isName := w.token == token.IDENT && !isKey && (i == 0 || words[i-1].token != token.PERIOD)
		before, after, hasTopic := strings.Cut(w.text, config.TopicMark)
		switch pkg := p.configuredImport(w.text); {
		case w.token == token.STRING && hasTopic:
			call[len(call)-1].Text += before
			call = append(call, check.Piece{Hole: map[bool]check.Hole{true: check.FormatHole, false: check.TopicHole}[strings.Contains(w.text, "%")], Text: after})
		case isName && w.text == config.ErrorMark:
			call = append(call, check.Piece{Hole: check.ErrorHole})
		case isName && pkg != "" && i+2 < len(words) && words[i+1].token == token.PERIOD:
			i += 2
			name := source.Ref{Pkg: pkg, PkgName: w.text, Name: words[i].text}
			if !p.canName(n.at.Pkg, name) {
				return nil
			}
			call = append(call, check.Piece{Ref: name})
		case isName && w.text == "ctx":
			ctx := p.varsAt(n.at).ofType(idiom.ContextType)
			if ctx == "" {
				return nil
			}
			call[len(call)-1].Text += ctx
		case isName && !p.isDeclaredAt(n.at, w.text):
			return nil
		default:
			call[len(call)-1].Text += w.text
		}
	}
	return call
}

var majorVersion = regexp.MustCompile(`[/.]v\d+$`)

// configuredImport returns the path of the configured import that has a name, or "".
func (p *Planner) configuredImport(name string) string {
	for _, imported := range p.prog.Config.Fix.Imports {
		if pkg := p.own[imported]; pkg != nil && pkg.Name == name || path.Base(majorVersion.ReplaceAllString(imported, "")) == name {
			return imported
		}
	}
	return ""
}

// isDeclaredAt reports whether a name that a log call may use means something at pos.
func (p *Planner) isDeclaredAt(pos source.Pos, name string) bool {
	isVar := slices.ContainsFunc(p.varsAt(pos), func(v idiom.Var) bool { return v.Name == name && v.Type != "" })
	return isVar || types.Universe.Lookup(name) != nil || p.own[pos.Pkg] != nil && slices.Contains(p.own[pos.Pkg].Directives.Names, name)
}
