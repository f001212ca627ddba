package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/errlint/errlint/internal/model/source"
)

// go vet runs its tool on a package either for findings, or, if the package is only imported, for facts alone. Go 1.26
// caches both kinds of run under one key. After "go vet ./cmd/...", it would take the silence of the imports for their
// result, and "go vet ./..." would pass over their findings.
//
// A tool has no say in that key, but it can keep a run out of the cache. The go command stores a run only if it can read
// the file of facts, and hands that file's name to the importers in any case. So a run that withholds findings leaves a
// folder under that name, with the facts inside. An importer's key then lacks those facts, so it must do the same.

const (
	// unitConfig names the configuration of a run that is unitchecker's alone.
	unitConfig = "errlint-unit.cfg"
	// factsInFolder names the file of facts in the folder of a run that is not cached.
	factsInFolder = "facts"
)

// vetPackage runs unitchecker on the package that go vet describes in configFile. unitchecker exits when it is done,
// so it gets a process of its own where there is more to do.
func (s *session) vetPackage(flags []string, configFile string) error {
	var asked unitchecker.Config
	if err := readJSON(configFile, &asked); err != nil {
		return err
	}
	facts, importsUncached := locateFacts(asked.PackageVetx)
	if !importsUncached && !mayWithhold(&asked) {
		runUnitchecker()
	}

	dir := filepath.Dir(configFile) // go vet makes one for each package, and removes it
	unit := asked
	unit.PackageVetx, unit.VetxOutput = facts, filepath.Join(dir, "errlint.facts")
	if asked.VetxOnly {
		unit.VetxOnly, unit.Stdout = false, filepath.Join(dir, "errlint.withheld")
		flags = slices.Concat(flags, []string{"-json", "-fix=false", "-diff=false"})
	}
	if err := s.runUnit(flags, &unit, filepath.Join(dir, unitConfig)); err != nil {
		return err
	}

	var withheld map[string]json.RawMessage // by package
	if asked.VetxOnly {
		if err := readJSON(unit.Stdout, &withheld); err != nil {
			return err
		}
	}
	if len(withheld) == 0 && !importsUncached {
		return os.Rename(unit.VetxOutput, asked.VetxOutput)
	}
	if err := os.Mkdir(asked.VetxOutput, 0o777); err != nil {
		return err
	}
	return os.Rename(unit.VetxOutput, filepath.Join(asked.VetxOutput, factsInFolder))
}

// mayWithhold reports whether a run is for facts alone, on a package that errlint judges.
func mayWithhold(unit *unitchecker.Config) bool {
	isDependency := unit.ModuleVersion != "" || source.IsStandard(unit.ImportPath, unit.ModulePath != "")
	return unit.VetxOnly && !isDependency
}

// locateFacts returns the file of facts for each import, and reports whether any is of a run that is not cached.
func locateFacts(outputs map[string]string) (files map[string]string, anyUncached bool) {
	files = make(map[string]string, len(outputs))
	for path, name := range outputs {
		if info, err := os.Stat(name); err == nil && info.IsDir() {
			name, anyUncached = filepath.Join(name, factsInFolder), true
		}
		files[path] = name
	}
	return files, anyUncached
}

func (s *session) runUnit(flags []string, unit *unitchecker.Config, configFile string) error {
	data, err := json.Marshal(unit)
	if err != nil {
		return err
	}
	if err := os.WriteFile(configFile, data, 0o666); err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	cmd := exec.CommandContext(s.ctx, self, slices.Concat(flags, []string{configFile})...)
	cmd.Stdout, cmd.Stderr = s.stdout, s.stderr
	err = cmd.Run()
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.Exited() {
		return errIncomplete // it has said why
	}
	return err
}

func readJSON(name string, value any) error {
	data, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, value); err != nil {
		return fmt.Errorf("cannot read %s (%w); run errlint through go vet -vettool", name, err)
	}
	return nil
}
