package config

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/support/textfile"
)

const (
	// SnapshotVersion goes up when a snapshot of codes changes in a way that an older errlint would misread.
	SnapshotVersion = 1

	snapshotSizeLimit = 16 << 20
	snapshotAdvice    = "write it with 'errlint codes -format json' in the service whose codes it is to hold"
)

// Snapshot is a file under codes.snapshots.
type Snapshot struct {
	Name  string          // as the configuration spells it
	File  string          // an absolute path
	Codes []PublishedCode // empty until ReadSnapshots
}

// PublishedCode is a code in a snapshot. All but its value may be empty.
type PublishedCode struct {
	Value                             string // in decimal for an integer
	Name, Message, Package, Catalogue string
}

// ReadSnapshots gives the snapshots their codes, which then count in the digest. Only what judges calls it: the
// command that writes a snapshot must work while that file is missing, or emptied by the shell.
func (c *Config) ReadSnapshots() error {
	for i := range c.Codes.Snapshots {
		s := &c.Codes.Snapshots[i]
		data, err := textfile.Read(s.File, snapshotSizeLimit)
		if errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%s: codes.snapshots names this file, which does not exist; correct the path, or %s", s.File, snapshotAdvice)
		} else if err != nil {
			return err
		}
		if s.Codes, err = parseSnapshot(data); err != nil {
			return fmt.Errorf("%s: codes.snapshots names this file, but %w; %s", s.File, err, snapshotAdvice)
		}
	}
	return nil
}

type snapshotFile struct {
	Version    int
	Catalogues []struct {
		Name    string
		Modules []struct {
			Codes []struct {
				Code                   json.RawMessage
				Name, Message, Package string
			}
		}
	}
}

func parseSnapshot(data []byte) (codes []PublishedCode, err error) {
	// A brace that opens a code is followed by its keys. A file of bare ones would take gigabytes to decode.
	if bytes.Count(data, []byte("{")) > snapshotSizeLimit/64 {
		return nil, errors.New("it holds more entries than any snapshot of codes")
	}
	var file snapshotFile
	err = json.Unmarshal(data, &file)
	switch {
	case file.Version > SnapshotVersion:
		return nil, fmt.Errorf("it has version %d, and this errlint reads version %d", file.Version, SnapshotVersion)
	case err != nil:
		return nil, describeJSONError(data, err)
	case file.Version != SnapshotVersion || file.Catalogues == nil:
		return nil, errors.New("it is no snapshot of codes, which has the keys version and catalogues")
	}
	for _, cat := range file.Catalogues {
		before := len(codes)
		for _, module := range cat.Modules {
			for _, c := range module.Codes {
				value, err := codeValue(c.Code)
				if err != nil {
					return nil, err
				}
				codes = append(codes, PublishedCode{value, c.Name, c.Message, c.Package, cat.Name})
			}
		}
		if len(codes) == before {
			return nil, fmt.Errorf("its catalogue %.60q has no modules with codes", cat.Name)
		}
	}
	return codes, nil
}

func codeValue(code json.RawMessage) (text string, err error) {
	if bytes.HasPrefix(code, []byte(`"`)) {
		err = json.Unmarshal(code, &text)
		return text, err
	}
	if _, err := strconv.ParseInt(string(code), 10, 64); err != nil {
		return "", fmt.Errorf("an entry has the code %.60q, which is no whole number and no string", code)
	}
	return string(code), nil
}

func describeJSONError(data []byte, err error) error {
	lineAt := func(offset int64) int { return 1 + bytes.Count(data[:min(offset, int64(len(data)))], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return fmt.Errorf("line %d is not valid JSON (%w)", lineAt(syntax.Offset), err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("line %d has a JSON %s, which is the wrong type for %s", lineAt(wrong.Offset), wrong.Value, cmp.Or(strings.ToLower(wrong.Field), "a snapshot"))
	}
	return err
}
