package driver

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/packages"

	"github.com/errlint/errlint/internal/config"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/source"
	"github.com/errlint/errlint/internal/summary"
)

// load summarises the whole main module, and returns the packages and files that req asks about.
func load(ctx context.Context, req Request) (*link.Program, *Result, map[string]bool, error) {
	cfg := &packages.Config{
		Context: ctx, Dir: req.Dir, Overlay: req.Overlay, BuildFlags: []string{"-tags=" + req.Tags},
		Mode: packages.NeedName | packages.NeedModule | packages.NeedFiles,
	}
	prog := &link.Program{Config: req.Config, Modules: map[string]bool{}}
	if prog.Config == nil {
		prog.Config = new(config.Config)
	}
	patterns, wanted := slices.Clone(req.Patterns), map[string]bool{}
	if len(patterns) == 0 {
		patterns = []string{"./..."}
	}
	for i, p := range patterns {
		if strings.HasSuffix(p, ".go") {
			if !filepath.IsAbs(p) {
				p = filepath.Join(req.Dir, p)
			}
			wanted[p], patterns[i] = true, filepath.Dir(p)
		}
	}
	byFile := len(wanted) > 0
	asked, err := packages.Load(cfg, patterns...)
	if err != nil {
		return nil, nil, nil, err
	}
	for _, p := range asked {
		wanted[p.ID] = !byFile
		if p.Module != nil {
			prog.Modules[p.Module.Path] = true
		}
	}
	if len(prog.Modules) == 0 {
		return nil, nil, nil, errors.New("no packages match; name a folder inside a Go module")
	}
	cfg.Mode |= packages.LoadAllSyntax
	cfg.ParseFile = func(fset *token.FileSet, name string, src []byte) (*ast.File, error) {
		return parser.ParseFile(fset, name, src, parser.ParseComments|parser.SkipObjectResolution)
	}
	roots, err := packages.Load(cfg, "work")
	if err != nil {
		return nil, nil, nil, err
	}
	all := map[string]*packages.Package{}
	packages.Visit(roots, nil, func(p *packages.Package) { all[p.PkgPath] = p })
	var local []string
	for _, p := range roots {
		local = append(local, p.PkgPath)
	}
	slices.Sort(local)
	imports := func(path string) (paths []string) {
		for _, p := range all[path].Imports {
			paths = append(paths, p.PkgPath)
		}
		slices.Sort(paths)
		return paths
	}
	matters := func(path string) bool { return summary.Matters(all[path].Types, moduleOf(all[path])) }
	res := &Result{Packages: len(asked)}
	for _, path := range summary.Select(local, imports, matters) {
		p := all[path]
		err := guard(func() {
			if len(p.Errors) == 0 {
				prog.Packages = append(prog.Packages, summary.New(&source.Package{
					Fset: p.Fset, Files: p.Syntax, Types: p.Types, Info: p.TypesInfo, Module: moduleOf(p),
				}))
			}
		})
		if len(p.Errors) > 0 {
			err = fmt.Errorf("does not compile: %w", p.Errors[0])
		}
		if err != nil {
			res.Problems = append(res.Problems, Problem{Pkg: path, Dir: p.Dir, Cause: err.Error()})
		}
	}
	return prog, res, wanted, nil
}

func moduleOf(p *packages.Package) source.Module {
	m := p.Module
	if m == nil {
		return source.Module{}
	}
	return source.Module{Path: m.Path, GoVersion: m.GoVersion, Local: m.Main || m.Replace != nil && m.Replace.Version == ""}
}
