//go:build unix

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A situation is one row of the comparison with peers.
type situation struct {
	name, title, peer string
	target            float64 // a ratio or, where there is no peer, seconds
	measure           func(*comparison, situation) error
}

const coldSituation = "cold"

// situations is in an order in which each leaves warm the caches that the next needs.
var situations = []situation{
	{coldSituation, "all caches empty", "wrapcheck", 0.07, (*comparison).allEmpty},
	{"empty", "errlint's cache empty", "gosec", 1, (*comparison).ownEmpty},
	{"unchanged", "nothing changed", "`go list -deps`", 0.3, (*comparison).unchanged},
	{"added", "one function added", "wrapcheck", 0.15, editing(addFunction)},
	{"changed", "a line of a handler changed", "wrapcheck", 0.15, editing(changeHandler)},
	{"memory", "peak memory", "stock load", 0.25, (*comparison).memory},
	{"editor", "from edit to diagnostic", "", 1, (*comparison).editor},
	{"plugin", "plugin, its cache empty", "staticcheck", 0.5, (*comparison).plugin},
}

func situationNames() string {
	var names []string
	for _, s := range situations {
		names = append(names, s.name)
	}
	return strings.Join(names, ",")
}

func chooseSituations(names []string, cold bool) ([]situation, error) {
	for _, name := range names {
		if !slices.ContainsFunc(situations, func(s situation) bool { return s.name == name }) {
			return nil, fmt.Errorf("there is no situation %q; choose from %s", name, situationNames())
		}
	}
	chosen := slices.DeleteFunc(slices.Clone(situations), func(s situation) bool {
		return !slices.Contains(names, s.name) || s.name == coldSituation && !cold
	})
	if len(chosen) == 0 {
		return nil, fmt.Errorf("-cold=false leaves nothing of -only=%s to measure", coldSituation)
	}
	return chosen, nil
}

func (c *comparison) row(s situation, unit string, ours, theirs float64) {
	printRow(c.name, s.title, fmt.Sprintf(unit, ours), s.peer, fmt.Sprintf(unit, theirs), fmt.Sprintf("%.2f", ours/theirs), fmt.Sprint("≤ ", s.target))
}

// race prints the times of the pairs of commands that next returns, errlint's first, and returns errlint's memory.
func (c *comparison) race(s situation, runs int, next func() ([]command, error)) (megabytes float64, err error) {
	pair, err := c.medians(runs, next)
	if err != nil {
		return 0, err
	}
	c.row(s, "%.2f s", pair[0].seconds, pair[1].seconds)
	return pair[0].megabytes, nil
}

// raceCommand is race for the errlint command, whose memory counts.
func (c *comparison) raceCommand(s situation, runs int, next func() ([]command, error)) error {
	megabytes, err := c.race(s, runs, next)
	c.peak = max(c.peak, megabytes)
	return err
}

func (c *comparison) allEmpty(s situation) error {
	c.errlintWarm, c.wrapcheckWarm = true, true
	return c.raceCommand(s, 1, func() ([]command, error) {
		wrapcheck, err := c.lint("wrapcheck", c.wrapcheckCache)
		// errlint gets a Go cache of its own, or it would index the modules for the peer.
		return []command{c.errlintCommand(c.module, c.errlintCache, "GOCACHE="+c.fresh()), wrapcheck}, err
	})
}

func (c *comparison) ownEmpty(s situation) error {
	if err := c.warm(true); err != nil {
		return err
	}
	return c.raceCommand(s, c.runs, func() ([]command, error) {
		gosec, err := c.lint("gosec", c.fresh())
		return []command{c.withCache(c.fresh()), gosec}, err
	})
}

func (c *comparison) unchanged(s situation) error {
	if err := c.warm(false); err != nil {
		return err
	}
	list := command{dir: c.module, args: []string{"go", "list", "-deps", "./..."}, env: []string{c.goCache}}
	return c.raceCommand(s, 3*c.runs, func() ([]command, error) { return []command{c.withCache(c.errlintCache), list}, nil })
}

// editing returns the measurement of an edit, which must give another text for each serial number.
func editing(edit func(file string, serial int) error) func(*comparison, situation) error {
	return func(c *comparison, s situation) error {
		if err := c.warm(true); err != nil {
			return err
		}
		return c.raceCommand(s, c.runs, func() ([]command, error) {
			c.edits++
			if err := edit(filepath.Join(c.module, c.edited), c.edits); err != nil {
				return nil, err
			}
			wrapcheck, err := c.lint("wrapcheck", c.wrapcheckCache)
			return []command{c.withCache(c.errlintCache), wrapcheck}, err
		})
	}
}

func (c *comparison) memory(s situation) error {
	if err := c.warm(false); err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	stock, err := c.measure(command{dir: c.module, args: []string{self, "stock"}, env: []string{c.goCache}})
	if err == nil {
		c.row(s, "%.0f MB", c.peak, stock.megabytes)
	}
	return err
}

var medianMetric = regexp.MustCompile(`([\d.]+) median-ms`)

// editor runs the benchmark of package lsp, which has a client of the protocol.
func (c *comparison) editor(s situation) error {
	tests, err := c.editorTests()
	if err != nil {
		return err
	}
	run, err := c.measure(command{
		dir:  filepath.Join(checkout, "internal", "lsp"),
		args: []string{tests, "-test.run=^$", "-test.bench=EditToDiagnostics/alone", fmt.Sprintf("-test.benchtime=%dx", 2*c.runs+1), "-module=" + c.module},
	})
	if err != nil {
		return err
	}
	match := medianMetric.FindStringSubmatch(run.output)
	if match == nil {
		return fmt.Errorf("the editor's benchmark gave no median:\n%s", run.output)
	}
	milliseconds, err := strconv.ParseFloat(match[1], 64)
	if err == nil {
		printRow(c.name, s.title, fmt.Sprintf("%.2f s", milliseconds/1000), "", "", "", fmt.Sprintf("< %g s", s.target))
	}
	return err
}

func (c *comparison) plugin(s situation) error {
	if err := c.warm(true); err != nil {
		return err
	}
	program, err := c.withPlugin()
	if err != nil {
		return err
	}
	config, err := filepath.Abs(filepath.Join(checkout, ".golangci.example.yml"))
	if err != nil {
		return err
	}
	_, err = c.race(s, c.runs, func() ([]command, error) {
		ours := c.golangciCommand(program, "--config="+config, "errlint", c.fresh())
		ours.env = append(ours.env, "ERRLINT_CACHE="+c.fresh())
		return []command{ours, c.golangciCommand(program, "--no-config", "staticcheck", c.fresh())}, nil
	})
	return err
}
