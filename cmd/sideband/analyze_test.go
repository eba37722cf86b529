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
