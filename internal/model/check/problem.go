package check

// Problem is a package that could not be analysed in full.
type Problem struct {
	Pkg, Dir, Cause string
	// Analysed marks a problem that fails the run, though every package was read and judged.
	Analysed bool
}
