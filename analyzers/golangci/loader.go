package golangci

import (
	"context"
	"go/build"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/driver/suite"
	"github.com/errlint/errlint/internal/model/config"
)

// loaderAt returns errlint's own loader for a run in the folder dir, or nil where that might not see the packages that
// the passes are given.
func loaderAt(dir string) suite.Loader {
	isGoCommand := slices.Contains([]string{"", "off"}, os.Getenv("GOPACKAGESDRIVER"))
	if !isGolangci() || !isGoCommand || os.Getenv("GO111MODULE") == "off" || config.InNoModule(dir) {
		return nil
	}
	// golangci-lint can be told to pass over a vendor folder that is out of date, and does not tell its plugins.
	if hasVendor(dir) && !driver.New().CanList(context.Background(), dir) {
		return nil
	}
	return func(dir, pattern string) (map[string]*suite.Loaded, error) {
		// golangci-lint leaves its build tags there just before it loads.
		tags := strings.Join(build.Default.BuildTags, ",")
		return driver.New().Load(context.Background(), driver.Request{Dir: dir, Patterns: []string{pattern}, Tags: tags})
	}
}

// isGolangci reports whether golangci-lint is in this program. Another one may run the analyzers on anything.
func isGolangci() bool {
	info, ok := debug.ReadBuildInfo()
	return ok && slices.ContainsFunc(append(slices.Clone(info.Deps), &info.Main), func(m *debug.Module) bool {
		return strings.HasPrefix(m.Path, "github.com/golangci/golangci-lint/")
	})
}

// hasVendor reports whether there are vendored modules in dir or in a folder above it.
func hasVendor(dir string) bool {
	if _, err := os.Stat(filepath.Join(dir, "vendor", "modules.txt")); err == nil {
		return true
	}
	return filepath.Dir(dir) != dir && hasVendor(filepath.Dir(dir))
}
