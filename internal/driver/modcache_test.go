package driver

import (
	"archive/zip"
	"bytes"
	"os/exec"
	"path/filepath"
	"testing"
)

const (
	libFile = "cache/example.com/lib@v1.0.0/lib.go"
	libText = `package lib
import "net/http"
func Fail(w http.ResponseWriter, text string) { http.Error(w, "failed", 500) }
`
	libUser = goMod + `require example.com/lib v1.0.0
-- a.go --
package a
import ("net/http"; "os"; "example.com/lib")
func Serve(w http.ResponseWriter, r *http.Request) {
	if err := os.Remove("x"); err != nil {
		lib.Fail(w, err.Error()) // leak
	}
}
`
)

// withFrozenLib returns a project, and the folder of a module cache that holds its one dependency.
func withFrozenLib(t *testing.T) (p, outside project) {
	p, outside = newProject(t, libUser), newProject(t, "")
	const modFile = "module example.com/lib\ngo 1.24\n"
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, text := range map[string]string{"go.mod": modFile, "lib.go": libText} {
		w, err := archive.Create("example.com/lib@v1.0.0/" + name)
		p.must(err)
		_, err = w.Write([]byte(text))
		p.must(err)
	}
	p.must(archive.Close())
	outside.write("proxy/example.com/lib/@v/v1.0.0.zip", packed.String())
	outside.write("proxy/example.com/lib/@v/v1.0.0.mod", modFile)
	outside.write("proxy/example.com/lib/@v/v1.0.0.info", `{"Version": "v1.0.0"}`)
	t.Setenv("GOPROXY", "file://"+filepath.ToSlash(outside.path("proxy")))
	t.Setenv("GOMODCACHE", outside.path("cache"))
	t.Setenv("GOFLAGS", "-modcacherw")
	t.Setenv("GOSUMDB", "off")
	tidy := exec.CommandContext(t.Context(), "go", "mod", "tidy")
	tidy.Dir = p.dir
	if out, err := tidy.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return p, outside
}

func TestAnEditInTheModuleCacheIsNoticed(t *testing.T) {
	p, outside := withFrozenLib(t)
	p.expectLeaks(p.lint())

	outside.replace(libFile, `"failed"`, "text")
	p.expectLeaks(p.lint(), "a.go")

	outside.write(libFile, libText)
	p.expectLeaks(p.lint())
}
