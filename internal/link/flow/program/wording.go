package program

import (
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/ir"
)

// A wording is a constant text or format that the project makes an error or a panic of.
type wording struct {
	text    string
	wraps   bool // another error's text goes into the error
	inPanic bool
}

// Phrasing says what the project makes with a phrase in its text.
type Phrasing int

// The phrasings.
const (
	NotItsOwn      Phrasing = iota // nothing, or an error that has another in it
	OwnErrors                      // only errors that it words by itself
	ErrorsOrPanics                 // those, or panics
)

// PhrasingOf returns what the project makes with a phrase.
func (p *Program) PhrasingOf(phrase string) Phrasing {
	if _, isKnown := p.phrasings[phrase]; !isKnown {
		switch all := p.wordingsWith(phrase); {
		case len(all) == 0 || slices.ContainsFunc(all, func(w wording) bool { return w.wraps }):
			p.phrasings[phrase] = NotItsOwn
		case slices.ContainsFunc(all, func(w wording) bool { return w.inPanic }):
			p.phrasings[phrase] = ErrorsOrPanics
		default:
			p.phrasings[phrase] = OwnErrors
		}
	}
	return p.phrasings[phrase]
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
		if in.Op == ir.Panic {
			p.Prepare(fn)
			all = fn.appendPanicTexts(all, in.Args[0], deepestText)
		}
		if in.Op != ir.Call || in.N != 1 || fn.TypeOf(in.Dst).Traits&ir.Error == 0 {
			continue
		}
		for _, arg := range in.Args {
			if arg.Reg < 0 && fn.Pkg.Flow.Consts[^arg.Reg].Kind == ir.Text {
				all = append(all, wording{text: fn.Pkg.Flow.Consts[^arg.Reg].Text, wraps: slices.ContainsFunc(in.Args, mayBeLibrarys)})
			}
		}
	}
	return all
}

// deepestText bounds the calls and concatenations between a constant and the panic that it is for.
const deepestText = 3

// appendPanicTexts adds the constants that the text of a panic is put together from.
func (fn *Function) appendPanicTexts(all []wording, text ir.Operand, depth int) []wording {
	if text.Reg < 0 {
		return append(all, wording{text: fn.Pkg.Flow.Consts[^text.Reg].Text, inPanic: true})
	}
	if def := fn.Defs[text.Reg]; def != nil && depth > 0 && (def.Op == ir.Merge || def.Op == ir.Call) && fn.TypeOf(text.Reg).Kind == ir.String {
		for _, part := range def.Args {
			all = fn.appendPanicTexts(all, part, depth-1)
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
