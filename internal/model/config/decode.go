package config

import (
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"
	"golang.org/x/mod/module"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/support/nearest"
)

// decoder walks the YAML tree itself, so that each refusal can name its line. It keeps the first.
type decoder struct {
	origin string
	err    error
}

// keys says what to do with the value of each key of a mapping.
type keys map[string]func(*yaml.Node)

func decode(origin string, root *yaml.Node, dir string) (*Config, error) {
	d, c := &decoder{origin: origin}, &Config{}
	d.mapping(root, "the configuration", keys{
		"enable":      func(n *yaml.Node) { c.Enable = list(d, n, "enable", d.check) },
		"disable":     func(n *yaml.Node) { c.Disable = list(d, n, "disable", d.check) },
		"exclude":     func(n *yaml.Node) { c.Exclude = list(d, n, "exclude", d.pattern) },
		"baseline":    func(n *yaml.Node) { c.Baseline = d.path(n, dir) },
		"level":       func(n *yaml.Node) { c.Level = d.level(n) },
		"body":        func(n *yaml.Node) { c.Body = d.body(n) },
		"codes":       func(n *yaml.Node) { c.Codes = d.codes(n, dir) },
		"wrappers":    func(n *yaml.Node) { c.Wrappers = list(d, n, "wrappers", d.function) },
		"responders":  func(n *yaml.Node) { c.Responders = list(d, n, "responders", d.function) },
		"sinks":       func(n *yaml.Node) { c.Sinks = list(d, n, "sinks", d.function) },
		"sanitizers":  func(n *yaml.Node) { c.Sanitizers = list(d, n, "sanitizers", d.function) },
		"safe-errors": func(n *yaml.Node) { c.SafeErrors = list(d, n, "safe-errors", d.typeName) },
		"servers":     func(n *yaml.Node) { c.Servers = list(d, n, "servers", d.function) },
		"dismiss":     func(n *yaml.Node) { c.Dismiss = list(d, n, "dismiss", d.module) },
		"fix":         func(n *yaml.Node) { c.Fix = d.fix(n) },
	})
	if d.err != nil {
		return nil, d.err
	}
	c.locate(dir)
	return c, nil
}

func (d *decoder) codes(n *yaml.Node, dir string) (codes Codes) {
	schemes := []string{string(Auto), string(StatusPrefixed), string(ServiceModule), string(ClientServer), string(None)}
	d.mapping(n, "codes", keys{
		"scheme":   func(n *yaml.Node) { codes.Scheme = Scheme(d.oneOf(n, "scheme", schemes)) },
		"statuses": func(n *yaml.Node) { codes.Statuses = list(d, n, "statuses", d.status) },
		"ranges":   func(n *yaml.Node) { codes.Ranges = list(d, n, "ranges", d.codeRange) },
		"snapshots": func(n *yaml.Node) {
			codes.Snapshots = list(d, n, "snapshots", func(n *yaml.Node) Snapshot {
				return Snapshot{Name: d.text(n, "a file name"), File: d.path(n, dir)}
			})
		},
	})
	return codes
}

func (d *decoder) codeRange(n *yaml.Node) (r Range) {
	ends := 0
	d.mapping(n, "a range", keys{
		"from":   func(n *yaml.Node) { r.From, ends = d.integer(n), ends+1 },
		"to":     func(n *yaml.Node) { r.To, ends = d.integer(n), ends+1 },
		"status": func(n *yaml.Node) { r.Status = d.oneOf(n, "status class", []string{"4xx", "5xx"}) },
		"owner":  func(n *yaml.Node) { r.Owner = d.pattern(n) },
	})
	if ends < 2 {
		d.refuse(n, "a range needs both ends; write it as {from: 1000, to: 1999}")
	} else if r.From > r.To {
		d.refuse(n, "the range from %d to %d is empty; swap its ends", r.From, r.To)
	}
	return r
}

func (d *decoder) status(n *yaml.Node) int {
	status := d.integer(n)
	if status < 100 || status > 599 {
		d.refuse(n, "%d is no HTTP status; use a number from 100 to 599", status)
	}
	return int(status)
}

func (d *decoder) check(n *yaml.Node) string { return d.oneOf(n, "check", check.Names()) }

func (d *decoder) level(n *yaml.Node) check.Level {
	return check.Level(slices.Index(check.LevelNames, d.oneOf(n, "level", check.LevelNames)))
}

func (d *decoder) body(n *yaml.Node) []string {
	seen := map[string]bool{}
	return list(d, n, "body", func(n *yaml.Node) string {
		key := d.text(n, "a key of the error body")
		switch {
		case strings.ContainsFunc(key, unicode.IsSpace) || strings.ContainsAny(key, ",，、"):
			d.refuse(n, "%q is not one key; write body as [code, message]", key)
		case seen[key]:
			d.refuse(n, "body lists %q twice; remove one", key)
		}
		seen[key] = true
		return key
	})
}

