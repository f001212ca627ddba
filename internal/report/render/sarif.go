package render

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/baseline"
	"github.com/errlint/errlint/internal/report/fix"
	"github.com/errlint/errlint/internal/report/manual"
)

const (
	sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
	sourceRoot  = "%SRCROOT%"
)

// SARIF writes a SARIF 2.1.0 log.
func (r *Report) SARIF(w io.Writer, version string, pages manual.Manual) error {
	run := sarifRun{
		Invocations: []sarifInvocation{r.invocation()},
		Bases:       map[string]sarifArtifact{sourceRoot: {URI: strings.TrimSuffix(fileURI(cmp.Or(r.Root, r.Dir)), "/") + "/"}},
		ColumnKind:  "utf16CodeUnits",
		Results:     []sarifResult{},
	}
	run.Tool.Driver = sarifDriver{Name: "errlint", Version: version}
	for _, c := range check.All {
		run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, rule(c, pages[string(c.ID)]))
	}
	seen := map[baseline.Key]int{}
	for i, f := range r.Findings {
		key := baseline.KeyOf(f)
		seen[key]++
		result := r.result(f, r.Fixes()[i])
		sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %q %q %d", key.Package, key.Decl, key.Check, key.Subject, seen[key]))
		result.Fingerprints = map[string]string{"errlint/v1": fmt.Sprintf("%x", sum[:16])}
		if src := r.source(f.Pos.File); 0 < f.Pos.Line && f.Pos.Line <= len(src.lines) {
			result.Fingerprints["primaryLocationLineHash"] = src.lineHashes()[f.Pos.Line-1]
		}
		run.Results = append(run.Results, result)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(sarifLog{sarifSchema, "2.1.0", []sarifRun{run}})
}

func (r *Report) invocation() sarifInvocation {
	invocation := sarifInvocation{Successful: len(r.Problems) == 0}
	for _, problem := range r.Problems {
		invocation.Notifications = append(invocation.Notifications, sarifNotification{Level: "error", Message: message(problem.Pkg + ": " + problem.Cause)})
	}
	for _, spot := range r.BlindSpots {
		n := sarifNotification{Level: "warning", Message: message(spot.Message)}
		if spot.Pos.IsValid() {
			n.Locations = []sarifLocation{r.location(spot.Pos, "")}
		}
		invocation.Notifications = append(invocation.Notifications, n)
	}
	return invocation
}

// securitySeverities holds the scores by which GitHub ranks a leak: from 4.0 to 6.9 is medium, and below that low.
// 5.3 is the CVSS score of a fault that tells any client a little of what is confidential.
var securitySeverities = []string{check.Error: "5.3", check.Warning: "3.7", check.Note: "2.0"}

func rule(c check.Info, page manual.Page) sarifRule {
	text := cmp.Or(page.Text(), c.Summary)
	paragraph, _, _ := strings.Cut(text, "\n\n")
	rule := sarifRule{
		ID:    string(c.ID),
		Short: sarifText{Text: strings.ToUpper(c.Summary[:1]) + c.Summary[1:]},
		Full:  sarifText{Text: strings.Join(strings.Fields(paragraph), " ")},
		Help:  sarifText{text, page.Markdown()},
	}
	rule.Default.Enabled, rule.Default.Level = c.Default, c.Level.String()
	rule.Properties.Tags = []string{"correctness"}
	if isLeak(c.ID) {
		rule.Properties.Tags = []string{"security", "CWE-209", "external/cwe/cwe-209"}
		rule.Properties.SecuritySeverity = securitySeverities[c.Level]
	}
	return rule
}

var doubleBraces = strings.NewReplacer("{", "{{", "}", "}}")

func message(text string) sarifMessage { return sarifMessage{doubleBraces.Replace(text)} }

func (r *Report) result(f check.Finding, found *fix.Fix) sarifResult {
	result := sarifResult{
		RuleID: string(f.Check), RuleIndex: check.Rank(f.Check), Level: f.Level().String(),
		Message: message(f.Message), Locations: []sarifLocation{r.location(f.Pos, "")},
	}
	var thread sarifThread
	for _, step := range f.Way() {
		thread.Steps = append(thread.Steps, sarifStep{r.location(step.Pos, step.Text)})
	}
	if len(thread.Steps) > 0 {
		result.CodeFlows = []sarifCodeFlow{{[]sarifThread{thread}}}
	}
	for _, part := range f.Folded {
		result.Related = append(result.Related, r.location(part.Pos, part.Message))
	}
	if found != nil {
		src, change := r.source(f.Pos.File), sarifChange{Artifact: r.artifact(f.Pos.File)}
		for _, e := range found.Edits {
			line, col := src.position(e.Start)
			endLine, endCol := src.position(e.End)
			deleted := sarifRegion{line, src.column(line, col), endLine, src.column(endLine, endCol)}
			change.Replacements = append(change.Replacements, sarifReplacement{deleted, sarifText{Text: e.New}})
		}
		result.Fixes = []sarifFix{{message(found.Title), []sarifChange{change}}}
	}
	return result
}

func (r *Report) location(pos source.Pos, text string) sarifLocation {
	src, location := r.source(pos.File), sarifLocation{Message: message(text)}
	location.Physical.Artifact = r.artifact(pos.File)
	location.Physical.Region = sarifRegion{pos.Line, src.column(pos.Line, pos.Col), pos.EndLine, src.column(pos.EndLine, pos.EndCol)}
	return location
}

// artifact names a file from the source root, and one outside it, such as a dependency's, in full.
func (r *Report) artifact(file string) sarifArtifact {
	rel := Rel(cmp.Or(r.Root, r.Dir), file)
	if !filepath.IsLocal(rel) {
		return sarifArtifact{URI: fileURI(file)}
	}
	return sarifArtifact{(&url.URL{Path: filepath.ToSlash(rel)}).String(), sourceRoot}
}

func fileURI(path string) string {
	// A Windows path starts with its drive, and needs a slash before it.
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
