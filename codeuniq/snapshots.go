package codeuniq

import (
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/model/config"
)

// snapshots holds the codes that are published in the files under codes.snapshots.
type snapshots struct {
	prog    *link.Program
	byValue map[string][]publishedCode
}

type publishedCode struct {
	config.PublishedCode
	snapshot string
}

func newSnapshots(prog *link.Program) *snapshots {
	s := &snapshots{prog, map[string][]publishedCode{}}
	for _, file := range prog.Config.Codes.Snapshots {
		for _, c := range file.Codes {
			s.byValue[c.Value] = append(s.byValue[c.Value], publishedCode{c, file.Name})
		}
	}
	return s
}

func (s *snapshots) hasValue(v catalog.Value) bool { return len(s.byValue[v.Text]) > 0 }

// lacks reports whether c is the project's own, and in no snapshot.
func (s *snapshots) lacks(c *catalog.Code) bool {
	return c.Own && !slices.ContainsFunc(s.byValue[c.Text], func(p publishedCode) bool { return s.isEntryFor(p, c) })
}

// rivalOf returns an entry that has the value of c for another failure, in a snapshot that does not have c.
func (s *snapshots) rivalOf(c *catalog.Code) (rival publishedCode, found bool) {
	if !c.Own || c.Success {
		return rival, false
	}
	entries := s.byValue[c.Text]
	for _, p := range entries {
		isBeside := func(other publishedCode) bool { return other.snapshot == p.snapshot && s.isEntryFor(other, c) }
		if !slices.ContainsFunc(entries, isBeside) && !s.isJudgedFromSource(p, c) {
			return p, true
		}
	}
	return rival, false
}

// isEntryFor reports whether p, which has the value of c, stands for the same failure.
func (s *snapshots) isEntryFor(p publishedCode, c *catalog.Code) bool {
	if p.Name == "" || c.Ref.Name == "" {
		// A string says by itself what it means, and this module's own number may have been given a name since.
		return !c.IsInt || p.Name == "" && s.isOfThisModule(p) || p.Message != "" && p.Message == c.Message()
	}
	return p.Name == c.Ref.Name || s.prog.Catalog().Named(p.Package+"."+p.Name) == c
}

// isJudgedFromSource reports whether p is a code that this module still declares, or one of its other catalogues.
// Whether that clashes with c is for the rules within a program to say.
func (s *snapshots) isJudgedFromSource(p publishedCode, c *catalog.Code) bool {
	if !s.isOfThisModule(p) {
		return false
	}
	index := s.prog.Catalog()
	if declared := index.Named(p.Package + "." + p.Name); declared != nil && declared.Value == c.Value {
		return true
	}
	// A driver that sees one package may not have the other catalogue in sight.
	isAnother := s.prog.Unit != "" || slices.ContainsFunc(index.Catalogues(), func(cat *catalog.Catalogue) bool { return cat.Name == p.Catalogue })
	return p.Catalogue != c.Catalogue.Name && isAnother
}

func (s *snapshots) isOfThisModule(p publishedCode) bool {
	for module := range s.prog.Modules {
		if strings.HasPrefix(p.Package+"/", module+"/") {
			return true
		}
	}
	return false
}

// nextFree returns the least value above that of c which neither its catalogue nor a snapshot has.
func (s *snapshots) nextFree(c *catalog.Code) int64 {
	free := c.Catalogue.NextFree(c.Int())
	for len(s.byValue[strconv.FormatInt(free, 10)]) > 0 {
		free++
		free = max(free, c.Catalogue.NextFree(free))
	}
	return free
}
