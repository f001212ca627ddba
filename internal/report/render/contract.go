package render

import (
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
)

// ContractSARIF writes a SARIF log of differences from a contract. They have rules of their own, and are known by their subjects.
func (r *Report) ContractSARIF(w io.Writer, version string, rules []check.Info) error {
	run := sarifRun{Invocations: []sarifInvocation{r.invocation()}, ColumnKind: "utf16CodeUnits", Results: []sarifResult{}}
	run.Bases = map[string]sarifArtifact{sourceRoot: {URI: strings.TrimSuffix(fileURI(cmp.Or(r.Root, r.Dir)), "/") + "/"}}
	run.Tool.Driver = sarifDriver{Name: "errlint routes", Version: version}
	for _, info := range rules {
		run.Tool.Driver.Rules = append(run.Tool.Driver.Rules, rule(info, ""))
	}
	for _, f := range r.Findings {
		result := r.result(f, nil)
		result.RuleIndex = slices.IndexFunc(rules, func(info check.Info) bool { return info.ID == f.Check })
		sum := sha256.Sum256([]byte(f.Subject))
		result.Fingerprints = map[string]string{"errlint/v1": fmt.Sprintf("%x", sum[:16])}
		run.Results = append(run.Results, result)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(sarifLog{sarifSchema, "2.1.0", []sarifRun{run}})
}
