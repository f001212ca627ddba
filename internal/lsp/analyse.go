package lsp

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"time"

	"github.com/errlint/errlint/internal/driver"
	"github.com/errlint/errlint/internal/driver/suite"
	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/model/source"
	"github.com/errlint/errlint/internal/report/baseline"
)

// pause is how long typing must stop before an analysis starts.
const pause = 40 * time.Millisecond

// module is the outcome of analysing one module.
type module struct {
	files    map[string]*file // those with findings, by path
	trouble  string           // what the user is told of an analysis that failed
	named    []string         // the baseline and the snapshots, which may lie anywhere
	settings string           // a digest of the configuration and the baseline, and the build tags
	inputs   driver.Inputs
	broken   map[string]string // why a package could not be analysed, by its import path
}

// file is a file's findings, with the text that they were found in.
type file struct {
	text        *mapper
	version     *int // nil if it is not open
	findings    []check.Finding
	diagnostics []diagnostic // one for each finding
	heldFor     [][]string   // for each finding, the broken packages that may hide it; nil for one that the analysis gave
	forgotten   bool         // the editor may have dropped the diagnostics
}

// shows reports whether an editor that was sent f shows what other has.
func (f *file) shows(other *file) bool {
	return f != nil && !f.forgotten && reflect.DeepEqual(f.version, other.version) && reflect.DeepEqual(f.diagnostics, other.diagnostics)
}

func (s *server) analyseLoop(ctx context.Context) {
	for s.awaitChange(ctx) {
		run, cancel := context.WithCancel(ctx)
		s.mu.Lock()
		w, roots := s.workspace.clone(), s.roots()
		s.cancel = cancel
		for root := range s.modules {
			if !slices.Contains(roots, root) {
				s.show(root, &module{})
				delete(s.modules, root)
				delete(s.indexes, root)
			}
		}
		s.mu.Unlock()

		for _, root := range roots {
			s.mu.Lock()
			last := s.modules[root]
			s.mu.Unlock()
			m := s.analyse(run, root, w, last)
			s.mu.Lock()
			stale := run.Err() != nil
			if !stale {
				s.show(root, m)
			}
			s.mu.Unlock()
			if stale {
				break
			}
		}
		cancel()
	}
}

// awaitChange returns true once something has changed and a pause has followed, and false at shutdown.
func (s *server) awaitChange(ctx context.Context) bool {
	for quiet := (<-chan time.Time)(nil); ; {
		select {
		case <-s.wake:
			quiet = time.After(pause)
		case <-quiet:
			return true
		case <-ctx.Done():
			return false
		}
	}
}

// analyse analyses the module in root. last is what the editor shows for it, or nil.
func (s *server) analyse(ctx context.Context, root string, w *workspace, last *module) *module {
	m := &module{files: map[string]*file{}}
	settings, err := suite.LoadSettings(root)
	if settings != nil {
		m.named = append(m.named, settings.Config.Baseline)
		for _, snapshot := range settings.Config.Codes.Snapshots {
			m.named = append(m.named, snapshot.File)
		}
	}
	if err != nil {
		m.trouble = err.Error()
		return m
	}
	m.settings = baseline.Digest(settings.Config) + w.tagsFor(root)
	request := s.request(root, settings.Config, w)
	result, err := s.driver.Run(ctx, request)
	if errors.Is(err, driver.ErrNoPackages) {
		return m
	} else if err != nil {
		m.trouble = err.Error()
		return m
	}
	for _, p := range result.Problems {
		s.editor.send(notification(methodLogMessage, messageParams{log, fmt.Sprintf("errlint: %s: %s", p.Pkg, p.Cause)}))
	}
	for _, text := range result.Warnings {
		s.editor.send(notification(methodLogMessage, messageParams{log, "errlint: warning: " + text}))
	}
	texts := &texts{workspace: w, mappers: map[string]*mapper{}, pages: s.pages}
	for _, f := range settings.Baseline.MatchRun(baseline.Run{Findings: result.Findings, Overlay: request.Overlay}).New {
		m.add(f, texts)
	}
	for _, spot := range result.BlindSpots {
		if spot.Pos.IsValid() {
			m.add(check.Finding{Check: check.BlindSpotName, Pos: spot.Pos, Message: spot.Message}, texts)
		} else {
			s.editor.send(notification(methodLogMessage, messageParams{log, "errlint: " + spot.Message}))
		}
	}
	m.inputs, m.broken = result.Inputs, brokenIn(slices.Concat(result.Problems, result.Gaps))
	m.noteBroken(root, last == nil, texts)
	if last != nil {
		m.hold(last, texts)
	}
	return m
}

