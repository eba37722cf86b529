package main

import (
	"errors"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// checkAPI compares each package that the release exports, as built with cgo and without.
func checkAPI(apidiff string, release, current version) (result, error) {
	packages, err := exportedPackages(release)
	if err != nil {
		return result{}, err
	}
	found := result{checked: fmt.Sprintf("the API of %d packages, with cgo and without", len(packages))}
	saved := filepath.Join(release.scratch, "api")
	for _, importPath := range packages {
		for _, cgo := range []string{"CGO_ENABLED=1", "CGO_ENABLED=0"} {
			save := release.tool(apidiff, "-w", saved, importPath)
			save.Env = append(save.Env, cgo)
			if _, err := output(save); err != nil {
				return result{}, err
			}
			compare := current.tool(apidiff, "-incompatible", saved, importPath)
			compare.Env = append(compare.Env, cgo)
			changes, err := output(compare) // apidiff lists changes with status 0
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
func exportedPackages(v version) ([]string, error) {
	listed, err := output(v.tool("go", "list", "-f", `{{if ne .Name "main"}}{{.ImportPath}}{{end}}`, "./..."))
	if err != nil {
		return nil, err
	}
	packages := slices.DeleteFunc(strings.Fields(string(listed)), func(importPath string) bool {
		return strings.Contains(importPath+"/", "/internal/")
	})
	if len(packages) == 0 {
		return nil, errors.New("found no exported package in " + v.source)
	}
	return packages, nil
}
