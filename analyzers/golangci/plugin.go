// Package golangci registers errlint as a golangci-lint module plugin. Name it under `import` in .custom-gcl.yml.
//
// The plugin's settings take the keys of .errlint.yml. With none, it reads that file.
package golangci

import (
	"fmt"
	"os"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"

	_ "github.com/errlint/errlint/analyzers" // defines the judges
	"github.com/errlint/errlint/internal/driver/suite"
)

func init() { register.Plugin("errlint", newPlugin) }

type plugin struct{ settings map[string]any }

func newPlugin(settings any) (register.LinterPlugin, error) {
	keys, ok := settings.(map[string]any)
	if !ok && settings != nil {
		return nil, fmt.Errorf("errlint settings: want the keys of .errlint.yml, such as `disable: [leakcheck/input]`, not %v", settings)
	}
	return plugin{keys}, nil
}

func (p plugin) BuildAnalyzers() ([]*analysis.Analyzer, error) {
	dir, err := os.Getwd()
	if err != nil {
		return nil, err
	}
	return suite.ForGolangci(p.settings, dir, loaderAt(dir))
}

func (plugin) GetLoadMode() string { return register.LoadModeTypesInfo }
