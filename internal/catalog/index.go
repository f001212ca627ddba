package catalog

import (
	"github.com/errlint/errlint/internal/config"
	"github.com/errlint/errlint/internal/source"
)

// Package is one package as Link sees it.
type Package struct {
	Path, Name string
	Module     source.Module
	Own        bool     // in a module under analysis, not in a dependency
	Imports    []string // direct imports
	Summary    *Summary
}

// Index holds the catalogues of a program.
type Index struct{}

// Link joins summaries, given with imported packages before their importers.
func Link([]Package, *config.Config) *Index { return &Index{} }

// Len returns the number of codes.
func (x *Index) Len() int { return 0 }
