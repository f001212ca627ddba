// Golangci-lint with errlint's plugin, as `golangci-lint custom` builds it, but with no clone from the network.
package main

import (
	"fmt"
	"os"
	"runtime"

	"github.com/golangci/golangci-lint/v2/pkg/commands"
	"github.com/golangci/golangci-lint/v2/pkg/exitcodes"

	_ "github.com/errlint/errlint/analyzers/golangci"
)

func main() {
	// With a version, golangci-lint keys its cache as a release does.
	if err := commands.Execute(commands.BuildInfo{Version: "2.15.0", GoVersion: runtime.Version()}); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(exitcodes.Failure)
	}
}
