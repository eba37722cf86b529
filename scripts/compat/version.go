package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// A version is the release or the working tree, built.
type version struct {
	source  string // the top of its module
	scratch string // holds its binary, and stands in for the user's home
}

// unpack returns a folder under cache that holds a commit's files.
func unpack(commit, cache string) (string, error) {
	if _, err := output(exec.Command("git", "cat-file", "-e", commit+"^{commit}")); err != nil {
		return "", fmt.Errorf("the release, commit %.7s, is not in this copy's git history, so nothing was checked.\n"+
			"In a shallow clone, run `git fetch --unshallow`; in place of a source archive, use a full clone.\n%w", commit, err)
	}
	source := filepath.Join(cache, commit)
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
	archive, err := output(exec.Command("git", "archive", "--format=tar", commit))
	if err != nil {
		return "", err
	}
	tar := exec.Command("tar", "-xf", "-", "-C", partial)
	tar.Stdin = bytes.NewReader(archive)
	if _, err := output(tar); err != nil {
		return "", err
	}
	return source, os.Rename(partial, source)
}

func build(source, scratch string) (version, error) {
	v := version{source, scratch}
	_, err := output(v.tool("go", "build", "-buildvcs=false", "-o", v.binary(), "./cmd/sideband"))
	return v, err
}

func (v version) binary() string { return filepath.Join(v.scratch, "sideband") }

// tool prepares a program that works on the version's source.
func (v version) tool(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = v.source
	cmd.Env = append(cmd.Environ(), "GOWORK=off")
	return cmd
}

// sideband prepares the version's binary, for a user with no patches and no config file.
func (v version) sideband(args ...string) *exec.Cmd {
	cmd := exec.Command(v.binary(), args...)
	cmd.Dir = v.scratch
	home := filepath.Join(v.scratch, "home")
	cmd.Env = append(cmd.Environ(), "HOME="+home, "XDG_CONFIG_HOME="+home)
	return cmd
}

// output returns what cmd prints. The error of a command that fails holds its messages.
func output(cmd *exec.Cmd) ([]byte, error) {
	var messages bytes.Buffer
	cmd.Stderr = &messages
	printed, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %s", filepath.Base(cmd.Path), err, bytes.TrimSpace(messages.Bytes()))
	}
	return printed, nil
}
