package codeuniq

import (
	_ "embed"

	"github.com/errlint/errlint/internal/check"
	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/suite"
)

//go:embed doc.go
var doc string

// Analyzer is the codeuniq pass.
var Analyzer = suite.Define("codeuniq", doc, judge)

func judge(*link.Program) []check.Finding { return nil }
