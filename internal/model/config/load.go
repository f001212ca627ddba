package config

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/support/textfile"
)

// FileName is the name of the configuration file. The spelling .errlint.yaml is found too.
const FileName = ".errlint.yml"

const sizeLimit = 1 << 20

// Find returns the configuration of the module that holds the absolute path dir: the first file from the module's root
// upward to the repository's root, or else the default.
func Find(dir string) (*Config, error) {
	for dir = Root(dir); ; dir = filepath.Dir(dir) {
		yml, long := filepath.Join(dir, FileName), filepath.Join(dir, ".errlint.yaml")
		switch {
		case exists(yml) && exists(long):
			return nil, fmt.Errorf("%s: there is also a %s beside it; keep one of them", long, FileName)
		case exists(yml):
			return Load(yml)
		case exists(long):
			return Load(long)
		case holds(dir, repositoryMarks) || dir == filepath.Dir(dir):
			return &Config{}, nil
		}
	}
}

// Load reads the file at an absolute path. An error starts with the path and, where it can, the line.
func Load(file string) (*Config, error) {
	text, err := textfile.Read(file, sizeLimit)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: no such configuration file; check the path", file)
	} else if err != nil {
		return nil, err
	}
	root, err := parse(file, text)
	if err != nil {
		return nil, err
	}
	c, err := decode(file, root, filepath.Dir(file))
	if err != nil {
		return nil, err
	}
	c.File = file
	return c, nil
}

// FromSettings takes the keys of the file as another tool has decoded them. Paths count from the absolute path dir.
func FromSettings(settings map[string]any, dir string) (*Config, error) {
	const origin = "errlint settings"
	var root yaml.Node
	if err := root.Encode(settings); err != nil {
		return nil, fmt.Errorf("%s: %w", origin, err)
	}
	return decode(origin, &root, dir)
}

// parse returns the one document of text, or an empty node.
func parse(file string, text []byte) (*yaml.Node, error) {
	root := new(yaml.Node)
	for documents := yaml.NewDecoder(bytes.NewReader(text)); ; {
		var document yaml.Node
		switch err := documents.Decode(&document); {
		case errors.Is(err, io.EOF):
			return root, nil
		case err != nil:
			return nil, syntaxError(file, text, err)
		case isEmpty(document.Content[0]):
		case !isEmpty(root):
			return nil, fmt.Errorf("%s:%d: a second YAML document starts here; remove the --- line", file, document.Line)
		default:
			root = document.Content[0]
		}
	}
}

var yamlError = regexp.MustCompile(`(?s)^(?:yaml: )?(?:line (\d+): )?(.*)$`)

func syntaxError(file string, text []byte, err error) error {
	match := yamlError.FindStringSubmatch(err.Error())
	line, _ := strconv.Atoi(match[1])
	return fmt.Errorf("%s:%d: not valid YAML: %s; %s", file, max(line, 1), strings.TrimSpace(match[2]), syntaxAdvice(text))
}

// lookalike matches, before any comment, a character that an input method or a web page puts in the place of YAML's own.
var lookalike = regexp.MustCompile(`(?m)^[^#\n]*?([\x{A0}\x{3000}：，［］｛｝])`)

func syntaxAdvice(text []byte) string {
	if at := lookalike.FindSubmatchIndex(text); at != nil {
		char, _ := utf8.DecodeRune(text[at[2]:])
		return fmt.Sprintf("line %d holds %#U; type it in ASCII", 1+bytes.Count(text[:at[2]], []byte("\n")), char)
	}
	switch {
	case bytes.Contains(text, []byte("```")):
		return "remove the ``` lines of Markdown"
	case bytes.Contains(text, []byte("\n\t")):
		return "indent with spaces, not tabs"
	}
	return "check the brackets, quotes and indentation"
}
