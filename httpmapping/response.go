package httpmapping

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/catalog"
	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/config"
	"github.com/errlint/errlint/internal/flow"
	"github.com/errlint/errlint/internal/link"
)

// sentAs returns the code and the status of a reply.
func sentAs(index *catalog.Index, reply flow.Reply) pairing {
	p := pairing{
		value: catalog.Value{Text: reply.Code.Value, IsInt: reply.Code.IsInt}, catalogue: index.CatalogueOf(reply.Code.Holder),
		status: reply.Status, verb: "is sent with", pos: reply.Pair,
	}
	if named := index.Named(reply.Code.Name); named != nil && named.Value == p.value {
		p.code = named
	} else if p.catalogue != nil || !p.value.IsInt || p.value.Wide() {
		p.code = index.Find(p.value, reply.Code.Holder)
	}
	if p.code != nil {
		p.catalogue = p.code.Catalogue
	}
	if p.catalogue == nil {
		p.scope = cmp.Or(reply.Code.Holder, reply.Write.Pkg)
	}
	return p
}

// pairs returns the places in the modules under analysis that give a code a constant error status, once each.
func pairs(prog *link.Program) []pairing {
	type place struct {
		file   string
		line   int
		value  catalog.Value
		status int
	}
	own := map[string]bool{}
	for _, pkg := range prog.Packages {
		own[pkg.Path] = prog.Own(pkg)
	}
	index, seen := prog.Codes(), map[place]bool{}
	var sent []pairing
	add := func(p pairing, lines ...int) {
		at := func(line int) place { return place{p.pos.File, line, p.value, p.status} }
		if !catalog.IsFailure(p.status) || !own[p.pos.Pkg] || p.isSuccess() || seen[at(p.pos.Line)] {
			return
		}
		for _, line := range append(lines, p.pos.Line) {
			seen[at(line)] = true
		}
		sent = append(sent, p)
	}
	for _, made := range index.Pairings() {
		p := pairing{value: made.Value, catalogue: made.Catalogue, status: made.Status, verb: "is sent with", pos: made.Pos}
		if same := made.Catalogue.With(made.Value); len(same) > 0 {
			p.code = same[0]
		}
		add(p, made.Call.Line)
	}
	for _, reply := range prog.Flow().Replies {
		if reply.Code.Value != "" && !reply.Derived {
			add(sentAs(index, reply))
		}
	}
	return sent
}

// responses reports the responses that send a code with another status than its own.
func responses(sent []pairing, cfg *config.Config) (found []check.Finding) {
	for _, p := range sent {
		if p.code != nil && slices.ContainsFunc(p.code.Statuses, func(s catalog.Status) bool { return s.Value == p.status }) {
			continue // If that is wrong, the declaration is reported.
		}
		if p.catalogue != nil && p.catalogue.Scheme == config.StatusPrefixed && p.value.Prefix() == p.status {
			continue // Likewise: the response is right, whatever is declared.
		}
		if f := firstFault(p, cfg, wrongPrefix, wrongClass, otherStatus); f != nil {
			found = append(found, *f)
		}
	}
	return found
}
