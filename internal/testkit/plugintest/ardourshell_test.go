//go:build linux

package plugintest

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

const (
	ardourShell     = "ardour7-lua"
	ardourLibraries = "/usr/lib/ardour7"
	// Ardour 7 corrupts its own heap in about a third of its exports, with any plugin, and now and then aborts while it
	// makes a track. So a run that crashes before its export is written is tried again. A plugin that always crashes still fails.
	ardourAttempts = 6
)

// An ardour is a user who has installed the plugins, and whose Ardour has scanned them.
type ardour struct {
	User
	t *testing.T
}

func newArdour(t *testing.T) ardour {
	t.Helper()
	needProgram(t, ardourShell)
	a := ardour{userWithPlugins(t), t}
	if err := os.CopyFS(filepath.Join(a.Folder, ".config", "ardour7", "export"), os.DirFS(filepath.Join("testdata", "ardour"))); err != nil {
		t.Fatal(err)
	}
	scanInArdour(t, a.User)
	return a
}

// scanInArdour runs Ardour's scanner on the user's VST3, and returns what it prints.
func scanInArdour(t *testing.T, user User) string {
	t.Helper()
	bundle := filepath.Join(user.Folder, ".vst3", "Sideband.vst3")
	// Ardour ignores a scan that is not at least a second newer than the plugin.
	if err := os.Chtimes(onlyMatch(t, bundle, "Contents/*/Sideband.so"), time.Time{}, time.Now().Add(-time.Hour)); err != nil {
		t.Fatal(err)
	}
	scanner := hostCommand(t, user, filepath.Join(ardourLibraries, "ardour-vst3-scanner"), "--force", bundle)
	scanner.Env = append(scanner.Env, "LD_LIBRARY_PATH="+ardourLibraries)
	return outputOf(t, scanner)
}

// export runs calls of project.lua's functions in a new Ardour, and then exports. It works in a new
// folder, on a copy of a project if one is named, and returns the sound and the project.
func (a ardour) export(project, calls string, frames int) (Sound, string) {
	a.t.Helper()
	functions, err := os.ReadFile(filepath.Join("testdata", "ardour", "project.lua"))
	if err != nil {
		a.t.Fatal(err)
	}
	script := fmt.Sprintf("%s\n%s\nexport(%d)\nprint('EXPORTED')\nclose_session()\n", functions, calls, frames)
	for attempt := 1; ; attempt++ {
		folder := a.t.TempDir()
		if err := os.WriteFile(filepath.Join(folder, "script.lua"), []byte(script), 0o644); err != nil {
			a.t.Fatal(err)
		}
		if project != "" {
			outputOf(a.t, hostCommand(a.t, a.User, "cp", "-a", project, folder))
		}
		shell := hostCommand(a.t, a.User, ardourShell, "script.lua")
		shell.Dir, shell.Env = folder, append(shell.Env, "PWD="+folder)
		output, err := shell.CombinedOutput()
		said := strings.Join(slices.Compact(strings.Split(string(output), "\n")), "\n")
		crashed := shell.ProcessState.ExitCode() == -1 && shell.ProcessState.Sys().(syscall.WaitStatus).Signal() != syscall.SIGKILL // that one ends a hang
		switch {
		case strings.Contains(said, "EXPORTED") && (err == nil || crashed):
			a.t.Cleanup(func() {
				if a.t.Failed() {
					a.t.Logf("Ardour's messages:\n%s", said)
				}
			})
			return ReadWAV(a.t, filepath.Join(folder, "export.wav")), filepath.Join(folder, "project")
		case crashed && attempt < ardourAttempts:
			a.t.Logf("Ardour crashed (%v), and is tried again:\n%s", err, said)
		default:
			a.t.Fatalf("Ardour did not finish (%v):\n%s", err, said)
		}
	}
}
