//go:build unix

package main

import (
	"image/png"
	"os"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func TestARenderedNoteComesBackAsAPatch(t *testing.T) {
	u := newUser(t)
	recording := u.render("render --patch clarinet --note D4 --hold 0.4 --bits 16")
	u.must(os.Rename(u.path("out.wav"), u.path("no\x1b[2Jte\".wav")))
	report := u.run("match no\x1b[2Jte\".wav -o mine.toml --plot mine.png")
	for _, want := range []string{"key 62 (D4)", "carrier ratio 3, modulator ratio 2", "sustained, and released after 0.4", "Error:   0.0"} {
		if !strings.Contains(report, want) {
			t.Errorf("the report lacks %q:\n%s", want, report)
		}
	}
	played := u.render("render --patch mine.toml --note 62 --hold 0.4")
	if misfit := measure.SpectralError(recording.Mono(), played.Mono(), 48000); misfit > 0.06 {
		t.Errorf("the patch is %.3f from the recording", misfit)
	}
	plot, err := os.Open(u.path("mine.png"))
	u.must(err)
	defer plot.Close()
	_, err = png.Decode(plot)
	u.must(err)
}

func TestAPatchIsReplacedOnlyByForceAndAPoorFitIsSaid(t *testing.T) {
	u := newUser(t)
	settings := ""
	for _, hz := range []string{"310", "537", "911", "1460", "2215", "3630", "4790"} {
		settings += " --set layer.p" + hz + ".carrier.hz=" + hz
	}
	u.render("render --patch sine.toml --note 60 --hold 0.3" + settings)
	u.write("mine.toml", "# mine")
	u.start("match out.wav -o mine.toml").expectExit(exitFailure, "mine.toml exists", "--force")
	u.start("match out.wav -o mine.toml --layers 5").expectExit(exitUsage, "1 to 4")
	if kept, _ := os.ReadFile(u.path("mine.toml")); string(kept) != "# mine" {
		t.Errorf("the patch is now %q", kept)
	}
	if report := u.run("match out.wav -o mine.toml --force"); !strings.Contains(report, "fit this sound poorly") {
		t.Errorf("the report is:\n%s", report)
	}
	u.run("check mine.toml")

	u.render("render --patch sine.toml --note C4,E4,G4 --hold 0.3")
	u.start("match out.wav -o chord.toml").expectExit(exitFailure, "out.wav", "a chord (C4, E4, G4)")
	if _, err := os.Stat(u.path("chord.toml")); err == nil {
		t.Error("a refused match left a patch")
	}
}

func TestRumbleIsNamedAndNotBlamedOnThePatch(t *testing.T) {
	u := newUser(t)
	u.render("render --patch sine.toml --note A3 --hold 0.8 --set layer.note.amp.decay=0.6 --set layer.room.carrier.hz=9 --set layer.room.level=0.2")
	report := u.run("match out.wav -o mine.toml")
	if !strings.Contains(report, "key 57") || !strings.Contains(report, "Without that, the error is 0.") || strings.Contains(report, "poorly") {
		t.Errorf("the report is:\n%s", report)
	}
}
