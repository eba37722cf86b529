package main

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/scripts/internal/release"
)

// checkAPI compares each package that the release exports, as built with cgo and without.
func checkAPI(apidiff string, released, current release.Version) (result, error) {
	packages, err := exportedPackages(released)
	if err != nil {
		return result{}, err
	}
	found := result{checked: fmt.Sprintf("the API of %d packages, with cgo and without", len(packages))}
	saved := filepath.Join(released.Scratch, "api")
	for _, importPath := range packages {
		for _, cgo := range []string{"CGO_ENABLED=1", "CGO_ENABLED=0"} {
			save := released.Tool(apidiff, "-w", saved, importPath)
			save.Env = append(save.Env, cgo)
			if _, err := release.Output(save); err != nil {
				return result{}, err
			}
			compare := current.Tool(apidiff, "-incompatible", saved, importPath)
			compare.Env = append(compare.Env, cgo)
			changes, err := release.Output(compare) // apidiff lists changes with status 0
			if err != nil {
				changes = []byte("removed, or it does not build: " + err.Error())
			}
			for change := range strings.Lines(string(changes)) {
				line := path.Base(importPath) + ": " + strings.Trim(change, "- \n")
				if !slices.Contains(found.breaks, line) {
					found.breaks = append(found.breaks, line)
				}
			}
		}
	}
	return found, nil
}

// exportedPackages lists those that another module can import.
func exportedPackages(v release.Version) ([]string, error) {
	listed, err := release.Output(v.Tool("go", "list", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./..."))
	if err != nil {
		return nil, err
	}
	packages := slices.DeleteFunc(strings.Fields(string(listed)), func(importPath string) bool {
		return strings.Contains(importPath+"/", "/internal/")
	})
	if len(packages) == 0 {
		return nil, errors.New("found no exported package in " + v.Source)
	}
	return packages, nil
}
