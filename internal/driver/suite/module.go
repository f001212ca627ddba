package suite

import (
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/source"
)

// noModule stands for the module of a package that has none: one in GOPATH, or files named on the command line.
const noModule = "(no module)"

// home is the module of the package under analysis.
type home struct {
	source.Module
	main bool   // under analysis, and no dependency
	root string // the module's folder
}

// homeOf fills in from the file system what a driver leaves out: go vet gives only a module's path and version.
func homeOf(pass *analysis.Pass) home {
	mod, dir := pass.Module, packageDir(pass)
	if mod == nil || mod.Path == "" {
		if isStandard(dir, pass.Pkg.Path()) {
			return home{}
		}
		return home{Module: source.Module{Path: noModule, Local: true}, main: true, root: config.Root(dir)}
	}
	h := home{Module: source.Module{Path: mod.Path, GoVersion: strings.TrimPrefix(mod.GoVersion, "go")}}
	switch {
	case mod.Main || mod.Version == "":
		h.Local, h.main, h.root = true, true, config.Root(dir)
	case mod.Replace != nil:
		h.Local = mod.Replace.Version == ""
	case mod.Dir == "":
		h.Local = !isDownloaded(dir, strings.TrimPrefix(pass.Pkg.Path(), mod.Path), mod.Path)
	}
	return h
}

// packageDir returns the folder of the package's source. cgo's output lies elsewhere, but points back with //line.
func packageDir(pass *analysis.Pass) string {
	dir := ""
	for _, file := range pass.Files {
		parsed := pass.Fset.File(file.FileStart).Name()
		named := pass.Fset.Position(file.Package).Filename
		switch {
		case isCgoOutput(parsed) && !isCgoOutput(named):
			dir = filepath.Dir(named)
		case !isCgoOutput(parsed):
			return filepath.Dir(parsed)
		}
	}
	return dir
}

// isCgoOutput knows the names that cgo's files have in the go command's work folder and in its cache.
func isCgoOutput(filename string) bool {
	base := filepath.Base(filename)
	return filepath.Ext(base) != ".go" || strings.HasSuffix(base, ".cgo1.go") || strings.HasPrefix(base, "_cgo_")
}

func isStandard(dir, pkgPath string) bool {
	src := strings.TrimSuffix(dir, filepath.FromSlash(pkgPath))
	data, err := os.ReadFile(filepath.Join(src, "go.mod"))
	return dir == "" || err == nil && modfile.ModulePath(data) == "std"
}

// isDownloaded reports whether dir, which is sub below its module's root, lies in the module cache or a vendor folder.
func isDownloaded(dir, sub, modulePath string) bool {
	root := strings.TrimSuffix(filepath.ToSlash(dir), sub)
	return strings.Contains(filepath.Base(root), "@v") || strings.HasSuffix(root, "/vendor/"+modulePath)
}
