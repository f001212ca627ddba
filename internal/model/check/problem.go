package check

// Problem is a package that could not be analysed in full.
type Problem struct {
	Pkg, Dir, Cause string
	// Analysed marks a package that does not build, yet has all its findings: only an embedded file is missing.
	Analysed bool
}
