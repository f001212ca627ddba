// Package baseline parks the findings that a project already has, so that only new ones are reported.
package baseline

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"os"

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

// Entry is a kind of parked finding. It holds for as long as an error of its origin can arrive there.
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

// Of returns the baseline that parks exactly these findings. A folded one gets an entry for each of its places.
func Of(findings []check.Finding) Baseline {
	b := Baseline{}
	for _, f := range findings {
		for _, part := range f.Parts() {
			b[entryOf(part)]++
		}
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

// Union returns the baseline that parks what either of b and other does. An entry in both counts once, so that
// it makes no room for new faults.
func (b Baseline) Union(other Baseline) Baseline {
	union := Baseline{}
	for _, side := range []Baseline{b, other} {
		for e, count := range side {
			union[e] = max(union[e], count)
		}
	}
	return union
}

// Without returns what is left of b once other is taken from it.
func (b Baseline) Without(other Baseline) Baseline {
	left := Baseline{}
	for e, count := range b {
		if count > other[e] {
			left[e] = count - other[e]
		}
	}
	return left
}

// Where returns the entries that wanted accepts.
func (b Baseline) Where(wanted func(Entry) bool) Baseline {
	some := Baseline{}
	for e, count := range b {
		if wanted(e) {
			some[e] = count
		}
	}
	return some
}