// unsaved returns the Go files that differ from the disk.
func (w *workspace) unsaved() map[string][]byte {
	overlay := map[string][]byte{}
	for path, doc := range w.documents {
		if filepath.Ext(path) != ".go" {
			continue
		}
		if saved, err := os.ReadFile(path); err != nil || !bytes.Equal(saved, doc.text) {
			overlay[path] = doc.text
		}
	}
	return overlay
}

// severities gives the protocol's Error, Warning and Information for the levels.
var severities = []int{check.Error: 1, check.Warning: 2, check.Note: 3}

func (m *module) add(f check.Finding, t *texts) {
	d := diagnostic{Range: t.span(f.Pos), Severity: severities[f.Level()], Code: string(f.Check), Source: "errlint", Message: f.Message}
	d.Page = t.pages.link(f.Check)
	for _, step := range f.Related() {
		d.Related = append(d.Related, relatedInfo{location{t.uriOf(step.Pos.File), t.span(step.Pos)}, step.Text})
	}
	m.fileAt(f.Pos.File, t).add(f, d, nil)
}

// fileAt returns the file at path, which it adds if need be.
func (m *module) fileAt(path string, t *texts) *file {
	if m.files[path] == nil {
		m.files[path] = &file{text: t.mapper(path)}
		if doc, open := t.documents[path]; open {
			m.files[path].version = &doc.version
		}
	}
	return m.files[path]
}

func (f *file) add(found check.Finding, d diagnostic, heldFor []string) {
	f.findings = append(f.findings, found)
	f.diagnostics = append(f.diagnostics, d)
	f.heldFor = append(f.heldFor, heldFor)
}

// texts gives the contents of files as one analysis saw them.
type texts struct {
	*workspace
	mappers map[string]*mapper
	pages   *pages // for its diagnostics to lead to
}

func (t *texts) mapper(path string) *mapper {
	if t.mappers[path] == nil {
		doc, open := t.documents[path]
		if !open {
			doc.text, _ = os.ReadFile(path) // in a file that is not there, every column is 0
		}
		t.mappers[path] = newMapper(doc.text, t.encoding)
	}
	return t.mappers[path]
}

func (t *texts) span(pos source.Pos) span {
	m := t.mapper(pos.File)
	return span{m.position(pos.Line-1, pos.Col-1), m.position(pos.EndLine-1, pos.EndCol-1)}
}

// show tells the editor how m differs from what it shows for the module. It needs s.mu.
func (s *server) show(root string, m *module) {
	old := s.modules[root]
	if s.modules[root] = m; old == nil {
		old = &module{}
	}
	if m.trouble != "" && m.trouble != old.trouble {
		s.editor.send(notification(methodShowMessage, messageParams{warning, "errlint: " + m.trouble}))
	}
	for path, f := range m.files {
		if !old.files[path].shows(f) {
			s.editor.send(notification(methodPublish, publishParams[diagnostic]{s.workspace.uriOf(path), f.version, f.diagnostics}))
		}
	}
	for path := range old.files {
		if m.files[path] == nil {
			params := publishParams[diagnostic]{URI: s.workspace.uriOf(path), Diagnostics: []diagnostic{}}
			if doc, open := s.workspace.documents[path]; open {
				params.Version = &doc.version
			}
			s.editor.send(notification(methodPublish, params))
		}
	}
}
