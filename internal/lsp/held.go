package lsp

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
)

// A package seldom compiles while it is being edited, and a finding elsewhere may rest on its code. Such a finding has not
// been mended, so the editor goes on showing it until the package compiles again.

// heldNote ends the message of a finding that the latest analysis could not confirm.
const heldNote = " (from before a package stopped compiling)"

// brokenIn returns why each package that could not be analysed failed, by its import path.
func brokenIn(problems []check.Problem) map[string]string {
	broken := map[string]string{}
	for _, p := range problems {
		if !p.Analysed {
			broken[p.Pkg] = p.Cause
		}
	}
	return broken
}

// noteBroken says at the top of the module's go.mod that findings may be missing. The Go server shows the fault itself.
// It is said in a message too if there is no earlier analysis whose findings could be held.
func (m *module) noteBroken(root string, isFirst bool, t *texts) {
	const shown = 3
	names := slices.Sorted(maps.Keys(m.broken))
	if len(names) == 0 {
		return
	}
	list := strings.Join(names[:min(shown, len(names))], ", ")
	if len(names) > shown {
		list += fmt.Sprintf(" and %d more", len(names)-shown)
	}
	text := fmt.Sprintf("findings in any package may be missing while %s cannot be analysed; run errlint to see why", list)
	top := source.Pos{File: filepath.Join(root, "go.mod"), Line: 1, Col: 1, EndLine: 2, EndCol: 1}
	m.add(check.Finding{Check: check.BlindSpotName, Pos: top, Message: text}, t)
	if isFirst {
		m.trouble = text
	}
}

// hold takes over the findings of the last analysis that may have gone only because a package is broken.
func (m *module) hold(last *module, t *texts) {
	if len(m.broken) == 0 || m.settings != last.settings {
		return
	}
	// A package that is broken just as it was takes nothing more away, so what goes beside it has been mended.
	var newlyBroken []string
	for name, cause := range m.broken {
		if last.broken[name] != cause {
			newlyBroken = append(newlyBroken, name)
		}
	}
	for path, before := range last.files {
		if !bytes.Equal(before.text.text, t.mapper(path).text) {
			continue // the places no longer hold
		}
		for i, f := range before.findings {
			causes := slices.DeleteFunc(slices.Concat(before.heldFor[i], newlyBroken), func(name string) bool { return m.broken[name] == "" })
			if len(causes) == 0 || f.Check == check.BlindSpotName || m.has(f) {
				continue
			}
			slices.Sort(causes)
			d := before.diagnostics[i]
			d.Message = f.Message + heldNote
			f.Repair = nil // it is not known to be safe any more
			m.fileAt(path, t).add(f, d, slices.Compact(causes))
		}
	}
}

// has reports whether m has a finding that stands for f. An analyzer reports a line once, whatever the check.
func (m *module) has(f check.Finding) bool {
	in := m.files[f.Pos.File]
	return in != nil && slices.ContainsFunc(in.findings, func(other check.Finding) bool {
		return other.Pos.Line == f.Pos.Line && other.Check.Analyzer() == f.Check.Analyzer()
	})
}
