package fix

import (
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/report/baseline"
)

// Trial is what an analysis says of the program with some files changed.
type Trial struct {
	Findings []check.Finding
	Broken   []string // the folders of the packages that the changes keep from compiling
}

// Plan is the outcome of fixing a whole program in memory.
type Plan struct {
	Old, New map[string][]byte // by path; New has only the files that change
	Applied  int
	// Rejected holds the findings whose fix does not compile, or does not mend them.
	Rejected []check.Finding

	banned map[baseline.Key]bool
	// limit holds, for a file in which a fix has failed, how many to try at once, so as to find which.
	limit map[string]int
	// singly holds the folders that broke with several files changed, in which files are tried one at a time.
	singly  map[string]bool
	oneFile bool // the same, for the whole program
}

// maxRounds only guards against fixes that undo each other. Usually two rounds are enough.
const maxRounds = 1000

// NewPlan applies fixes in rounds, since one may clear the way for another, until none is left. It keeps only what try
// shows to compile and to mend the finding, so the program still builds and a second plan would be empty.
func NewPlan(findings []check.Finding, try func(files map[string][]byte) (Trial, error)) (*Plan, error) {
	p := &Plan{
		Old: map[string][]byte{}, New: map[string][]byte{},
		banned: map[baseline.Key]bool{}, limit: map[string]int{}, singly: map[string]bool{},
	}
	for range maxRounds {
		files, fixed, err := p.propose(findings)
		if err != nil || len(fixed) == 0 {
			return p, err
		}
		trial, err := try(files)
		if err != nil {
			return nil, err
		}
		if len(trial.Broken) > 0 {
			p.narrow(fixed, trial.Broken)
		} else if !p.rejectUseless(fixed, findings, trial.Findings) {
			p.New, p.Applied, findings = files, p.Applied+len(fixed), trial.Findings
		}
	}
	return p, nil
}

// propose returns the files with one more round of fixes, and the findings that those are for.
func (p *Plan) propose(findings []check.Finding) (files map[string][]byte, fixed []check.Finding, err error) {
	findings = slices.DeleteFunc(slices.Clone(findings), func(f check.Finding) bool {
		return f.Repair == nil || f.Pos.File != f.Pos.Parsed || p.banned[baseline.KeyOf(f)]
	})
	files = maps.Clone(p.New)
	changed := map[string]bool{} // by folder
	for file, findings := range ByFile(findings) {
		dir := filepath.Dir(file)
		if p.singly[dir] && changed[dir] || p.oneFile && len(fixed) > 0 {
			continue
		}
		src, err := p.read(file)
		if err != nil {
			return nil, nil, err
		}
		var fixes []*Fix
		for i, fix := range Suggest(src, findings) {
			if limit := p.limit[file]; fix != nil && (limit == 0 || len(fixes) < limit) {
				fixes, fixed = append(fixes, fix), append(fixed, findings[i])
			}
		}
		if len(fixes) > 0 {
			files[file], changed[dir] = Apply(src, fixes), true
		}
	}
	return files, fixed, nil
}

func (p *Plan) read(file string) (src []byte, err error) {
	if src, ok := p.New[file]; ok {
		return src, nil
	}
	if p.Old[file] == nil {
		p.Old[file], err = os.ReadFile(file)
	}
	return p.Old[file], err
}

// narrow takes a step towards the fix that broke each folder: first to its file, and then by halves.
func (p *Plan) narrow(fixed []check.Finding, broken []string) {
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

// rejectUseless rejects the wrappings after which the finding is still there, and reports whether there were any.
// Other fixes use up what they change, so a finding that stays is another on the same line.
func (p *Plan) rejectUseless(fixed, before, after []check.Finding) (rejected bool) {
	gone := map[baseline.Key]int{}
	for _, f := range before {
		gone[baseline.KeyOf(f)]++
	}
	for _, f := range after {
		gone[baseline.KeyOf(f)]--
	}
	for _, f := range fixed {
		if f.Repair.Wrap != nil && gone[baseline.KeyOf(f)] <= 0 {
			p.reject(f)
			rejected = true
		}
	}
	return rejected
}

func (p *Plan) reject(f check.Finding) {
	p.banned[baseline.KeyOf(f)] = true
	p.Rejected = append(p.Rejected, f)
}
