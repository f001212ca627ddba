package program

import (
	"strconv"
	"strings"
)

// Display shortens a full name to the form that messages use: store.Load, or sql.DB.QueryRow.
func (p *Program) Display(path, name string) string {
	name, _, _ = strings.Cut(name, "$")
	if path == "" || !strings.HasPrefix(name, path+".") {
		return name[strings.LastIndexByte(name, '/')+1:]
	}
	return p.packageName(path) + name[len(path):]
}

func (p *Program) packageName(path string) string {
	if k := p.byPath[path]; k != nil {
		return k.Name
	}
	parts := strings.Split(path, "/")
	last := parts[len(parts)-1]
	if _, err := strconv.Atoi(strings.TrimPrefix(last, "v")); err == nil && len(parts) > 1 {
		last = parts[len(parts)-2]
	}
	return last
}

// ShortName returns the name of a function for a message.
func (p *Program) ShortName(fn *Function) string {
	name, _, isLiteral := strings.Cut(fn.Name[len(fn.Pkg.Path)+1:], "$")
	if isLiteral {
		return "in " + name
	}
	return name
}

// Shorten returns the form of a full name that messages use.
func (p *Program) Shorten(name string) string {
	name, _, _ = strings.Cut(name, "$")
	path := PackageOf(name)
	if slash := strings.LastIndexByte(name, '/'); p.PackageAt(path) == nil && strings.Contains(name[slash+1:len(path)], ".") && len(path) > slash {
		path = PackageOf(path) // a method
	}
	return p.Display(path, name)
}
