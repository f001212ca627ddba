// Package published reads the code tables that teams publish, and compares them with the source.
package published

import (
	"fmt"
	"net/http"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"github.com/errlint/errlint/internal/cli/doctree"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/support/textfile"
)

// maxRows bounds the memory of a comparison. No snapshot within doctree.MaxSize has as many.
const maxRows = 200_000

var errTooManyRows = fmt.Errorf("the file lists over %d codes; check that it is the right one", maxRows)

// Table is a Markdown or HTML table, or all the codes of an OpenAPI file or a snapshot.
type Table struct {
	Line   int
	Header string // its columns, spelled one way
	Rows   []Row
	// Unsure marks a table whose headers do not say that it holds codes. It counts only if the source bears it out.
	Unsure bool
	// Snapshot marks what errlint wrote for itself, and OtherEdition one from an errlint that saw other things as codes.
	Snapshot, OtherEdition bool
	Paths                  []string // of the routes that the file's headings name
}

// Row is one published code. Any part but its value may be missing.
type Row struct {
	Line        int
	Name, Value string
	Statuses    []int
	Message     string
	Verbatim    string // the message with its Markdown markup, which the source's message may have too
	Others      []Cell // the filled cells whose header means nothing to errlint
	// Package and Position say where a snapshot's code was declared.
	Package, Position string

	table int // its table's place in the file
}

// Cell is a part of a row.
type Cell struct {
	Column
	Text, Verbatim string
}

// Column is a column of a table, or a key of an entry.
type Column struct {
	Index  int // tells apart columns with one header
	Header string
}

func errorAt(line int, format string, args ...any) error {
	return &doctree.LineError{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Read returns the tables of a Markdown file, an OpenAPI file or a snapshot. There is at least one, or an error
// that starts with the path.
func Read(path string) ([]Table, error) {
	data, err := textfile.Read(path, doctree.MaxSize)
	if err != nil {
		return nil, err
	}
	tables, err := parse(strings.ToLower(filepath.Ext(path)), data)
	if err != nil {
		return nil, doctree.InFile(path, err)
	}
	rows := 0
	for _, t := range tables {
		rows += len(t.Rows)
	}
	if rows > maxRows {
		return nil, fmt.Errorf("%s: %w", path, errTooManyRows)
	}
	return tables, nil
}

var (
	jsonStart = regexp.MustCompile(`^\s*\{\s*["}]`)
	yamlKey   = regexp.MustCompile(`(?m)^["']?(openapi|swagger|x-error-codes)["']? *:`)
)

// parse goes by the content where the extension leaves a doubt.
func parse(extension string, data []byte) ([]Table, error) {
	yamlFile := extension == ".yaml" || extension == ".yml"
	switch {
	case jsonStart.Match(data) && !yamlFile:
		return readJSON(data)
	case jsonStart.Match(data):
		if tables, err := readJSON(data); err == nil {
			return tables, nil
		}
		return readYAML(data)
	case yamlFile, extension != ".md" && extension != ".markdown" && yamlKey.Match(data):
		return readYAML(data)
	case extension == ".json":
		return readJSON(data)
	}
	return readMarkdown(data)
}

var (
	groupedNumber = regexp.MustCompile(`^[+-]?\d+([,_' \x{A0}\x{202F}]\d{3})*(\.0+)?$`)
	digitRuns     = regexp.MustCompile(`\d+`)
)

// number returns a whole number in its plain spelling, however it is typed: 100,001 or in full-width digits.
func number(text string) (string, bool) {
	text = strings.ReplaceAll(width.Narrow.String(strings.TrimSpace(text)), "−", "-")
	if !groupedNumber.MatchString(text) {
		return "", false
	}
	text, _, _ = strings.Cut(text, ".")
	digits := strings.Join(digitRuns.FindAllString(text, -1), "")
	if text[0] == '-' {
		digits = "-" + digits
	}
	n, err := strconv.ParseInt(digits, 10, 64)
	return strconv.FormatInt(n, 10), err == nil
}

// isBlank reports whether a cell says that there is nothing to say.
func isBlank(text string) bool {
	switch strings.ToLower(strings.TrimSpace(text)) {
	case "", "-", "--", "–", "—", "——", "/", "n/a", "null", "无":
		return true
	}
	return false
}

// statuses reads "404", "404 Not Found", "Not Found" or "400/422". A class such as "4xx" says nothing to compare,
// and nor does an RPC's status that HTTP does not have, such as "InvalidArgument".
func statuses(text string) (list []int, ok bool) {
	text = strings.ToLower(width.Narrow.String(text))
	if plain, isNumber := number(text); isNumber {
		text = plain
	}
	if isBlank(text) || text == "0" || strings.Contains(text, "xx") {
		return nil, true
	}
	for _, digits := range digitRuns.FindAllString(text, -1) {
		if n, err := strconv.Atoi(digits); err == nil && (len(digits) == 3 || strings.TrimPrefix(text, "-") == digits) {
			if text[0] == '-' {
				n = -n
			}
			list = append(list, n)
		}
	}
	name := strings.TrimPrefix(strings.TrimPrefix(letters(text), "http"), "status")
	for status := http.StatusOK; len(list) == 0 && name != "" && status <= http.StatusNetworkAuthenticationRequired; status++ {
		if name == letters(http.StatusText(status)) {
			list = append(list, status)
		}
	}
	return list, len(list) > 0 || isRPCStatus(name)
}

func isRPCStatus(name string) bool {
	for code := int64(1); framework.RPCName(code) != ""; code++ {
		if name == letters(framework.RPCName(code)) {
			return true
		}
	}
	return false
}
