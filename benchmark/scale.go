//go:build unix

package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
)

func scale(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("scale", flag.ExitOnError)
	runs := flags.Int("runs", 3, "take the median of `n` runs")
	times := flags.Int("times", 1, "make both sizes `n` times as large, so that fixed costs hide less")
	keep := flags.String("keep", "", "write the projects to `folder` and leave them there, for profiling")
	if err := flags.Parse(args); err != nil || *times < 1 {
		return errUsage
	}
	chosen := shapes
	if flags.NArg() > 0 {
		chosen = nil
	}
	for _, name := range flags.Args() {
		i := slices.IndexFunc(shapes, func(s shape) bool { return s.name == name })
		if i < 0 {
			return fmt.Errorf("there is no shape %q; run with none to see them all", name)
		}
		chosen = append(chosen, shapes[i])
	}
	return withBench(ctx, func(b *bench) error {
		printHeader("shape", "sizes", "seconds", "ratio", "CPU ratio", "MB", "ratio")
		for _, s := range chosen {
			if err := b.scale(s, *times*s.size, *runs, cmp.Or(*keep, b.dir)); err != nil {
				return err
			}
		}
		return nil
	})
}

func (b *bench) scale(s shape, size, runs int, folder string) error {
	var commands []command
	for _, n := range []int{size, 10 * size} {
		dir := filepath.Join(folder, fmt.Sprint(s.name, "-", n))
		if err := s.project(n).write(dir); err != nil {
			return err
		}
		commands = append(commands, b.errlintCommand(dir, "off"))
	}
	pair, err := b.medians(runs, func() ([]command, error) { return commands, nil })
	if err != nil {
		return err
	}
	small, large := pair[0], pair[1]
	// A run that gave up early would scale beautifully.
	if small.lines() != s.faults || large.lines() != s.faults {
		return fmt.Errorf("%s has %d faults, but errlint found %d and %d", s.name, s.faults, small.lines(), large.lines())
	}
	ratio := func(a, b float64) string { return fmt.Sprintf("%.1f", b/a) }
	printRow(s.name, fmt.Sprintf("%d, %d", size, 10*size),
		fmt.Sprintf("%.2f, %.2f", small.seconds, large.seconds), ratio(small.seconds, large.seconds), ratio(small.cpu, large.cpu),
		fmt.Sprintf("%.0f, %.0f", small.megabytes, large.megabytes), ratio(small.megabytes, large.megabytes))
	return nil
}

// project holds the text of files, by their paths with forward slashes.
type project map[string][]byte

func (p project) add(file, format string, args ...any) {
	p[file] = fmt.Appendf(p[file], format+"\n", args...)
}

func (p project) write(dir string) error {
	for file, text := range p {
		name := filepath.Join(dir, filepath.FromSlash(file))
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := writeOld(name, text); err != nil {
			return err
		}
	}
	return nil
}
