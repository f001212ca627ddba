// Package published reads the code tables that teams publish, and compares them with the source.
package published

import (
	"bytes"
	"errors"
	"fmt"
	"net/http"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/width"

	"github.com/errlint/errlint/internal/support/textfile"
)

// maxSize is far above any real table, and keeps a wrong file from taking all memory.
const maxSize = 16 << 20

// maxValues does the same for a file of many small values, each of which takes hundreds of bytes once it is parsed.
const maxValues = 1 << 20

// maxRows bounds the memory of a comparison. No snapshot within maxSize has as many.
const maxRows = 200_000

var errTooManyRows = fmt.Errorf("the file lists over %d codes; check that it is the right one", maxRows)

var errTooMany = errors.New("the file holds over a million values, which is more than any table of codes; " +
	"check that it is the right one, or move the codes to a file of their own")

// File is what a file publishes.
type File struct {
	Tables []Table
	// Guessed names the encoding that the file was taken to be in. It is empty where that is certain.
	Guessed string
}

// Table is a Markdown table, or all the codes of an OpenAPI file or a snapshot.
type Table struct {
	Line   int
	Header string // its columns, spelled one way
	Rows   []Row
	// Unsure marks a table whose headers do not say that it holds codes. It counts only if the source bears it out.
	Unsure bool
}

// Row is one published code. Any part but its value may be missing.
type Row struct {
	Line        int
	Name, Value string
	Statuses    []int
	Message     string
	Verbatim    string // the message with its Markdown markup, which the source's message may have too
	Others      []Cell // the filled cells whose header means nothing to errlint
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

// lineError is a fault at a line of the file.
type lineError struct {
	line  int
	cause string
}

func (e *lineError) Error() string { return fmt.Sprintf("%d: %s", e.line, e.cause) }

func errorAt(line int, format string, args ...any) error {
	return &lineError{line, fmt.Sprintf(format, args...)}
}

// Read returns the tables of a Markdown file, an OpenAPI file or a snapshot. There is at least one, or an error
// that starts with the path.
func Read(path string) (*File, error) {
	data, err := textfile.Read(path, maxSize)
	if err != nil {
		return nil, err
	}
	tables, err := parse(strings.ToLower(filepath.Ext(path)), data)
	if _, ok := errors.AsType[*lineError](err); ok {
		return nil, fmt.Errorf("%s:%w", path, err)
	} else if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	rows := 0
	for _, t := range tables {
		rows += len(t.Rows)
	}
	if rows > maxRows {
		return nil, fmt.Errorf("%s: %w", path, errTooManyRows)
	}
	file := &File{Tables: tables}
	if !utf8.Valid(data) {
		file.Guessed = "GBK"
	}
	return file, nil
}

var (
	jsonStart = regexp.MustCompile(`^\s*\{\s*["}]`)
	yamlKey   = regexp.MustCompile(`(?m)^["']?(openapi|swagger|x-error-codes)["']? *:`)
)

// parse goes by the content where the extension leaves a doubt.
func parse(extension string, data []byte) ([]Table, error) {
	data, err := toUTF8(data)
	if err != nil {
		return nil, err
	}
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

// toUTF8 decodes GBK. It refuses other legacy encodings, whose accented letters would turn into rare Chinese characters.
// Those of Cyrillic and Korean cannot be told from GBK by their bytes.
func toUTF8(data []byte) ([]byte, error) {
	if utf8.Valid(data) {
		return data, nil
	}
	common, rare := 0, 0
	for i := 0; i < len(data); i++ {
		if data[i] < utf8.RuneSelf {
			continue
		}
		// The characters in daily use have two high bytes.
		if i++; i < len(data) && data[i-1] > 0xA0 && data[i] > 0xA0 {
			common++
		} else {
			rare++
		}
	}
	decoded, err := simplifiedchinese.GB18030.NewDecoder().Bytes(data)
	if err == nil && common > rare && !bytes.ContainsRune(decoded, utf8.RuneError) {
		return decoded, nil
	}
	line := 1
	for text := range bytes.Lines(data) {
		if !utf8.Valid(text) {
			break
		}
		line++
	}
	return nil, errorAt(line, "the text is not UTF-8, UTF-16 or GBK; save the file as UTF-8")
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

// statuses reads "404", "404 Not Found", "Not Found" or "400/422". A class such as "4xx" says nothing to compare.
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
	return list, len(list) > 0
}
