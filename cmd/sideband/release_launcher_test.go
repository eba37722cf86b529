//go:build linux && cgo

package main

import (
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

const launcherPath = "usr/share/applications/sideband.desktop"

func TestReleasedLauncherIsValid(t *testing.T) {
	u := newUser(t)
	u.unpackDeb(hostArchitecture(u))
	// Warnings and hints leave the status at 0.
	if said := u.runProgram("desktop-file-validate", launcherPath); said != "" {
		t.Errorf("desktop-file-validate says:\n%s", said)
	}
}

func TestReleasedLauncherServesTheEditorAndPlays(t *testing.T) {
	distFolder(t)
	s := newStage(t)
	program := s.unpackDeb(hostArchitecture(s.user))
	launcher, err := os.ReadFile(s.path(launcherPath))
	s.must(err)
	command := regexp.MustCompile(`(?m)^Exec=sideband (.*)`).FindSubmatch(launcher)
	if command == nil {
		t.Fatalf("the launcher does not start sideband:\n%s", launcher)
	}
	s.writeConfig("device = 'jack'") // and not the default loudspeakers of whoever runs the tests
	p := s.startProgram(program, append(strings.Fields(string(command[1])), "sine.toml", "--midi", "./keys", "--no-open")...)
	p.awaitMessage("Editor: http://")
	p.awaitMessage("48000 Hz")
	s.send(0x90, 69, 100)
	s.expectTones(stereo, 440)
	s.must(p.cmd.Process.Signal(syscall.SIGTERM))
	p.expectExit(0)
}
