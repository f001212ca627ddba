package baseline

import (
	"slices"

	"github.com/errlint/errlint/internal/report/baseline/trace"
)

// OtherBuilds is the part of a module that a run has left out, for its build tags or its system.
type OtherBuilds struct {
	module  *trace.Module // nil if nothing is left out
	leftOut map[string]bool
}

// FindOtherBuilds reads the module that has the path modulePath and lies in root. built holds the files of the run.
func FindOtherBuilds(root, modulePath string, built map[string]bool) *OtherBuilds {
	o := &OtherBuilds{leftOut: map[string]bool{}}
	for _, file := range trace.Files(root) {
		if !built[file] {
			o.leftOut[file] = true
		}
	}
	if len(o.leftOut) > 0 {
		o.module = trace.Read(root, modulePath, nil)
	}
	return o
}

// MayHave reports whether the fault of an entry may be there in another build, though the run did not find it.
func (o *OtherBuilds) MayHave(e Entry) bool {
	if o.module == nil {
		return false
	}
	if e.Decl == "" {
		return slices.ContainsFunc(o.module.InPackage(e.Package), o.isLeftOut)
	}
	decls := o.module.Named(e.decl())
	isBuilt := slices.ContainsFunc(decls, func(d *trace.Decl) bool { return !o.isLeftOut(d) })
	if !isBuilt {
		return len(decls) > 0
	}
	return slices.ContainsFunc(decls, func(d *trace.Decl) bool { return o.mayCause(e, d) })
}

// mayCause reports whether something that is left out may bring the fault of e to the declaration d.
func (o *OtherBuilds) mayCause(e Entry, d *trace.Decl) bool {
	supplies := func(other *trace.Decl) bool {
		return o.isLeftOut(other) && (e.Origin == "" || o.module.Of(other).Has(e.Origin))
	}
	isSetting := func(other *trace.Decl) bool { return o.isLeftOut(other) && other.IsValue() }
	passes := func(user *trace.Decl) bool {
		if !o.isLeftOut(user) {
			return false
		}
		passed, calls := o.module.Passed(user, d)
		return d.IsValue() || calls && (e.Origin == "" || passed.Has(e.Origin))
	}
	switch {
	case supplies(d), slices.ContainsFunc(o.module.Users(d), passes):
		return true
	case d.IsValue():
		// A code may clash with one that only another build has.
		return slices.ContainsFunc(o.module.InPackage(e.Package), isSetting)
	case e.Origin == "":
		return slices.ContainsFunc(o.module.Uses(d), o.isLeftOut)
	}
	// A constant such as verbose may open the branch in which the fault is.
	return slices.ContainsFunc(o.module.Uses(d), isSetting) || o.module.Of(d).PassesAny(supplies)
}

func (o *OtherBuilds) isLeftOut(d *trace.Decl) bool { return o.leftOut[d.File()] }
