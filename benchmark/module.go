//go:build unix

package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"golang.org/x/mod/modfile"
)

// copyModule copies the module in from, since the benchmark edits it, and returns the module's path.
func copyModule(from, to string) (string, error) {
	data, err := os.ReadFile(filepath.Join(from, "go.mod"))
	if err != nil {
		return "", fmt.Errorf("%w; name the root folder of a module", err)
	}
	mod, err := modfile.Parse("go.mod", data, nil)
	if err != nil {
		return "", err
	}
	if mod.Module == nil {
		return "", fmt.Errorf("the go.mod of %s has no module line", from)
	}
	for _, r := range mod.Replace {
		if strings.HasPrefix(r.New.Path, "..") {
			if err := mod.AddReplace(r.Old.Path, r.Old.Version, filepath.Join(from, r.New.Path), ""); err != nil {
				return "", err
			}
		}
	}
	if data, err = mod.Format(); err != nil {
		return "", err
	}
	err = filepath.WalkDir(from, func(name string, entry fs.DirEntry, err error) error {
		copied := filepath.Join(to, strings.TrimPrefix(name, from))
		switch {
		case err != nil:
			return err
		case entry.IsDir() && (entry.Name() == ".git" || entry.Name() == "node_modules"):
			return fs.SkipDir
		case entry.IsDir():
			return os.MkdirAll(copied, 0o777)
		}
		if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
			return nil // a link to a folder or to nothing, which the go command does not follow either
		}
		data, err := os.ReadFile(name)
		return errors.Join(err, writeOld(copied, data))
	})
	return mod.Module.Mod.Path, errors.Join(err, writeOld(filepath.Join(to, "go.mod"), data))
}

// writeOld writes a file as of an hour ago. The go command does not index files that are seconds old, and is slower on them.
func writeOld(name string, data []byte) error {
	if err := os.WriteFile(name, data, 0o666); err != nil {
		return err
	}
	return os.Chtimes(name, time.Time{}, time.Now().Add(-time.Hour))
}
