//go:build linux

package plugintest

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"io"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const ownPatch = `name = "A sound of my own"
modulator.ratio = 3
index.max = 2
control.bright = { source = "macro2", target = "index.max", range = [0, 6] }
chorus.mix = 0.4
`

// performanceOf returns the text of that key in a state. DPF ends each key and value with a zero byte.
func performanceOf(t *testing.T, state []byte) string {
	t.Helper()
	_, rest, found := strings.Cut(string(state), "\x00performance\x00")
	if !found {
		t.Fatalf("the state has no performance: %q", state)
	}
	text, _, _ := strings.Cut(rest, "\x00")
	return text
}

// stateWith returns the state of a track whose user has chosen their only patch.
func stateWith(t *testing.T, patch string) []byte {
	t.Helper()
	user := Home(t)
	user.WritePatch(t, "mine", patch)
	tr := activeTrack(t, user)
	tr.export(usualBlock, chooseProgram(userBank, 0))
	return tr.Save()
}

func TestAProjectSoundsTheSameWhateverBecomesOfTheUsersPatch(t *testing.T) {
	t.Parallel()
	for name, alter := range map[string]func(path string) error{
		"deleted": os.Remove,
		"changed": func(path string) error { return os.WriteFile(path, []byte("index.max = 9\n"), 0o644) },
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			user := Home(t)
			path := user.WritePatch(t, "mine", ownPatch)
			first := activeTrack(t, user)
			first.export(second/10, chooseProgram(userBank, 0),
				first.move(usualBlock, "gain", -4), first.move(usualBlock, "macro2", 0.75), first.move(usualBlock, "amp_release", 0.3))
			first.rewind()
			want := first.export(second, shortPhrase())
			wantOtherSound(t, user.Render(t, second, second, shortPhrase(), "--patch", "mine"), want)
			state, parameters := first.Save(), first.Parameters()
			first.Kill()

			if err := alter(path); err != nil {
				t.Fatal(err)
			}
			// The second time round, the project has been saved again without its patch.
			for range 2 {
				reopened := idleTrack(t, user)
				reopened.Restore(state)
				reopened.Activate(second, largestSize)
				wantSameSamples(t, reopened.export(second, shortPhrase()), want)
				for i, p := range reopened.Parameters() {
					if p != parameters[i] {
						t.Errorf("a parameter is %+v, and was %+v", p, parameters[i])
					}
				}
				state = reopened.Save()
			}
		})
	}
}

func TestAProjectHoldsThePatchAndNoPathOfTheHomeFolder(t *testing.T) {
	t.Parallel()
	user := Home(t)
	user.WritePatch(t, "01-layered", "[zone.one]\npatch = \"mine\"\n[zone.two]\npatch = \"bell\"\n")
	user.WritePatch(t, "mine", ownPatch)
	tr := activeTrack(t, user)
	tr.export(usualBlock, chooseProgram(userBank, 0))
	state := tr.Save()

	contents := string(state)
	for _, word := range strings.Fields(performanceOf(t, state))[2:] {
		contents += unpacked(t, word)
	}
	if !strings.Contains(contents, "A sound of my own") {
		t.Errorf("the patch's text is not in the state: %.500q", contents)
	}
	if at := strings.Index(contents, user.Folder); at >= 0 {
		t.Errorf("the state holds the path %.200q", contents[at:])
	}
}

// unpacked returns what a word of the performance holds: gzip, in base64.
func unpacked(t *testing.T, word string) string {
	t.Helper()
	reader, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(word)))
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(reader)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestAProjectKeepsEachChannelsSoundAndTheOrgansControls(t *testing.T) {
	t.Parallel()
	first := activeTrack(t, Home(t))
	first.export(second/10, []engine.Event{
		engine.ProgramChange(2, electricPiano), engine.ControlChange(3, midi.CCBank, setupBank), engine.ProgramChange(3, pianoOverBass),
		engine.NoteOn(1, 60, 100), engine.NoteOff(1, 60).At(1000),
	}, first.move(usualBlock, "drawbar9", 6), first.move(usualBlock, "rotor", fastRotor))
	events := append([]engine.Event{engine.NoteOn(2, 72, 100), engine.NoteOn(3, 40, 100)}, shortPhrase()...)
	first.rewind()
	reopened := idleTrack(t, Home(t))
	reopened.Restore(first.Save())
	reopened.Activate(second, largestSize)
	want := first.export(second, events)
	wantOtherSound(t, Home(t).Render(t, second, second, events), want)
	wantSameSamples(t, reopened.export(second, events), want)
}

