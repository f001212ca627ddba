package published

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"
)

const (
	// maxExpansion is how many values aliases may add to a document.
	maxExpansion = 1 << 20
	maxDepth     = 1000
)

func readYAML(data []byte) ([]Table, error) {
	if yamlValues(data) > maxValues {
		return nil, errTooMany
	}
	root := &yaml.Node{Kind: yaml.MappingNode}
	// The codes may be in any document of a stream.
	for decoder := yaml.NewDecoder(bytes.NewReader(data)); ; {
		var document yaml.Node
		if err := decoder.Decode(&document); errors.Is(err, io.EOF) {
			return readTree(root)
		} else if err != nil {
			return nil, fmt.Errorf("this is not valid YAML (%s); mend it and run again", strings.TrimPrefix(err.Error(), "yaml: "))
		}
		if err := checkAliases(&document); err != nil {
			return nil, err
		}
		if len(document.Content) == 1 && document.Content[0].Kind == yaml.MappingNode {
			root.Content = append(root.Content, document.Content[0].Content...)
		}
	}
}

// yamlValues counts the marks that can start a value, since the library has no limit of its own.
func yamlValues(data []byte) (n int) {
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
			if added += size; !complete || added > maxExpansion {
				return 0, errorAt(n.Line, "its YAML aliases expand to over a million values; write the codes out without them")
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
	data  []byte
	at    int64
	line  int
	nodes int
}

func readJSON(data []byte) ([]Table, error) {
	r := &jsonReader{Decoder: json.NewDecoder(bytes.NewReader(data)), data: data, line: 1}
	r.UseNumber()
	root, err := r.node(0)
	if err == nil {
		if _, err = r.next(); errors.Is(err, io.EOF) {
			return readTree(root)
		}
		err = errors.New("there is more after its end")
	}
	if errors.Is(err, errTooMany) {
		return nil, err
	}
	if errors.Is(err, io.EOF) {
		err = io.ErrUnexpectedEOF
	}
	return nil, errorAt(r.line, "this is not valid JSON (%v); mend it and run again", err)
}

func (r *jsonReader) next() (json.Token, error) {
	token, err := r.Token()
	if end := r.InputOffset(); end > r.at {
		r.line += bytes.Count(r.data[r.at:end], []byte("\n"))
		r.at = end
	}
	return token, err
}

func (r *jsonReader) node(depth int) (*yaml.Node, error) {
	token, err := r.next()
	if err != nil {
		return nil, err
	}
	// A key is a node too.
	if r.nodes++; r.nodes > 2*maxValues {
		return nil, errTooMany
	}
	n := &yaml.Node{Kind: yaml.ScalarNode, Line: r.line, Tag: "!!str"}
	switch token {
	case json.Delim('{'):
		n.Kind = yaml.MappingNode
	case json.Delim('['):
		n.Kind = yaml.SequenceNode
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
