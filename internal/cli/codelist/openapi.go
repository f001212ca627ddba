package codelist

import (
	"errors"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/link/catalog"
)

type openAPI struct {
	Version string `yaml:"openapi"`
	Info    struct {
		Title   string `yaml:"title"`
		Version string `yaml:"version"`
	} `yaml:"info"`
	Paths struct{} `yaml:"paths"`
	Codes struct {
		Success []openAPICode `yaml:"success,omitempty"`
		Client  []openAPICode `yaml:"client_errors,omitempty"`
		Server  []openAPICode `yaml:"server_errors,omitempty"`
		Other   []openAPICode `yaml:"other_errors,omitempty"`
	} `yaml:"x-error-codes"`
}

type openAPICode struct {
	Code      value  `yaml:"code"`
	Message   text   `yaml:"message,omitempty"`
	Status    int    `yaml:"http_status,omitempty"`
	Name      string `yaml:"name,omitempty"`
	Reference text   `yaml:"reference,omitempty"`
	Catalogue string `yaml:"catalogue,omitempty"`
}

func (v value) MarshalYAML() (any, error) {
	if v.IsInt {
		return catalog.Value(v).Int(), nil
	}
	return text(v.Text).MarshalYAML()
}

// text is a string that stays on one line. A block scalar would not survive leading spaces or a change of line ends.
type text string

func (t text) MarshalYAML() (any, error) {
	valid := strings.ToValidUTF8(string(t), "\uFFFD")
	if strings.ContainsAny(valid, "\n\r\u0085\u2028\u2029") {
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Style: yaml.DoubleQuotedStyle, Value: valid}, nil
	}
	return valid, nil
}

// OpenAPI returns the list as an OpenAPI 3.0 document in YAML, with the codes under x-error-codes.
func (l List) OpenAPI() (string, error) {
	doc := openAPI{Version: "3.0.3"}
	doc.Info.Title, doc.Info.Version = "Error codes", "1.0.0"
	for _, c := range l.Codes() {
		entry := openAPICode{Code: value(c.Value), Message: text(c.Message()), Status: c.Status(), Name: c.Ref.Name, Reference: text(c.Reference)}
		if len(l) > 1 {
			entry.Catalogue = c.Catalogue.Name
		}
		group := &doc.Codes.Other
		switch class, ranged := c.Catalogue.Class(c.Value); {
		case c.Success:
			group = &doc.Codes.Success
		case class.Status == "4xx", !ranged && c.Status()/100 == 4:
			group = &doc.Codes.Client
		case class.Status == "5xx", !ranged && c.Status()/100 == 5:
			group = &doc.Codes.Server
		}
		*group = append(*group, entry)
	}
	var b strings.Builder
	encoder := yaml.NewEncoder(&b)
	encoder.SetIndent(2)
	err := errors.Join(encoder.Encode(doc), encoder.Close())
	return b.String(), err
}
