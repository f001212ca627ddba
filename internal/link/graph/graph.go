// Package graph answers which package of a program imports which, and which commands link each.
package graph

import (
	"math/big"
	"slices"
	"sync"

	"github.com/errlint/errlint/internal/summarise/summary"
)

// Graph is the import graph of one program. It is safe for concurrent use.
type Graph struct {
	packages []*summary.Package
	index    map[string]int
	commands []Commands
	heights  []int
	reaches  func() []big.Int // for each package, the indexes of those that it imports at any depth
}

// Commands is a set of main packages. Equal sets compare equal, and the zero value is empty.
type Commands struct{ bits string }

// New returns the graph of packages, which has imported packages before their importers.
func New(packages []*summary.Package) *Graph {
	g := &Graph{packages: packages, index: make(map[string]int, len(packages)), commands: make([]Commands, len(packages))}
	for i, pkg := range packages {
		g.index[pkg.Path] = i
		height := 0
		for _, j := range g.importsOf(pkg) {
			height = max(height, g.heights[j]+1)
		}
		g.heights = append(g.heights, height)
	}
	sets, mains := make([]big.Int, len(packages)), 0
	for i, pkg := range slices.Backward(packages) {
		if pkg.Name == "main" {
			sets[i].SetBit(&sets[i], mains, 1)
			mains++
		}
		for _, j := range g.importsOf(pkg) {
			sets[j].Or(&sets[j], &sets[i])
		}
		bits := sets[i].Bytes()
		slices.Reverse(bits) // lowest first, so that sets of any length line up
		g.commands[i] = Commands{string(bits)}
	}
	g.reaches = sync.OnceValue(g.closure)
	return g
}

func (g *Graph) importsOf(pkg *summary.Package) (indexes []int) {
	for _, path := range pkg.Imports {
		if i, ok := g.index[path]; ok {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (g *Graph) closure() []big.Int {
	reaches := make([]big.Int, len(g.packages))
	for i, pkg := range g.packages {
		for _, j := range g.importsOf(pkg) {
			reaches[i].Or(&reaches[i], &reaches[j]).SetBit(&reaches[i], j, 1)
		}
	}
	return reaches
}

// Package returns the summary of a package, or nil if it is not read.
func (g *Graph) Package(path string) *summary.Package {
	if i, ok := g.index[path]; ok {
		return g.packages[i]
	}
	return nil
}

// Imports reports whether the package from imports the package to, directly or not.
func (g *Graph) Imports(from, to string) bool {
	i, hasFrom := g.index[from]
	j, hasTo := g.index[to]
	return hasFrom && hasTo && g.reaches()[i].Bit(j) == 1
}

// Height returns the length of the longest chain of imports from a package of the graph.
func (g *Graph) Height(path string) int { return g.heights[g.index[path]] }

// CommandsOf returns the commands that link a package.
func (g *Graph) CommandsOf(path string) Commands {
	if i, ok := g.index[path]; ok {
		return g.commands[i]
	}
	return Commands{}
}

// IsEmpty reports whether c holds no command.
func (c Commands) IsEmpty() bool { return c.bits == "" }

// Meets reports whether some command is in both sets.
func (c Commands) Meets(other Commands) bool {
	for i := range min(len(c.bits), len(other.bits)) {
		if c.bits[i]&other.bits[i] != 0 {
			return true
		}
	}
	return false
}
