package drivertest

import (
	"slices"
	"strings"
	"testing"

	"github.com/errlint/errlint/internal/testkit/e2e"
)

// The plugin loads the program itself. These tests are for the ways in which golangci-lint can see another one.

const leaky = `package extra

import (
	"net/http"

	"example.com/shop/store"
)

func Serve(w http.ResponseWriter, r *http.Request) {
	if _, err := (store.Disk{}).Count(); err != nil {
		http.Error(w, err.Error(), http.StatusInternalServerError)
	}
}
`

func wantPlaces(t *testing.T, d *e2e.Dir, args []string, want ...string) {
	t.Helper()
	if got := places(fromGolangci(t, d, runGolangci(t, d, args...))); !slices.Equal(got, want) {
		t.Errorf("%q gives %q, want %q", args, got, want)
	}
}

func TestPluginReadsNoDependencyFromSource(t *testing.T) {
	t.Parallel()
	d := shop(t)
	d.Env = append(d.Env, "GL_DEBUG=goanalysis/analyze")
	got := runGolangci(t, d)
	if !strings.Contains(got.Stderr, `package \"files\"`) || strings.Contains(got.Stderr, `package \"http\"`) {
		t.Errorf("want a pass on files and none on net/http, got %s", got)
	}
}

func TestPluginReadsImportsWithGolangcisBuildTags(t *testing.T) {
	t.Parallel()
	d := shop(t)
	source := d.Read("billing/billing.go")
	d.Write("billing/billing.go", "//go:build !cloud\n\n"+source)
	d.Write("billing/cloud.go", "//go:build cloud\n\n"+strings.Replace(source, "return data, nil", "return data, os.Remove(id)", 1))
	wantPlaces(t, d, []string{"./api"}, "api/api.go nakedreturn/raw", "api/api.go codeuniq/duplicate")
	wantPlaces(t, d, []string{"--build-tags=unused,cloud", "./api"}, "api/api.go nakedreturn/raw", "api/api.go nakedreturn/raw", "api/api.go codeuniq/duplicate")
}

func TestPluginLeavesToImportsWhatTheyReportThoughTheyAreNotLinted(t *testing.T) {
	t.Parallel()
	d := shop(t)
	wantPlaces(t, d, []string{"."}, "api/api.go nakedreturn/raw")
	// Now the imports' shares come from errlint's cache.
	d.Replace("main.go", "localhost:8080", "localhost:8081")
	wantPlaces(t, d, []string{"."}, "api/api.go nakedreturn/raw")
}

func TestPluginReadsWhatAWildcardPassesOver(t *testing.T) {
	t.Parallel()
	d := shop(t)
	d.Write("_drafts/extra/extra.go", leaky)
	wantPlaces(t, d, []string{"./_drafts/extra"}, "_drafts/extra/extra.go leakcheck/error")
}

func TestPluginReadsOnlyTheFilesNamed(t *testing.T) {
	t.Parallel()
	d := shop(t)
	d.Write("extra/a.go", leaky)
	d.Write("extra/b.go", strings.Replace(leaky, "Serve(", "ServeToo(", 1))
	wantPlaces(t, d, []string{"extra/b.go"}, "extra/b.go leakcheck/error")
}

func TestPluginReadsStatementsThatNeedCgo(t *testing.T) {
	t.Parallel()
	e2e.Need(t, "gcc")
	d := shop(t)
	d.Env = append(d.Env, "CGO_ENABLED=1")
	d.Write("extra/extra.go", strings.NewReplacer(
		"import (", "// typedef struct { int status; } reply;\nimport \"C\"\n\nimport (",
		"http.StatusInternalServerError", "int(C.reply{status: 500}.status)",
	).Replace(leaky))
	wantPlaces(t, d, []string{"./extra"}, "extra/extra.go leakcheck/error")
}

func TestPluginPassesOverAStaleVendorFolderIfGolangciDoes(t *testing.T) {
	t.Parallel()
	d := shop(t)
	d.Write("extra/extra.go", leaky)
	d.Write("vendor/modules.txt", "# example.com/gone v1.0.0\n## explicit\nexample.com/gone\n")
	wantPlaces(t, d, []string{"--modules-download-mode=mod", "./extra"}, "extra/extra.go leakcheck/error")
}

func TestPluginDoesNotMindABrokenPackageThatIsNotImported(t *testing.T) {
	t.Parallel()
	d := shop(t)
	d.Write("extra/extra.go", leaky)
	d.Write("draft/draft.go", "package draft\n\nimport \"example.com/shop/missing\"\n\nfunc {\n")
	wantPlaces(t, d, []string{"./extra"}, "extra/extra.go leakcheck/error")
}

func TestPluginGivesEachModuleOfAWorkspaceItsSettings(t *testing.T) {
	t.Parallel()
	d := shop(t)
	d.Env = append(d.Env, "GOWORK="+d.File("go.work"), "GOFLAGS=-buildvcs=false")
	d.Write("go.work", "go 1.24\n\nuse (\n\t.\n\t./loud\n\t./quiet\n)\n")
	for _, name := range []string{"loud", "quiet"} {
		d.Write(name+"/go.mod", "module example.com/"+name+"\n\ngo 1.24\n")
		d.Write(name+"/extra.go", leaky)
	}
	d.Write("quiet/.errlint.yml", "disable: [leakcheck]\n")
	wantPlaces(t, d, []string{"./loud/...", "./quiet/..."}, "loud/extra.go leakcheck/error")
}
