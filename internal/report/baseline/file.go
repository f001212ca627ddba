package baseline

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/support/textfile"
)

// FileName is the usual name of a baseline.
const FileName = ".errlint-baseline.json"

const (
	version   = 1
	sizeLimit = 64 << 20
)

type document struct {
	Version  int
	Findings []line
}

type line struct {
	Entry
	Count int `json:"count"`
}

// ErrMissing is for a baseline that has yet to be written.
var ErrMissing = errors.New("the baseline is missing")

// Read reads a baseline. A file that is missing, damaged, in conflict or too new is an error, never an empty baseline.
func Read(path string) (Baseline, error) {
	text, err := readText(path)
	if err != nil {
		return nil, err
	}
	b, conflict, err := decodeMerging(path, text)
	if err == nil && conflict > 0 {
		return nil, fmt.Errorf("%s: the baseline is damaged: line %d starts a merge conflict; run 'errlint baseline -prune', which keeps what either side parked and parks nothing new",
			path, conflict)
	}
	return b, err
}

// ReadToRewrite reads a baseline that is to be replaced, and refuses a file of which anything would be lost by that.
// It takes both sides of a merge conflict, and returns the line at which that starts, or 0. An empty file counts as missing.
func ReadToRewrite(path string) (b Baseline, conflict int, err error) {
	text, err := readText(path)
	if err != nil {
		return nil, 0, err
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, 0, missing(path)
	}
	b, conflict, err = decodeMerging(path, text)
	if err != nil {
		return nil, 0, err
	}
	versions, _ := sides(text)
	for _, side := range versions {
		decoder := json.NewDecoder(bytes.NewReader(side))
		decoder.DisallowUnknownFields()
		err := decoder.Decode(new(document))
		if err != nil {
			return nil, 0, fmt.Errorf("%s: writing the baseline would lose its %s; remove that key, or name another file under the baseline key",
				path, strings.TrimPrefix(err.Error(), "json: "))
		}
	}
	return b, conflict, nil
}

func missing(path string) error {
	return fmt.Errorf("%s: %w; run 'errlint baseline' to write it, or remove the baseline key from the configuration", path, ErrMissing)
}

func readText(path string) ([]byte, error) {
	text, err := textfile.Read(path, sizeLimit)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, missing(path)
	} else if err != nil {
		return nil, fmt.Errorf("cannot read the baseline: %w", err)
	}
	return text, nil
}

func decodeMerging(path string, text []byte) (b Baseline, conflict int, err error) {
	versions, conflict := sides(text)
	for _, text := range versions {
		side, err := decode(text)
		switch {
		case errors.Is(err, errTooNew):
			return nil, 0, fmt.Errorf("%s: %w", path, err)
		case err != nil && conflict > 0:
			return nil, 0, fmt.Errorf("%s: the baseline is damaged: line %d starts a merge conflict; take either side, and run 'errlint baseline -prune'", path, conflict)
		case err != nil:
			return nil, 0, fmt.Errorf("%s: the file is no baseline, or is damaged: %w; name another file under the baseline key, restore this one from version control, "+
				"or delete it and run 'errlint baseline' to park all findings afresh, new ones too", path, err)
		}
		b = b.Union(side)
	}
	return b, conflict, nil
}

var errTooNew = errors.New("upgrade errlint")

func decode(text []byte) (Baseline, error) {
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, errors.New("it is empty")
	}
	var head struct{ Version int }
	if json.Unmarshal(text, &head) == nil && head.Version > version {
		return nil, fmt.Errorf("the baseline has version %d, newer than the version %d that this errlint reads; %w", head.Version, version, errTooNew)
	}
	var file document
	lineAt := func(offset int) int { return 1 + bytes.Count(text[:offset], []byte("\n")) }
	err := json.Unmarshal(text, &file)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: %w", lineAt(int(syntax.Offset)), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return nil, fmt.Errorf("line %d: unexpected %s for %q", lineAt(int(wrong.Offset)), wrong.Value, fieldName(wrong.Field))
	}
	switch {
	case err != nil:
		return nil, err
	case file.Version != version:
		return nil, errors.New(`it has no valid "version"`)
	case file.Findings == nil:
		return nil, errors.New(`it has no "findings"`)
	}
	b := Baseline{}
	for i, e := range file.Findings {
		if e.Package == "" || e.Check == "" || e.Count < 1 {
			return nil, fmt.Errorf("entry %d lacks a package, a check or a count", i+1)
		}
		// A merge that kept both sides repeats an entry, which must not make room for new faults.
		b[e.Entry] = max(b[e.Entry], e.Count)
	}
	return b, nil
}

// fieldName spells the last name of the decoder's path to a field as the file does.
func fieldName(path string) string {
	return cmp.Or(strings.ToLower(path[strings.LastIndex(path, ".")+1:]), "baseline")
}

// Encode returns the file's text: sorted, and with one entry a line, so that changes merge.
func (b Baseline) Encode() ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	fmt.Fprintf(&out, "{\n  \"version\": %d,\n  \"findings\": [", version)
	separator := "\n    "
	for _, key := range slices.SortedFunc(maps.Keys(b), compare) {
		out.WriteString(separator)
		if err := encoder.Encode(line{key, b[key]}); err != nil {
			return nil, err
		}
		out.Truncate(out.Len() - len("\n"))
		separator = ",\n    "
	}
	out.WriteString("\n  ]\n}\n")
	return out.Bytes(), nil
}
