package catalog

import (
	"strings"

	"github.com/errlint/errlint/internal/model/naming"
)

// neighbourhood is the constants of one type in a block, in a file or in a package.
type neighbourhood struct {
	block, file int // -1 for any
	typeName    string
	isString    bool
}

func neighbourhoods(c *constant) [3]neighbourhood {
	typeName := c.Type
	if typeName == "int" || typeName == "string" {
		typeName = ""
	}
	return [3]neighbourhood{
		{c.Block, -1, typeName, c.IsString}, {-1, int(c.At[0]), typeName, c.IsString}, {-1, -1, typeName, c.IsString},
	}
}

// profile is what the codes of a neighbourhood look like.
type profile struct {
	first        *constant
	mixed        bool // they belong to several catalogues
	plainlyNamed bool // some failure's name does not say that it is a code
	codes, all   int  // the numbers of its codes and of its constants
	affixes      map[string]bool
	widths, runs map[int]bool
}

// affixes returns the words of a name that say it is a code, each marked with its end of the name.
func affixes(name string) []string {
	var found []string
	if first, last, words := naming.Edges(name); words > 1 {
		if first = strings.ToLower(first); naming.OfFailure(first) || first == "e" || first == "reason" {
			found = append(found, first+"-")
		}
		if last = strings.ToLower(last); naming.OfFailure(last) {
			found = append(found, "-"+last)
		}
	}
	return found
}

// joinBlocks puts the codes of one block in one catalogue, though some go straight into a response and others into an
// error. Those of two error types stay apart.
func (l *linker) joinBlocks() {
	ofErrors := map[string]bool{}
	for name, h := range l.holders {
		if h.IsError && h.code != nil {
			ofErrors[l.sets.find(name)] = true
		}
	}
	for _, u := range l.units {
		firsts := map[neighbourhood]*constant{}
		for _, c := range u.consts {
			if !c.member {
				continue
			}
			n := neighbourhoods(c)[0]
			if len(affixes(c.Name)) > 0 {
				n = neighbourhoods(c)[1]
			}
			if firsts[n] == nil {
				firsts[n] = c
			}
			if a, b := l.sets.find(firsts[n].name), l.sets.find(c.name); !ofErrors[a] || !ofErrors[b] {
				l.sets.join(a, b)
				ofErrors[b] = ofErrors[a] || ofErrors[b]
			}
		}
	}
}

// admitSiblings takes the plain constants that nothing uses but that stand among codes and look like them.
func (l *linker) admitSiblings(u *unit) {
	profiles := map[neighbourhood]*profile{}
	for _, c := range u.consts {
		if !c.member {
			continue
		}
		for _, n := range neighbourhoods(c) {
			if profiles[n] == nil {
				profiles[n] = &profile{first: c, affixes: map[string]bool{}, widths: map[int]bool{}, runs: map[int]bool{}}
			}
			profiles[n].add(c, l.sets)
		}
	}
	if len(profiles) == 0 {
		return
	}
	for _, c := range u.consts {
		if p := profiles[neighbourhoods(c)[0]]; p != nil {
			p.all++
		}
	}
	for _, c := range u.consts {
		if c.member || c.target != nil || c.isBase() || c.namedType() != "" {
			continue
		}
		for _, n := range neighbourhoods(c) {
			if p := profiles[n]; p != nil && !p.mixed && p.fits(c, n) {
				l.admit(c.name, p.first.name)
				break
			}
		}
	}
}

func (p *profile) add(c *constant, s sets) {
	p.codes++
	p.mixed = p.mixed || s.find(c.name) != s.find(p.first.name)
	p.plainlyNamed = p.plainlyNamed || len(affixes(c.Name)) == 0 && !naming.Success(c.Name)
	for _, affix := range affixes(c.Name) {
		p.affixes[affix] = true
	}
	p.widths[len(c.Value)] = true
	p.runs[c.Run] = c.Run != 0
}

func (p *profile) fits(c *constant, n neighbourhood) bool {
	inBlock, alike := n.block >= 0, false
	for _, affix := range affixes(c.Name) {
		alike = alike || p.affixes[affix]
	}
	width := len(c.Value)
	switch {
	case c.IsString:
		return inBlock && (alike || p.plainlyNamed && p.codes > 2 && 2*p.codes > p.all) && !naming.Prose(c.Value) && naming.MessageField(c.Name) == naming.No && !naming.Quantity(c.Name)
	case p.runs[c.Run], inBlock && naming.Success(c.Name):
		return true
	case alike && c.wide() && p.widths[width]:
		return true
	case naming.Quantity(c.Name):
		return false
	case alike:
		return inBlock || c.wide() && (p.widths[width-1] || p.widths[width+1])
	}
	return p.plainlyNamed && c.wide() && p.widths[width] && (inBlock || naming.CodePackage(c.unit.Name))
}
