package contract

import (
	"strings"

	"github.com/errlint/errlint/internal/support/nearest"
)

// A Neighbourhood finds the route that an operation most likely meant.
type Neighbourhood struct {
	routes []Route
	shapes []string
	work   int
}

// NewNeighbourhood returns one of some routes.
func NewNeighbourhood(routes []Route) *Neighbourhood {
	n := &Neighbourhood{routes: routes}
	for _, route := range routes {
		n.shapes = append(n.shapes, trimmedShape(route.Path))
	}
	return n
}

// maxWork ends the search in a document with thousands of operations, all of some other service.
const maxWork = 500_000_000

// Nearest returns "; the nearest is METHOD /path", for the end of a message, or "".
func (n *Neighbourhood) Nearest(method, path string) string {
	shape := trimmedShape(path)
	best, least := -1, 0
	for i, route := range n.routes {
		if n.work += 1 + len(shape)*len(n.shapes[i]); n.work > maxWork {
			return ""
		}
		distance := 2 * nearest.Distance(shape, n.shapes[i])
		if strings.HasSuffix(n.shapes[i], shape) || n.shapes[i] != "" && strings.HasSuffix(shape, n.shapes[i]) {
			distance = min(distance, 2) // only the base path differs
		}
		if name := lastSegment(shape); name != "{}" && name == lastSegment(n.shapes[i]) {
			distance /= 3 // it has moved to another group
		}
		if route.Method != method {
			distance++
		}
		if best < 0 || distance < least {
			best, least = i, distance
		}
	}
	if best < 0 {
		return ""
	}
	return "; the nearest is " + n.routes[best].Method + " " + n.routes[best].Path
}

func lastSegment(path string) string { return path[strings.LastIndexByte(path, '/')+1:] }
