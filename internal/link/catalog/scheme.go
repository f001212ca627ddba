package catalog

import (
	"cmp"
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
)

const (
	// minWide is the least code that says anything about a numbering.
	minWide = 1000

	// statusClientClosed is no registered status, but nginx, gRPC gateways and Kratos have it.
	statusClientClosed = 499

	prefixedWidth = 8
	moduleWidth   = 6
	classWidth    = 4
	statusWidth   = 3
)

// IsStatus reports whether n is in the range of HTTP statuses.
func IsStatus(n int) bool { return n >= http.StatusContinue && n <= 599 }

// IsFailure reports whether a status is a 4xx or a 5xx.
func IsFailure(status int) bool { return IsStatus(status) && status >= http.StatusBadRequest }

// IsSuccess reports whether a status is a 2xx.
func IsSuccess(status int) bool { return status/100 == 2 }

// Wide reports whether v is a number of four digits or more.
func (v Value) Wide() bool { return v.Int() >= minWide }

// Prefix returns the first three digits of a number or a string that starts with as many, and else 0.
func (v Value) Prefix() int {
	if len(v.Text) < statusWidth || !isDigits(v.Text[:statusWidth]) {
		return 0
	}
	prefix, _ := strconv.Atoi(v.Text[:statusWidth]) // They are digits.
	return prefix
}

// HasPrefix reports whether v starts with three digits that could be a status, and goes on: 40401 or "404_NO_USER".
func (v Value) HasPrefix() bool {
	return v.Prefix() >= http.StatusContinue && len(v.Text) > statusWidth
}

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// PlainStatus reports whether v is just an HTTP status.
func (v Value) PlainStatus() bool {
	return v.Int() >= http.StatusOK && !v.Wide() && http.StatusText(int(v.Int())) != "" || v.Int() == statusClientClosed
}

func (c *Code) isSuccess() bool {
	if c.Text == "0" && c.IsInt || c.Text == "" {
		return true
	}
	if c.Catalogue.derived != nil && c.IsInt && c.looksSuccessful() {
		return true // 200000 is sent under 200, whatever its name.
	}
	return naming.Success(cmp.Or(c.Ref.Name, c.Text)) &&
		(IsSuccess(c.Prefix()) || slices.ContainsFunc(c.Statuses, func(s Status) bool { return IsSuccess(s.Value) }))
}

// derivation is how a program computes the statuses of a catalogue from its codes.
type derivation struct {
	dropped int // digits; 0 for all but three
	at      source.Pos
}

func (d *derivation) status(v Value) int {
	if d.dropped == 0 || len(v.Text) == d.dropped+statusWidth {
		return v.Prefix()
	}
	return 0
}

// derive notes d, provided that it gives error statuses.
func (cat *Catalogue) derive(d *derivation) {
	if cat.tried == nil {
		cat.tried = map[int]bool{}
	}
	if cat.derived != nil || cat.tried[d.dropped] {
		return
	}
	cat.tried[d.dropped] = true
	wide := slices.DeleteFunc(slices.Clone(cat.Codes), func(c *Code) bool { return !c.HasPrefix() })
	if len(wide) > 0 && 2*tally(wide, func(c *Code) bool { return IsFailure(d.status(c.Value)) }) >= len(wide) {
		cat.derived = d
	}
}

func (l *linker) applyDerivations() {
	givesStatus := map[string]bool{}
	for _, u := range l.units {
		for _, name := range u.Summary.StatusCalls {
			givesStatus[name] = true
		}
	}
	for _, u := range l.units {
		for _, d := range u.Summary.Derivations {
			if d.Func != "" && !givesStatus[d.Func] {
				continue // The digits may be the number of a module.
			}
			if cat := cmp.Or(l.subject(u, d.Subject), l.aliasedIn(u)); cat != nil {
				cat.derive(&derivation{dropped: d.Dropped, at: u.pos(d.At)})
			}
		}
	}
}

