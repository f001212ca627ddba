//go:build unix

package main

import (
	"archive/zip"
	"bytes"
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// workingTree names the checkout as it is, uncommitted edits included.
const workingTree = "."

// compare runs two versions of errlint on each module, and prints how their findings differ.
func compare(ctx context.Context, args []string, out io.Writer) error {
	flags := flag.NewFlagSet("compare", flag.ExitOnError)
	cache := flags.String("cache", "", "keep errlint's cache in `folder`, so that an unchanged side is not redone; the times then mean little")
	config := flags.String("config", "", "give both sides this configuration `file`")
	brief := flags.Bool("brief", false, "print the counts, and not the findings")
	if err := flags.Parse(args); err != nil || flags.NArg() < 3 {
		return errUsage
	}
	modules := flags.Args()[2:]
	for _, dir := range modules {
		if info, err := os.Stat(dir); err != nil || !info.IsDir() {
			return fmt.Errorf("%s is not a folder; name the folders of Go modules after the two versions", dir)
		}
	}
	with, err := newSettings(*cache, *config)
	if err != nil {
		return err
	}
	return withFolder(ctx, func(b *bench) error {
		var programs [2]string
		for i := range programs {
			if programs[i], err = b.program(flags.Arg(i)); err != nil {
				return err
			}
		}
		var all []change
		for _, dir := range modules {
			var runs [2]*lintRun
			for i, program := range programs {
				if runs[i], err = b.lint(program, dir, with); err != nil {
					return err
				}
			}
			changes := changesBetween(runs[0].findings, runs[1].findings)
			all = append(all, changes...)
			if _, err := io.WriteString(out, describeModule(dir, runs[0], runs[1], changes, *brief)); err != nil {
				return err
			}
		}
		_, err := io.WriteString(out, describeTotals(all))
		return err
	})
}

// settings is what both sides are run with. Its paths are absolute, since errlint runs in each module's folder.
type settings struct {
	cache string
	flags []string
}

func newSettings(cache, config string) (s settings, err error) {
	if s.cache = "off"; cache != "" {
		if s.cache, err = filepath.Abs(cache); err != nil {
			return s, err
		}
	}
	if config != "" {
		config, err = filepath.Abs(config)
		s.flags = []string{"-config", config}
	}
	return s, err
}

// program returns an errlint for a version: the working tree, a ready program, or else a commit.
func (b *bench) program(version string) (string, error) {
	if info, err := os.Stat(version); err == nil && info.Mode().IsRegular() {
		return filepath.Abs(version)
	}
	source := checkout
	if version != workingTree {
		source = b.fresh()
		if err := b.export(version, source); err != nil {
			return "", fmt.Errorf("%s is neither a program nor a commit of this checkout: %w", version, err)
		}
	}
	program := b.fresh()
	return program, b.build(source, program)
}

// export writes the files of a commit into dir.
func (b *bench) export(commit, dir string) error {
	cmd := exec.CommandContext(b.ctx, "git", "archive", "--format=zip", "--end-of-options", commit, ".", ":!testdata")
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = checkout, &stderr
	data, err := cmd.Output()
	if err != nil {
		return fmt.Errorf("%w: %s", err, bytes.TrimSpace(stderr.Bytes()))
	}
	files, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return err
	}
	return os.CopyFS(dir, files)
}

// lintRun is what one errlint made of one module.
type lintRun struct {
	findings     []finding
	notes        []string // the lines of standard error: warnings, problems and the summary
	status       int
	seconds, cpu float64
}

// lint runs errlint in dir. A run that fails is a result too: the other side may not.
func (b *bench) lint(program, dir string, with settings) (*lintRun, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	cmd := exec.CommandContext(b.ctx, program, append([]string{"-json"}, with.flags...)...)
	var stdout, stderr bytes.Buffer
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	cmd.Env = append(cmd.Environ(), "ERRLINT_CACHE="+with.cache)
	start := time.Now()
	err = cmd.Run()
	state := cmd.ProcessState
	if state == nil || b.ctx.Err() != nil {
		return nil, fmt.Errorf("cannot run %s: %w", program, err)
	}
	run := &lintRun{status: state.ExitCode(), seconds: time.Since(start).Seconds(), cpu: (state.UserTime() + state.SystemTime()).Seconds()}
	for line := range strings.Lines(stderr.String()) {
		run.notes = append(run.notes, strings.TrimSpace(strings.TrimPrefix(line, "errlint: ")))
	}
	if run.status != 0 && stdout.Len() == 0 {
		return run, nil
	}
	if run.findings, err = parseFindings(stdout.Bytes(), dir); err != nil {
		return nil, fmt.Errorf("%s does not print errlint's JSON: %w", program, err)
	}
	return run, nil
}
