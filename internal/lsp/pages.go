package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/errlint/errlint/internal/model/check"
	"github.com/errlint/errlint/internal/report/manual"
	"github.com/errlint/errlint/internal/support/atomicfile"
	"github.com/errlint/errlint/internal/support/cache"
)

// pages gives each check's page as a file in errlint's cache. Unlike a web page, that is there for any clone or fork, and
// offline, and it describes the errlint that is running.
type pages struct {
	manual  manual.Manual
	folder  string // empty if the cache is off
	written map[check.ID]*codeDescription
}

func newPages(analyzers []*analysis.Analyzer) *pages {
	return &pages{manual.New(analyzers), cache.FromEnv().Folder("checks"), map[check.ID]*codeDescription{}}
}

// link returns nil if there is no page, or if it cannot be written. It is not safe for concurrent use.
func (p *pages) link(id check.ID) *codeDescription {
	if _, tried := p.written[id]; !tried {
		p.written[id] = p.write(id)
	}
	return p.written[id]
}

func (p *pages) write(id check.ID) *codeDescription {
	rank := check.Rank(id)
	if rank < 0 || p.folder == "" {
		return nil
	}
	c := check.All[rank]
	text := fmt.Sprintf("# %s\n\nLevel: %s, %s by default. To silence one finding, write `//errlint:ignore %s REASON` above its line.\n\n%s",
		id, c.Level, manual.State(c), id, p.manual[string(id)].Markdown())
	file := filepath.Join(p.folder, strings.ReplaceAll(string(id), "/", "-")+".md")
	if os.MkdirAll(p.folder, 0o777) != nil || atomicfile.Write(file, []byte(text)) != nil {
		return nil
	}
	return &codeDescription{uriOf(file)}
}
