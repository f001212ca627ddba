package suite

import (
	"crypto/sha256"
	"fmt"
	"go/token"
	"os"
	"path/filepath"
	"sync"
	"weak"

	"golang.org/x/mod/modfile"
	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/baseline"
	"github.com/errlint/errlint/internal/config"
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
	return &Settings{cfg, parked}, err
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
	build, err := buildID()
	if err != nil {
		return "", err
	}
	key := []byte(build)
	for _, root := range append(WorkspaceRoots(dir), config.Root(dir)) {
		settings, err := load(root)
		if err != nil {
			return "", err
		}
		key = fmt.Appendln(key, baseline.Digest(settings.Config))
	}
	return fmt.Sprintf("%x", sha256.Sum256(key)), nil
}

// WorkspaceRoots returns the folders of the modules in the go.work that applies in dir, if there is one.
// One that cannot be read counts as none: the go command says what is wrong with it.
func WorkspaceRoots(dir string) (roots []string) {
	path := os.Getenv("GOWORK")
	if path == "off" {
		return nil
	}
	for ; path == "" || path == "auto"; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.work")); err == nil || dir == filepath.Dir(dir) {
			path = filepath.Join(dir, "go.work")
		}
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil
	}
	work, err := modfile.ParseWork(path, data, nil)
	if err != nil {
		return nil
	}
	for _, use := range work.Use {
		root := filepath.FromSlash(use.Path)
		if !filepath.IsAbs(root) {
			root = filepath.Join(filepath.Dir(path), root)
		}
		roots = append(roots, filepath.Clean(root))
	}
	return roots
}

// buildID hashes the running program.
func buildID() (string, error) {
	path, err := os.Executable()
	if err != nil {
		return "", err
	}
	data, err := os.ReadFile(path)
	return fmt.Sprintf("%x", sha256.Sum256(data)), err
}
