// Errlint checks that a Go service's failures carry a code, that codes are unique and agree with their HTTP
// statuses, and that nothing internal reaches the client. Run "errlint -h" for its usage.
package main

import (
	"os"

	"github.com/errlint/errlint/internal/cli"
	"github.com/errlint/errlint/internal/driver"
)

func main() {
	driver.TuneGC()
	os.Exit(cli.Main(os.Args[1:]))
}
