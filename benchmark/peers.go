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
	"slices"
	"strings"
	"sync"
)

// plan is what the command line asks of each module.
type plan struct {
	*bench
	situations []situation
	runs       int
	// The programs, which are built when first needed.
	golangci, withPlugin, editorTests func() (string, error)
}

// comparison is errlint and its peers on one module.
type comparison struct {
	*plan
	name, module, edited string // the module's path, its copy, and the file in that which is edited
	// The caches that the situations warm for one another.
	goCache, errlintCache, wrapcheckCache string
	errlintWarm, wrapcheckWarm            bool
	edits                                 int
	peak                                  float64 // the most memory that errlint has taken
}

func peers(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("peers", flag.ExitOnError)
	golangci := flags.String("golangci-lint", "", "a golangci-lint `program` for the peers, version 2; by default the one in drivertest is built")
	runs := flags.Int("runs", 3, "take the median of `n` runs, except with all caches empty")
	cold := flags.Bool("cold", true, "compare with all caches empty, which takes minutes; if false, use your own Go build cache")
	only := flags.String("only", situationNames(), "measure only these `situations`")
	if err := flags.Parse(args); err != nil || flags.NArg() == 0 {
		return errUsage
	}
	chosen, err := chooseSituations(strings.Split(*only, ","), *cold)
	if err != nil {
		return err
	}
	if *golangci != "" {
		if *golangci, err = exec.LookPath(*golangci); err == nil {
			*golangci, err = filepath.Abs(*golangci)
		}
		if err != nil {
			return fmt.Errorf("%w; without -golangci-lint, the benchmark builds its own", err)
		}
	}
	return withBench(ctx, func(b *bench) error {
		p := &plan{
			bench: b, situations: chosen, runs: *runs,
			withPlugin:  b.lazily("drivertest", "./cmd/golangci-lint", "build"),
			editorTests: b.lazily(".", "./internal/lsp", "test", "-c"),
		}
		if p.golangci = p.withPlugin; *golangci != "" {
			p.golangci = func() (string, error) { return *golangci, nil }
		}
		printHeader("module", "situation", "errlint", "peer", "peer's figure", "ratio", "target")
		for _, dir := range flags.Args() {
			if err := (&comparison{plan: p}).run(dir); err != nil {
				return err
			}
		}
		return nil
	})
}

// lazily returns a function that builds a package of the checkout, once.
func (b *bench) lazily(module, pkg string, verb ...string) func() (string, error) {
	return sync.OnceValues(func() (string, error) {
		name := b.fresh()
		args := slices.Concat([]string{"go"}, verb, []string{"-buildvcs=false", "-o", name, pkg})
		_, err := b.measure(command{dir: filepath.Join(checkout, module), args: args})
		return name, err
	})
}

func (c *comparison) run(dir string) error {
	if err := c.prepare(dir); err != nil {
		return err
	}
	for _, s := range c.situations {
		if err := s.measure(c, s); err != nil {
			return err
		}
	}
	return nil
}

func (c *comparison) prepare(dir string) (err error) {
	c.module, c.errlintCache, c.wrapcheckCache = c.fresh(), c.fresh(), c.fresh()
	if c.goCache = "GOCACHE=" + os.Getenv("GOCACHE"); c.situations[0].name == coldSituation {
		c.goCache = "GOCACHE=" + c.fresh()
	}
	if dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	if dir, err = filepath.EvalSymlinks(dir); err != nil {
		return err
	}
	if c.name, err = copyModule(dir, c.module); err != nil {
		return err
	}
	// This also downloads any missing dependency, which must not count.
	if c.edited, err = c.handlerFile(c.module); err != nil {
		return err
	}
	log.Printf("%s: the edits will be made to a copy of %s", c.name, c.edited)
	return nil
}

// warm fills errlint's cache and, if peers are to run too, golangci-lint's and Go's. It skips what has been done.
func (c *comparison) warm(peers bool) error {
	if !c.errlintWarm {
		s, err := c.measure(c.withCache(c.errlintCache))
		if err != nil {
			return err
		}
		c.errlintWarm, c.peak = true, max(c.peak, s.megabytes)
	}
	if !peers || c.wrapcheckWarm {
		return nil
	}
	wrapcheck, err := c.lint("wrapcheck", c.wrapcheckCache)
	if err == nil {
		_, err = c.measure(wrapcheck)
	}
	c.wrapcheckWarm = true
	return err
}

func (c *comparison) withCache(cache string) command {
	return c.errlintCommand(c.module, cache, c.goCache)
}

// lint runs one linter of golangci-lint.
func (c *comparison) lint(linter, cache string) (command, error) {
	program, err := c.golangci()
	return c.golangciCommand(program, "--no-config", linter, cache), err
}

// golangciCommand leaves out test files, as errlint does.
func (c *comparison) golangciCommand(program, config, linter, cache string) command {
	return command{
		dir: c.module, env: []string{c.goCache, "GOLANGCI_LINT_CACHE=" + cache},
		args: []string{program, "run", config, "--enable-only=" + linter, "--tests=false", "--issues-exit-code=0", "--allow-parallel-runners", "./..."},
	}
}
