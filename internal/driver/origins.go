package driver

import (
	"errors"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
)

// originLists holds the Origins of a verdict's findings while it is stored. They are long, and many findings have the same.
type originLists struct {
	Lists []string // each of the distinct ones, joined
	// Of gives, for each finding in the order of eachFinding, one more than the index of its list, or 0 for none.
	Of []int32
}

const originSeparator = "\x00"

func eachFinding(findings []check.Finding, do func(*check.Finding)) {
	for i := range findings {
		do(&findings[i])
		eachFinding(findings[i].Folded, do)
	}
}

// takeOrigins moves the origins out of findings.
func takeOrigins(findings []check.Finding) (o originLists) {
	numbers := map[string]int32{}
	eachFinding(findings, func(f *check.Finding) {
		if len(f.Origins) == 0 {
			o.Of = append(o.Of, 0)
			return
		}
		list := strings.Join(f.Origins, originSeparator)
		if numbers[list] == 0 {
			o.Lists = append(o.Lists, list)
			numbers[list] = int32(len(o.Lists))
		}
		o.Of = append(o.Of, numbers[list])
	})
	// Findings may share their folded parts, so none is cleared until all have been read.
	eachFinding(findings, func(f *check.Finding) { f.Origins = nil })
	return o
}

// giveBack undoes takeOrigins. Findings with the same origins then share them.
func (o originLists) giveBack(findings []check.Finding) (err error) {
	lists := make([][]string, 1, 1+len(o.Lists))
	for _, list := range o.Lists {
		lists = append(lists, strings.Split(list, originSeparator))
	}
	eachFinding(findings, func(f *check.Finding) {
		if len(o.Of) == 0 || int(o.Of[0]) >= len(lists) {
			err = errors.New("the origins of a verdict do not fit its findings")
			return
		}
		f.Origins, o.Of = lists[o.Of[0]], o.Of[1:]
	})
	return err
}
