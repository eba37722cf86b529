//go:build linux

package plugintest

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// organWithMacro has rotors and key clicks, which depend on the engine's clock and its random numbers.
// Its first drawbars are not where the plugin's parameters start.
const organWithMacro = `name = "An organ of my own"

[amp]
release = 0.004

[organ]
drawbars = "648000000"
click = 0.5

[rotary]
speed = "fast"

[control.top]
source = "macro1"
target = "organ.bar9"
range = [0, 8]
`

const (
	projectFrames = 2 * second
	projectBeats  = 4 // at 120 a minute
	macroOneCC    = 102
	// The host applies automation at the start of a block, and render on its frame. In silence that makes no difference.
	macroStepFrame = 45000
)

// projectEvents lie on Ardour's ticks, of which there are two in 25 frames. A VST3 gets controllers and bend as
// fractions, and these two values come back wrong unless they are rounded.
func projectEvents() []engine.Event {
	return []engine.Event{
		engine.ControlChange(1, midi.CCVolume, 85).At(1000), engine.PitchBend(1, 8191).At(1500),
		engine.NoteOn(1, 48, 100).At(5025), engine.NoteOn(1, 64, 80).At(9050),
		engine.NoteOff(1, 64).At(20075), engine.NoteOff(1, 48).At(24100),
		engine.SysEx("\x7F\x7F\x04\x04\x00\x42").At(50000), // a whole tone up
		engine.NoteOn(1, 55, 100).At(60125), engine.NoteOn(1, 62, 90).At(66150),
		engine.NoteOff(1, 55).At(80175), engine.NoteOff(1, 62).At(84200),
	}
}

// An ardourFormat is a plugin as Ardour names it, and a way to have it play the user's patch.
type ardourFormat struct {
	name, id, patch string
	choice          []engine.Event // played before saving, and at the start of render's song
	renderFlags     []string
}

// render returns what the project must sound like, having checked that each thing done in Ardour is heard in it.
func (f ardourFormat) render(t *testing.T) Sound {
	t.Helper()
	render := func(patch string, events []engine.Event, gain string) Sound {
		user := Home(t)
		if patch != "" {
			user.WritePatch(t, f.patch, patch)
		}
		return user.Render(t, second, projectFrames, slices.Concat(f.choice, events), append(f.renderFlags, "--gain", gain)...)
	}
	withDrawbar := strings.Replace(organWithMacro, "648000000", "648060000", 1)
	automated := slices.Insert(projectEvents(), 6, engine.ControlChange(1, macroOneCC, 127).At(macroStepFrame))
	want := render(withDrawbar, automated, "-6")
	wantOtherSound(t, render("", automated, "-6"), want)
	wantOtherSound(t, render(organWithMacro, automated, "-6"), want)
	wantOtherSound(t, render(withDrawbar, projectEvents(), "-6"), want)
	wantOtherSound(t, render(withDrawbar, automated, "0"), want)
	return want
}

// luaPlaying returns the calls that send some channel messages.
func luaPlaying(events []engine.Event) (calls string) {
	for _, e := range events {
		if midi.DataBytes(e.Status) == 1 {
			calls += fmt.Sprintf("play(%d, %d)\n", e.Status, e.Data1)
		} else {
			calls += fmt.Sprintf("play(%d, %d, %d)\n", e.Status, e.Data1, e.Data2)
		}
	}
	return calls
}

func TestArdourExportsWhatRenderDoesAndAgainOnAnotherMachine(t *testing.T) {
	for _, format := range []ardourFormat{
		{name: "LV2", id: lv2URI, patch: "mine", choice: chooseProgram(userBank, 0)},
		// No program change reaches a VST3, so the user's patch takes the place of the organ that it starts on.
		{name: "VST3", id: "Sideband", patch: "organ", renderFlags: []string{"--patch", "organ"}},
	} {
		t.Run(format.name, func(t *testing.T) {
			t.Parallel()
			author := newArdour(t)
			author.WritePatch(t, format.patch, organWithMacro)
			want := format.render(t)
			song := filepath.Join(t.TempDir(), "song.mid")
			if err := os.WriteFile(song, midiFile(t, second, projectFrames, projectEvents()), 0o644); err != nil {
				t.Fatal(err)
			}
			wantLatency := fmt.Sprintf("assert(latency() == %d, 'the latency is ' .. latency())", engine.Latency)

			first, project := author.export("", strings.Join([]string{
				fmt.Sprintf("create(%q, %q, %q, %d)", format.name, format.id, song, projectBeats),
				"set_meter(3, 16)", // a bar that is shorter than a quarter note
				luaPlaying(format.choice),
				"wait(0.5)",
				`move("Drawbar 2 2/3'", 6)`,
				`move("Gain", -6)`,
				fmt.Sprintf(`automate_step("Macro 1", %d)`, macroStepFrame),
				"wait(0.5)",
				wantLatency,
				"save()",
			}, "\n"), projectFrames)
			if err := os.RemoveAll(author.Folder); err != nil {
				t.Fatal(err)
			}
			again, _ := newArdour(t).export(project, "open()", projectFrames)

			for _, comparison := range []struct {
				what      string
				got, want Sound
			}{
				{"the export and render's", first, want},
				{"the reopened project's export and render's", again, want},
				{"the two exports", again, first},
			} {
				db := DifferenceDB(comparison.got, comparison.want)
				if t.Logf("%s differ by %.1f dB, with peaks of %.3g and %.3g", comparison.what, db, comparison.got.Peak(), comparison.want.Peak()); db > -90 {
					t.Fail()
				}
			}
		})
	}
}
