package decl

import (
	"cmp"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/support/digest"
)

// Part is what one file says about codes. It depends on the file, on the types of what that names, and on the files
// in Peeks.
type Part struct {
	Summary
	Peeks []int // the indexes of the other files from which it has read a function's body

	Blocks, Runs int      // how many of each its constants count
	Counters     []string // the variables that it counts up or down, whose first value is then no constant
	Getters      []getter
	Sayings      []saying // of its uses, in the order of Roots
}

// A getter is a method that returns a field, which is named as path.Type.Field.
type getter struct{ Field, Method string }

// A saying is what a use says, wherever it stands.
type saying struct {
	Root     int
	What     digest.Sum
	IsPlaced bool // its place may be reported, so it is kept beside others that say the same
}

// Join returns the summary of the package, given the part of each file. It uses them up.
func (r *Reader) Join(parts []*Part) *Summary {
	j := &joiner{types: r.begin(nil), files: map[File]int{}, counters: map[string]bool{}, said: map[digest.Sum]bool{}}
	// Drivers list files in different orders, and summaries must not differ.
	names := map[*Part]string{}
	for i, part := range parts {
		names[part] = r.pkg.Fset.Position(r.pkg.Files[i].Package).Filename
	}
	parts = slices.SortedStableFunc(slices.Values(parts), func(a, b *Part) int { return strings.Compare(names[a], names[b]) })
	j.types.getters = map[string][]string{}
	for _, part := range parts {
		for _, g := range part.Getters {
			j.types.getters[g.Field] = append(j.types.getters[g.Field], g.Method)
		}
		for _, name := range part.Counters {
			j.counters[name] = true
		}
	}
	j.types.describeTypes()
	j.out = &Summary{Types: j.types.out.Types}
	for _, part := range parts {
		j.moveSpans(part)
		j.addValues(part)
		j.addRest(part)
	}
	for _, names := range []*[]string{&j.out.Operands, &j.out.Borrowed, &j.out.StatusCalls} {
		slices.Sort(*names)
		*names = slices.Compact(*names)
	}
	return j.out
}

type joiner struct {
	types        *reader
	out          *Summary
	files        map[File]int
	counters     map[string]bool
	said         map[digest.Sum]bool
	blocks, runs int
}

func (j *joiner) addValues(part *Part) {
	for _, c := range part.Consts {
		if c.Block += j.blocks; c.Run != 0 {
			c.Run += j.runs
		}
		if !j.counters[c.Name] {
			j.out.Consts = append(j.out.Consts, c)
		}
	}
	j.blocks, j.runs = j.blocks+part.Blocks, j.runs+part.Runs
	for i, root := range part.Roots {
		isWanted := root.Kind != Variable || !j.counters[root.Name]
		if len(part.Sayings) > 0 && part.Sayings[0].Root == i {
			s := part.Sayings[0]
			isWanted = s.IsPlaced || !j.said[s.What]
			j.said[s.What], part.Sayings = true, part.Sayings[1:]
		}
		if isWanted {
			j.out.Roots = append(j.out.Roots, root)
		}
	}
}

func (j *joiner) addRest(part *Part) {
	out := j.out
	for path, at := range part.Imports {
		if out.Imports == nil {
			out.Imports = map[string]Span{}
		}
		out.Imports[path] = cmp.Or(out.Imports[path], at)
	}
	for _, t := range part.Types {
		if !j.types.described[t.Name] {
			j.types.described[t.Name], out.Types = true, append(out.Types, t)
		}
	}
	for _, s := range part.Supplies {
		if !slices.Contains(out.Supplies, s) {
			out.Supplies = append(out.Supplies, s)
		}
	}
	out.Funcs, out.Mappings = append(out.Funcs, part.Funcs...), append(out.Mappings, part.Mappings...)
	out.Derivations, out.Wrapped = append(out.Derivations, part.Derivations...), append(out.Wrapped, part.Wrapped...)
	out.Given, out.Lookups = append(out.Given, part.Given...), append(out.Lookups, part.Lookups...)
	out.StatusCalls = append(out.StatusCalls, part.StatusCalls...)
	out.Operands, out.Borrowed = append(out.Operands, part.Operands...), append(out.Borrowed, part.Borrowed...)
}

// moveSpans makes the spans of a part count the files of the whole.
func (j *joiner) moveSpans(part *Part) {
	m := make(moved, len(part.Files))
	for i, file := range part.Files {
		if _, known := j.files[file]; !known {
			j.files[file], j.out.Files = len(j.out.Files), append(j.out.Files, file)
		}
		m[i] = j.files[file]
	}
	m.summary(&part.Summary)
}
