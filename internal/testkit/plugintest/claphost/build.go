package claphost

import (
	"cmp"
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

//go:embed c
var sources embed.FS

// BuildHost compiles the host in a folder, and returns its path.
func BuildHost(folder string) (string, error) {
	return compile(filepath.Join(folder, "host"), "c/host.c", "c/audio.c", "c/heap.c", "-pthread", "-ldl", "-lm")
}

// BuildEmptyPlugin compiles a plugin that plays silence in a folder, and returns its path.
func BuildEmptyPlugin(folder string) (string, error) {
	return compile(filepath.Join(folder, "empty"), "-shared", "-fPIC", "c/empty.c")
}

// compile works in a new folder, with the CLAP headers that come with the DISTRHO Plugin Framework.
func compile(folder string, args ...string) (output string, err error) {
	if err := os.CopyFS(folder, sources); err != nil {
		return "", err
	}
	output = filepath.Join(folder, filepath.Base(folder))
	headers := filepath.Join(cmp.Or(os.Getenv("DPF_PATH"), "/usr/share/dpf"), "distrho", "src")
	command := exec.Command("cc", append([]string{"-O2", "-Wall", "-isystem", headers, "-o", output}, args...)...)
	command.Dir = folder
	if said, err := command.CombinedOutput(); err != nil {
		return "", fmt.Errorf("%v: %w\n%s", command, err, said)
	}
	return output, nil
}
