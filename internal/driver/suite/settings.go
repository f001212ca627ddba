package suite

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"go/token"
	"sync"
	"weak"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/report/baseline"
	"github.com/errlint/errlint/internal/support/cache"
)

// Settings is what decides a module's findings, besides its source.
type Settings struct {
	Config   *config.Config
	Baseline baseline.Baseline
}

// LoadSettings returns the settings of the module that holds the absolute path dir.
func LoadSettings(dir string) (*Settings, error) { return withBaseline(config.Find(dir)) }

func withBaseline(cfg *config.Config, err error) (*Settings, error) {
	if err != nil {
		return nil, err
	}
	parked, err := baseline.Open(cfg)
	return &Settings{cfg, parked}, cmp.Or(err, cfg.ReadSnapshots())
}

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

// Digest is for the cache key of a driver that runs in the folder dir, and knows nothing of errlint's files.
// It changes with errlint's build, and with the settings of each module that can be analysed from there.
func Digest(dir string) (string, error) { return digest(dir, LoadSettings) }

func digest(dir string, load func(root string) (*Settings, error)) (string, error) {
	build, err := cache.Build()
	if err != nil {
		return "", err
	}
	key := build[:]
	for _, root := range append(config.WorkspaceMembers(dir), config.Root(dir)) {
		settings, err := load(root)
		if err != nil {
			return "", err
		}
		key = fmt.Appendln(key, baseline.Digest(settings.Config))
	}
	return fmt.Sprintf("%x", sha256.Sum256(key)), nil
}
