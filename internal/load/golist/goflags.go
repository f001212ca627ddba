package golist

import (
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"strings"
)

// goflagsField matches one flag of GOFLAGS, which may be quoted as a whole.
var goflagsField = regexp.MustCompile(`"[^"]*"|'[^']*'|\S+`)

// flag returns the value that GOFLAGS gives a flag, or "".
func (e Env) flag(name string) (value string) {
	for _, field := range goflagsField.FindAllString(e.GOFLAGS, -1) {
		if key, given, _ := strings.Cut(strings.Trim(field, `"'`), "="); strings.TrimLeft(key, "-") == name {
			value = given
		}
	}
	return value
}

// overlayFile is the format of the go command's -overlay. A file that is replaced by "" counts as deleted.
type overlayFile struct{ Replace map[string]string }

// substitutes reads the overlay that GOFLAGS names. Its paths count from dir, where the user would run the go command.
func (e Env) substitutes(dir string) (map[string]string, error) {
	name := e.flag("overlay")
	if name == "" {
		return nil, nil
	}
	var file overlayFile
	data, err := os.ReadFile(absolute(dir, name))
	if err == nil {
		err = json.Unmarshal(data, &file)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the overlay %s (%w); mend it, or take -overlay out of GOFLAGS", name, err)
	}
	substitutes := make(map[string]string, len(file.Replace))
	for name, substitute := range file.Replace {
		if substitute != "" {
			substitute = absolute(dir, substitute)
		}
		substitutes[absolute(dir, name)] = substitute
	}
	return substitutes, nil
}
