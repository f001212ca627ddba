package cli

import (
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/cli/codelist"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/report/render"
	"github.com/errlint/errlint/internal/report/usage"
	"github.com/errlint/errlint/internal/support/nearest"
)

var codeFormats = []string{"text", "markdown", "json", "openapi"}

func runCodes(s *session, args []string) error {
	flags := s.flags()
	format := flags.String("format", "text", "write the codes in this `format`: "+strings.Join(codeFormats, ", "))
	file := flags.String("check", "", "compare the codes with a Markdown table, an OpenAPI `file` or a snapshot")
	breaking := flags.Bool("breaking", false, "with -check, report only codes that are gone, renumbered or have another status")
	messages := flags.Bool("messages", true, "with -check, compare the wording of messages too")
	patterns, err := s.parse(flags, args)
	if *file == "-breaking" && len(patterns) > 0 {
		// In "-check -breaking FILE", the one flag took the other for its file.
		*file, *breaking, patterns = patterns[0], true, patterns[1:]
	}
	checking := false
	flags.Visit(func(f *flag.Flag) { checking = checking || f.Name == "check" })
	switch {
	case err != nil:
		return err
	case !slices.Contains(codeFormats, *format):
		return usagef("unknown format %q; did you mean %s? The formats are %s", *format, nearest.Name(*format, codeFormats), strings.Join(codeFormats, ", "))
	case checking && (*file == "" || strings.HasPrefix(*file, "-")), !checking && (*breaking || !*messages):
		return usagef("name the file to compare with, as in 'errlint codes -check docs/codes.md -breaking'")
	case checking && *format != "text":
		return usagef("-format writes the codes and -check compares them; use one at a time")
	case checking:
		return s.checkCodes(codesCheck{*file, *breaking, *messages}, patterns)
	}
	return s.listCodes(*format, patterns)
}

// listOf lists the codes that the packages asked for declare, and those of dependencies that they use or send.
// Packages that declare none, such as a command, stand for all that they import.
func listOf(prog *link.Program, result *driver.Result, uses usage.Usage) codelist.List {
	index := prog.Catalog()
	list := func(included map[string]bool) codelist.List {
		used := map[*catalog.Code]bool{}
		for _, pkg := range prog.Packages {
			for _, name := range pkg.Codes.Borrowed {
				if c := index.Named(name); c != nil && !c.Own && included[pkg.Path] {
					used[c] = true
				}
			}
		}
		return codelist.New(index, uses, func(c *catalog.Code) bool {
			return included[c.Pos.Pkg] || used[c] || !c.Own && (c.Sent || len(uses.Of(c)) > 0)
		})
	}
	asked := map[string]bool{}
	for path := range result.GoVersions {
		asked[path] = true
	}
	isDeclaredThere := func(c *catalog.Code) bool { return asked[c.Pos.Pkg] && c.Kind != catalog.Literal }
	if l := list(asked); slices.ContainsFunc(l.Codes(), isDeclaredThere) {
		return l
	}
	for _, pkg := range slices.Backward(prog.Packages) {
		if asked[pkg.Path] = asked[pkg.Path] && prog.Own(pkg); asked[pkg.Path] {
			for _, path := range pkg.Imports {
				asked[path] = true
			}
		}
	}
	return list(asked)
}

func (s *session) listCodes(format string, patterns []string) error {
	prog, result, err := s.link(patterns)
	if err != nil {
		return err
	}
	uses, err := usageOf(prog)
	if err != nil {
		return err
	}
	list := listOf(prog, result, uses)
	var text string
	switch format {
	case "markdown":
		text = list.Markdown()
	case "json":
		text, err = list.JSON()
	case "openapi":
		text, err = list.OpenAPI()
	default:
		text = list.Text(s.codePosition)
	}
	if err == nil {
		_, err = io.WriteString(s.stdout, text)
	}
	if err != nil {
		return fmt.Errorf("cannot write the codes: %w", err)
	}
	if err := s.problems(result); err != nil {
		s.notef("the list may lack the codes of the packages above")
		return err
	}
	if len(list) == 0 {
		s.notef("found no codes in %s; 'errlint help codeuniq' says what counts as one", render.Count(result.Packages, "package"))
	}
	s.noteUnused(list, uses)
	return nil
}

// usageOf finds out which routes give each code.
func usageOf(prog *link.Program) (usage.Usage, error) {
	servers, err := prog.Servers()
	if err != nil {
		return usage.Usage{}, fmt.Errorf("cannot work out which routes give the codes: %w", err)
	}
	return usage.New(prog.Catalog(), servers), nil
}

// noteUnused explains the marks in a list.
func (s *session) noteUnused(list codelist.List, uses usage.Usage) {
	marked := 0
	for _, cat := range list {
		for _, c := range (codelist.List{cat}).Codes() {
			if cat.Mark(c) != "" {
				marked++
			}
		}
	}
	if marked == 0 {
		return
	}
	note := fmt.Sprintf("found no route that gives %d of the %s", marked, render.Count(len(list.Codes()), "code"))
	if uses.Open > 0 {
		note += fmt.Sprintf("; %d of the %s may have more failures than errlint knows, as 'errlint routes' shows", uses.Open, render.Count(len(uses.Routes), "route"))
	}
	s.notef("%s", note)
}

// codePosition gives a dependency's code by its import path, as its folder differs from one machine to the next.
func (s *session) codePosition(c *catalog.Code) string {
	if !c.Own {
		return c.Module + "/" + c.Pos.String()
	}
	return fmt.Sprintf("%s:%d", render.Rel(s.dir, c.Pos.File), c.Pos.Line)
}
