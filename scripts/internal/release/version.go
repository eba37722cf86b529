package release

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A Version is the release or the working tree, built.
type Version struct {
	Source  string // the top of its module
	Scratch string // holds its binary, and stands in for the user's home
}

// Build compiles the program of a source tree into the scratch folder.
func Build(source, scratch string) (Version, error) {
	v := Version{source, scratch}
	_, err := Output(v.Tool("go", "build", "-buildvcs=false", "-o", v.Binary(), "./cmd/sideband"))
	return v, err
}

// Binary is the path of the built program.
func (v Version) Binary() string { return filepath.Join(v.Scratch, "sideband") }

// Tool prepares a program that works on the version's source.
func (v Version) Tool(program string, args ...string) *exec.Cmd {
	cmd := exec.Command(program, args...)
	cmd.Dir = v.Source
	cmd.Env = append(cmd.Environ(), "GOWORK=off")
	return cmd
}

// Sideband prepares the version's binary, for a user with no patches and no config file.
func (v Version) Sideband(args ...string) *exec.Cmd {
	cmd := exec.Command(v.Binary(), args...)
	cmd.Dir = v.Scratch
	home := filepath.Join(v.Scratch, "home")
	cmd.Env = append(cmd.Environ(), "HOME="+home, "XDG_CONFIG_HOME="+home)
	return cmd
}

// FactoryPatches returns the absolute path of each patch in the version's bank.
func (v Version) FactoryPatches() (paths []string, err error) {
	folder, err := filepath.Abs(filepath.Join(v.Source, "patches"))
	if err != nil {
		return nil, err
	}
	names, err := os.ReadFile(filepath.Join(folder, "programs.txt"))
	if err != nil {
		return nil, err
	}
	for name := range strings.FieldsSeq(string(names)) {
		paths = append(paths, filepath.Join(folder, "factory", name+".toml"))
	}
	if len(paths) == 0 {
		return nil, errors.New("found no patch in " + folder)
	}
	return paths, nil
}

// Output returns what cmd prints. The error of a command that fails holds its messages.
func Output(cmd *exec.Cmd) ([]byte, error) {
	var messages bytes.Buffer
	cmd.Stderr = &messages
	printed, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w: %s", filepath.Base(cmd.Path), err, bytes.TrimSpace(messages.Bytes()))
	}
	return printed, nil
}
