package route

import (
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// This file works out the texts that paths are made of.

func concatenate(parts []thing) thing {
	var b strings.Builder
	for _, part := range parts {
		b.WriteString(spell(part))
	}
	return partly(b.String())
}

// partly returns a text that may have unknown parts.
func partly(text string) thing {
	const longest = 1000
	for strings.Contains(text, Unknown+Unknown) {
		text = strings.ReplaceAll(text, Unknown+Unknown, Unknown)
	}
	if text == Unknown || len(text) > longest {
		return nil
	}
	return textOf(text)
}

// textFunctions are the standard library's functions of two texts that paths pass through.
var textFunctions = map[string]func(a, b string) string{
	"strings.TrimPrefix": strings.TrimPrefix, "strings.TrimSuffix": strings.TrimSuffix,
	"strings.Trim": strings.Trim, "strings.TrimLeft": strings.TrimLeft, "strings.TrimRight": strings.TrimRight,
}

var verb = regexp.MustCompile(`%[^a-zA-Z%]*[a-zA-Z%]`)

// callOnTexts returns the result of a function of the standard library, if it is one that works on texts.
func callOnTexts(name string, args []thing) (result thing, ok bool) {
	switch name {
	case "fmt.Sprintf":
		return format(spell(args[0]), args[1:]), true
	case "path.Join", "net/url.JoinPath":
		var parts []string
		for _, part := range items(listOf(args)) {
			parts = append(parts, spell(part))
		}
		return partly(path.Join(parts...)), true
	case "path.Clean":
		return partly(path.Clean(spell(args[0]))), true
	case "strings.ToUpper":
		return partly(strings.ToUpper(spell(args[0]))), true
	case "strings.ToLower":
		return partly(strings.ToLower(spell(args[0]))), true
	case "strings.TrimSpace":
		return partly(strings.TrimSpace(spell(args[0]))), true
	case "strings.HasPrefix", "strings.HasSuffix":
		return hasEnd(name, spell(args[0]), spell(args[1])), true
	}
	if apply := textFunctions[name]; apply != nil && spell(args[1]) != Unknown {
		return partly(apply(spell(args[0]), spell(args[1]))), true
	}
	return nil, false
}

func hasEnd(name, text, end string) thing {
	if strings.Contains(text+end, Unknown) {
		return nil
	}
	return truth(name == "strings.HasPrefix" && strings.HasPrefix(text, end) || name == "strings.HasSuffix" && strings.HasSuffix(text, end))
}

func format(layout string, args []thing) thing {
	return partly(verb.ReplaceAllStringFunc(layout, func(found string) string {
		if found == "%%" {
			return "%"
		}
		if len(args) == 0 || strings.Contains(found, "[") {
			return Unknown
		}
		arg := args[0]
		args = args[1:]
		if c, _ := arg.(constant); c.Kind == ir.Integer || arg == zero && found == "%d" {
			return strconv.FormatInt(c.Int, 10)
		}
		return spell(arg)
	}))
}
