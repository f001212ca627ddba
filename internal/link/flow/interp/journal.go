package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/support/digest"
	"github.com/errlint/errlint/internal/support/grow"
)

// A Journal keeps what each run or walk of a function concluded, with what that was drawn from, for the next analysis of the
// same program.
//
// That analysis starts the same runs in the same order as it would with no journal. Where it has a record of a run, it
// asks the record's questions again, and if all answers are the same, it takes the record's result without looking at an
// instruction. So an edit runs the functions that it changes, and their callers as far up as an outcome differs.
// Recursions and bounds take the same course as ever, and a record of any other state of the program does no harm.
type Journal struct {
	interp  *Interpreter
	archive *value.Archive

	old             []record             // of the earlier analysis
	earlier         digest.Table[record] // those, by the print of the run
	records         []record             // of this analysis
	reused, written int                  // the bytes of the old records among them, and of the new ones

	// Missed counts the runs that the earlier journal had no record for.
	Missed int
	// Spoilt says that a record could not be read to its end after it had been taken, so the analysis is void. A record whose
	// answers hold names only what is in the program, so that takes damage, or a print that covers too little.
	Spoilt bool

	final    [1024]finalAnswer        // the latest
	outcomes digest.Table[Outcome]    // by the print of an ending, which many have in common
	methods  digest.Table[digest.Sum] // the answers to the most frequent question
	runs     uint32
	spare    []*trace
	sums     coder
	losses   []*value.Loss
}

type record struct {
	run  digest.Sum
	data []byte
}

// KeepJournal has the interpreter keep a journal, and use an earlier one, which may be nil. It must come before
// anything runs.
func (e *Interpreter) KeepJournal(earlier []byte) *Journal {
	j := &Journal{interp: e, archive: value.NewArchive(e.dom)}
	if e.journal = j; len(earlier) > 0 && !j.load(earlier) {
		*j = Journal{interp: e, archive: value.NewArchive(e.dom)}
	}
	return j
}

func (j *Journal) load(data []byte) bool {
	c := j.archive.Reader(data)
	var setting digest.Sum
	var order []byte
	c.Digest(&setting)
	if c.Bytes(&order); setting != j.interp.setting() || !j.interp.prog.KeepsOrder(order) {
		return false
	}
	j.archive.Load(&c)
	codeRecords(&c, &j.old)
	j.earlier.Reserve(len(j.old))
	for i := range slices.Backward(j.old) {
		if r := &j.old[i]; j.earlier.Get(r.run) == nil {
			j.earlier.Add(r.run, r)
		}
	}
	j.interp.contexts.Reserve(len(j.old))
	j.records = make([]record, 0, len(j.old)+len(j.old)/8)
	return !c.Failed
}

func codeRecords(c *value.Coder, records *[]record) {
	for i := range value.Length(c, records) {
		c.Digest(&(*records)[i].run)
		c.Bytes(&(*records)[i].data)
	}
}

// setting returns the print of what all runs depend on.
func (e *Interpreter) setting() digest.Sum {
	return e.prog.Print().Flags(e.followsUpstream, e.followsDetails)
}

// Bytes returns the journal for the next analysis. It returns nil if the earlier one is nearly as good, and an empty
// journal once most of the archive is of no more use.
func (j *Journal) Bytes() []byte {
	const worthSaving, mostGrowth = 50, 4
	if j.written <= j.reused/worthSaving {
		return nil
	}
	if used, all := j.archive.Use(); j.interp.prog.Unit != "" {
		j.carryOver()
	} else if all > mostGrowth*used {
		return []byte{}
	}
	setting, order := j.interp.setting(), j.interp.prog.Order()
	const perRecord, head = 12, 64
	c := j.archive.Writer(make([]byte, 0, head+len(order)+j.archive.Size()+j.reused+j.written+perRecord*len(j.records)))
	c.Digest(&setting)
	c.Bytes(&order)
	j.archive.Save(&c)
	codeRecords(&c, &j.records)
	return c.Data
}

// carryOver keeps the earlier records that this analysis has had no use for. That suits the journal of one package,
// which goes to its importers in the same state of the program.
func (j *Journal) carryOver() {
	made := make(map[digest.Sum]bool, len(j.records))
	for _, r := range j.records {
		made[r.run] = true
	}
	for _, r := range j.old {
		if !made[r.run] {
			j.records, j.reused = append(j.records, r), j.reused+len(r.data)
		}
	}
}

// An ending is what comes of one run.
type ending struct {
	yield
	callees []Edge
	Seen
	wrote, hasOpen bool

	steps int // the work that it took
	// The bounds that may have hidden a finding.
	loops, drops, stopped bool
	print                 digest.Sum // of what a caller sees; 0 where it has none
}