func TestAProjectThatIsSavedAgainUnplayedKeepsItsSound(t *testing.T) {
	t.Parallel()
	state := stateWith(t, ownPatch)
	tr := idleTrack(t, Home(t))
	tr.Restore(state)
	if got, want := performanceOf(t, tr.Save()), performanceOf(t, state); got != want {
		t.Errorf("the performance was saved as %.100q, want %.100q", got, want)
	}
}

func TestAStateLoadedIntoAnActivePluginEqualsRender(t *testing.T) {
	t.Parallel()
	user := Home(t)
	user.WritePatch(t, "mine", ownPatch)
	tr := activeTrack(t, Home(t))
	tr.export(second, shortPhrase())
	tr.Restore(stateWith(t, ownPatch))
	tr.rewind()
	wantSameSamples(t, tr.export(second, shortPhrase()), user.Render(t, second, second, shortPhrase(), "--patch", "mine"))
}

func TestAStateLoadedWhilePlayingIsHeardFromTheNextNote(t *testing.T) {
	state := stateWith(t, "carrier.hz = 3000\n")
	tr := activeTrack(t, Home(t))
	tr.Begin(liveRun(3*second, engine.NoteOn(1, 57, 100), engine.NoteOff(1, 57).At(second), engine.NoteOn(1, 60, 100).At(5*second/2)))
	tr.Reach(second / 4)
	tr.Restore(state)
	sound := Sound(tr.Finish().Sound)
	if peak := sound.Peak(); !(peak < 1) {
		t.Errorf("the sound peaks at %g", peak)
	}
	if hz := measure.Pitch(leftOf(sound, 2.6, 3), second); math.Abs(hz-3000) > 10 {
		t.Errorf("the next note is at %.0f Hz, want the loaded patch's 3000", hz)
	}
}

func TestAChangeOfRateKeepsTheSound(t *testing.T) {
	t.Parallel()
	user := Home(t)
	tr := activeTrack(t, user)
	tr.export(second/10, chooseProgram(0, bellOne), tr.move(usualBlock, "index_max", 4))
	for _, rate := range []int{96000, 44100} {
		tr.Deactivate()
		tr.Activate(rate, usualBlock)
		want := user.Render(t, rate, second, shortPhrase(), "--patch", "bell-1", "--set", "index.max=4")
		wantSameSamples(t, tr.export(second, shortPhrase()), want)
	}
}

// The fixture was saved when the plugin was new, and must never be saved anew. It plays a patch of the user's, with A4 at 415 Hz
// and a modulator at 0.3 of that. Automation had set its index to 1 and the gain to -6 dB. The gain was then moved to -12 dB, unplayed.
func TestAStateOfFormat1SoundsAsItDid(t *testing.T) {
	t.Parallel()
	state, err := os.ReadFile("testdata/state1.clap-state")
	if err != nil {
		t.Fatal(err)
	}
	tr := idleTrack(t, Home(t))
	tr.Restore(state)
	tr.Activate(second, largestSize)
	spectrum := measure.NewSpectrum(leftOf(tr.export(second/2, []engine.Event{engine.NoteOn(1, 69, 127)}), 0.1, 0.5), second)
	full := math.Pow(10, (-12.0-12)/20) * (100.0 * 100 / 127 / 127)
	for n := range 3 {
		if got, want := spectrum.Amplitude(415*(1+0.3*float64(n))), full*math.Jn(n, 1); math.Abs(measure.DB(got/want)) > 0.05 {
			t.Errorf("sideband %d is %g, not %g", n, got, want)
		}
	}
}

func TestADamagedOrNewerStateIsReportedAndKept(t *testing.T) {
	t.Parallel()
	state := stateWith(t, ownPatch)
	good := performanceOf(t, state)
	for name, text := range map[string]string{
		"cut short":   good[:len(good)/3],
		"overwritten": good[:40] + "AAAAAAAAAAAAAAAA" + good[56:],
		"foreign":     "something else altogether",
		"newer":       strings.Replace(good, "sideband-state 1 ", "sideband-state 99 ", 1),
	} {
		for _, when := range []string{"before", "after"} {
			t.Run(name+", "+when+" activation", func(t *testing.T) {
				t.Parallel()
				user := Home(t)
				tr := idleTrack(t, user)
				bad := bytes.Replace(state, []byte(good), []byte(text), 1)
				if when == "before" {
					tr.Restore(bad)
				}
				tr.Activate(second, largestSize)
				if when == "after" {
					tr.Restore(bad)
				}
				wantSameSamples(t, tr.export(second, shortPhrase()), user.Render(t, second, second, shortPhrase()))
				if saved := performanceOf(t, tr.Save()); saved != text {
					t.Errorf("the next save has %.60q, want %.60q", saved, text)
				}
				if said := tr.Messages(); strings.Count(said, "\n") != 1 {
					t.Errorf("want a message of one line, got %q", said)
				}
			})
		}
	}
}
