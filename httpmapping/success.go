package httpmapping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/link"
	"github.com/errlint/errlint/internal/link/catalog"
	"github.com/errlint/errlint/internal/link/flow"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/config"
	"github.com/errlint/errlint/internal/model/naming"
	"github.com/errlint/errlint/internal/model/source"
)

// houseConvention is the number of failures under 2xx in one package from which they are one finding.
const houseConvention = 5

const sendFailure = "so that clients, proxies and monitoring can tell"

func declaredSuccess(p pairing, _ *config.Config) *check.Finding {
	if p.isSuccess() {
		return nil
	}
	return p.finding(check.MappingSuccess, "error %s %s status %d; give it a 4xx or 5xx status, %s", p.title(), p.verb, p.status, sendFailure)
}

// isSuccess reports whether the code may stand for success. It is wider than a success code, as no status need be declared.
func (p pairing) isSuccess() bool {
	if p.code != nil && (p.code.Success || naming.Success(p.code.Ref.Name) && !catalog.IsFailure(p.code.Status())) {
		return true
	}
	if !p.value.IsInt {
		return p.value.Text == "" || naming.Success(p.value.Text) || strings.Trim(p.value.Text, "0") == "" || p.value.Text == "200"
	}
	// A bare 200, 2000 or 20000 is how many APIs say that all is well.
	return p.value.Int() == 0 || (p.code == nil || p.value.PlainStatus()) && catalog.IsSuccess(p.value.Prefix()) &&
		(!p.value.Wide() || strings.Trim(p.value.Text[1:], "0") == "")
}

// successes reports the responses that send a failure under a 2xx status.
func (t *traffic) successes() (found []check.Finding) {
	replies := t.prog.Flow().Replies
	habits := habitsOf(replies)
	for _, reply := range replies {
		if !catalog.IsSuccess(reply.Status) || reply.Exempt {
			continue
		}
		p := t.sentAs(reply)
		// A status that is looked up is reported where it is declared, if that is known.
		if reply.Derived && (reply.Code.Value == "" || p.code != nil && p.code.Status() != 0) {
			continue
		}
		p.pos = reply.Write
		switch {
		case reply.Code.Value != "" && !p.isSuccess() && t.isErrorCode(p, reply.Code, habits):
			f := p.finding(check.MappingSuccess, "error %s is sent with status %d; send a 4xx or 5xx status, %s", p.title(), p.status, sendFailure)
			f.Subject = "error code"
			if reply.Pair.IsValid() && reply.Pair.String() != reply.Write.String() {
				f.Steps = []check.Step{{Pos: reply.Pair, Text: "the code comes from here"}}
			}
			found = append(found, *f)
		case reply.Unread:
			f := p.finding(check.MappingSuccess, "an error is attached to the context, where nothing reads it, so the client gets status %d and no body; send a 4xx or 5xx status, %s", p.status, sendFailure)
			f.Subject = "attached error"
			found = append(found, *f)
		case reply.Failure:
			f := p.finding(check.MappingSuccess, "an error is sent with status %d; send a 4xx or 5xx status, %s", p.status, sendFailure)
			f.Subject = "error text"
			found = append(found, *f)
		}
	}
	return found
}

// habits is what the responses of a program show about the values in their code fields.
type habits struct {
	zeroSucceeds    bool
	values, holders map[string]bool // that are sent under an error status
}

func habitsOf(replies []flow.Reply) habits {
	h := habits{values: map[string]bool{}, holders: map[string]bool{}}
	for _, r := range replies {
		h.zeroSucceeds = h.zeroSucceeds || r.Code.Value == "0" && catalog.IsSuccess(r.Status)
		if catalog.IsFailure(r.Status) {
			h.values[r.Code.Value], h.holders[r.Code.Holder] = true, true
		}
	}
	return h
}

// isErrorCode reports whether there is evidence that what is sent in a code field under a 2xx status stands for a failure.
func (t *traffic) isErrorCode(p pairing, sent flow.Code, h habits) bool {
	declared := t.prog.Catalog()
	envelope := sent.Holder == "" || h.holders[sent.Holder] || declared.CatalogueOf(sent.Holder) != nil || naming.Envelope(naming.Local(sent.Holder))
	switch {
	case !envelope && declared.Named(sent.Name) == nil && !naming.LikeCode(naming.Local(sent.Name)):
		return false // Zones and products have codes too.
	case p.code != nil || h.values[sent.Value]:
		return true
	case !p.value.IsInt:
		return naming.Failure(sent.Value)
	}
	// Some APIs answer 1 or 10000 for success, but not those that answer 0.
	return strings.TrimRight(sent.Value, "0") != "1" || h.zeroSucceeds
}

// onePerLine leaves one success finding for each line of hand-written code, with its package's convention as its cause.
func onePerLine(prog *link.Program, found []check.Finding) (kept []check.Finding) {
	slices.SortStableFunc(found, func(a, b check.Finding) int {
		// Of a reply with a code and a text, the code says more.
		return cmp.Or(source.Compare(a.Pos, b.Pos), cmp.Compare(a.Subject, b.Subject))
	})
	generated := map[string]bool{}
	for _, pkg := range prog.Packages {
		for _, file := range pkg.Generated {
			generated[file] = true
		}
	}
	byPkg := map[string][]check.Finding{}
	var pkgs []string
	for _, f := range found {
		list := byPkg[f.Pos.Pkg]
		switch {
		case f.Check != check.MappingSuccess:
			kept = append(kept, f)
		case generated[f.Pos.File]:
		case len(list) == 0:
			pkgs = append(pkgs, f.Pos.Pkg)
			fallthrough
		case list[len(list)-1].Pos.String() != f.Pos.String():
			byPkg[f.Pos.Pkg] = append(list, f)
		default:
			// An earlier release may have named this one, and a baseline with it.
			named, other := &list[len(list)-1], check.Place{Pos: f.Pos, Subject: f.Subject}
			if f.Subject != named.Subject && !slices.Contains(named.MovedFrom, other) {
				named.MovedFrom = append(named.MovedFrom, other)
			}
		}
	}
	rest := fmt.Sprintf(", of which this is the first; send 4xx or 5xx statuses, or disable %s if that is the house convention", check.MappingSuccess)
	habit := &check.Cause{
		Key: "success convention", Subject: "house convention", Among: check.AmongAny, Lead: "the project answers a failure with a 2xx status", Rest: rest,
	}
	for _, pkg := range pkgs {
		convention := &check.Cause{
			Key: "success convention of " + pkg, Subject: "house convention", Whole: houseConvention,
			Lead: "this package answers a failure with a 2xx status", Rest: rest,
		}
		for _, f := range byPkg[pkg] {
			f.Causes = []*check.Cause{convention, habit}
			kept = append(kept, f)
		}
	}
	return kept
}
