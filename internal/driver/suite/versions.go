package suite

import (
	"os"
	"path/filepath"

	"golang.org/x/mod/modfile"

	"github.com/errlint/errlint/internal/model/framework"
)

// versionsAt returns the versions that the go.mod in the folder root asks for. No driver tells a pass about them.
// Without a readable go.mod the driver would not have loaded any module, so there are none.
func versionsAt(root string) framework.Versions {
	name := filepath.Join(root, "go.mod")
	data, err := os.ReadFile(name)
	if err != nil {
		return nil
	}
	file, err := modfile.Parse(name, data, nil)
	if err != nil {
		// A newer go command may know a directive that this parser does not.
		if file, err = modfile.ParseLax(name, data, nil); err != nil {
			return nil
		}
	}
	versions := framework.Versions{}
	for _, required := range file.Require {
		versions[required.Mod.Path] = required.Mod.Version
	}
	for _, r := range file.Replace {
		applies := r.Old.Version == "" || r.Old.Version == versions[r.Old.Path]
		if applies && r.New.Path == r.Old.Path {
			versions[r.Old.Path] = r.New.Version
		}
	}
	return versions
}
