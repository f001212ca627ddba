//go:build unix

package main

import (
	"errors"

	"golang.org/x/tools/go/packages"
	"golang.org/x/tools/go/ssa/ssautil"
)

// stockLoad does what an analyzer with facts costs under the stock drivers, before any analysis:
// it loads the syntax of all packages, and builds the SSA of the module in the working directory.
func stockLoad() error {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax}, "./...")
	if err != nil {
		return err
	}
	if packages.PrintErrors(pkgs) > 0 {
		return errors.New("the module does not compile")
	}
	prog, _ := ssautil.Packages(pkgs, 0)
	prog.Build()
	return nil
}
