package suite

import (
	"crypto/sha256"
	"fmt"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report"
)

// ForGolangci returns every judge in the form that suits golangci-lint, when that runs in the folder dir.
// With no inline settings, each module's configuration file applies.
// With no loader, summaries travel as facts.
func ForGolangci(inline map[string]any, dir string, loader Loader) ([]*analysis.Analyzer, error) {
	load := LoadSettings
	if len(inline) > 0 {
		settings, err := withBaseline(config.FromSettings(inline, config.Root(dir)))
		load = func(string) (*Settings, error) { return settings, err }
	}
	key, err := digest(dir, load)
	if err != nil {
		return nil, err
	}
	// golangci-lint keys cached facts and issues on analyzers' names, so the shared pass has the digest in its name
	// and is listed too. The folder counts since checkouts share that cache, and summaries hold absolute paths.
	name := fmt.Sprintf("errlint_%.12x", sha256.Sum256([]byte(key+config.Root(dir))))
	shared := sharedByFacts(name, perLoad(load), report.SelectLeavingNolint)
	if loader != nil {
		shared = sharedByLoading(name, loader, perLoad(load), report.SelectLeavingNolint)
	}

	// An analyzer that is named as the linter gets no prefix on its messages.
	linter := &analysis.Analyzer{
		Name:     "errlint",
		Doc:      "keeps a service's API errors honest",
		Requires: []*analysis.Analyzer{shared},
		Run: func(pass *analysis.Pass) (any, error) {
			v := pass.ResultOf[shared].(*verdict)
			for f, d := range v.diagnostics(pass, func(check.Finding) bool { return true }) {
				// golangci-lint drops the category, and would make an issue of each step.
				d.Message = fmt.Sprintf("%s (%s)", d.Message, f.Check)
				pass.Report(d)
			}
			return nil, v.err
		},
	}
	return []*analysis.Analyzer{linter, shared}, nil
}
