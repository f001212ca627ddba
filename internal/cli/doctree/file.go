package doctree

import (
	"bytes"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"sort"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/support/textfile"
)

// A File is one YAML or JSON document.
type File struct {
	*textfile.File
	Root   *yaml.Node
	isJSON bool

	lines []int // the offset of each line
	// A node has a line and a column in characters, and YAML ends lines at more characters than editors do.
	parsedLines []int  // the number of characters before each line, as the parser counts lines
	wide        []mark // the place after each character of several bytes
}

// A mark is one place in a text.
type mark struct{ chars, bytes int }

// Read reads and parses a file. An error starts with the path.
func Read(path string) (*File, error) {
	text, err := textfile.Open(path, MaxSize)
	if err != nil {
		return nil, err
	}
	return Parse(text)
}

var errEmpty = errors.New("the file is empty; check that it is the right one")

var jsonStart = regexp.MustCompile(`^\s*\{\s*["}]`)

// Parse goes by the content where the extension leaves a doubt. JSON is also YAML.
func Parse(text *textfile.File) (*File, error) {
	extension := strings.ToLower(filepath.Ext(text.Path))
	f := &File{File: text, isJSON: extension == ".json" || jsonStart.Match(text.Text)}
	if len(bytes.TrimSpace(text.Text)) == 0 {
		return nil, InFile(text.Path, errEmpty)
	}
	var err error
	if f.isJSON {
		f.Root, err = ParseJSON(text.Text)
	}
	if !f.isJSON || err != nil && (extension == ".yaml" || extension == ".yml") {
		f.isJSON = false
		f.Root, err = onlyDocument(text.Text)
	}
	if err != nil {
		return nil, InFile(text.Path, err)
	}
	f.index()
	return f, nil
}

func onlyDocument(data []byte) (*yaml.Node, error) {
	tops, err := ParseYAML(data)
	switch tops = slices.DeleteFunc(tops, IsNull); {
	case err != nil:
		return nil, err
	case len(tops) == 0:
		return nil, errEmpty
	case len(tops) > 1:
		return nil, &LineError{tops[1].Line, "a second YAML document starts here; keep each in a file of its own"}
	}
	return tops[0], nil
}

func (f *File) index() {
	f.lines, f.parsedLines = []int{0}, []int{0}
	chars := 0
	for offset, char := range string(f.Text) {
		chars++
		if char >= utf8.RuneSelf {
			f.wide = append(f.wide, mark{chars, offset + utf8.RuneLen(char)})
		}
		if char == '\n' {
			f.lines = append(f.lines, offset+1)
		}
		if char == '\n' || !f.isJSON && (char == '\u0085' || char == '\u2028' || char == '\u2029') {
			f.parsedLines = append(f.parsedLines, chars)
		}
	}
}

// offset returns where a node starts in the text.
func (f *File) offset(n *yaml.Node) int {
	chars := f.parsedLines[min(n.Line, len(f.parsedLines))-1] + n.Column - 1
	var last mark
	if i := sort.Search(len(f.wide), func(i int) bool { return f.wide[i].chars > chars }); i > 0 {
		last = f.wide[i-1]
	}
	return min(last.bytes+chars-last.chars, len(f.Text))
}

// lineAt returns the index of the line that holds an offset.
func (f *File) lineAt(offset int) int { return sort.SearchInts(f.lines, offset+1) - 1 }

// lineEnd returns the offset after a line and its end.
func (f *File) lineEnd(line int) int {
	if line+1 < len(f.lines) {
		return f.lines[line+1]
	}
	return len(f.Text)
}

// Pos returns where a node starts.
func (f *File) Pos(n *yaml.Node) source.Pos {
	offset := f.offset(n)
	line := f.lineAt(offset)
	return source.Pos{File: f.Path, Line: line + 1, Col: offset - f.lines[line] + 1}
}

// Errorf returns a fault at the line of a node.
func (f *File) Errorf(n *yaml.Node, format string, args ...any) error {
	return InFile(f.Path, &LineError{f.Pos(n).Line, fmt.Sprintf(format, args...)})
}
