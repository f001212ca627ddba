package suite

import (
	"go/token"
	"sync"
	"weak"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/config"
)

// Settings is what decides a module's findings, besides its source.
type Settings struct {
	Config *config.Config
}

// LoadSettings returns the settings of the module in the folder root.
func LoadSettings(string) (*Settings, error) { return &Settings{Config: new(config.Config)}, nil }

func (s *Settings) filter(findings []check.Finding) []check.Finding { return findings }

// perLoad reads a module's settings once for each load of packages, which its file set stands for.
// So a driver that stays in memory sees an edited file on its next run.
func perLoad(load func(root string) (*Settings, error)) settingsFunc {
	type key struct {
		fset weak.Pointer[token.FileSet]
		root string
	}
	var memo sync.Map
	return func(pass *analysis.Pass, root string) (*Settings, error) {
		once, _ := memo.LoadOrStore(key{weak.Make(pass.Fset), root}, sync.OnceValues(func() (*Settings, error) { return load(root) }))
		return once.(func() (*Settings, error))()
	}
}
