//go:build unix

package main

import (
	"image/color"
	"image/png"
	"os"
	"strings"
	"testing"
)

func (u *user) expectPicture(name string) {
	u.t.Helper()
	content, err := os.ReadFile(u.path(name))
	u.must(err)
	page, err := png.Decode(strings.NewReader(string(content)))
	u.must(err)
	colours := map[color.Color]bool{}
	for y := range page.Bounds().Dy() {
		colours[page.At(page.Bounds().Dx()/4, y)] = true
	}
	if len(colours) < 20 {
		u.t.Errorf("%s is all but blank", name)
	}
}

func TestAnalyzeDrawsAPatchAndTellsItsRatio(t *testing.T) {
	u := newUser(t)
	u.write("reed.toml", "name = \"Reed\\u001b[2J\"\nindex.max = 3\n")
	story := u.run("analyze reed.toml --note A3 --hold 0.5 --set modulator.ratio=2 -o reed.png")
	if !strings.Contains(story, "c:m = 1:2") || !strings.Contains(story, "220 Hz") || strings.Contains(story, "\x1b") {
		t.Errorf("the story is %q", story)
	}
	u.expectPicture("reed.png")
}

func TestAnalyzeKnowsAWAVByItsNameOrItsContent(t *testing.T) {
	u := newUser(t)
	for _, name := range []string{"TAKE.WAV", "take"} {
		u.run("render --patch brass --note A3 -o " + name)
		if story := u.run("analyze " + name + " -o take.png"); !strings.Contains(story, "A3") {
			t.Errorf("%s: the story is %q", name, story)
		}
		u.expectPicture("take.png")
	}
}

func TestAnalyzeNamesWhatIsWrongAndKeepsTheOldPicture(t *testing.T) {
	u := newUser(t)
	u.write("old.png", "old")
	u.write("words.wav", "these words are no sound at all")
	u.write("high.toml", "keys = [84, 96]")
	u.run("render --note A4 --set level=0 -o silent.wav")
	for input, cause := range map[string]string{
		"words.wav": "words.wav", "gone.wav": "gone.wav", "silent.wav": "is silent", "high.toml": "lowest key is C6",
	} {
		u.start("analyze "+input+" -o old.png").expectExit(exitFailure, cause)
	}
	u.start("analyze bell -o nowhere/new.png").expectExit(exitFailure, "nowhere")
	for _, mistake := range []string{"-o old.png", "bell", "bell --note 60,64 -o old.png", "silent.wav -o silent.wav"} {
		u.start("analyze " + mistake).expectExit(exitUsage)
	}
	if content, err := os.ReadFile(u.path("old.png")); err != nil || string(content) != "old" {
		t.Errorf("the old picture is now %q: %v", content, err)
	}
}

func TestAnalyzeDrawsLogarithmicAxesForAPatchAndARecording(t *testing.T) {
	u := newUser(t)
	u.run("render --patch brass --note A0 -o low.wav")
	for _, input := range []string{"brass --note A0 --hold 1", "low.wav"} {
		linear, log := u.run("analyze "+input+" -o linear.png"), u.run("analyze "+input+" --log -o log.png")
		u.expectPicture("log.png")
		first, err := os.ReadFile(u.path("linear.png"))
		u.must(err)
		second, err := os.ReadFile(u.path("log.png"))
		u.must(err)
		if log != linear || !strings.Contains(log, "27.5 Hz") || string(first) == string(second) {
			t.Errorf("%s: --log must change the picture alone; the stories are %q and %q", input, linear, log)
		}
	}
}

func TestAnalyzeSaysWhereItCutsASetupShort(t *testing.T) {
	u := newUser(t)
	u.write("long.toml", "amp.release = 1000\nunison.count = 8\nmode = 'stretch'\ncarrier.harmonics = ["+strings.Repeat("1,", 32)+"]")
	u.write("sine.toml", "amp.release = 1000")
	u.write("costly.toml", "zone.a.patch = 'long.toml'\nzone.b.patch = 'long.toml'")
	u.write("ringing.toml", "zone.a.patch = 'sine.toml'")
	for input, want := range map[string]string{"costly.toml --hold 120": "cut short: only the first", "ringing.toml --hold 0.1": "still rings 15 s after"} {
		if story := u.run("analyze " + input + " -o setup.png"); !strings.Contains(story, want) {
			t.Errorf("%s: the story is %q", input, story)
		}
	}
}
