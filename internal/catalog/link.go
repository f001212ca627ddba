package catalog

import "github.com/errlint/errlint/internal/config"

type derivation struct{}

// Link joins summaries, given with imported packages before their importers.
func Link(pkgs []Package, cfg *config.Config) *Index { return &Index{pkgs: pkgs, config: cfg} }
