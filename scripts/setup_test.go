//go:build linux

package scripts

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// bareMachine returns a PATH with the shell's usual tools, and an apt that has installed nothing and only echoes.
func bareMachine(t *testing.T) string {
	folder := t.TempDir()
	for _, tool := range []string{"dirname", "env", "grep", "sed", "uname"} {
		path, err := exec.LookPath(tool)
		if err == nil {
			err = os.Symlink(path, filepath.Join(folder, tool))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	for name, script := range map[string]string{"go": "", "id": "echo 0", "dpkg-query": "exit 1", "apt-cache": "", "apt-get": `echo "$@"`} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("#!/bin/sh\n"+script), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestAPackageThatSeveralPurposesLackIsInstalledOnce(t *testing.T) {
	command := exec.Command("./setup.sh", "build", "test", "dist", "plugin", "plugin-hosts", "plugin-lint")
	command.Env = []string{"PATH=" + bareMachine(t)}
	asked, err := command.Output()
	for _, name := range []string{"g++", "jackd2", "clang-format"} {
		if count := strings.Count(string(asked), " "+name+" "); err != nil || count != 1 {
			t.Errorf("%s is installed %d times (%v):\n%s", name, count, err, asked)
		}
	}
}
