package value

import (
	"testing"

	"github.com/errlint/errlint/internal/link/flow/program"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/framework"
	"github.com/errlint/errlint/internal/model/ir"
	"github.com/errlint/errlint/internal/testkit/leaves"
)

// These tests find the fields of atoms and losses by reflection, so that none can be added and then left out of an
// archive or a print.

// sampled returns a domain, with a sample of each thing that an atom can refer to.
func sampled() (*Domain, leaves.Samples) {
	flow := ir.New()
	flow.Types = append(flow.Types, ir.Type{Name: "m.Fault", Kind: ir.Struct, Traits: ir.Error})
	flow.Callees = append(flow.Callees, ir.Callee{Pkg: "os", Name: "os.Remove"})
	flow.Files = []ir.File{{Name: "m.go"}}
	flow.Spans.Add(ir.Span{Line: 1})
	flow.Funcs = []ir.Func{{Name: "m.F", At: 1}}
	prog := program.New([]program.Unit{{Path: "m", Own: true, Flow: flow}}, nil, "", new(config.Config))
	k, d, samples := prog.Packages[0], NewDomain(prog), leaves.Samples{}
	leaves.Add(samples, k.Functions()[0])
	leaves.Add(samples, prog.Callee(k, 1))
	leaves.Add(samples, prog.NamedType(k, 1))
	leaves.Add(samples, prog.Elem)
	leaves.Add(samples, framework.HTTP)
	leaves.Add(samples, d.Request)
	leaves.Add(samples, d.Request.Single())
	leaves.Add(samples, d.ListOf(d.Request).Single().fields)
	return d, samples
}

// roundTrip returns what is read once item has been written.
func roundTrip[T any](t *testing.T, d *Domain, code func(*Coder, *T) *T, item *T) *T {
	t.Helper()
	archive := NewArchive(d)
	writer := archive.Writer(nil)
	code(&writer, item)
	reader := archive.Reader(writer.Data)
	read := code(&reader, nil)
	if writer.Failed || reader.Failed {
		t.Fatalf("written: %t, read: %t", !writer.Failed, !reader.Failed)
	}
	return read
}

func TestEveryTraitSurvivesAnArchive(t *testing.T) {
	d, samples := sampled()
	written := &Atom{traits: *leaves.Filled[traits](t, samples)}
	read := roundTrip(t, d, (*Coder).atom, written)
	for _, name := range leaves.Differing(t, &written.traits, &read.traits, samples) {
		t.Errorf("an archive loses %s; code it in layout.go", name)
	}
}

func TestEveryTraitIsInThePrintOfAnAtom(t *testing.T) {
	d, samples := sampled()
	all := leaves.Filled[traits](t, samples)
	whole := d.printOf(all)
	for _, leaf := range leaves.Of(t, all, samples) {
		leaf.SetZero()
		if d.printOf(all) == whole {
			t.Errorf("atoms that differ in %s are taken for one; add it in print.go", leaf.Name)
		}
		samples.Fill(leaf)
	}
}

func TestEveryFieldOfALossSurvivesAnArchive(t *testing.T) {
	d, samples := sampled()
	leaves.Add(samples, (*Loss)(nil))
	leaves.Add(samples, (*trail)(nil))
	written := leaves.Filled[Loss](t, samples)
	read := *roundTrip(t, d, (*Coder).loss, written)
	read.own, read.archived = written.own, written.archived // they belong to one analysis
	for _, name := range leaves.Differing(t, written, &read, samples) {
		t.Errorf("an archive loses %s; code it in layout.go", name)
	}
}
