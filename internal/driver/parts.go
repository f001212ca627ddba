package driver

import (
	"slices"

	"github.com/errlint/errlint/internal/load/typecheck"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/summarise/summary"
	"github.com/errlint/errlint/internal/support/cache"
	"github.com/errlint/errlint/internal/support/parallel"
	"github.com/errlint/errlint/internal/support/plain"
)

// keptParts holds what earlier runs have left of the files of a large package. The bodies in those files are neither
// checked nor summarised again.
type keptParts struct {
	run   *run
	node  *node
	keys  []cache.Key // of the files; nil for a package whose parts are not kept
	files []*keptFile // nil for one that has to be read

	imports imports
	names   []map[string][]string // of the new parts
}

// keptFile is a part as it is stored.
type keptFile struct {
	Bodies   []source.Extent
	Reads    []int
	Read     cache.Key // covers the files in Reads
	Borrowed []borrowing
	Part     []byte
}

// partsOf returns the parts of a package's files as they are now. setting covers all that the package's key does,
// apart from the files.
func (r *run) partsOf(n *node, sources [][]byte, in imports, setting cache.Key) *keptParts {
	k, size := &keptParts{run: r, node: n, imports: in, names: make([]map[string][]string, len(sources)), files: make([]*keptFile, len(sources))}, 0
	for _, src := range sources {
		size += len(src)
	}
	if size < summary.LargePackage || n.Frozen || n.Cgo {
		return k
	}
	for i, name := range n.Files {
		k.keys = append(k.keys, cache.NewHasher("part", name).Key(setting).Key(n.sources[i].Key).Sum())
	}
	parallel.Each(len(k.keys), func(i int) {
		if file, err := plain.Decode[keptFile](r.store.recallBytes(k.locate(i))); err == nil && file.Read == k.keyOf(file.Reads) && in.lend(file.Borrowed) {
			k.files[i] = file
		}
	})
	return k
}

func (k *keptParts) locate(file int) (place, cache.Key) {
	return place{"part", k.node.Files[file]}, k.keys[file]
}

func (k *keptParts) keyOf(files []int) cache.Key {
	h := cache.NewHasher()
	for _, i := range files {
		if i < len(k.keys) {
			h.Key(k.keys[i])
		}
	}
	return h.Sum()
}

// drop has some files read again.
func (k *keptParts) drop(files []int) {
	for _, i := range files {
		k.files[i] = nil
	}
}

// check type-checks the package, but for the bodies in the files whose parts still hold. It returns those parts.
func (k *keptParts) check(in typecheck.Input) (checked *typecheck.Output, parts []*summary.Part, err error) {
	for {
		in.Skipped, parts = make([][]source.Extent, len(k.files)), make([]*summary.Part, len(k.files))
		for i, file := range k.files {
			if file != nil {
				in.Skipped[i] = file.Bodies
			}
		}
		parallel.Do(func() { checked, err = typecheck.Check(in) }, func() { k.decode(parts) })
		if err != nil {
			return nil, nil, err
		}
		misfits := summary.Misfits(checked.Package, parts)
		for i, file := range k.files {
			if file != nil && (parts[i] == nil || checked.Faulty[i]) {
				misfits = append(misfits, i)
			}
		}
		if len(misfits) == 0 {
			return checked, parts, nil
		}
		k.drop(misfits)
	}
}

func (k *keptParts) decode(parts []*summary.Part) {
	for i, file := range k.files {
		if file != nil {
			parts[i], _ = plain.Decode[summary.Part](file.Part) // check drops one that is nil
		}
	}
}

// keeper returns what notes the new parts, and stores those of the files that have no faults.
func (k *keptParts) keeper(checked *typecheck.Output) summary.Keep {
	return func(i int, part *summary.Part) {
		isFaulty := func(file int) bool { return checked.Faulty[file] }
		if k.names[i] = part.Names; k.keys == nil || part.Flow == nil || isFaulty(i) || slices.ContainsFunc(part.Reads, isFaulty) {
			return
		}
		file := keptFile{
			Bodies: typecheck.Skippable(checked.Files[i]), Reads: part.Reads, Read: k.keyOf(part.Reads),
			Borrowed: k.imports.borrow(part.Names, hasDotImport(checked.Files[i])),
		}
		var err error
		if file.Part, err = plain.Encode(part); err != nil || file.Bodies == nil {
			return
		}
		if data, err := plain.Encode(&file); err == nil {
			at, key := k.locate(i)
			k.run.store.keepBytes(at, key, data, !k.node.unsaved)
		}
	}
}

// borrowed returns what the package depends on in its imports, once it has been summarised with some old parts.
func (k *keptParts) borrowed(checked *typecheck.Output, old []*summary.Part) []borrowing {
	all, whole := map[string][]string{}, false
	for i, names := range k.names {
		if old[i] != nil {
			names = old[i].Names
		}
		whole = whole || names == nil || checked.Faulty[i] || hasDotImport(checked.Files[i])
		for path, more := range names {
			if s := k.imports[path]; s != nil && s.values != nil {
				all[path] = append(all[path], more...)
			}
		}
	}
	return k.imports.borrow(all, whole)
}