func (d *decoder) pattern(n *yaml.Node) string {
	pattern := strings.TrimSuffix(strings.ReplaceAll(d.text(n, "a package pattern"), `\`, "/"), "/")
	if strings.HasPrefix(pattern, "/") || strings.ContainsAny(pattern, "*?:,") {
		d.refuse(n, "%q is no package pattern; write it as ./internal/legacy/... or as an import path", n.Value)
	}
	return pattern
}

func (d *decoder) path(n *yaml.Node, dir string) string {
	if n.Kind == yaml.ScalarNode && n.Value == "" {
		return ""
	}
	path := filepath.FromSlash(strings.ReplaceAll(d.text(n, "a file name"), `\`, "/"))
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(dir, path)
}

const qualified = `[^\s()*,]+\.[\pL_][\pL\pN_]*`

var (
	functionName = regexp.MustCompile(`^(` + qualified + `|\(\*?` + qualified + `(\[[^()]+\])?\)\.[\pL_][\pL\pN_]*)$`)
	typeName     = regexp.MustCompile(`^` + qualified + `$`)
)

func (d *decoder) function(n *yaml.Node) string {
	name := d.text(n, "a function name")
	if !functionName.MatchString(name) {
		d.refuse(n, "%q is no full function name; write it as example.com/shop/errs.Wrap or (*example.com/shop/web.Context).Fail", name)
	}
	return name
}

func (d *decoder) typeName(n *yaml.Node) string {
	name := strings.TrimPrefix(d.text(n, "a type name"), "*")
	if !typeName.MatchString(name) {
		d.refuse(n, "%q is no full type name; write it as example.com/shop/valid.FieldError", name)
	}
	return name
}

func (d *decoder) module(n *yaml.Node) string {
	path := d.text(n, "a module path")
	if path != Bounds && module.CheckPath(path) != nil && (module.CheckImportPath(path) != nil || nearest.Distance(path, Bounds) <= 2) {
		d.refuse(n, "%q is no module path; write it as the warning does, such as example.com/wire, or write %s", path, Bounds)
	}
	return path
}

func (d *decoder) oneOf(n *yaml.Node, what string, valid []string) string {
	name := d.text(n, "a "+what)
	if d.err == nil && !slices.Contains(valid, name) {
		d.refuse(n, "unknown %s %q; did you mean %q?", what, name, nearest.Name(name, valid))
	}
	return name
}

func (d *decoder) integer(n *yaml.Node) int64 {
	// Always decimal: YAML would read the code 010001 as octal.
	text := strings.ReplaceAll(d.text(n, "a whole number"), "_", "")
	if value, err := strconv.ParseInt(text, 10, 64); err == nil {
		return value
	}
	// Settings that have passed through JSON hold floats.
	value, err := strconv.ParseFloat(text, 64)
	if err != nil || value != math.Trunc(value) || math.Abs(value) > 1<<53 {
		d.refuse(n, "expected a whole number, found %q", n.Value)
	}
	return int64(value)
}

func (d *decoder) text(n *yaml.Node, what string) string {
	text := strings.TrimSpace(n.Value)
	if n.Kind != yaml.ScalarNode || isEmpty(n) || text == "" {
		d.refuse(n, "expected %s, found %s", what, describe(n))
	}
	return text
}

func list[T any](d *decoder, n *yaml.Node, key string, item func(*yaml.Node) T) (items []T) {
	if n.Kind != yaml.SequenceNode {
		d.refuse(n, "%s takes a list, not %s; put it in square brackets", key, describe(n))
		return nil
	}
	for _, element := range n.Content {
		if d.err == nil {
			items = append(items, item(resolve(element)))
		}
	}
	return items
}

func (d *decoder) mapping(n *yaml.Node, what string, known keys) {
	if isEmpty(n) {
		return
	}
	names := slices.Sorted(maps.Keys(known))
	if n.Kind != yaml.MappingNode {
		d.refuse(n, "%s takes keys (%s), not %s", what, strings.Join(names, ", "), describe(n))
		return
	}
	seen := map[string]bool{}
	for pair := range slices.Chunk(n.Content, 2) {
		key, value := pair[0], resolve(pair[1])
		switch {
		case d.err != nil:
			return
		case known[key.Value] == nil && homes[key.Value] != "":
			d.refuse(key, "unknown key %q here; it belongs under %q", key.Value, homes[key.Value])
		case known[key.Value] == nil:
			d.oneOf(key, "key", names)
		case seen[key.Value]:
			d.refuse(key, "the key %q is given twice; merge the two", key.Value)
		case !isEmpty(value):
			known[key.Value](value)
		}
		seen[key.Value] = true
	}
}

// homes says where the keys belong that lost indentation puts at the top.
var homes = map[string]string{"scheme": "codes", "statuses": "codes", "ranges": "codes", "snapshots": "codes", "log": "fix", "imports": "fix", "message": "fix"}

func (d *decoder) refuse(n *yaml.Node, format string, args ...any) {
	if d.err != nil {
		return
	}
	place := d.origin
	if n.Line > 0 && filepath.IsAbs(place) {
		place += ":" + strconv.Itoa(n.Line)
	}
	d.err = fmt.Errorf("%s: %s", place, fmt.Sprintf(format, args...))
}

func describe(n *yaml.Node) string {
	switch {
	case n.Kind == yaml.SequenceNode:
		return "a list"
	case n.Kind == yaml.MappingNode:
		return "keys and values"
	case isEmpty(n):
		return "nothing"
	}
	return fmt.Sprintf("%.60q", n.Value)
}

func resolve(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

func isEmpty(n *yaml.Node) bool { return n.IsZero() || n.ShortTag() == "!!null" }
