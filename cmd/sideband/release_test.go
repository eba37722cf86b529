//go:build linux && cgo

package main

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

// distFolder holds what make dist built. These tests are slow, and run only when it is named.
func distFolder(t *testing.T) string {
	folder := os.Getenv("SIDEBAND_DIST")
	if folder == "" {
		t.Skip("SIDEBAND_DIST is not set; make test-dist, test-arm64 and test-windows run these")
	}
	return folder
}

func (u *user) distFile(pattern string) string {
	found, _ := filepath.Glob(filepath.Join(distFolder(u.t), pattern))
	if len(found) != 1 {
		u.t.Fatalf("want one %s, but found %q", pattern, found)
	}
	return found[0]
}

func (u *user) runProgram(program string, args ...string) string {
	u.t.Helper()
	p := u.startProgram(program, args...)
	p.expectExit(0)
	return p.stdout.String()
}

func (u *user) expectInstalled(prefix string) {
	u.t.Helper()
	for file, wanted := range map[string][]string{
		"bash-completion/completions/sideband":     {"__complete"},
		"fish/vendor_completions.d/sideband.fish":  {"__complete"},
		"zsh/*/_sideband":                          {"#compdef sideband"},
		"man/man1/sideband.1.gz":                   {".TH SIDEBAND"},
		"../lib/systemd/user/sideband.service":     {"WantedBy=default.target"},
		"doc/sideband/docs/commands.md":            {"sideband render"},
		"doc/sideband/copyright":                   {"The Sideband authors", "spf13/cobra", "SIL OPEN FONT", "Bigelow", "Jason Miller", "The Inter Project Authors", "coder/websocket"},
		"applications/sideband.desktop":            {"Icon=sideband\n"},
		"icons/hicolor/scalable/apps/sideband.svg": {"<svg"},
	} {
		contents := u.runProgram("sh", "-c", "zcat -f "+prefix+"/share/"+file)
		for _, want := range wanted {
			if !strings.Contains(contents, want) {
				u.t.Errorf("%s lacks %q", file, want)
			}
		}
	}
	u.expectPluginsIn(prefix)
}

// unpackDeb checks the .deb of an architecture, unpacks it, and returns its program.
func (u *user) unpackDeb(architecture string) string {
	u.t.Helper()
	deb, program := u.distFile("*_"+architecture+".deb"), u.path("usr/bin/sideband")
	u.runProgram("dpkg-deb", "-x", deb, ".")
	u.expectInstalled("usr")
	for _, want := range [][2]string{{"Depends", "libportaudio2"}, {"Depends", "libstdc++6"}, {"Suggests", "libwebkit2gtk-4.1-0"}} {
		if field := u.runProgram("dpkg-deb", "-f", deb, want[0]); !strings.Contains(field, want[1]) {
			u.t.Errorf("%s lacks %s: %s", want[0], want[1], field)
		}
	}
	if link, err := os.Readlink(u.path("usr/lib/clap/sideband")); link != "../../bin/sideband" {
		u.t.Errorf("the plugin's program is a link to %q (%v)", link, err)
	}
	debVersion := strings.TrimSpace(u.runProgram("dpkg-deb", "-f", deb, "Version"))
	if got := u.runProgram(program, "--version"); got != "sideband "+strings.ReplaceAll(debVersion, "~", "-")+"\n" {
		u.t.Errorf("--version prints %q in version %s", got, debVersion)
	}
	if log := u.runProgram("zcat", "usr/share/doc/sideband/changelog.gz"); !strings.HasPrefix(log, "sideband ("+debVersion+")") {
		u.t.Errorf("the changelog of %s is:\n%s", debVersion, log)
	}
	return program
}

func (u *user) expectNoLintianError(architecture string) {
	u.t.Helper()
	lintian := exec.Command("lintian", "--fail-on", "error", u.distFile("*_"+architecture+".deb"))
	if report, err := lintian.CombinedOutput(); err != nil {
		u.t.Errorf("lintian: %v\n%s", err, report)
	}
}

func hostArchitecture(u *user) string {
	distFolder(u.t)
	return strings.TrimSpace(u.runProgram("dpkg", "--print-architecture"))
}

func TestReleasedPackageHasNoLintianError(t *testing.T) {
	u := newUser(t)
	u.expectNoLintianError(hostArchitecture(u))
}

func TestReleasedPackagePlaysTheDemo(t *testing.T) {
	distFolder(t)
	s := newStage(t)
	program := s.unpackDeb(hostArchitecture(s.user))
	s.runProgram(program, "demo", "--bits", "32", "-o", "demo.wav")
	rendered, err := wav.Read(s.path("demo.wav"))
	s.must(err)
	p := s.startProgram(program, "demo", "--device", "jack")
	p.awaitMessage("Playing")
	if heard := s.server.Record(4, 1); !sharesAPassage(heard.Channels[0], rendered.Channels[0]) {
		t.Error("the live demo is not the rendered one")
	}
	s.must(p.cmd.Process.Signal(os.Interrupt))
	p.expectExit(0)
}

// sharesAPassage reports whether an audible tenth of a second of heard is in
// rendered, sample for sample. A busy machine may have broken the others.
func sharesAPassage(heard, rendered []float32) bool {
	const frames, tolerance = 4800, 1e-4
	same := func(a, b float32) bool { return math.Abs(float64(a-b)) < tolerance }
	for passage := range slices.Chunk(heard, frames) {
		if len(passage) < frames || !isAudible(passage) {
			continue
		}
		for start := range len(rendered) - frames {
			if slices.EqualFunc(passage, rendered[start:start+frames], same) {
				return true
			}
		}
	}
	return false
}

func (u *user) expectABell(program string) {
	u.t.Helper()
	u.runProgram(program, "render", "--patch", "bell", "--note", "A4", "--tail", "0", "-o", "bell.wav")
	if sound, err := wav.Read(u.path("bell.wav")); err != nil || !isAudible(sound.Channels[0]) {
		u.t.Errorf("%s made no sound (%v)", program, err)
	}
}

func TestReleasedTarballRunsWhereItIsUnpacked(t *testing.T) {
	u := newUser(t)
	u.runProgram("tar", "-xf", u.distFile("*-linux-"+runtime.GOARCH+".tar.gz"), "--strip-components=1")
	u.expectInstalled(".")
	u.expectABell(u.path("bin/sideband"))
}

func (u *user) goInstall(env ...string) (program string) {
	distFolder(u.t)
	folder := u.t.TempDir()
	install := exec.Command("go", "install", ".")
	install.Env = append(append(os.Environ(), "GOBIN="+folder), env...)
	if log, err := install.CombinedOutput(); err != nil {
		u.t.Fatalf("%v\n%s", err, log)
	}
	return filepath.Join(folder, "sideband")
}

func TestReleasedSourceInstallsABinaryThatRunsAnywhere(t *testing.T) {
	u := newUser(t)
	program := u.goInstall()
	u.expectABell(program)
	if got := u.runProgram(program, "--version"); got != "sideband "+version+"\n" {
		t.Errorf("--version prints %q", got)
	}
}

func TestReleasedSourceWithoutCgoRendersAndSaysWhatIsMissing(t *testing.T) {
	u := newUser(t)
	program := u.goInstall("CGO_ENABLED=0")
	u.expectABell(program)
	u.startProgram(program, "play").expectExit(exitFailure, "without cgo")
	if got := u.runProgram(program, "devices"); strings.Count(got, "cgo") != 2 {
		t.Errorf("devices does not explain both lists:\n%s", got)
	}
}
