package codelist

import (
	"errors"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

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
	Messages  []text `yaml:"messages,omitempty"`
	Status    int    `yaml:"http_status,omitempty"`
	Statuses  []int  `yaml:"http_statuses,omitempty,flow"`
	Name      string `yaml:"name,omitempty"`
	Reference text   `yaml:"reference,omitempty"`
	Catalogue string `yaml:"catalogue,omitempty"`
	Note      string `yaml:"note,omitempty"`
}

func (v value) MarshalYAML() (any, error) {
	if v.IsInt {
		return catalog.Value(v).Int(), nil
	}
	return text(v.Text).MarshalYAML()
}

// text is a string that every parser reads as one, on one line. A block scalar would not survive leading spaces or a change
// of line ends. And the library leaves bare some texts that mean something else in YAML 1.1, such as = and <<, though none
// that starts with a letter.
type text string

func (t text) MarshalYAML() (any, error) {
	valid := strings.ToValidUTF8(string(t), "\uFFFD")
	if first, _ := utf8.DecodeRuneInString(valid); !unicode.IsLetter(first) || strings.ContainsAny(valid, "\t\n\r\u0085\u2028\u2029") {
		return &yaml.Node{Kind: yaml.ScalarNode, Tag: "!!str", Style: yaml.DoubleQuotedStyle, Value: valid}, nil
	}
	return valid, nil
}

func (doc *openAPI) add(e entry, catalogue string) {
	d := e.data()
	written := openAPICode{
		Code: value(e.Value), Message: text(d.message), Status: d.status, Statuses: d.statuses,
		Name: e.Ref.Name, Reference: text(e.Reference), Catalogue: catalogue, Note: e.mark,
	}
	for _, message := range d.messages {
		written.Messages = append(written.Messages, text(message))
	}
	isOfClass := func(class int) bool {
		return len(e.statuses) > 0 && slices.Min(e.statuses)/100 == class && slices.Max(e.statuses)/100 == class
	}
	group := &doc.Codes.Other
	switch class, ranged := e.Catalogue.Class(e.Value); {
	case e.Success:
		group = &doc.Codes.Success
	case class.Status == "4xx", !ranged && isOfClass(4):
		group = &doc.Codes.Client
	case class.Status == "5xx", !ranged && isOfClass(5):
		group = &doc.Codes.Server
	}
	*group = append(*group, written)
}

// OpenAPI returns the list as an OpenAPI 3.0 document in YAML, with the codes under x-error-codes.
func (l List) OpenAPI() (string, error) {
	doc := openAPI{Version: "3.0.3"}
	doc.Info.Title, doc.Info.Version = "Error codes", "1.0.0"
	for _, cat := range l {
		name := ""
		if len(l) > 1 {
			name = cat.Name
		}
		for _, c := range (List{cat}).Codes() {
			doc.add(cat.entryOf(c), name)
		}
	}
	var b strings.Builder
	encoder := yaml.NewEncoder(&b)
	encoder.SetIndent(2)
	err := errors.Join(encoder.Encode(doc), encoder.Close())
	return b.String(), err
}
