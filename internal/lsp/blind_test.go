package lsp

import (
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/testkit/e2e"
)

func TestBlindSpotsAreShown(t *testing.T) {
	d := e2e.NewDir(t)
	d.Write("go.mod", "module example.com/kiosk\n\ngo 1.26\n\nrequire github.com/labstack/echo/v6 v6.0.0\n\nreplace github.com/labstack/echo/v6 => ./echo\n")
	d.Write("echo/go.mod", "module github.com/labstack/echo/v6\n\ngo 1.26\n")
	d.Write("echo/echo.go", "package echo\n\nfunc New() {}\n")
	d.Write("main.go", "package main\n\nimport \"github.com/labstack/echo/v6\"\n\nfunc main() { echo.New() }\n")
	e := openEditor(t, alone(t), nil, d.Path)
	e.open(d.File("main.go"))
	if got := e.expect(d.File("main.go"), check.BlindSpotName, 1)[0]; got.Range.Start.Line != 4 || !strings.Contains(got.Message, "dismiss:") {
		t.Errorf("want a warning at the call that says how to dismiss it, got %+v", got)
	}
}
