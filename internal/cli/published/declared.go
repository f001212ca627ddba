package published

import (
	"context"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/usage"
)

// StillDeclared returns a code for each row of a snapshot that is not among the known codes, but that the source still has.
// What errlint takes for a code changes between releases, and that alone must never make a code gone.
func StillDeclared(ctx context.Context, t Table, known []*catalog.Code, build Build) ([]*catalog.Code, error) {
	if !t.Snapshot {
		return nil, nil
	}
	rows := slices.DeleteFunc(unknownRows(t.Rows, known), func(r Row) bool { return !build.Packages[r.Package] })
	if len(rows) == 0 {
		return nil, nil
	}
	loaded, err := build.load(ctx, rows)
	if err != nil {
		return nil, err
	}
	return codesOf(rows, loaded), nil
}

// codesOf returns a code for each of the rows that its package declares.
func codesOf(rows []Row, loaded map[string]*declarations) (codes []*catalog.Code) {
	for _, r := range rows {
		for _, d := range loaded[r.Package].candidates(r) {
			if d.holdsCode(r) {
				codes = append(codes, d.code(r))
				break
			}
		}
	}
	return codes
}

// unknownRows returns the rows for which errlint has no code of its own to compare.
func unknownRows(rows []Row, known []*catalog.Code) (unknown []Row) {
	m := match(rows, known, usage.Usage{})
	for i, r := range rows {
		code := m.codeOf[i]
		if code != nil && canonical(code.Text) == canonical(r.Value) {
			continue
		}
		// Under its own name, another number is a new number. But a text may be another view of the same declaration.
		isRenumbered := code != nil && code.Pos.Pkg == r.Package && code.Ref.Name == r.Name && isNumber(code.Text) == isNumber(r.Value)
		if !isRenumbered {
			unknown = append(unknown, r)
		}
	}
	return unknown
}

// declaration is a piece of source that may declare a code, reduced to its constants.
type declaration struct {
	pos     source.Pos
	numbers []string // in decimal
	texts   []string
	names   []string // of the constants and variables that it declares or uses
}

func (d declaration) holdsCode(r Row) bool {
	value := canonical(r.Value)
	// A Protobuf or Thrift constant may be sent by its name, which generators put behind that of its type.
	isEnumName := func(name string) bool { return strings.HasSuffix(name, "_"+r.Value) && !isNumber(r.Value) }
	return slices.Contains(d.numbers, value) || slices.Contains(d.texts, r.Value) || slices.ContainsFunc(d.names, isEnumName)
}

// code returns the code of a row as d declares it. Its status and message are unknown where d has none.
func (d declaration) code(r Row) *catalog.Code {
	c := &catalog.Code{
		Value: catalog.Value{Text: r.Value, IsInt: isNumber(r.Value)}, Ref: source.Ref{Pkg: r.Package, Name: r.Name},
		Pos: d.pos, Catalogue: new(catalog.Catalogue),
	}
	for _, text := range d.numbers {
		status, _ := strconv.Atoi(text) // what is too large is no status
		isFailure := catalog.IsFailure(status) && http.StatusText(status) != "" && text != canonical(r.Value)
		if slices.Contains(r.Statuses, status) || isFailure && c.Statuses == nil {
			c.Statuses = []catalog.Status{{Value: status}}
		}
	}
	for _, text := range d.texts {
		if loosely(text) == loosely(r.Message) || naming.Prose(text) && text != r.Value {
			c.Messages = append(c.Messages, catalog.Message{Text: text})
		}
	}
	return c
}
