//go:build unix

package main

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/audiofile"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

func TestAFLACFileIsSmallerAndHasTheSamplesOfTheWAVFile(t *testing.T) {
	u := newUser(t)
	for _, command := range []string{"render --patch bell --note C4,G5 --tail 1", "demo telephone --bits 16 --rate 22050"} {
		u.run(command + " -o out.wav")
		u.run(command + " -o out.FLaC")
		want, err := wav.Read(u.path("out.wav"))
		u.must(err)
		got, _, err := audiofile.Read(t.Context(), u.path("out.FLaC"), 0)
		u.must(err)
		if got.Rate != want.Rate || got.Bits != want.Bits || !slices.EqualFunc(got.Channels, want.Channels, slices.Equal) {
			t.Errorf("%s: the samples differ", command)
		}
		if file := u.contentsOf("out.FLaC"); !strings.HasPrefix(file, "fLaC") || len(file) > len(u.contentsOf("out.wav"))*6/10 {
			t.Errorf("%s: got %d bytes that start with %.4q", command, len(file), file)
		}
	}
	u.start("render --note A4 --bits 32 -o float.flac").expectExit(exitUsage, "FLAC cannot hold", "--bits 24")
}

func TestTheReferenceDecoderAcceptsAFLACFile(t *testing.T) {
	if _, err := exec.LookPath("flac"); err != nil {
		t.Skip(err)
	}
	u := newUser(t)
	for _, flags := range []string{"--bits 16 --rate 11025", "--hold 12 --tail 0.1"} {
		u.run("render --patch brass --note C3,E4 -o out.flac " + flags)
		u.startProgram("flac", "--test", "--warnings-as-errors", "out.flac").expectExit(0, "ok")
	}
}

func TestAWAVFileUnderAnotherFormatsNameGetsAWarning(t *testing.T) {
	u := newUser(t)
	for name, warns := range map[string]bool{"a.mp3": true, "a.OGG": true, "a.aiff": true, "a.WAV": false, "a": false, "take.2": false} {
		p := u.start("render --note A4 --hold 0.1 -o " + name)
		p.expectExit(0)
		if strings.Contains(p.stderr.String(), name+" will be a WAV file") != warns || !strings.HasPrefix(u.contentsOf(name), "RIFF") {
			t.Errorf("%s: said %q", name, &p.stderr)
		}
	}
	u.write("take.flac", "") // so that the command ends before it looks for a device
	u.start("play --midi none --record take.flac").expectExit(exitFailure, "take.flac will be a WAV file")
}

func TestAnalyzeTellsARecordingFromAPatchByItsContent(t *testing.T) {
	u := newUser(t)
	u.run("render --patch brass --tail 0.2 --note A4 --hold 0.5 -o note.flac")
	flac := u.contentsOf("note.flac")
	for _, name := range []string{"note.wav", "note.toml", "note"} {
		u.write(name, flac)
		if report := u.run("analyze -o out.png " + name); !strings.Contains(report, "24 bits") {
			t.Errorf("%s is not taken for a recording:\n%s", name, report)
		}
	}
	u.write("patch.mp3", "# mine\nindex.max = 3\n")
	u.run("analyze patch.mp3 --hold 0.2 -o out.png")
	u.write("page.mp3", `<html lang="en">`)
	u.start("analyze page.mp3 -o out.png").expectExit(exitFailure, "page.mp3", "it holds text")
	u.write("cut.flac", flac[:len(flac)-1])
	u.start("analyze cut.flac -o out.png").expectExit(0, "warning: cut.flac: the file is cut short")
}

func TestMatchReadsFLACAndLimitsWhatItDecodesTo(t *testing.T) {
	u := newUser(t)
	u.run("render --patch brass --tail 0.2 --note A3 --hold 0.2 -o note.flac")
	if report := u.run("match note.flac -o note.toml"); !strings.Contains(report, "(A3)") {
		t.Error(report)
	}
	u.run("render --patch brass --tail 0.2 --note A3 --rate 8000 --hold 121 -o long.flac")
	u.start("match long.flac -o long.toml").expectExit(exitFailure, "long.flac", "longer than the limit of 120 s")
}
