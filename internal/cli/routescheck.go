package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/cli/routelist"
	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/render"
)

func (s *session) checkRoutes(o routeOptions) error {
	p, err := s.readPublication(o.check)
	if err != nil {
		return err
	}
	if o.breaking && p.snapshot == nil {
		return usagef("-breaking compares with a snapshot; write one with 'errlint routes -json', or leave the flag out")
	}
	list, result, err := s.findRoutes(o.patterns)
	if err != nil {
		return err
	}
	incomplete := s.problems(result)
	differences, coverage, err := s.differences(p, list, result)
	if err != nil {
		return err
	}
	differences = slices.DeleteFunc(differences, func(d contract.Difference) bool {
		// What seems to be missing from the source may be in a package that was not read.
		return o.breaking && !d.Kind.IsBreaking() || incomplete != nil && d.Kind.IsBreaking()
	})
	counts := countKinds(differences)
	shown := slices.DeleteFunc(differences, func(d contract.Difference) bool { return d.Kind == contract.Absent && !o.all })
	if err := s.printDifferences(o.format, shown, list, result); err != nil {
		return fmt.Errorf("cannot write the differences: %w", err)
	}
	s.notef("%s", coverage)
	if n := counts[contract.Absent]; n > 0 && !o.all {
		s.notef("%s not in %s; -all lists what is absent", render.Count(n, "route"), p.name)
	}
	switch {
	case incomplete != nil:
		s.notef("%s; nothing counts as impossible or unserved until the packages above can be read", counts.summary(p.name))
		return incomplete
	case counts.faults() == 0 && o.breaking:
		s.notef("no breaking change between %s and the source", p.name)
		return nil
	case counts.faults() == 0:
		s.notef("%s", counts.summary(p.name))
		return nil
	case p.snapshot != nil:
		s.notef("%s; to accept the change, write the snapshot again with 'errlint routes -json'", counts.summary(p.name))
	case counts[contract.Undocumented] > 0:
		s.notef("%s; 'errlint routes -write %s' adds what is undocumented", counts.summary(p.name), o.check)
	default:
		s.notef("%s", counts.summary(p.name))
	}
	return errFindings
}

// differences also says what was compared, so that silence can be trusted.
func (s *session) differences(p publication, list routelist.List, result *driver.Result) (all []contract.Difference, coverage string, err error) {
	var open int
	if p.snapshot != nil {
		var compared int
		all, compared = p.snapshot.Compare(list.Servers)
		_, open = list.Count()
		coverage = "compared " + render.Count(compared, "route")
	} else {
		pairing, _, err := s.pair(p, list, result)
		if err != nil {
			return nil, "", err
		}
		all, open = pairing.Differences(), pairing.Open()
		coverage = "compared " + render.Count(len(pairing.Pairs), "operation")
		if unseen := pairing.Unseen; len(unseen) > 0 {
			coverage += fmt.Sprintf(", and not %d whose answers errlint cannot see, such as %s %s", len(unseen), unseen[0].Method, unseen[0].Paths[0])
		}
	}
	if open > 0 {
		coverage += fmt.Sprintf("; nothing counts as impossible for %s, which may have more failures than errlint knows", render.Count(open, "open route"))
	}
	return all, coverage, nil
}

// kindCounts holds the number of differences of each kind.
type kindCounts map[contract.Kind]int

func countKinds(differences []contract.Difference) kindCounts {
	counts := kindCounts{}
	for _, d := range differences {
		counts[d.Kind]++
	}
	return counts
}

func (c kindCounts) faults() int {
	return c[contract.Undocumented] + c[contract.Impossible] + c[contract.Unserved]
}

func (c kindCounts) summary(name string) string {
	if c.faults() == 0 {
		return fmt.Sprintf("no differences between %s and the source", name)
	}
	var parts []string
	for _, kind := range contract.Kinds {
		if kind != contract.Absent && c[kind] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", c[kind], kind))
		}
	}
	return fmt.Sprintf("%s between %s and the source (%s)", render.Count(c.faults(), "difference"), name, strings.Join(parts, ", "))
}

func (s *session) printDifferences(format string, differences []contract.Difference, list routelist.List, result *driver.Result) error {
	switch format {
	case formatJSON:
		text, err := contract.JSON(differences, list.Position)
		if err != nil {
			return err
		}
		return s.printf("%s", text)
	case formatSARIF:
		var rules []check.Info
		for _, kind := range contract.Kinds {
			rules = append(rules, check.Info{ID: idOf(kind), Default: true, Level: findingOf(contract.Difference{Kind: kind}).Level(), Summary: kind.Summary()})
		}
		return s.reportOf(differences, result).ContractSARIF(s.stdout, version(), rules)
	case formatGitHub:
		return s.reportOf(differences, result).GitHub(s.stdout)
	}
	var b strings.Builder
	for _, d := range differences {
		line := fmt.Sprintf("%s (%s)", d.Message(), d.Kind)
		if d.Pos.IsValid() {
			line = list.Position(d.Pos) + ": " + line
		}
		b.WriteString(render.Printable(line) + "\n")
	}
	return s.printf("%s", b.String())
}

func (s *session) reportOf(differences []contract.Difference, result *driver.Result) *render.Report {
	r := &render.Report{Dir: s.dir, Root: checkout(s.dir), Problems: result.Problems}
	for _, d := range differences {
		if d.Pos.IsValid() {
			r.Findings = append(r.Findings, findingOf(d))
		}
	}
	return r
}

func idOf(kind contract.Kind) check.ID { return check.ID(check.Contract + "/" + kind) }

func findingOf(d contract.Difference) check.Finding {
	return check.Finding{
		Check: idOf(d.Kind), Pos: source.Pos{File: d.Pos.File, Line: d.Pos.Line, Col: d.Pos.Col},
		Message: d.Message(), Subject: d.Subject(), IsHarmless: d.Kind == contract.Absent,
	}
}
