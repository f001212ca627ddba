package fix

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/report/baseline"
)

// Program analyses a program with some files changed.
type Program interface {
	// Findings returns the findings that the user asks about.
	Findings(files map[string][]byte) ([]check.Finding, error)
	// Try runs the Audited checks too, and no baseline.
	Try(files map[string][]byte) (Trial, error)
}

// Trial is what an analysis says of the program with some files changed.
type Trial struct {
	Findings []check.Finding
	Broken   []string // the folders of the packages that the changes keep from compiling
	Servers  []flow.Server
}

// Plan is the outcome of fixing a whole program in memory.
type Plan struct {
	// Old holds, by path, the text that the fixes were worked out from. New has only the files that change.
	Old, New map[string][]byte
	Applied  int
	// Rejected holds the findings whose fix does not compile, does not mend them, or changes another failure of a route.
	Rejected []check.Finding

	banned map[ban]bool
	// limit holds, for a file in which a fix has failed, how many to try at once, so as to find which.
	limit map[string]int
	// singly holds the folders that broke with several files changed, in which files are tried one at a time.
	singly  map[string]bool
	oneFile bool // the same, for the whole program
	// most is how many fixes to try at once, so as to find the one that changes a route. It is 0 where there is no limit.
	most int
}

// maxRounds only guards against fixes that undo each other. Usually two rounds are enough.
const maxRounds = 1000

// NewPlan applies fixes in rounds, since one may clear the way for another, until none is left. It keeps only what a
// trial shows to compile, to mend the finding and to keep the other failures of the routes, so
// the program still builds and a second plan would be empty.
func NewPlan(findings []check.Finding, prog Program) (*Plan, error) {
	p := &Plan{
		Old: map[string][]byte{}, New: map[string][]byte{},
		banned: map[ban]bool{}, limit: map[string]int{}, singly: map[string]bool{},
	}
	var before audit
	var servers []flow.Server
	for range maxRounds {
		isMore, err := p.read(findings)
		if err != nil {
			return nil, err
		}
		if isMore {
			// A file may have been saved since it was analysed, and the findings must be those of the text that was read.
			findings, err = prog.Findings(p.overlay(p.New))
			if err != nil {
				return nil, err
			}
			before = nil
			continue
		}
		files, fixed := p.propose(findings)
		if len(fixed) == 0 {
			return p, nil
		}
		if before == nil {
			untouched, err := prog.Try(p.overlay(p.New))
			if err != nil {
				return nil, err
			}
			before, servers = auditOf(untouched.Findings), untouched.Servers
		}
		trial, err := prog.Try(p.overlay(files))
		if err != nil {
			return nil, err
		}
		if len(trial.Broken) > 0 {
			p.narrow(fixed, trial.Broken)
			continue
		}
		after := auditOf(trial.Findings)
		rejected := p.rejectUseless(fixed, before, after)
		if rejected {
			continue
		}
		if !keepsFailures(servers, trial.Servers, fixed) {
			p.halve(fixed)
			continue
		}
		p.New, p.Applied, p.most = files, p.Applied+len(fixed), min(2*p.most, len(findings))
		before, servers = after, trial.Servers
		findings, err = prog.Findings(p.overlay(files))
		if err != nil {
			return nil, err
		}
	}
	return p, nil
}

// propose returns the files with one more round of fixes, and the findings that those are for.
func (p *Plan) propose(findings []check.Finding) (files map[string][]byte, fixed []tried) {
	findings = slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool {
		return !mayHaveFix(f) || p.banned[banOf(f)]
	})
	files = maps.Clone(p.New)
	changed := map[string]bool{} // by folder
	for file, findings := range ByFile(findings) {
		dir := filepath.Dir(file)
		if p.singly[dir] && changed[dir] || p.oneFile && len(fixed) > 0 {
			continue
		}
		src, isChanged := p.New[file]
		if !isChanged {
			src = p.Old[file]
		}
		var fixes []*Fix
		var mended []check.Finding
		for i, fix := range Suggest(src, findings) {
			isFull := p.limit[file] > 0 && len(fixes) >= p.limit[file] || p.most > 0 && len(fixed)+len(fixes) >= p.most
			if fix != nil && !isFull {
				fixes, mended = append(fixes, fix), append(mended, findings[i])
			}
		}
		if len(fixes) > 0 {
			files[file], changed[dir] = Apply(src, fixes), true
			fixed = append(fixed, follow(src, files[file], mended, fixes)...)
		}
	}
	return files, fixed
}

// read adds to Old the files that findings may have fixes in, and reports whether it lacked any.
func (p *Plan) read(findings []check.Finding) (isMore bool, err error) {
	for _, f := range findings {
		_, isRead := p.Old[f.Pos.File]
		if isRead || !mayHaveFix(f) {
			continue
		}
		src, err := os.ReadFile(f.Pos.File)
		if err != nil {
			return false, fmt.Errorf("nothing was fixed, as a file can no longer be read (%w); run errlint again", err)
		}
		p.Old[f.Pos.File], isMore = src, true
	}
	return isMore, nil
}

// overlay returns the changed files, and the others as they were read, so that no analysis sees a later save of them.
func (p *Plan) overlay(changed map[string][]byte) map[string][]byte {
	files := maps.Clone(p.Old)
	maps.Copy(files, changed)
	return files
}

// narrow takes a step towards the fix that broke each folder: first to its file, and then by halves.
func (p *Plan) narrow(all []tried, broken []string) {
	var fixed []check.Finding
	for _, t := range all {
		fixed = append(fixed, t.Finding)
	}
	suspects := slices.DeleteFunc(slices.Clone(fixed), func(f check.Finding) bool { return !slices.Contains(broken, filepath.Dir(f.Pos.File)) })
	if len(suspects) == 0 {
		// An import cycle may show in any of its packages, so everything is tried by itself from here on.
		if p.oneFile {
			suspects = fixed
		}
		p.oneFile = true
	}
	files := map[string]int{} // by folder
	for file := range ByFile(suspects) {
		files[filepath.Dir(file)]++
	}
	for file, findings := range ByFile(suspects) {
		switch dir := filepath.Dir(file); {
		case files[dir] > 1:
			p.singly[dir] = true
		case len(findings) > 1:
			p.limit[file] = len(findings) / 2
		default:
			p.reject(findings[0])
			delete(p.limit, file)
		}
	}
}

// halve takes a step towards the fix that changes a route's failures. It may be in any code that the route runs.
func (p *Plan) halve(fixed []tried) {
	p.most = len(fixed) / 2
	if len(fixed) == 1 {
		p.reject(fixed[0].Finding)
	}
}

// rejectUseless rejects the fixes that do not mend their findings, and reports whether there were any.
func (p *Plan) rejectUseless(fixed []tried, before, after audit) (rejected bool) {
	for _, t := range fixed {
		if !t.mends(before, after) {
			p.reject(t.Finding)
			rejected = true
		}
	}
	return rejected
}

// ban names a finding in words that hold while other fixes move its line.
type ban struct {
	baseline.Key
	origin string
}

func banOf(f check.Finding) ban { return ban{baseline.KeyOf(f), f.Origin} }

func (p *Plan) reject(f check.Finding) {
	p.banned[banOf(f)] = true
	p.Rejected = append(p.Rejected, f)
}
