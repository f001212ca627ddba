package httpmapping

import (
	"cmp"
	"slices"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/summary"
)

// traffic is what a program sends.
type traffic struct {
	prog     *link.Program
	index    *catalog.Index
	packages map[string]*summary.Package
}

func trafficOf(prog *link.Program) *traffic {
	t := &traffic{prog: prog, index: prog.Catalog(), packages: map[string]*summary.Package{}}
	for _, pkg := range prog.Packages {
		t.packages[pkg.Path] = pkg
	}
	return t
}

// sentAs returns the code and the status of a reply.
func (t *traffic) sentAs(reply flow.Reply) pairing {
	p := pairing{
		value: catalog.Value{Text: reply.Code.Value, IsInt: reply.Code.IsInt}, catalogue: t.index.CatalogueOf(reply.Code.Holder),
		status: reply.Status, verb: "is sent with", pos: t.statusArgument(reply),
	}
	if named := t.index.Named(reply.Code.Name); named != nil && named.Value == p.value {
		p.code = named
	} else if c := t.index.Find(p.value, reply.Code.Holder); c != nil && (c.Catalogue == p.catalogue || t.couldMean(reply.Pair.Pkg, c)) {
		p.code = c
	}
	if p.code != nil {
		p.catalogue = p.code.Catalogue
	}
	if p.catalogue == nil {
		p.scope = cmp.Or(reply.Code.Holder, reply.Write.Pkg)
	}
	return p
}

// statusArgument returns the call that pairs a code with a status or, where it spans lines, the argument with the status.
func (t *traffic) statusArgument(reply flow.Reply) source.Pos {
	at := reply.Pair
	if pkg := t.packages[at.Pkg]; pkg != nil {
		for _, arg := range pkg.Codes.Wrapped {
			if call := pkg.Codes.Pos(at.Pkg, arg.Call); arg.Status == reply.Status && call.File == at.File && call.End == at.End {
				return pkg.Codes.Pos(at.Pkg, arg.At)
			}
		}
	}
	return at
}

// couldMean reports whether a bare value in a package stands for c, with nothing else to tie it to c's catalogue.
func (t *traffic) couldMean(path string, c *catalog.Code) bool {
	pkg := t.packages[path]
	return pkg != nil && (!c.IsInt || c.Wide()) && (c.Pos.Pkg == path || slices.Contains(pkg.Imports, c.Pos.Pkg))
}

// made returns the places in functions that make a coded error with a constant status.
func (t *traffic) made() (made []pairing) {
	for _, m := range t.index.Pairings() {
		p := pairing{value: m.Value, catalogue: m.Catalogue, status: m.Status, verb: "is sent with", pos: m.Pos, call: m.Call}
		if same := m.Catalogue.With(m.Value); len(same) > 0 {
			p.code = same[0]
		}
		if !p.isSuccess() {
			made = append(made, p)
		}
	}
	return made
}

// failures returns the places in the modules under analysis that give a code a constant error status, once each.
func (t *traffic) failures() (sent []pairing) {
	all := t.made()
	for _, reply := range t.prog.Flow().Replies {
		if reply.Code.Value != "" && !reply.Derived {
			all = append(all, t.sentAs(reply))
		}
	}
	type place struct {
		line   string
		value  catalog.Value
		status int
	}
	seen := map[place]bool{}
	for _, p := range all {
		at := func(pos source.Pos) place { return place{pos.Pkg + " " + pos.String(), p.value, p.status} }
		if pkg := t.packages[p.pos.Pkg]; pkg != nil && t.prog.Own(pkg) && catalog.IsFailure(p.status) && !p.isSuccess() && !seen[at(p.pos)] {
			seen[at(p.pos)], seen[at(p.call)] = true, true
			sent = append(sent, p)
		}
	}
	return sent
}

// arguments judges the statuses that functions give to constructors, as those of declarations are.
func (t *traffic) arguments() (found []check.Finding) {
	for _, p := range t.made() {
		var judged rule = badStatus
		if catalog.IsSuccess(p.status) {
			judged = declaredSuccess
		}
		if f := firstFault(p, t.prog.Config, judged); f != nil {
			found = append(found, *f)
		}
	}
	return found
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
