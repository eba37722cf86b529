// Package release unpacks and builds the released commit, for the scripts that compare the working tree with it.
package release

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// Commit is the release that every later version must stay compatible with.
const Commit = "2c9f661c5d0093d31cc15cf1ed7401e267754aca"

// cache keeps the unpacked files from one run to the next.
const cache = "build/release"

// Unpack returns the folder that holds the release's files. The working folder must be the top of a clone.
func Unpack() (string, error) {
	if _, err := Output(exec.Command("git", "cat-file", "-e", Commit+"^{commit}")); err != nil {
		return "", fmt.Errorf("the release, commit %.7s, is not in this copy's git history, so it cannot be built.\n"+
			"In a shallow clone, run `git fetch --unshallow`; in place of a source archive, use a full clone.\n%w", Commit, err)
	}
	source := filepath.Join(cache, Commit)
	if _, err := os.Stat(source); err == nil {
		return source, nil
	}
	if err := os.MkdirAll(cache, 0o777); err != nil {
		return "", err
	}
	// The folder gets its name last, so an interrupted run leaves no half of a release.
	partial, err := os.MkdirTemp(cache, "_partial")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(partial) }()
	archive, err := Output(exec.Command("git", "archive", "--format=tar", Commit))
	if err != nil {
		return "", err
	}
	tar := exec.Command("tar", "-xf", "-", "-C", partial)
	tar.Stdin = bytes.NewReader(archive)
	if _, err := Output(tar); err != nil {
		return "", err
	}
	return source, os.Rename(partial, source)
}
