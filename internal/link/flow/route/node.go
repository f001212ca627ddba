package route

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/framework"
)

// A node is a router, a group or a route, as the calls of its library have made it.
type node struct {
	router   *framework.Router
	parent   *node
	children []*node
	born     int
	at       program.Site

	path         string
	methods      []string
	middleware   []installed
	errorHandler thing
	settings     object // its fields

	handler   thing
	method    string // the method of the handler to call, if it is a service
	isStream  bool
	isMounted bool // a router that is its handler adds to its path
}

// installed is one piece of middleware on a node.
type installed struct {
	what          thing
	part          framework.Part
	born          int
	coversEarlier bool
}

// routerAt returns the node that t is or points to, or nil.
func routerAt(t thing) *node {
	switch t := pointee(t).(type) {
	case *node:
		return t
	case *object:
		return t.node
	}
	return nil
}

// rowFor returns the row of the router's method with a name. Its RouterRow is nil if there is none.
func (n *node) rowFor(method string) framework.Routing {
	for i, row := range n.router.Rows {
		if slices.Contains(strings.Fields(row.Names), method) && row.Does != framework.NewRouter && row.Does != framework.Option {
			return framework.Routing{RouterRow: &n.router.Rows[i], Router: n.router}
		}
	}
	return framework.Routing{}
}

func (s *setup) newRoot(router *framework.Router, at program.Site) *node {
	n := &node{router: router, born: s.now(), at: at, settings: object{isOpen: true}}
	s.roots = append(s.roots, n)
	return n
}

func (s *setup) newChild(parent *node, router *framework.Router, at program.Site) *node {
	n := &node{router: router, parent: parent, born: s.now(), at: at, settings: object{isOpen: true}}
	parent.children = append(parent.children, n)
	return n
}

// defaultRouter returns the router that the functions of a library work on.
func (s *setup) defaultRouter(row framework.Routing) *node {
	if s.defaults[row.Router] == nil {
		s.defaults[row.Router] = s.newRoot(row.Router, program.Site{})
	}
	return s.defaults[row.Router]
}

// callRouter applies the row of a function that sets a server up, and returns its result.
func (s *setup) callRouter(row framework.Routing, callee *program.Callee, c callSite) thing {
	args, receiver := c.args, thing(nil)
	if callee.Method != "" {
		receiver, args = args[0], args[1:]
	}
	switch row.Does {
	case framework.Option:
		return &option{row, args}
	case framework.Same:
		return sameAs(receiver, args)
	case framework.Pattern:
		return gatewayPath(args)
	case framework.Strip:
		return &wrapped{inner: args[1], strip: spell(args[0])}
	}
	if s.probe != nil {
		return nil
	}
	s.changes, s.stepsAtChange = s.changes+1, s.steps
	if row.Does == framework.Serve {
		s.serve(row, args[slices.Index(row.Args, framework.Handler)])
		return nil
	}
	var n *node
	switch row.Does {
	case framework.NewRouter:
		n = s.newRoot(row.Router, c.at)
		s.latest[c.resultName()] = n
	case framework.Configure:
		n = s.routerFor(row, callee, c)
	default:
		n = s.newChild(s.routerFor(row, callee, c), row.Router, c.at)
		n.isMounted = row.Does == framework.Mount
	}
	if row.Method == framework.MethodInName {
		n.methods = []string{strings.ToUpper(callee.ShortName())}
	} else if row.Method != "" {
		n.methods = []string{row.Method}
	}
	s.apply(n, row, args)
	return n
}

func (c callSite) resultName() string {
	if c.result == nil {
		return Unknown
	}
	return c.result.Name
}

func sameAs(receiver thing, args []thing) thing {
	switch {
	case receiver != nil:
		return receiver
	case len(args) == 1 || len(args) == 2 && args[1] == nil: // with an error
		return args[0]
	}
	return listOf(args)
}

func (s *setup) serve(row framework.Routing, handler thing) {
	if handler == zero {
		handler = s.defaultRouter(row)
	}
	s.served = append(s.served, handler)
}

// routerFor returns the node that a call works on.
func (s *setup) routerFor(row framework.Routing, callee *program.Callee, c callSite) *node {
	on := slices.Index(row.Args, framework.On)
	if callee.Method == "" && on < 0 {
		return s.defaultRouter(row)
	}
	given := c.args[max(on, 0)]
	if n := routerAt(given); n != nil {
		return n
	}
	if o := structAt(given); o != nil && !o.isOpen {
		o.node = s.newRoot(row.Router, c.at) // it was made with new
		return o.node
	}
	if n := routerAt(s.latest[program.PackageOf(callee.Name)]); n != nil && n.parent == nil && callee.Iface == 0 && !row.Router.GroupsAreRouters {
		return n
	}
	lost := s.lostRouter(row.Router, c.at)
	if o := structAt(given); o != nil {
		o.node = lost
	}
	return lost
}

// lostRouter returns the node for a router whose origin was not followed. The registrations of one function share it.
func (s *setup) lostRouter(router *framework.Router, at program.Site) *node {
	for _, n := range s.roots {
		if n.router == router && n.path == Unknown && n.at.Func == at.Func {
			return n
		}
	}
	n := s.newRoot(router, at)
	if !router.Framework.IsRPC() {
		n.path = Unknown
	}
	return n
}
