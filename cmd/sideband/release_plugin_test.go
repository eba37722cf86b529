//go:build linux && cgo

package main

import (
	"debug/elf"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/testkit/plugintest"
	"github.com/sideband-synth/sideband/internal/testkit/plugintest/claphost"
)

// pluginNotices are the holders of the framework, its Base64 code, and the LV2 and CLAP headers.
var pluginNotices = []string{"Filipe Coelho", "Nyffenegger", "David Robillard", "Alexandre Bique"}

// pluginLibraries names the three plugins in some plugin folders, for the processor of a program.
func (u *user) pluginLibraries(program, lv2, vst3, clap string) []string {
	u.t.Helper()
	processor := map[elf.Machine]string{elf.EM_X86_64: "x86_64", elf.EM_AARCH64: "aarch64"}[u.machineOf(program)]
	return []string{
		filepath.Join(lv2, "Sideband.lv2/Sideband.so"),
		filepath.Join(vst3, "Sideband.vst3/Contents", processor+"-linux/Sideband.so"),
		filepath.Join(clap, "Sideband.clap"),
	}
}

func (u *user) machineOf(path string) elf.Machine {
	u.t.Helper()
	file, err := elf.Open(path)
	u.must(err)
	defer file.Close()
	return file.Machine
}

// expectPlugins checks that each library has the program beside it, and is for the same processor.
func (u *user) expectPlugins(program string, libraries []string) {
	u.t.Helper()
	want, err := os.Stat(program)
	u.must(err)
	for _, library := range libraries {
		if got, err := os.Stat(filepath.Join(filepath.Dir(library), "sideband")); err != nil || !os.SameFile(got, want) {
			u.t.Errorf("the program is not beside %s (%v)", library, err)
		}
		if got := u.machineOf(library); got != u.machineOf(program) {
			u.t.Errorf("%s is for %v", library, got)
		}
	}
	for file, want := range map[string]string{"manifest.ttl": "<Sideband.so>", "Sideband.ttl": `"drawbar9"`} {
		u.expectInFile(filepath.Join(filepath.Dir(libraries[0]), file), want)
	}
}

func (u *user) expectInFile(path string, wanted ...string) {
	u.t.Helper()
	text, err := os.ReadFile(path)
	u.must(err)
	for _, want := range wanted {
		if !strings.Contains(string(text), want) {
			u.t.Errorf("%s lacks %q", path, want)
		}
	}
}

func (u *user) expectPluginsIn(prefix string) {
	u.t.Helper()
	program, lib := u.path(prefix+"/bin/sideband"), u.path(prefix+"/lib")
	u.expectPlugins(program, u.pluginLibraries(program, lib+"/lv2", lib+"/vst3", lib+"/clap"))
	u.expectInFile(u.path(prefix+"/share/doc/sideband/copyright"), pluginNotices...)
}

// loadPlugin readies a CLAP in the host of the plugin's own tests, which it compiles with cc.
func (u *user) loadPlugin(library string) *claphost.Host {
	u.t.Helper()
	program, err := claphost.BuildHost(u.t.TempDir())
	u.must(err)
	host := claphost.Start(u.t, program, u.t.TempDir(), u.env)
	u.t.Cleanup(host.Kill)
	host.Load(library)
	host.Create()
	host.Activate(48000, 256)
	return host
}

// expectPluginToExport compares a plugin's first half second with what the binary built here renders.
func (u *user) expectPluginToExport(host *claphost.Host) {
	u.t.Helper()
	const frames = 24000
	u.writeSong("held.mid", 10, 0x90, 69, 100, 100, 0x80, 69, 64)
	u.run("render held.mid --patch organ --bits 32 -o held.wav")
	want := plugintest.ReadWAV(u.t, u.path("held.wav")).Cut(0, frames)
	played := host.Play(claphost.Run{Frames: frames + engine.Latency, Sizes: []int{256}, Events: []engine.Event{engine.NoteOn(1, 69, 100).At(4800)}})
	db := plugintest.DifferenceDB(plugintest.Sound(played.Sound).Cut(engine.Latency, frames+engine.Latency), want)
	if u.t.Logf("the plugin differs from render by %.0f dB", db); db > -90 {
		u.t.Errorf("that is too much; the host's messages are:\n%s", host.Messages())
	}
}

func TestReleasedPackagePlaysAsAPlugin(t *testing.T) {
	u := newUser(t)
	u.unpackDeb(hostArchitecture(u))
	u.expectPluginToExport(u.loadPlugin(u.path("usr/lib/clap/Sideband.clap")))
}

func TestReleasedPluginsInstallOverOnesInUseAndUninstall(t *testing.T) {
	u := newUser(t)
	u.runProgram("tar", "-xf", u.distFile("*-linux-"+runtime.GOARCH+".tar.gz"), "--strip-components=1")
	u.runProgram("mv", "lib/lv2/Sideband.lv2", "lib/vst3/Sideband.vst3", "lib/clap") // as make plugin leaves them
	home := u.path("a home")
	script, err := filepath.Abs("../../scripts/install-plugin.sh")
	u.must(err)
	installer := func(argument string) { u.runProgram("env", "HOME="+home, script, argument) }

	installer("lib/clap")
	u.write("a home/.lv2/Sideband.lv2/old.ttl", "")
	u.write("a home/.clap/Other.clap", "")
	program := home + "/.clap/sideband"
	old, err := os.Stat(program)
	u.must(err)
	host := u.loadPlugin(home + "/.clap/Sideband.clap")

	installer("lib/clap")
	u.expectPluginToExport(host)
	if now, err := os.Stat(program); err != nil || os.SameFile(now, old) {
		t.Errorf("the program is not a new file (%v)", err)
	}
	u.expectPlugins(program, u.pluginLibraries(program, home+"/.lv2", home+"/.vst3", home+"/.clap"))
	for _, folder := range []string{".lv2/Sideband.lv2", ".vst3/Sideband.vst3/Contents/Resources", ".clap"} {
		u.expectInFile(filepath.Join(home, folder, "sideband-copyright.txt"), append(pluginNotices, "The Sideband authors", "spf13/cobra")...)
	}
	if left := u.runProgram("find", home, "-name", "old.ttl"); left != "" {
		t.Errorf("installing again leaves %s", left)
	}

	installer("--remove")
	if left := u.runProgram("find", home, "-mindepth", "2"); left != home+"/.clap/Other.clap\n" {
		t.Errorf("want only another maker's plugin after uninstalling, but found:\n%s", left)
	}
}

func TestArm64PackagePlaysAsAPlugin(t *testing.T) {
	sysroot(t)
	u := newUser(t)
	u.unpackDeb("arm64")
	u.must(os.WriteFile(u.path("cc"), []byte("#!/bin/sh\nexec aarch64-linux-gnu-gcc \"$@\"\n"), 0o700))
	t.Setenv("PATH", u.folder+":"+os.Getenv("PATH"))
	u.expectPluginToExport(u.loadPlugin(u.path("usr/lib/clap/Sideband.clap")))
}
