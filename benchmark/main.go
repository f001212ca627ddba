//go:build unix

// Benchmark measures the errlint of this checkout. Run it from its own folder:
//
//	go run . peers [flags] MODULE...            errlint beside golangci-lint, go list and the stock loader, and in an editor
//	go run . scale [flags] [SHAPE...]           errlint on generated projects, at 1 and 10 times the size
//	go run . compare [flags] OLD NEW MODULE...  the findings that differ between two versions of errlint
//
// A version is a commit, a ready program, or "." for the working tree.
// It prints Markdown tables, and works only in a temporary folder.
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
)

var errUsage = errors.New("usage: go run . peers [flags] MODULE... | go run . scale [flags] [SHAPE...] | " +
	"go run . compare [flags] OLD NEW MODULE...; add -h for the flags")

func main() {
	log.SetFlags(0)
	log.SetPrefix("benchmark: ")
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(args []string) error {
	if len(args) == 0 {
		return errUsage
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	switch args[0] {
	case "peers":
		return peers(ctx, args[1:])
	case "scale":
		return scale(ctx, args[1:])
	case "compare":
		return compare(ctx, args[1:], os.Stdout)
	case "stock":
		// peers runs this in a process of its own, to see its memory.
		return stockLoad()
	}
	return errUsage
}

// checkout is errlint's root folder.
const checkout = ".."

// bench is a temporary folder.
type bench struct {
	ctx     context.Context
	dir     string
	errlint string // a fresh build of the working tree, under withBench
	folders int
}

func withFolder(ctx context.Context, use func(*bench) error) (err error) {
	dir, err := os.MkdirTemp("", "errlint-benchmark-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	return use(&bench{ctx: ctx, dir: dir})
}

func withBench(ctx context.Context, use func(*bench) error) error {
	return withFolder(ctx, func(b *bench) error {
		b.errlint = filepath.Join(b.dir, "errlint")
		if err := b.build(checkout, b.errlint); err != nil {
			return err
		}
		fmt.Printf("Measured with %s on %s/%s, %d cores%s.\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), processor())
		return use(b)
	})
}

// build compiles the errlint in the folder source.
func (b *bench) build(source, program string) error {
	if _, err := b.measure(command{dir: source, args: []string{"go", "build", "-buildvcs=false", "-o", program, "./cmd/errlint"}}); err != nil {
		return fmt.Errorf("%w\nrun the benchmark from its folder in errlint's checkout", err)
	}
	return nil
}

// processor returns " of " and the processor's name, where the system tells it.
func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	for line := range strings.Lines(string(info)) {
		if key, name, ok := strings.Cut(line, ":"); ok && strings.TrimSpace(key) == "model name" {
			return " of " + strings.TrimSpace(name)
		}
	}
	return ""
}

// fresh returns the path of a folder that does not exist yet.
func (b *bench) fresh() string {
	b.folders++
	return filepath.Join(b.dir, fmt.Sprint(b.folders))
}
