//go:build linux && cgo

package main

import (
	"os"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"
)

// unpackUnit writes the .deb's unit as sideband.service, with the path of the unpacked program
// where systemd would search for an installed one. It returns the unit's command.
func (u *user) unpackUnit() []string {
	program := u.unpackDeb(hostArchitecture(u))
	packaged, err := os.ReadFile(u.path("usr/lib/systemd/user/sideband.service"))
	u.must(err)
	unit := strings.Replace(string(packaged), "ExecStart=sideband ", "ExecStart="+program+" ", 1)
	u.write("sideband.service", unit)
	command := regexp.MustCompile(`(?m)^ExecStart=(.*)`).FindStringSubmatch(unit)
	if command == nil {
		u.t.Fatalf("the unit starts nothing:\n%s", unit)
	}
	return strings.Fields(command[1])
}

func TestReleasedUnitIsValidAndNotEnabled(t *testing.T) {
	u := newUser(t)
	u.unpackUnit()
	u.env = append(u.env, "XDG_RUNTIME_DIR="+t.TempDir())
	// A misspelt key is only a warning, which leaves the status at 0.
	verify := u.startProgram("systemd-analyze", "--user", "--man=no", "verify", u.path("sideband.service"))
	verify.expectExit(0)
	if said := verify.stderr.String(); strings.Contains(said, "sideband.service") {
		t.Errorf("systemd-analyze says:\n%s", said)
	}

	deb := u.distFile("*_" + hostArchitecture(u) + ".deb")
	u.runProgram("dpkg-deb", "--control", deb, "control")
	if files := u.runProgram("find", "."); strings.Contains(files, ".wants") || strings.Contains(files, "postinst") {
		t.Errorf("a link or a script may enable the unit:\n%s", files)
	}
}

func TestReleasedUnitWaitsForTheDeviceThenPlaysUntilItIsStopped(t *testing.T) {
	distFolder(t)
	s := newStage(t)
	command := s.unpackUnit()
	s.writeConfig("device = 'jack'") // and not the default loudspeakers of whoever runs the tests
	s.server.Stop()
	p := s.startProgram(command[0], append(command[1:], "sine.toml", "--midi", "./keys")...)
	p.await("a word about the missing device", func() bool { return p.stderr.String() != "" })
	time.Sleep(time.Second) // so that it has looked again
	s.server.Start(48000)
	p.awaitMessage("48000 Hz")
	s.send(0x90, 69, 100)
	s.expectTones(stereo, 440)
	s.must(p.cmd.Process.Signal(syscall.SIGTERM))
	p.expectExit(0) // or systemd would count it as failed
}
