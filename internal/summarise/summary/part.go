package summary

import (
	"cmp"
	"go/ast"
	"go/types"
	"runtime"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/decl"
	"github.com/errlint/errlint/internal/summarise/directive"
	"github.com/errlint/errlint/internal/summarise/idiom"
	"github.com/errlint/errlint/internal/summarise/lower"
	"github.com/errlint/errlint/internal/support/digest"
	"github.com/errlint/errlint/internal/support/heap"
	"github.com/errlint/errlint/internal/support/parallel"
)

// A summary is joined from the parts of a package's files. In a large package, cores share the files, and the parts
// can be kept, so that an edit redoes only the files that it affects.
const (
	// LargePackage is the size, in bytes of source, from which a package is lowered file by file.
	LargePackage = 64 << 10
	// largestBatch is the most source whose SSA one core holds at a time.
	largestBatch = 150 << 10
)

// Part is what one file adds to a summary. It holds for as long as the file, the imports of the package, the files in
// Reads and its basis stay the same; see [Misfits].
type Part struct {
	Reads []int // the indexes of the other files whose text it depends on
	// Names holds the package-level names whose meaning it depends on, by the path of their package. Its own package can
	// hide the names of the language, so those count as that one's.
	Names map[string][]string
	Basis digest.Sum

	Flow       *ir.Package // nil in a small package
	Mentions   []lower.Mention
	Codes      *decl.Part
	Idioms     *idiom.Summary
	Directives directive.File
}

// Keep is given each new part, with the index of its file. It may be called from several goroutines. The part is used up
// afterwards. That of a small package has no flow, and cannot be used again.
type Keep func(file int, part *Part)

// FromParts summarises pkg, of whose files some have a part already. Those may be hollow, and their parts are used up.
// keep may be nil. If the summary needs the bodies of hollow files after all, it is nil, and wanted has their indexes.
func FromParts(pkg *source.Package, parts []*Part, keep Keep) (s *Package, wanted []int) {
	pkg = withoutBulk(pkg)
	m := &maker{Source: lower.Source{Package: pkg, Uses: pkg.UsesByFile()}, parts: slices.Clone(parts), keep: keep}
	var stale []int
	mentions, size := make([][]lower.Mention, len(parts)), 0
	for i, part := range m.parts {
		if size += sizeOf(pkg.Files[i]); part == nil {
			m.parts[i], stale = &Part{Mentions: lower.MentionsIn(m.Source, i)}, append(stale, i)
		}
		mentions[i] = m.parts[i].Mentions
	}
	var flow *ir.Package
	if len(parts) < 2 || size < LargePackage {
		parallel.Do(func() { flow = lower.Whole(m.Source, mentions) }, func() { m.read(m.newReaders(), stale) })
		for i := 0; keep != nil && i < len(parts); i++ {
			keep(i, m.parts[i])
		}
		s = join(pkg, m.parts)
		s.Flow, s.Takes = flow, takenBy(pkg, flow)
		return s, nil
	}
	if len(stale) < len(parts) && lower.HasInitCycle(m.Source, mentions) {
		return nil, hollowFiles(pkg) // only the type checker can word that
	}
	variables := m.makeAll(stale, mentions)
	for _, i := range stale {
		wanted = append(wanted, m.hollowReads(i)...)
	}
	if len(wanted) > 0 {
		return nil, wanted
	}
	var flows []*ir.Package
	for _, part := range m.parts {
		flows = append(flows, part.Flow)
	}
	parallel.Do(func() { flow = ir.Join(append(flows, variables)) }, func() { s = join(pkg, m.parts) })
	s.Flow, s.Takes = flow, takenBy(pkg, flow)
	return s, nil
}

func sizeOf(file *ast.File) int { return int(file.FileEnd - file.FileStart) }

func hollowFiles(pkg *source.Package) (files []int) {
	for i, hollow := range pkg.Hollow {
		if hollow {
			files = append(files, i)
		}
	}
	return files
}

