//go:build linux && cgo

package main

import (
	"debug/elf"
	"os"
	"path/filepath"
	"testing"
)

// sysroot holds arm64's libraries and JACK. scripts/cross/qemu.sh names it.
func sysroot(t *testing.T) string {
	distFolder(t)
	folder := os.Getenv("QEMU_LD_PREFIX")
	if folder == "" {
		t.Skip("QEMU_LD_PREFIX is not set; make test-arm64 runs this")
	}
	return folder
}

func TestArm64PackageHasNoLintianError(t *testing.T) {
	sysroot(t)
	newUser(t).expectNoLintianError("arm64")
}

func TestArm64TarballRendersTheSameDemo(t *testing.T) {
	sysroot(t)
	u := newUser(t)
	u.runProgram("tar", "-xf", u.distFile("*-linux-arm64.tar.gz"), "--strip-components=1")
	u.expectInstalled(".")
	if machine := u.machineOf(u.path("bin/sideband")); machine != elf.EM_AARCH64 {
		t.Fatalf("the program is for %v", machine)
	}
	u.expectTheSameDemo(u.path("bin/sideband"))
}

func TestArm64PackagePlaysThroughALSAWithoutAGap(t *testing.T) {
	sysroot(t)
	u := newUser(t)
	program, note := u.unpackDeb("arm64"), u.provideNote()
	u.provideCards("default")
	u.startProgram(program, "play", "sine.toml", "--song", "note.mid", "--midi", "none").expectExit(0, "(ALSA")
	if fault := noteFault(u.readSound("default.wav"), note); fault != "" {
		t.Error(fault)
	}
}

func TestArm64PackagePlaysAKeyboardThroughJACK(t *testing.T) {
	t.Setenv("PATH", filepath.Join(sysroot(t), "usr/bin")+":"+os.Getenv("PATH"))
	s := newStage(t)
	p := s.startProgram(s.unpackDeb("arm64"), "play", "sine.toml", "--device", "jack", "--midi", "./keys")
	p.awaitMessage("Playing")
	s.send(0x90, 69, 100, 76, 100)
	s.expectTones(stereo, 440, 659.255)
	s.send(0x80, 69, 0, 76, 0)
	s.expectTones(stereo)
	s.must(p.cmd.Process.Signal(os.Interrupt))
	p.expectExit(0, "(JACK")
}