// aliasedIn returns the catalogue to whose codes most constants of u give other names, or nil.
func (l *linker) aliasedIn(u *unit) *Catalogue {
	counts := map[*Catalogue]int{}
	for _, alias := range u.consts {
		c := l.constant(alias.name)
		if alias.target == nil || c == nil || c.code == nil {
			continue
		}
		counts[c.code.Catalogue]++
		if 2*counts[c.code.Catalogue] > len(u.consts) {
			return c.code.Catalogue
		}
	}
	return nil
}

// fillStatuses gives a code with no status yet the one from its digits.
func (cat *Catalogue) fillStatuses() {
	for _, c := range cat.Codes {
		if len(c.Statuses) == 0 && cat.derived != nil && IsStatus(cat.derived.status(c.Value)) {
			c.addStatus(Status{Value: cat.derived.status(c.Value), Origin: FromDigits, Pos: c.Pos})
		}
	}
}

func (cat *Catalogue) inferScheme(cfg *config.Config) {
	codes := slices.DeleteFunc(slices.Clone(cat.Codes), func(c *Code) bool { return c.Success || !c.Wide() })
	width, share := commonest(codes, func(c *Code) int { return len(c.Text) })
	cat.Scheme = cfg.Codes.Scheme
	switch {
	case len(cat.Codes) > 0 && !slices.ContainsFunc(cat.Codes, func(c *Code) bool { return c.IsInt }):
		cat.Scheme, cat.Evidence = cat.stringScheme(cfg.Codes.Scheme)
	case cat.Scheme != "" && cat.Scheme != config.Auto:
		cat.Evidence = "the configuration says so"
		cat.Width = map[config.Scheme]int{config.StatusPrefixed: prefixedWidth, config.ServiceModule: moduleWidth, config.ClientServer: classWidth}[cat.Scheme]
	default:
		cat.Scheme, cat.Evidence, cat.Width = cat.evidentScheme(codes, width, share)
	}
	for _, r := range cfg.Codes.Ranges {
		if r.Status != "" {
			cat.Classes = append(cat.Classes, r)
		}
	}
	switch {
	case len(cat.Classes) > 0 || cfg.Codes.Scheme == config.None:
	case cat.Scheme == config.ClientServer:
		cat.Classes = []config.Range{{From: 1000, To: 1999, Status: "4xx"}, {From: 2000, To: 2999, Status: "5xx"}}
	case cat.Scheme == config.None:
		if cat.Classes = split(codes, width); cat.Classes != nil {
			a, b := cat.Classes[0], cat.Classes[1]
			cat.Evidence = fmt.Sprintf("%d-%d have %s statuses and %d-%d have %s", a.From, a.To, a.Status, b.From, b.To, b.Status)
		}
	}
}

// stringScheme judges a catalogue of strings. The only scheme that those can have is a status at their start.
func (cat *Catalogue) stringScheme(configured config.Scheme) (config.Scheme, string) {
	codes := slices.DeleteFunc(slices.Clone(cat.Codes), func(c *Code) bool { return c.Success })
	prefixed := slices.DeleteFunc(slices.Clone(codes), func(c *Code) bool { return !c.HasPrefix() })
	switch {
	case 2*len(prefixed) <= len(codes):
	case configured == config.StatusPrefixed:
		return configured, "the configuration says so"
	case configured == "" || configured == config.Auto:
		if scheme, evidence, _ := cat.evidentScheme(prefixed, 0, 0); scheme == config.StatusPrefixed {
			return scheme, evidence
		}
	}
	return config.None, "its codes are strings"
}

