package published

import (
	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/cli/doctree"
)

func readYAML(data []byte) ([]Table, error) {
	tops, err := doctree.ParseYAML(data)
	if err != nil {
		return nil, err
	}
	root := &yaml.Node{Kind: yaml.MappingNode}
	// The codes may be in any document of a stream.
	for _, top := range tops {
		if top.Kind == yaml.MappingNode {
			root.Content = append(root.Content, top.Content...)
		}
	}
	return readTree(root)
}

func readJSON(data []byte) ([]Table, error) {
	root, err := doctree.ParseJSON(data)
	if err != nil {
		return nil, err
	}
	return readTree(root)
}
