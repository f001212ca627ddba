//go:build unix

package main

import (
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
)

// comparison is errlint and a peer on one module.
type comparison struct {
	*bench
	golangci, self string
	runs           int
	cold           bool

	module, edited string // the copy, and the file in it to which a function is added
	// The caches that the steps warm for one another.
	goCache, errlintCache, wrapcheckCache string
}

func peers(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("peers", flag.ExitOnError)
	golangci := flags.String("golangci-lint", "golangci-lint", "the golangci-lint `program`, version 2")
	runs := flags.Int("runs", 3, "take the median of `n` runs, except with all caches empty")
	cold := flags.Bool("cold", true, "compare with all caches empty, which takes minutes; if false, use your own Go build cache")
	if err := flags.Parse(args); err != nil || flags.NArg() == 0 {
		return errUsage
	}
	peer, err := exec.LookPath(*golangci)
	if err == nil {
		peer, err = filepath.Abs(peer)
	}
	if err != nil {
		return fmt.Errorf("%w; install golangci-lint, or name it with -golangci-lint", err)
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	return withBench(ctx, func(b *bench) error {
		printHeader("module", "situation", "errlint", "peer", "peer's figure", "ratio", "target")
		for _, dir := range flags.Args() {
			c := &comparison{bench: b, golangci: peer, self: self, runs: *runs, cold: *cold}
			if err := c.run(dir); err != nil {
				return err
			}
		}
		return nil
	})
}

func (c *comparison) run(dir string) error {
	name, err := c.prepare(dir)
	if err != nil {
		return err
	}
	row := func(situation, peer, unit string, ours, theirs, target float64) {
		printRow(name, situation, fmt.Sprintf(unit, ours), peer, fmt.Sprintf(unit, theirs), fmt.Sprintf("%.2f", ours/theirs), fmt.Sprint("≤ ", target))
	}
	// The first step warms every cache, so it runs even if it is not wanted.
	steps := []struct {
		situation, peer string
		target          float64
		runs            int
		next            func() ([]command, error)
	}{
		{"all caches empty", "wrapcheck", 0.1, 1, c.allEmpty},
		{"errlint's cache empty", "gosec", 2, c.runs, c.ownEmpty},
		{"nothing changed", "`go list -deps`", 2, 3 * c.runs, c.unchanged},
		{"one function added", "wrapcheck", 0.5, c.runs, c.functionAdded},
	}
	var peak float64
	for i, step := range steps {
		pair, err := c.medians(step.runs, step.next)
		if err != nil {
			return err
		}
		if peak = max(peak, pair[0].megabytes); i > 0 || c.cold {
			row(step.situation, step.peer, "%.2f s", pair[0].seconds, pair[1].seconds, step.target)
		}
	}
	stock, err := c.measure(command{dir: c.module, args: []string{c.self, "stock"}, env: []string{c.goCache}})
	if err == nil {
		row("peak memory", "stock load", "%.0f MB", peak, stock.megabytes, 0.5)
	}
	return err
}

func (c *comparison) prepare(dir string) (name string, err error) {
	c.module, c.errlintCache, c.wrapcheckCache = c.fresh(), c.fresh(), c.fresh()
	if c.goCache = "GOCACHE=" + os.Getenv("GOCACHE"); c.cold {
		c.goCache = "GOCACHE=" + c.fresh()
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return "", err
	}
	if dir, err = filepath.EvalSymlinks(dir); err != nil {
		return "", err
	}
	if name, err = copyModule(dir, c.module); err != nil {
		return "", err
	}
	// This also downloads any missing dependency, which must not count.
	c.edited, err = c.handlerFile(c.module)
	log.Printf("%s: functions will be added to a copy of %s", name, c.edited)
	return name, err
}

func (c *comparison) allEmpty() ([]command, error) {
	// errlint gets a Go cache of its own, or it would index the modules for the peer.
	return []command{c.errlintCommand(c.module, c.errlintCache, "GOCACHE="+c.fresh()), c.lint("wrapcheck", c.wrapcheckCache)}, nil
}

func (c *comparison) ownEmpty() ([]command, error) {
	return []command{c.errlintCommand(c.module, c.fresh(), c.goCache), c.lint("gosec", c.fresh())}, nil
}

func (c *comparison) unchanged() ([]command, error) {
	list := command{dir: c.module, args: []string{"go", "list", "-deps", "./..."}, env: []string{c.goCache}}
	return []command{c.errlintCommand(c.module, c.errlintCache, c.goCache), list}, nil
}

func (c *comparison) functionAdded() ([]command, error) {
	c.folders++
	err := addFunction(filepath.Join(c.module, c.edited), c.folders)
	return []command{c.errlintCommand(c.module, c.errlintCache, c.goCache), c.lint("wrapcheck", c.wrapcheckCache)}, err
}

// lint runs one linter of golangci-lint. Like errlint, it leaves out test files.
func (c *comparison) lint(linter, cache string) command {
	return command{
		dir: c.module, env: []string{c.goCache, "GOLANGCI_LINT_CACHE=" + cache},
		args: []string{c.golangci, "run", "--no-config", "--enable-only=" + linter, "--tests=false", "--issues-exit-code=0", "--allow-parallel-runners", "./..."},
	}
}
