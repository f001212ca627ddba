// Package doctree reads YAML and JSON into one kind of tree, within limits, and adds to such a file in its own layout.
package doctree

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
)

const (
	// MaxSize is far above any real document, and keeps a wrong file from taking all memory.
	MaxSize = 16 << 20
	// MaxValues does the same for a file of many small values, each of which takes hundreds of bytes once it is parsed.
	MaxValues = 1 << 20
	maxDepth  = 1000
)

// ErrTooMany is the refusal of a file with more than MaxValues.
var ErrTooMany = errors.New("the file holds over a million values; check that it is the right one, or move what errlint needs to a file of its own")

// A LineError is a fault at a line of a file.
type LineError struct {
	Line  int
	Cause string
}

func (e *LineError) Error() string { return fmt.Sprintf("%d: %s", e.Line, e.Cause) }

// InFile returns err with a file's path before it, as "path:line: cause" where it has a line.
func InFile(path string, err error) error {
	if _, ok := errors.AsType[*LineError](err); ok {
		return fmt.Errorf("%s:%w", path, err)
	}
	return fmt.Errorf("%s: %w", path, err)
}

// ParseYAML returns the top value of each document of a stream.
func ParseYAML(data []byte) (tops []*yaml.Node, err error) {
	if Values(data) > MaxValues {
		return nil, ErrTooMany
	}
	for decoder := yaml.NewDecoder(bytes.NewReader(data)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return tops, nil
		} else if err != nil {
			return nil, fmt.Errorf("this is not valid YAML (%s)%s; mend it and run again", strings.TrimPrefix(err.Error(), "yaml: "), likelySlip(data))
		}
		if err := checkAliases(&document); err != nil {
			return nil, err
		}
		tops = append(tops, document.Content...)
	}
}

// slips are what pasting and editors leave in a file, and the parser's errors do not name.
var slips = []struct {
	pattern *regexp.Regexp
	what    string
}{
	{regexp.MustCompile("(?m)^```"), "is a Markdown fence"},
	{regexp.MustCompile(`(?m)^\t`), "is indented with a tab"},
	{regexp.MustCompile(`(?m)(^ *|:)\x{A0}`), "has a no-break space"},
}

func likelySlip(data []byte) string {
	for _, slip := range slips {
		if at := slip.pattern.FindIndex(data); at != nil {
			return fmt.Sprintf(", perhaps as line %d %s", 1+bytes.Count(data[:at[0]], []byte("\n")), slip.what)
		}
	}
	return ""
}

// Values counts the marks that can start a value, since the library has no limit of its own.
func Values(data []byte) (n int) {
	for i, b := range data {
		switch b {
		case ',', '[', '{':
			n++
		case ':', '-', '?':
			if i+1 == len(data) || data[i+1] <= ' ' || data[i+1] >= utf8.RuneSelf {
				n++
			}
		}
	}
	return n
}

// checkAliases refuses a document that its aliases blow up or make endless. It expands none of them to find out.
func checkAliases(document *yaml.Node) error {
	sizes := map[*yaml.Node]int{} // of the anchors that are complete
	added := 0
	var measure func(n *yaml.Node) (int, error)
	measure = func(n *yaml.Node) (int, error) {
		if n.Kind == yaml.AliasNode {
			size, complete := sizes[n.Alias]
			if added += size; !complete || added > MaxValues {
				return 0, &LineError{n.Line, "its YAML aliases expand to over a million values; write the file out without them"}
			}
			return size, nil
		}
		size := 1 + len(n.Value)/100
		for _, child := range n.Content {
			part, err := measure(child)
			if err != nil {
				return 0, err
			}
			size += part
		}
		if n.Anchor != "" {
			sizes[n] = size
		}
		return size, nil
	}
	_, err := measure(document)
	return err
}

// jsonReader reads JSON into YAML's nodes, which have lines. YAML's own parser refuses some valid JSON.
type jsonReader struct {
	*json.Decoder
	data         []byte
	at           int // where the latest token starts
	line, column int // the same, counted as the YAML library counts
	nodes        int
}

// ParseJSON returns the value that data holds.
func ParseJSON(data []byte) (*yaml.Node, error) {
	r := &jsonReader{Decoder: json.NewDecoder(bytes.NewReader(data)), data: data, line: 1, column: 1}
	r.UseNumber()
	root, err := r.node(0)
	if err == nil {
		if _, err = r.next(); errors.Is(err, io.EOF) {
			return root, nil
		}
		err = errors.New("there is more after its end")
	}
	if errors.Is(err, ErrTooMany) {
		return nil, err
	}
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return nil, &LineError{r.line, fmt.Sprintf("this is not valid JSON (%v); mend it and run again", err)}
}

func (r *jsonReader) next() (json.Token, error) {
	start := len(r.data) - len(bytes.TrimLeft(r.data[r.InputOffset():], " \t\r\n,:"))
	for _, char := range string(r.data[r.at:max(r.at, start)]) {
		if r.column++; char == '\n' {
			r.line, r.column = r.line+1, 1
		}
	}
	r.at = max(r.at, start)
	return r.Token()
}

func (r *jsonReader) node(depth int) (*yaml.Node, error) {
	token, err := r.next()
	if err != nil {
		return nil, err
	}
	// A key is a node too.
	if r.nodes++; r.nodes > 2*MaxValues {
		return nil, ErrTooMany
	}
	n := &yaml.Node{Kind: yaml.ScalarNode, Line: r.line, Column: r.column, Tag: "!!str"}
	switch token {
	case json.Delim('{'):
		n.Kind, n.Tag, n.Style = yaml.MappingNode, "!!map", yaml.FlowStyle
	case json.Delim('['):
		n.Kind, n.Tag, n.Style = yaml.SequenceNode, "!!seq", yaml.FlowStyle
	case nil:
		n.Tag = "!!null"
		return n, nil
	default:
		n.Value = fmt.Sprint(token)
		return n, nil
	}
	if depth > maxDepth {
		return nil, fmt.Errorf("it is nested over %d deep", maxDepth)
	}
	for r.More() {
		child, err := r.node(depth + 1)
		if err != nil {
			return nil, err
		}
		n.Content = append(n.Content, child)
	}
	_, err = r.next()
	return n, err
}