// evidentScheme judges by the codes that count, of which share have the commonest width.
func (cat *Catalogue) evidentScheme(codes []*Code, width, share int) (config.Scheme, string, int) {
	settled := 0
	if 2*share > len(codes) {
		settled = width
	}
	agreeing := tally(codes, func(c *Code) bool { return c.Status() == c.Prefix() })
	prefixed := tally(codes, func(c *Code) bool { return len(c.Text) == prefixedWidth && isDigits(c.Text) && IsFailure(c.Prefix()) })
	commented := tally(codes, func(c *Code) bool { return c.Comment != nil && len(c.Text) == moduleWidth })
	switch n := len(codes); {
	case cat.derived != nil:
		if cat.derived.dropped > 0 {
			settled = cat.derived.dropped + statusWidth
		} else if 2*tally(codes, func(c *Code) bool { return len(c.Text) == prefixedWidth }) >= n {
			settled = prefixedWidth
		}
		return config.StatusPrefixed, fmt.Sprintf("the status is derived from the leading digits at %s", cat.derived.at), settled
	case 2*prefixed > n:
		return config.StatusPrefixed, fmt.Sprintf("%d of %d codes have eight digits that begin with a 4xx or 5xx status", prefixed, n), prefixedWidth
	case 2*agreeing > n:
		return config.StatusPrefixed, fmt.Sprintf("%d of %d codes begin with their declared status", agreeing, n), settled
	case 2*commented > n:
		return config.ServiceModule, fmt.Sprintf("%d of %d codes have six digits and a generator comment", commented, n), moduleWidth
	case n > 0 && fourInFive(share, n):
		return config.None, fmt.Sprintf("%d of %d codes have %d digits", share, n, width), width
	}
	return config.None, "its codes share no pattern", 0
}

func fourInFive(part, whole int) bool { return 5*part >= 4*whole }

// commonest returns the least of the keys that most codes have, and how many have it.
func commonest(codes []*Code, key func(*Code) int) (best, count int) {
	counts := map[int]int{}
	for _, c := range codes {
		counts[key(c)]++
	}
	for _, k := range slices.Sorted(maps.Keys(counts)) {
		if counts[k] > count {
			best, count = k, counts[k]
		}
	}
	return best, count
}

// split returns a client and a server range if the codes of the given width fall into those, by their first digit.
func split(codes []*Code, width int) []config.Range {
	groups := map[byte][]*Code{}
	for _, c := range codes {
		if len(c.Text) == width && IsFailure(c.Status()) {
			groups[c.Text[0]] = append(groups[c.Text[0]], c)
		}
	}
	digits := slices.Sorted(maps.Keys(groups))
	slices.SortStableFunc(digits, func(a, b byte) int { return len(groups[b]) - len(groups[a]) })
	// A stray code such as 9999 does not make a third range.
	if len(digits) < 2 || len(digits) > 2 && (len(groups[digits[2]]) > 1 || len(groups[digits[1]]) == 1 || len(digits) > 3) {
		return nil
	}
	var classes []config.Range
	for _, digit := range []byte{min(digits[0], digits[1]), max(digits[0], digits[1])} {
		group := groups[digit]
		class, share := commonest(group, func(c *Code) int { return c.Status() / 100 })
		// Where modules have long numbers, one whose codes are all left to the default is no server range.
		declared := slices.ContainsFunc(group, func(c *Code) bool { return c.Statuses[0].Origin != FromDefault })
		if !fourInFive(share, len(group)) || !declared && width > classWidth+1 {
			return nil
		}
		size := power(width - 1)
		from := int64(digit-'0') * size
		classes = append(classes, config.Range{From: from, To: from + size - 1, Status: strconv.Itoa(class) + "xx"})
	}
	if classes[0].Status == classes[1].Status {
		return nil
	}
	return classes
}

func power(digits int) int64 {
	n := int64(1)
	for range digits {
		n *= 10
	}
	return n
}

// Class returns the client or server range that holds v.
func (cat *Catalogue) Class(v Value) (config.Range, bool) {
	for _, r := range cat.Classes {
		if v.IsInt && r.From <= v.Int() && v.Int() <= r.To {
			return r, true
		}
	}
	return config.Range{}, false
}

// ModuleSize returns how many numbers each module of the scheme has, or 0 where it has no modules.
func (cat *Catalogue) ModuleSize() int64 {
	switch {
	case cat.Scheme == config.ServiceModule:
		return 100
	case cat.Scheme == config.StatusPrefixed && cat.Width == prefixedWidth:
		return 1000
	}
	return 0
}

func (cat *Catalogue) indexFree() {
	var taken []int64
	for _, c := range cat.All() {
		if c.IsInt {
			taken = append(taken, c.Int())
		}
	}
	slices.Sort(taken)
	cat.free = make(map[int64]int64, len(taken))
	for _, n := range slices.Backward(taken) {
		next, ok := cat.free[n+1]
		if !ok {
			next = n + 1
		}
		cat.free[n] = next
	}
}