// conclude runs c, or takes the result from the journal.
func (j *Journal) conclude(c *Context) (end ending) {
	code := func(c *coder) { c.ending(&end) }
	j.recallOrRun(j.printOfRun(c), j.begin(c, nil), code, func(t *trace) {
		end = j.interp.interpret(c, t)
		end.print = j.printOfEnding(&end)
		end.out = j.shared(end.print, end.out)
	})
	if len(end.Course.Acts) > 0 {
		end.read(end.print) // package answer looks at these from two cores
	}
	return end
}

// concludeWalk is the same for the walk of a task in the context c.
func (j *Journal) concludeWalk(task *Task, c *Context) (walked Walked) {
	code := func(c *coder) { c.walked(&walked) }
	j.recallOrRun(j.printOfWalk(task, c), j.begin(c, task), code, func(t *trace) {
		walked = j.interp.walkInstructions(task, c, t)
		sums := j.summer()
		if sums.findings(&walked); !sums.Failed {
			walked.print = sums.Sum
		}
	})
	return walked
}

// recallOrRun reads the result of the run with a print, if its record still holds. Otherwise it has it run, and writes
// the result. code does the reading and the writing.
func (j *Journal) recallOrRun(sum digest.Sum, t *trace, code func(*coder), run func(*trace)) {
	mark := j.interp.dom.Mark()
	defer func() { j.spare = append(j.spare, t) }()
	if r := j.earlier.Get(sum); r != nil && t.reuse(r.data, code) {
		j.records, j.reused = append(j.records, *r), j.reused+len(r.data)
		return
	}
	j.Missed++
	t.Coder, t.entered, t.synthetic = j.archive.Writer(t.Data[:0]), t.entered[:0], nil
	run(t)
	if data := t.finish(code, mark); data != nil {
		j.records, j.written = append(grow.Ample(j.records, 1), record{sum, data}), j.written+len(data)
	}
}

// begin returns the trace for a run of c. task is nil but for a walk.
func (j *Journal) begin(c *Context, task *Task) *trace {
	if len(j.spare) == 0 {
		j.spare = append(j.spare, new(trace))
	}
	t := j.spare[len(j.spare)-1]
	j.spare = j.spare[:len(j.spare)-1]
	j.runs++
	t.journal, t.context, t.serial, t.told = j, c, j.runs, t.told[:0]
	t.interp, t.fn, t.under, t.walking, t.entered, t.synthetic = j.interp, c.Func, c.setting, task, t.entered[:0], nil
	return t
}

// printOfRun returns the print of all that a run of c starts from.
func (j *Journal) printOfRun(c *Context) digest.Sum {
	under := c.setting
	sum := j.interp.prog.BodyPrint(c.Func).With(under.reader.print())
	under.reader = nil // a context tells readers apart by a number, which does not last
	sum = sum.With(printOfContext(c.Func, c.args, under))
	for _, field := range j.interp.spends[c.Func] {
		sum = sum.With(field.Print())
	}
	// The rest only gives each run of one context a record of its own.
	return sum.With(printOfValues(c.Out().Results)).Int(c.runs).Int(j.interp.forgettings).Flags(c.Out().Returns)
}

// printOfWalk is the same for the walk of a task in the context c.
func (j *Journal) printOfWalk(task *Task, c *Context) digest.Sum {
	sums := j.summer()
	if sums.task(task); task.Next != nil {
		sums.walkedPath(task.Next)
	}
	sum := sums.Sum.With(task.Hole.Print()).With(j.interp.prog.CalleePrint(task.Hole.Method))
	if task.Hole.Via != nil {
		for fn := range *task.Hole.Via {
			sum += fn.Print()
		}
	}
	return sum.With(j.printOfRun(c)).Int(j.interp.stepsForWalk(task.Func))
}

func (j *Journal) summer() *coder {
	j.sums.interp, j.sums.Coder = j.interp, j.archive.Summer()
	return &j.sums
}

// printOfEnding covers what a caller reads of a context.
func (j *Journal) printOfEnding(end *ending) digest.Sum {
	c := j.summer()
	c.outcome(end.out)
	if c.assignments(&end.assigned); c.Failed {
		return 0
	}
	return c.Sum.Flags(len(end.Course.Acts) > 0)
}

// shared returns the first outcome of the endings with a print.
func (j *Journal) shared(sum digest.Sum, out *Outcome) *Outcome {
	if known := j.outcomes.Get(sum); known != nil {
		return known
	}
	if sum != 0 {
		j.outcomes.Add(sum, out)
	}
	return out
}
