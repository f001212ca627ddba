package program

import (
	"hash/fnv"
	"slices"

	"github.com/errlint/errlint/internal/model/ir"
)

// This file finds the contexts of requests that one package's types do not show: an interface behind which there is
// always one, and a type parameter that stands for one.

// markServing gives the trait [ir.Serves] to the interfaces that only ever hold a request's context, and to the
// function types that take them.
func (p *Program) markServing() {
	serving := p.servingInterfaces()
	if len(serving) == 0 {
		return
	}
	p.markTypes(func(t *ir.Type) bool { return serving[t.Name] })
	signatures := map[uint64]bool{}
	for _, k := range p.Packages {
		for i := range k.Flow.Funcs {
			fn := &k.Flow.Funcs[i]
			if fn.Sig != 0 && slices.ContainsFunc(fn.Regs[Order(fn.Method):fn.Params], func(t int32) bool { return serving[k.Flow.Types[t].Name] }) {
				signatures[fn.Sig] = true
			}
		}
	}
	p.markTypes(func(t *ir.Type) bool { return t.Kind == ir.Function && signatures[t.Sig] })
}

func (p *Program) servingInterfaces() map[string]bool {
	traits := map[string]ir.Trait{}
	for _, k := range p.Packages {
		for _, t := range k.Flow.Types {
			if t.Name != "" && t.Kind != ir.Function && t.Traits&(ir.Serves|ir.Error) != 0 {
				traits[t.Name] |= t.Traits
			}
		}
	}
	serving, mixed := map[string]bool{}, map[string]bool{}
	for _, k := range p.Packages {
		for _, c := range k.Flow.Conversions {
			switch {
			case traits[c.To] != 0 || p.byPath[PackageOf(c.To)] == nil:
			case traits[c.From]&ir.Serves != 0:
				serving[c.To] = true
			case !c.Narrows:
				mixed[c.To] = true
			}
		}
	}
	for name := range mixed {
		delete(serving, name)
	}
	return serving
}

// markTypes gives the trait [ir.Serves] to some types. Summaries are shared, so a package that has one gets a copy.
func (p *Program) markTypes(serves func(*ir.Type) bool) {
	for _, k := range p.Packages {
		shared := k.Flow
		for i := range shared.Types {
			if t := &shared.Types[i]; t.Traits&ir.Serves != 0 || !serves(t) {
				continue
			}
			if k.Flow == shared {
				own := *shared
				own.Types = slices.Clone(shared.Types)
				k.Flow = &own
			}
			k.Flow.Types[i].Traits |= ir.Serves
		}
	}
}

// generics says which packages' generic types and functions are instantiated with the context of a request.
type generics struct {
	packages map[string]bool
	byType   map[string][]string
}

func (p *Program) servingGenerics() *generics {
	if p.generics != nil {
		return p.generics
	}
	g := &generics{packages: map[string]bool{}, byType: map[string][]string{}}
	for _, k := range p.Packages {
		for _, in := range k.Flow.Instances {
			if t := &k.Flow.Types[in.Arg]; t.Traits&ir.Serves != 0 && t.Kind != ir.Function && !slices.Contains(g.byType[t.Name], in.Pkg) {
				g.packages[in.Pkg], g.byType[t.Name] = true, append(g.byType[t.Name], in.Pkg)
			}
		}
	}
	p.generics = g
	return g
}

// HandlerSignature returns what identifies the handlers that a value of the function type t may be in the package k,
// and whether it takes a request at all. One that takes a type parameter does if k is instantiated with a context.
func (p *Program) HandlerSignature(k *Package, t *ir.Type) (sig uint64, serves bool) {
	if t.Kind == ir.Function && t.Sig == 0 && t.Params > 0 && p.servingGenerics().packages[k.Path] {
		return genericSignature(k.Path, int(t.Params), int(t.Results)), true
	}
	return t.Sig, t.Kind == ir.Function && t.Traits&ir.Serves != 0
}

// SignaturesOf returns each value of HandlerSignature that fn fits.
func (p *Program) SignaturesOf(fn *Function) (sigs []uint64) {
	if fn.Sig != 0 {
		sigs = append(sigs, fn.Sig)
	}
	for i := fn.FirstParam(); i < fn.Params; i++ {
		for _, path := range p.servingGenerics().byType[fn.TypeOf(i).Name] {
			sigs = append(sigs, genericSignature(path, int(fn.Params-fn.FirstParam()), len(fn.Results)))
		}
	}
	return sigs
}

func genericSignature(path string, params, results int) uint64 {
	h := fnv.New64a()
	_, _ = h.Write(append([]byte(path), byte(params), byte(results)))
	return h.Sum64()
}