// maker makes the parts that a package lacks.
type maker struct {
	lower.Source
	parts []*Part
	keep  Keep
}

// readers is what one core reads files with.
type readers struct {
	codes  *decl.Reader
	idioms *idiom.Reader
}

func (m *maker) newReaders() readers {
	return readers{decl.NewReader(m.Package), idiom.NewReader(m.Package)}
}

// read fills in the parts of some files, but for their flows.
func (m *maker) read(r readers, files []int) {
	for _, i := range files {
		heap.Yield()
		part, file := m.parts[i], m.Files[i]
		part.Codes, part.Directives = r.codes.Read(file, m.Uses[i]), directive.Read(m.Package, file)
		var lookedUp []source.Ref
		part.Idioms, lookedUp = r.idioms.Read(file)
		part.Names = m.namesOf(append([]int{i}, part.Codes.Peeks...), lookedUp)
	}
}

// makeAll makes the parts of the stale files on all cores, and returns the flow of the variables.
func (m *maker) makeAll(stale []int, mentions [][]lower.Mention) (variables *ir.Package) {
	batches := m.batchesOf(stale)
	meanings := newMeanings(m.Package)
	work := func() {
		r, types := m.newReaders(), lower.NewTypes()
		for batch := range batches {
			m.read(r, batch)
			for i, flow := range lower.Files(m.Source, batch, types) {
				m.parts[batch[i]].Flow = flow
				m.offer(batch[i], meanings)
			}
		}
	}
	tasks := []func(){func() { variables = lower.Variables(m.Source, mentions) }}
	parallel.Do(append(tasks, slices.Repeat([]func(){work}, min(runtime.GOMAXPROCS(0), len(batches)))...)...)
	return variables
}

func (m *maker) batchesOf(files []int) <-chan []int {
	batches := make(chan []int, len(files))
	defer close(batches)
	size, start := 0, 0
	for i, file := range files {
		if size += sizeOf(m.Files[file]); size >= largestBatch || i == len(files)-1 {
			batches <- files[start : i+1]
			size, start = 0, i+1
		}
	}
	return batches
}

// offer notes what the new part of a file depends on, and has it kept.
func (m *maker) offer(file int, meanings *meanings) {
	part := m.parts[file]
	part.Reads = slices.Clone(part.Codes.Peeks)
	for _, f := range part.Flow.Files {
		isIt := func(other *ast.File) bool { return m.Fset.File(other.FileStart).Name() == f.Parsed }
		if isIt(m.Files[file]) {
			continue
		}
		other := slices.IndexFunc(m.Files, isIt)
		if other < 0 {
			return // it has a place in another package, which can move unnoticed
		}
		part.Reads = append(part.Reads, other)
	}
	if m.keep == nil || len(m.hollowReads(file)) > 0 {
		return
	}
	slices.Sort(part.Reads)
	part.Reads, part.Basis = slices.Compact(part.Reads), meanings.basis(file, part)
	m.keep(file, part)
}

// hollowReads returns the hollow files from which the new part of a file has tried to read a body.
func (m *maker) hollowReads(file int) []int {
	return slices.DeleteFunc(slices.Clone(m.parts[file].Codes.Peeks), func(i int) bool { return !m.IsHollow(i) })
}

// namesOf returns the names that some files use, and those that have been looked up for them.
func (m *maker) namesOf(files []int, lookedUp []source.Ref) map[string][]string {
	names, seen := map[string][]string{}, map[types.Object]bool{}
	for _, ref := range lookedUp {
		names[ref.Pkg] = append(names[ref.Pkg], ref.Name)
	}
	for _, file := range files {
		for _, use := range m.Uses[file] {
			obj := use.Object
			if home := cmp.Or(obj.Pkg(), m.Types); !seen[obj] && obj.Parent() != nil {
				seen[obj], names[home.Path()] = true, append(names[home.Path()], obj.Name())
			}
		}
	}
	return names
}
