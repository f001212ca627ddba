package program

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// A wording is the constant text or format of an error that the project makes.
type wording struct {
	text  string
	wraps bool // another error's text goes into it
}

// WordsErrorWith reports whether the project makes errors with a phrase in their text, and puts no other error in any of them.
func (p *Program) WordsErrorWith(phrase string) bool {
	if _, isKnown := p.worded[phrase]; !isKnown {
		all := p.wordingsWith(phrase)
		p.worded[phrase] = len(all) > 0 && !slices.ContainsFunc(all, func(w wording) bool { return w.wraps })
	}
	return p.worded[phrase]
}

func (p *Program) wordingsWith(phrase string) (found []wording) {
	hasPhrase := func(c ir.Const) bool { return c.Kind == ir.Text && strings.Contains(c.Text, phrase) }
	for _, k := range p.Packages {
		if !k.Own || !slices.ContainsFunc(k.Flow.Consts, hasPhrase) {
			continue
		}
		for _, w := range p.wordingsIn(k) {
			if strings.Contains(w.text, phrase) {
				found = append(found, w)
			}
		}
	}
	return found
}

// wordingsIn leaves out what a generator has worded.
func (p *Program) wordingsIn(k *Package) []wording {
	all, isKnown := p.wordings[k]
	if !isKnown {
		for _, fn := range k.Functions() {
			if !fn.IsGenerated() {
				all = p.appendWordings(all, fn)
			}
		}
		p.wordings[k] = all
	}
	return all
}

func (p *Program) appendWordings(all []wording, fn *Function) []wording {
	isSentinel := map[int32]bool{} // the registers with a variable of the package's, or its address
	mayBeLibrarys := func(o ir.Operand) bool { return fn.isError(o) && !isSentinel[o.Reg] }
	for in := range fn.Instructions() {
		if in.Op == ir.GlobalRef && PackageOf(fn.Pkg.Flow.Globals[in.Index].Name) == fn.Pkg.Path || in.Op == ir.Load && isSentinel[in.Args[0].Reg] {
			isSentinel[in.Dst] = true
		}
		if in.Op != ir.Call || in.N != 1 || fn.TypeOf(in.Dst).Traits&ir.Error == 0 {
			continue
		}
		for _, arg := range in.Args {
			if arg.Reg < 0 && fn.Pkg.Flow.Consts[^arg.Reg].Kind == ir.Text {
				all = append(all, wording{fn.Pkg.Flow.Consts[^arg.Reg].Text, slices.ContainsFunc(in.Args, mayBeLibrarys)})
			}
		}
	}
	return all
}

// ErrorBehind returns the register of the error whose Error method has given the text in reg, or -1.
func (p *Program) ErrorBehind(fn *Function, reg int32) int32 {
	if reg < 0 {
		return -1
	}
	def := fn.Defs[reg]
	if def == nil || def.Op != ir.Call || len(def.Args) != 1 || fn.Pkg.Flow.Callees[def.Index].Method != "Error" {
		return -1
	}
	return max(def.Args[0].Reg, -1)
}
