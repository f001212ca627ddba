//go:build unix

package main

// This file holds the shapes in which implementations of an interface call back into the code that calls them.

// layeredBackends has backends that are layers over others. Each calls the functions that dispatch to it, with
// arguments that hold the ones that it was given.
func layeredBackends(p project, n int) {
	const file = "work/work.go"
	p.add(file, "import \"errors\"\nimport \"os\"\n%s\n%s", backendTypes, notedType)
	p.add(file, "func Do(n int) error {\n_, err := List(Args{Depth: n})\nreturn err\n}")
	for _, pair := range [][2]string{{"List", "Get"}, {"Get", "List"}} {
		p.add(file, dispatcher, pair[0], pair[1])
		p.add(file, "func (disk) %s(Item, Args) (Item, error) { return nil, %s }", pair[0], rawError)
		for i := range n {
			p.add(file, layerMethod, pair[0], i)
		}
	}
	for i := range n {
		p.add(file, "type layer%d struct{}\nfunc init() { mounts = append(mounts, layer%[1]d{}) }", i)
		p.add(file, "type view%d struct{ inner Item }\nfunc (v *view%[1]d) Check() error { return note(v.inner.Check(), \"view\") }", i)
	}
}

const backendTypes = `type Item interface{ Check() error }

type Args struct {
	Depth  int
	Parent Item
	Done   func(error) error
}

type Backend interface {
	List(dir Item, a Args) (Item, error)
	Get(dir Item, a Args) (Item, error)
}

type disk struct{}

var (
	mounts     = []Backend{disk{}}
	errMissing = errors.New("missing")
)`

const notedType = `type noted struct {
	note  string
	cause error
}

func (n *noted) Error() string { return n.note + ": " + n.cause.Error() }
func (n *noted) Unwrap() error { return n.cause }

func note(err error, text string) error {
	if err == nil {
		return nil
	}
	return &noted{text, err}
}`

const dispatcher = `func %[1]s(a Args) (Item, error) {
	dir := a.Parent
	if a.Depth > 0 {
		var err error
		dir, err = %[2]s(Args{a.Depth - 1, a.Parent, a.Done})
		if err != nil && !errors.Is(err, errMissing) {
			return nil, note(err, "parent")
		}
	}
	item, err := mounts[a.Depth].%[1]s(dir, a)
	if a.Done != nil {
		err = a.Done(err)
	}
	return item, note(err, "%[1]s")
}`

const layerMethod = `func (layer%[2]d) %[1]s(dir Item, a Args) (Item, error) {
	item, err := %[1]s(Args{a.Depth, &view%[2]d{dir}, func(err error) error { return note(a.Done(err), "layer") }})
	if err != nil {
		return nil, errors.Join(err, errMissing)
	}
	if err := item.Check(); err != nil {
		return nil, err
	}
	return &view%[2]d{item}, nil
}`

// renderedTree has kinds of node that render their children through one interface. Each has failures of its own, and
// wraps those of its children in one of three ways.
func renderedTree(p project, n int) {
	const file = "work/work.go"
	p.add(file, "import \"fmt\"\nimport \"io\"\nimport \"os\"\n%s\n%s", treeTypes, notedType)
	p.add(file, "func Do(n int) error { return nodes[n].Render(io.Discard, &Scope{}) }")
	p.add(file, "func (leaf) Render(io.Writer, *Scope) error { return %s }", rawError)
	wrappings := []string{`fmt.Errorf("child: %w", err)`, `note(err, "child")`, `fmt.Errorf("child: %v", err)`}
	for i := range n {
		p.add(file, nodeType, i, wrappings[i%len(wrappings)])
	}
}

const treeTypes = `type Node interface{ Render(io.Writer, *Scope) error }

type Scope struct {
	Outer  *Scope
	Failed error
}

type leaf struct{}

var nodes = []Node{leaf{}}`

const nodeType = `type node%[1]d struct {
	name     string
	children []Node
}

func init() { nodes = append(nodes, &node%[1]d{}) }

func (n *node%[1]d) Render(w io.Writer, s *Scope) error {
	if n.name == "" {
		return fmt.Errorf("node %[1]d has no name among %%d", len(n.children))
	}
	if _, err := io.WriteString(w, n.name); err != nil {
		return err
	}
	for _, child := range n.children {
		if err := child.Render(w, &Scope{Outer: s}); err != nil {
			s.Failed = err
			return %[2]s
		}
	}
	return nil
}`
