package lower

import (
	"go/ast"
	"go/types"
	"maps"
	"runtime"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/support/parallel"
)

// A large package is lowered file by file, each into tables of its own, and the parts are joined. That gives the same
// bytes as lowering it in one go, but several cores can share the work, and an edit redoes only the file that it is in.
// So lowering a function must not look into the body of another, nor a file into another's syntax.

const (
	// largePackage is the size, in bytes of source, from which parts save more than they cost.
	largePackage = 200 << 10
	// leastShare is the least source that is worth a worker, each of which has to declare the whole package to SSA.
	leastShare = 300 << 10
	// largestBatch is the most source whose SSA one core holds at a time.
	largestBatch = 1200 << 10
)

// Package returns the error flow of pkg.
func Package(pkg *source.Package) *ir.Package {
	if len(pkg.Files) < 2 || sizeOf(pkg.Files) < largePackage {
		return whole(pkg)
	}
	return inParts(pkg)
}

func sizeOf(files []*ast.File) (size int) {
	for _, file := range files {
		size += int(file.FileEnd - file.FileStart)
	}
	return size
}

func whole(pkg *source.Package) *ir.Package {
	l := newWorker(pkg, pkg.Files, pkg.Info).lowering()
	for _, file := range pkg.Files {
		l.file(file)
	}
	l.variables()
	return l.out
}

func inParts(pkg *source.Package) *ir.Package {
	memo := newMemo(pkg)
	parts := make([]*ir.Package, len(pkg.Files)+1) // the last is that of the variables
	var stale []*ast.File
	for i, file := range pkg.Files {
		if parts[i] = memo.recall(i); parts[i] == nil {
			stale = append(stale, file)
		}
	}
	lowerBatch := func(batch []*ast.File, initialises bool) {
		w := workerFor(pkg, batch, initialises)
		for _, file := range batch {
			i, l := slices.Index(pkg.Files, file), w.lowering()
			l.file(file)
			parts[i] = l.out
			memo.keep(i, l.out)
		}
		if initialises {
			l := w.lowering()
			l.variables()
			parts[len(pkg.Files)] = l.out
		}
	}
	var tasks []func()
	for core, share := range divide(stale, min(runtime.GOMAXPROCS(0), 1+sizeOf(stale)/leastShare)) {
		tasks = append(tasks, func() {
			for i, batch := range divide(share, 1+sizeOf(share)/largestBatch) {
				if first := core == 0 && i == 0; first || len(batch) > 0 {
					lowerBatch(batch, first)
				}
			}
		})
	}
	parallel.Do(tasks...)
	return ir.Join(parts)
}

// divide deals files into n shares of about one size.
func divide(files []*ast.File, n int) [][]*ast.File {
	shares, sizes := make([][]*ast.File, n), make([]int, n)
	for _, file := range files {
		least := slices.Index(sizes, slices.Min(sizes))
		shares[least], sizes[least] = append(shares[least], file), sizes[least]+sizeOf([]*ast.File{file})
	}
	return shares
}

// workerFor returns a worker that has built the functions of some files, and the values of the variables if it initialises.
func workerFor(pkg *source.Package, mine []*ast.File, initialises bool) *worker {
	info, files := *pkg.Info, slices.Clone(pkg.Files)
	info.FileVersions = map[*ast.File]string{}
	maps.Copy(info.FileVersions, pkg.Info.FileVersions)
	if !initialises {
		info.InitOrder = []*types.Initializer{}
	}
	for i, file := range pkg.Files {
		if !slices.Contains(mine, file) {
			files[i] = withoutBodies(file)
			info.FileVersions[files[i]] = info.FileVersions[file]
		}
	}
	return newWorker(pkg, files, &info)
}

func withoutBodies(file *ast.File) *ast.File {
	bare := *file
	bare.Decls = slices.Clone(file.Decls)
	for i, decl := range file.Decls {
		if fn, ok := decl.(*ast.FuncDecl); ok {
			bare.Decls[i] = &ast.FuncDecl{Recv: fn.Recv, Name: fn.Name, Type: fn.Type}
		}
	}
	return &bare
}
