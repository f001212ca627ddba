// Package baseline parks the findings that a project already has, so that only new ones are reported.
package baseline

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
)

// Key says what a finding is about. It has neither line nor file, so code may move anywhere in its package.
type Key struct {
	Package string   `json:"package"`
	Decl    string   `json:"in"`
	Check   check.ID `json:"check"`
	Subject string   `json:"subject"`
}

// KeyOf returns the key of a finding that has been through report.Select.
func KeyOf(f check.Finding) Key { return Key{f.Decl.Pkg, f.Decl.Name, f.Check, f.Subject} }

// Entry is a kind of parked finding. Its origin only helps to tell which of several equal findings is the new one,
// since a change in a lower layer can give an old fault another origin.
type Entry struct {
	Key
	Origin string `json:"from,omitempty"`
}

func entryOf(f check.Finding) Entry { return Entry{KeyOf(f), f.Origin} }

func compare(a, b Entry) int {
	return cmp.Or(cmp.Compare(a.Package, b.Package), cmp.Compare(a.Decl, b.Decl), cmp.Compare(a.Check, b.Check),
		cmp.Compare(a.Subject, b.Subject), cmp.Compare(a.Origin, b.Origin))
}

// Baseline counts the parked findings. The nil value parks none.
type Baseline map[Entry]int

// Of returns the baseline that parks exactly these findings.
func Of(findings []check.Finding) Baseline {
	b := Baseline{}
	for _, f := range findings {
		b[entryOf(f)]++
	}
	return b
}

// Open returns the baseline that cfg names, or nil if it names none.
func Open(cfg *config.Config) (Baseline, error) {
	if cfg.Baseline == "" {
		return nil, nil
	}
	return Read(cfg.Baseline)
}

// Digest is for cache keys. It changes whenever the configuration or the contents of its baseline do.
func Digest(cfg *config.Config) string {
	data, err := os.ReadFile(cfg.Baseline)
	return fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%s %t %s", cfg.Digest(), err == nil, data)))
}

// Len returns the number of parked findings.
func (b Baseline) Len() (n int) {
	for _, count := range b {
		n += count
	}
	return n
}

// New returns the findings that b does not park. Of equal findings, the new ones are those with another origin
// than b records, and failing that the later ones.
func (b Baseline) New(findings []check.Finding) []check.Finding {
	fresh, _ := b.match(findings, exact, anyOrigin)
	return fresh
}

// NewInUnit is New for a driver that sees one package at a time. With less of the program in sight, it may describe a
// parked fault otherwise, so an entry that is left over parks any finding of its analyzer in its declaration.
func (b Baseline) NewInUnit(findings []check.Finding) []check.Finding {
	fresh, _ := b.match(findings, exact, anyOrigin, anyCheck)
	return fresh
}

// Pruned returns the part of b that parks findings.
func (b Baseline) Pruned(findings []check.Finding) Baseline {
	_, used := b.match(findings, exact, anyOrigin)
	return used
}

// A likeness leaves out of an entry what need not agree.
type likeness func(Entry) Entry

func exact(e Entry) Entry     { return e }
func anyOrigin(e Entry) Entry { return Entry{Key: e.Key} }
func anyCheck(e Entry) Entry {
	return Entry{Key: Key{Package: e.Package, Decl: e.Decl, Check: check.ID(e.Check.Analyzer())}}
}

// match pairs findings with entries, by each likeness in turn.
func (b Baseline) match(findings []check.Finding, likenesses ...likeness) (fresh []check.Finding, used Baseline) {
	fresh, used = findings, Baseline{}
	if len(fresh) == 0 {
		return nil, used
	}
	entries := slices.SortedFunc(maps.Keys(b), compare)
	for _, like := range likenesses {
		alike := map[Entry][]Entry{}
		for _, e := range entries {
			alike[like(e)] = append(alike[like(e)], e)
		}
		var unmatched []check.Finding
		for _, f := range fresh {
			candidates := alike[like(entryOf(f))]
			if i := slices.IndexFunc(candidates, func(e Entry) bool { return used[e] < b[e] }); i >= 0 {
				used[candidates[i]]++
			} else {
				unmatched = append(unmatched, f)
			}
		}
		fresh = unmatched
	}
	return fresh, used
}
