//go:build linux

package plugintest

import (
	"context"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// What the tests in other people's hosts share.

const (
	lv2URI = "https://github.com/sideband-synth/sideband"
	// hostPatience is how long a host may run before it counts as hung, and is killed.
	hostPatience = time.Minute
)

func needProgram(t *testing.T, name string) {
	t.Helper()
	Folder(t)
	if _, err := exec.LookPath(name); err != nil {
		t.Skipf("%s is not installed; on Debian 12, make test-plugin installs it", name)
	}
}

// userWithPlugins has run `make install-plugin`, and has no other plugin folders than the usual ones.
func userWithPlugins(t *testing.T) User {
	t.Helper()
	user := Home(t)
	user.Env = slices.DeleteFunc(user.Env, func(entry string) bool {
		return strings.HasPrefix(entry, "LV2_PATH=") || strings.HasPrefix(entry, "VST3_PATH=")
	})
	outputOf(t, hostCommand(t, user, "../../../scripts/install-plugin.sh", Folder(t)))
	return user
}

// hostCommand is a program of the user's that outlives neither hostPatience nor the test.
func hostCommand(t *testing.T, user User, program string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), hostPatience)
	t.Cleanup(cancel)
	command := exec.CommandContext(ctx, program, args...)
	command.Env = slices.Clone(user.Env)
	command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	command.WaitDelay = 10 * time.Second // for a child that it has left with its output
	return command
}

// outputOf returns all that a command prints. It must succeed.
func outputOf(t *testing.T, command *exec.Cmd) string {
	t.Helper()
	said, err := command.CombinedOutput()
	if err != nil {
		t.Fatalf("%v: %v\n%s", command, err, said)
	}
	return string(said)
}

func onlyMatch(t *testing.T, folder, pattern string) string {
	t.Helper()
	found, _ := filepath.Glob(filepath.Join(folder, pattern))
	if len(found) != 1 {
		t.Fatalf("want one %s in %s, but found %q", pattern, folder, found)
	}
	return found[0]
}
