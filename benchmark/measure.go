//go:build unix

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

type command struct {
	dir       string
	args, env []string
	// findings is an exit status that is no failure.
	findings int
}

// sample is what one run cost.
type sample struct {
	seconds, cpu, megabytes float64
	output                  string // on standard output
}

func (s sample) lines() int { return strings.Count(s.output, "\n") }

func (b *bench) measure(c command) (sample, error) {
	cmd := exec.CommandContext(b.ctx, c.args[0], c.args[1:]...)
	cmd.Dir = c.dir
	cmd.Env = append(append(cmd.Environ(), "GOWORK=off"), c.env...)
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	start := time.Now()
	err := cmd.Run()
	elapsed, state := time.Since(start), cmd.ProcessState
	if err != nil && (state == nil || state.ExitCode() != c.findings) {
		return sample{}, fmt.Errorf("%s: %w\n%s", strings.Join(c.args, " "), err, cmp.Or(stderr.String(), stdout.String()))
	}
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return sample{
		seconds: elapsed.Seconds(), cpu: (state.UserTime() + state.SystemTime()).Seconds(), megabytes: peak / 1e6,
		output: stdout.String(),
	}, nil
}

func (b *bench) errlintCommand(dir, cache string, env ...string) command {
	return command{dir: dir, args: []string{b.errlint, "./..."}, env: append(env, "ERRLINT_CACHE="+cache), findings: 3}
}

// medians runs the commands that next returns, in turn so that they meet the same noise, and returns the median of each.
func (b *bench) medians(runs int, next func() ([]command, error)) ([]sample, error) {
	var samples [][]sample
	for range max(runs, 1) {
		commands, err := next()
		if err != nil {
			return nil, err
		}
		if samples == nil {
			samples = make([][]sample, len(commands))
		}
		for i, c := range commands {
			s, err := b.measure(c)
			if err != nil {
				return nil, err
			}
			samples[i] = append(samples[i], s)
		}
	}
	result := make([]sample, len(samples))
	for i, of := range samples {
		result[i] = sample{
			seconds:   median(of, func(s sample) float64 { return s.seconds }),
			cpu:       median(of, func(s sample) float64 { return s.cpu }),
			megabytes: median(of, func(s sample) float64 { return s.megabytes }),
			output:    of[0].output,
		}
	}
	return result, nil
}

func median(samples []sample, figure func(sample) float64) float64 {
	var figures []float64
	for _, s := range samples {
		figures = append(figures, figure(s))
	}
	slices.Sort(figures)
	return figures[len(figures)/2]
}

func printRow(cells ...string) { fmt.Printf("| %s |\n", strings.Join(cells, " | ")) }

func printHeader(cells ...string) {
	fmt.Println()
	printRow(cells...)
	fmt.Println(strings.Repeat("|---", len(cells)) + "|")
}
