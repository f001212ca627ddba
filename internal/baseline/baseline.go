// Package baseline parks the findings that a project already has, so that only new ones are reported.
package baseline

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"os"

	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/config"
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

func compare(a, b Key) int {
	return cmp.Or(cmp.Compare(a.Package, b.Package), cmp.Compare(a.Decl, b.Decl), cmp.Compare(a.Check, b.Check), cmp.Compare(a.Subject, b.Subject))
}

// Baseline counts the parked findings. The nil value parks none.
type Baseline map[Key]int

// Of returns the baseline that parks exactly these findings.
func Of(findings []check.Finding) Baseline {
	b := Baseline{}
	for _, f := range findings {
		b[KeyOf(f)]++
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

// Within returns what b and other both park.
func (b Baseline) Within(other Baseline) Baseline {
	both := Baseline{}
	for key, count := range b {
		if other[key] > 0 {
			both[key] = min(count, other[key])
		}
	}
	return both
}

// New returns the findings that b does not park. Of equal findings, the later ones are the new ones.
func (b Baseline) New(findings []check.Finding) []check.Finding {
	fresh, _ := b.take(findings, KeyOf)
	return fresh
}

// NewInUnit is New for a driver that sees one package at a time. With less of the program in sight, it may trace a
// parked fault to another origin, so an entry that is left over parks any finding of its analyzer in its declaration.
func (b Baseline) NewInUnit(findings []check.Finding) []check.Finding {
	roughly := func(k Key) Key { return Key{Package: k.Package, Decl: k.Decl, Check: check.ID(k.Check.Analyzer())} }
	fresh, left := b.take(findings, KeyOf)
	if len(fresh) == 0 {
		return nil
	}
	rough := Baseline{}
	for key, count := range left {
		rough[roughly(key)] += count
	}
	fresh, _ = rough.take(fresh, func(f check.Finding) Key { return roughly(KeyOf(f)) })
	return fresh
}

// take pairs findings with entries, and returns what is left of both.
func (b Baseline) take(findings []check.Finding, keyOf func(check.Finding) Key) (fresh []check.Finding, left Baseline) {
	if len(findings) == 0 {
		return nil, b
	}
	left = maps.Clone(b)
	for _, f := range findings {
		if key := keyOf(f); left[key] > 0 {
			left[key]--
		} else {
			fresh = append(fresh, f)
		}
	}
	return fresh, left
}
