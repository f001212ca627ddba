// Package openapi reads the operations of an OpenAPI 3 or Swagger 2 document, and adds failures to them.
package openapi

import (
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/errlint/errlint/internal/cli/contract"
	"github.com/errlint/errlint/internal/cli/doctree"
	"github.com/errlint/errlint/internal/model/config"
)

// A Document is a file and those that it refers to.
type Document struct {
	root      node
	isSwagger bool
	folder    string                   // no reference leaves it
	files     map[string]*doctree.File // by their paths, with links followed
	// size and values are those of all the files, which share the limits of one.
	size, values int
	indexes      map[*yaml.Node]map[string]*yaml.Node // of the mappings that references lead through
	targets      map[*yaml.Node]bool                  // what references point to

	// What the latest call of Operations has found.
	sources  map[*contract.Operation]*operationSource
	warnings []string
}

// A node is a value in one of a document's files. One that is missing has a nil Node.
type node struct {
	*yaml.Node
	file *doctree.File
}

func (n node) with(other *yaml.Node) node { return node{other, n.file} }
func (n node) get(key string) node        { return n.with(doctree.Get(n.Node, key)) }
func (n node) text() string               { return doctree.Word(n.Node) }
func (n node) members() []doctree.Member  { return doctree.Members(n.Node) }

func (n node) items() (items []node) {
	for _, item := range doctree.Items(n.Node) {
		items = append(items, n.with(item))
	}
	return items
}

func (n node) errorf(format string, args ...any) error { return n.file.Errorf(n.Node, format, args...) }

// Is reports whether a file says that it is such a document.
func Is(file *doctree.File) bool {
	return doctree.Get(file.Root, "openapi") != nil || doctree.Get(file.Root, "swagger") != nil
}

// Read returns the document that starts in a file, or its first fault.
func Read(file *doctree.File) (*Document, error) {
	path, err := filepath.EvalSymlinks(file.Path)
	if err != nil {
		path = file.Path // a pipe has no path to follow
	}
	d := &Document{
		root: node{file.Root, file}, folder: filepath.Dir(path), files: map[string]*doctree.File{path: file},
		size: len(file.Raw), values: doctree.Values(file.Text), indexes: map[*yaml.Node]map[string]*yaml.Node{}, targets: map[*yaml.Node]bool{},
	}
	if repository, ok := config.RepositoryRoot(d.folder); ok {
		d.folder = repository
	}
	version, major := d.root.get("openapi"), "3"
	if version.Node == nil {
		version, major, d.isSwagger = d.root.get("swagger"), "2", true
	}
	if first, _, _ := strings.Cut(version.text(), "."); first != major {
		return nil, version.errorf("errlint reads OpenAPI 3 and Swagger 2.0, and this is version %q; convert it to one of them", version.text())
	}
	_, err = d.Operations(nil)
	return d, err
}

// Warnings returns what could not be read, and left a response with fewer codes than it may have.
func (d *Document) Warnings() []string { return d.warnings }

// resolve follows references until it has a value.
func (d *Document) resolve(n node) (node, error) {
	const longest = 100
	for range longest {
		ref := n.get("$ref")
		if ref.Node == nil {
			return n, nil
		}
		var err error
		if n, err = d.target(ref); err != nil {
			return node{}, err
		}
	}
	return node{}, n.errorf("this $ref leads back to itself; make it lead to a value")
}

// target returns what the value of a $ref points to.
func (d *Document) target(ref node) (node, error) {
	name, pointer, _ := strings.Cut(ref.text(), "#")
	at := ref.with(ref.file.Root)
	if name != "" {
		file, err := d.open(ref, unescape(name))
		if err != nil {
			return node{}, err
		}
		at = node{file.Root, file}
	}
	steps := strings.Split(unescape(pointer), "/")
	for _, step := range steps[1:] {
		at = at.with(d.child(at.Node, pointerEscapes.Replace(step)))
	}
	if at.Node == nil || steps[0] != "" || ref.text() == "" {
		return node{}, ref.errorf("$ref %q points to nothing; correct it, or add what it names", ref.text())
	}
	d.targets[at.Node] = true
	return at, nil
}

var pointerEscapes = strings.NewReplacer("~1", "/", "~0", "~")

// unescape undoes a URL's percent signs. People leave them out, so a text with a stray one is taken as it is.
func unescape(text string) string {
	if plain, err := url.PathUnescape(text); err == nil {
		return plain
	}
	return text
}

func (d *Document) child(n *yaml.Node, step string) *yaml.Node {
	if i, err := strconv.Atoi(step); err == nil && doctree.IsSequence(n) && 0 <= i && i < len(n.Content) {
		return doctree.Resolved(n.Content[i])
	}
	if d.indexes[n] == nil {
		d.indexes[n] = map[string]*yaml.Node{}
		for _, m := range slices.Backward(doctree.Members(n)) {
			d.indexes[n][m.Key.Value] = m.Value
		}
	}
	return d.indexes[n][step]
}

// errTooLarge ends the reading wherever it is met.
var errTooLarge = errors.New("the document and the files that it refers to hold over 16 MB or a million values; check that they are the right ones")

// open returns the file that a reference names.
func (d *Document) open(ref node, name string) (*doctree.File, error) {
	if scheme, _, _ := strings.Cut(name, "/"); strings.Contains(scheme, ":") || scheme == "" {
		return nil, ref.errorf("$ref %q is a URL or an absolute path, which errlint does not follow; keep a copy beside the document, and refer to that", ref.text())
	}
	named := filepath.Join(filepath.Dir(ref.file.Path), filepath.FromSlash(name))
	path, err := filepath.EvalSymlinks(named)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, ref.errorf("$ref %q names a file that does not exist; correct it, or add the file", ref.text())
	} else if err != nil {
		return nil, ref.errorf("cannot follow $ref %q: %v", ref.text(), err)
	}
	if file := d.files[path]; file != nil {
		return file, nil
	}
	if rel, err := filepath.Rel(d.folder, path); err != nil || !filepath.IsLocal(rel) {
		return nil, ref.errorf("$ref %q leads out of the document's folder and repository; keep a copy beside the document, and refer to that", ref.text())
	}
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return nil, ref.errorf("$ref %q names no ordinary file; correct it", ref.text())
	}
	if d.size += int(min(info.Size(), doctree.MaxSize)); d.size > doctree.MaxSize {
		return nil, fmt.Errorf("%s: %w", named, errTooLarge)
	}
	file, err := doctree.Read(named)
	if err != nil {
		return nil, err
	}
	if d.values += doctree.Values(file.Text); d.values > doctree.MaxValues {
		return nil, fmt.Errorf("%s: %w", named, errTooLarge)
	}
	d.files[path] = file
	return file, nil
}
