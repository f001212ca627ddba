package interp

import (
	"slices"

	"github.com/errlint/errlint/internal/link/flow/value"
	"github.com/errlint/errlint/internal/support/digest"
)

// A trace writes down one run: its questions, each with the print of its answer, and then what came of it.
type trace struct {
	journal *Journal
	context *Context
	serial  uint32
	coder
	// told holds the answers that a failed attempt to reuse the run has got. The run asks the same first, and asking
	// twice could change the state of a recursion.
	told []told
}

type told struct {
	question digest.Sum
	verdict
}

// abandon keeps the run out of the journal. t may be nil.
func (t *trace) abandon() {
	if t != nil {
		t.Failed = true
	}
}

func (t *trace) ask(q *question) verdict {
	j := t.journal
	sum := j.printOf(q)
	var v verdict
	known := &j.final[sum%digest.Sum(len(j.final))]
	switch {
	case len(t.told) > 0 && t.told[0].question == sum:
		v, t.told = t.told[0].verdict, t.told[1:]
	case known.question == sum && known.asker == t.serial:
		return known.verdict
	default:
		v = j.answer(q, t.context)
	}
	if v.final {
		*known = finalAnswer{told{sum, v}, t.serial}
	}
	if t.Failed = t.Failed || v.print == 0; !t.Failed {
		t.question(q)
		t.Digest(&v.print)
		if v.context != nil {
			t.entered = append(t.entered, v.context)
		}
	}
	return v
}

// A finalAnswer spares the run that last got it from asking, and from writing the question down, again.
type finalAnswer struct {
	told
	asker uint32
}

func (j *Journal) printOf(q *question) digest.Sum {
	c := j.summer()
	c.question(q)
	return c.Sum
}

// answer answers a question, and gives the answer its print.
func (j *Journal) answer(q *question, asker *Context) verdict {
	if q.kind != askMethod {
		return j.answerAnew(q, asker)
	}
	sum := q.named.Print().Text(q.name)
	if j.methods.Get(sum) == nil {
		j.methods.Add(sum, new(j.answerAnew(q, asker).print))
	}
	return verdict{final: true, print: *j.methods.Get(sum)}
}

func (j *Journal) answerAnew(q *question, asker *Context) verdict {
	v := j.interp.answer(q, asker.Func, asker)
	v.print = v.print.With(v.value.Print()).Text(v.name).Int(v.count).Flags(v.holds, v.final)
	for _, thrown := range v.throws {
		v.print = v.print.With(thrown.at.Print()).With(thrown.value.Print())
	}
	switch {
	case v.context != nil && v.context.unprintable, v.walked != nil && v.walked.print == 0:
		v.print = 0
	case v.context != nil:
		v.print = v.print.With(v.context.print)
	case v.walked != nil:
		v.print = v.print.With(v.walked.print)
	}
	return v
}

// reuse reads the result of an earlier run, if each of that run's questions gets the same answer again, and reports
// whether it has. Otherwise it leaves in t the answers that it got, up to the first that differs.
func (t *trace) reuse(record []byte, read func(*coder)) bool {
	defer func(buffer []byte) { t.Data = buffer }(t.Data)
	if t.askAgain(record) {
		read(&t.coder)
		if t.Losses(nil); !t.Failed {
			return true
		}
	}
	// Only now do the answers need the prints of their questions.
	t.Coder = t.journal.archive.Reader(record)
	for i := 0; i < len(t.told); {
		var q question
		t.question(&q)
		if t.Digest(new(digest.Sum)); q.kind < askMethod {
			t.told[i].question = t.journal.printOf(&q)
			i++
		}
	}
	return false
}

// askAgain asks the questions of a record, and reports whether all get the same answers.
func (t *trace) askAgain(record []byte) bool {
	j, c := t.journal, &t.coder
	c.Coder = j.archive.Reader(record)
	for {
		var q question
		var expected digest.Sum
		if c.question(&q); c.Failed || q.kind == noQuestion {
			return !c.Failed
		}
		c.Digest(&expected)
		v := j.answer(&q, t.context)
		if q.kind < askMethod {
			t.told = append(t.told, told{verdict: v})
		}
		if v.print != expected {
			return false
		}
		if v.context != nil {
			t.entered = append(t.entered, v.context)
		}
	}
}

// finish writes what came of the run, whose losses are logged from mark on. It returns the record, or nil.
func (t *trace) finish(write func(*coder), mark value.Mark) []byte {
	j := t.journal
	for i, c := range t.entered {
		c.entered = int32(i)
	}
	if !t.Failed {
		t.question(new(question))
		write(&t.coder)
		j.losses = j.interp.dom.LostSince(mark, j.losses[:0])
		t.Losses(j.losses)
	}
	if t.Failed {
		return nil
	}
	return slices.Clone(t.Data)
}
