package suitetest

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
)

// want is one pattern of a `// want` comment.
type want struct {
	file    string
	line    int
	pattern *regexp.Regexp
}

type wants []want

// wantComment matches as analysistest does: an optional line offset, and then quoted patterns.
var wantComment = regexp.MustCompile("(?://|/\\*) ?want +(?:\\+(\\d+) +)?([\"`].*)")

func readWants(dir string) (wants, error) {
	var all wants
	err := filepath.WalkDir(dir, func(path string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(path) != ".go" {
			return err
		}
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		for i, line := range strings.Split(string(text), "\n") {
			if all, err = all.appendLine(path, i+1, line); err != nil {
				return fmt.Errorf("%s:%d: in a want comment: %w", path, i+1, err)
			}
		}
		return nil
	})
	return all, err
}

func (w wants) appendLine(file string, line int, text string) (wants, error) {
	m := wantComment.FindStringSubmatch(text)
	if m == nil {
		return w, nil
	}
	offset, _ := strconv.Atoi(m[1]) // 0 where there is none
	for rest := m[2]; rest != "" && !strings.HasPrefix(rest, "*/"); {
		quoted, err := strconv.QuotedPrefix(rest)
		if err != nil {
			return nil, err
		}
		expr, _ := strconv.Unquote(quoted) // QuotedPrefix has checked it
		pattern, err := regexp.Compile(expr)
		if err != nil {
			return nil, err
		}
		w = append(w, want{file, line + offset, pattern})
		rest = strings.TrimSpace(rest[len(quoted):])
	}
	return w, nil
}

// compare describes each finding that is not wanted, and each that is wanted and missing.
func (w wants) compare(findings []check.Finding) (mismatches []string) {
	w = slices.Clone(w)
	for _, f := range findings {
		text := fmt.Sprintf("%s (%s)", f.Message, f.Check)
		i := slices.IndexFunc(w, func(c want) bool {
			return c.file == f.Pos.File && c.line == f.Pos.Line && c.pattern.MatchString(text)
		})
		if i < 0 {
			mismatches = append(mismatches, fmt.Sprintf("%s:%d: unexpected: %s", f.Pos.File, f.Pos.Line, text))
			continue
		}
		w = slices.Delete(w, i, i+1)
	}
	for _, c := range w {
		mismatches = append(mismatches, fmt.Sprintf("%s:%d: no finding matches %#q", c.file, c.line, c.pattern))
	}
	return mismatches
}
