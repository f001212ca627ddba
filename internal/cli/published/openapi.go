package published

import (
	"errors"
	"slices"
	"strconv"

	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/cli/codelist"
	"github.com/errlint/errlint/internal/cli/doctree"
	"github.com/errlint/errlint/internal/model/config"
)

var errNoCodes = errors.New("found no codes: looked for the key x-error-codes, as in an OpenAPI file, and for version and catalogues, " +
	"as in a snapshot. 'errlint codes -format openapi' and '-format json' write those")

// ErrOfRoutes is the error for a file that says what each route answers, and has no list of codes.
var ErrOfRoutes = errors.New("the file describes routes, and has no list of all codes under x-error-codes")

// find returns the value under the first of the keys that there is, however it is capitalised or punctuated, or nil.
func find(list []doctree.Member, keys ...string) *yaml.Node {
	var found *yaml.Node
	for _, m := range list {
		if i := slices.Index(keys, letters(m.Key.Value)); i >= 0 {
			found, keys = m.Value, keys[:i]
		}
	}
	return found
}

// readTree reads a snapshot or an OpenAPI document.
func readTree(root *yaml.Node) ([]Table, error) {
	top := doctree.Members(root)
	var t Table
	var sections []*yaml.Node
	for _, list := range [][]doctree.Member{top, doctree.Members(find(top, "info")), doctree.Members(find(top, "components"))} {
		for _, m := range list {
			if letters(m.Key.Value) == "xerrorcodes" {
				sections = append(sections, m.Value)
			}
		}
	}
	if catalogues := find(top, "catalogues"); len(sections) == 0 && catalogues != nil {
		if version := doctree.Text(find(top, "version")); canonical(version) != strconv.Itoa(config.SnapshotVersion) {
			return nil, errorAt(catalogues.Line, "the snapshot has version %q and this errlint reads version %d; "+
				"upgrade errlint, or write it again with 'errlint codes -format json'", version, config.SnapshotVersion)
		}
		sections = append(sections, catalogues)
		t.Snapshot, t.OtherEdition = true, canonical(doctree.Text(find(top, "edition"))) != strconv.Itoa(codelist.Edition)
	}
	if len(sections) == 0 && find(top, "openapi", "swagger", "servers") != nil {
		return nil, ErrOfRoutes
	} else if len(sections) == 0 {
		return nil, errNoCodes
	}
	t.Line = sections[0].Line
	for _, section := range sections {
		if err := t.addGroup(section); err != nil {
			return nil, err
		}
	}
	return []Table{t}, nil
}

var (
	codeKeys    = []string{"code", "errorcode", "errcode", "businesscode"}
	statusKeys  = []string{"httpstatus", "httpstatuscode", "httpcode", "statuscode", "status", "http"}
	messageKeys = []string{"message", "msg", "errormessage"}
	nameKeys    = []string{"name", "identifier"}
	// knownKeys also has those that errlint writes and never compares, and the one for a team's own words.
	knownKeys = slices.Concat(codeKeys, statusKeys, messageKeys, nameKeys, []string{"reference", "package", "position", "catalogue", "note", "description"})
	groupKeys = []string{"modules", "codes", "errors", "items"}
)

// addGroup adds a list of entries or of groups, or a mapping from codes to entries or from names to groups.
func (t *Table) addGroup(n *yaml.Node) error {
	list := doctree.Members(n)
	switch inner := find(list, groupKeys...); {
	case n.Kind == yaml.SequenceNode:
		for _, item := range n.Content {
			if len(t.Rows) > maxRows {
				return errTooManyRows
			}
			if err := t.addGroup(doctree.Resolved(item)); err != nil {
				return err
			}
		}
		return nil
	case n.Tag == "!!null":
		return nil
	case isEntry(list, codeKeys...):
		code := find(list, codeKeys...)
		return t.addEntry(code, list)
	case inner != nil && slices.ContainsFunc(list, func(m doctree.Member) bool { return m.Value.Kind == yaml.ScalarNode }):
		return t.addGroup(inner) // The group has a name or a description beside its codes.
	case n.Kind != yaml.MappingNode || isEntry(list, slices.Concat(statusKeys, messageKeys, []string{"ref"})...):
		return errorAt(n.Line, "this entry has no code; give each one the keys code, message and http_status, written out in place")
	}
	for _, m := range list {
		if len(t.Rows) > maxRows {
			return errTooManyRows
		}
		if err := t.addMember(m); err != nil {
			return err
		}
	}
	return nil
}

func isEntry(list []doctree.Member, keys ...string) bool {
	n := find(list, keys...)
	return n != nil && n.Kind == yaml.ScalarNode && n.Tag != "!!null"
}

func (t *Table) addMember(m doctree.Member) error {
	list := doctree.Members(m.Value)
	switch {
	case m.Value.Kind == yaml.ScalarNode && m.Value.Tag != "!!null":
		if letters(m.Key.Value) != "description" {
			t.Rows = append(t.Rows, Row{Line: m.Key.Line, Value: m.Key.Value, Message: m.Value.Value})
		}
		return nil
	case !isEntry(list, codeKeys...) && isEntry(list, slices.Concat(statusKeys, messageKeys)...):
		return t.addEntry(m.Key, list)
	}
	return t.addGroup(m.Value)
}

func (t *Table) addEntry(code *yaml.Node, entry []doctree.Member) error {
	row := Row{
		Line: code.Line, Value: code.Value,
		Name: doctree.Text(find(entry, nameKeys...)), Message: doctree.Text(find(entry, messageKeys...)),
		Package: doctree.Text(find(entry, "package")), Position: doctree.Text(find(entry, "position")),
	}
	status, ok := find(entry, statusKeys...), false
	if row.Statuses, ok = statuses(doctree.Text(status)); !ok {
		return errorAt(status.Line, "%q is no HTTP status; write a number, as in 404", status.Value)
	}
	if several := find(entry, "httpstatuses"); several != nil {
		for _, item := range several.Content {
			list, _ := statuses(doctree.Text(doctree.Resolved(item)))
			row.Statuses = append(row.Statuses, list...)
		}
	}
	for _, m := range entry {
		if text := doctree.Text(m.Value); !isBlank(text) && !slices.Contains(knownKeys, letters(m.Key.Value)) {
			row.Others = append(row.Others, Cell{Column: Column{Header: m.Key.Value}, Text: text})
		}
	}
	t.Rows = append(t.Rows, row)
	return nil
}
