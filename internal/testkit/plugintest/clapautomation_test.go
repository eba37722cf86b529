//go:build linux

package plugintest

import (
	"flag"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/testkit/plugintest/claphost"
)

// fastRotor is the value of the parameter rotor for the fast speed.
const fastRotor = 1

var updateParameters = flag.Bool("update-parameters", false, "write the list of parameters to testdata")

func TestProjectsFindTheParametersThatTheyAutomate(t *testing.T) {
	t.Parallel()
	const pinned = "testdata/parameters.txt"
	var list strings.Builder
	list.WriteString("# Projects store these, so a line may be added at the end but never changed.\n# ID, symbol, name, least, most, default\n")
	for _, p := range idleTrack(t, Home(t)).Parameters() {
		fmt.Fprintf(&list, "%d %s %q %g %g %g\n", p.ID, p.Symbol, p.Name, p.Min, p.Max, p.Default)
	}
	if *updateParameters {
		if err := os.WriteFile(pinned, []byte(list.String()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	want, err := os.ReadFile(pinned)
	if err != nil {
		t.Fatal(err)
	}
	if list.String() != string(want) {
		t.Errorf("the parameters differ from %s; if some were only added, run with -update-parameters:\n%s", pinned, &list)
	}
}

func TestAutomationIsHeardAndDoesNotClick(t *testing.T) {
	t.Parallel()
	const (
		noteHz = 220
		// A jump in a note's level would reach about -30 dB above this frequency.
		clickHz, clickDB = 4000, -65
	)
	for _, test := range []struct {
		symbol, patch string
		from, to      float64
		wantDB        float64 // the change in the note's level
	}{
		{"gain", "level = 1", -3, -15, -12},
		{"drawbar3", `organ = { drawbars = "006000000", click = 0 }`, 7, 3, -12},
		{"macro1", `control.level = { source = "macro1", target = "level", range = [0, 1] }`, 1, 0.25, -12},
		{"macro8", `control.level = { source = 109, target = "level", range = [0, 1] }`, 0.25, 1, 12},
		{"filter_cutoff", "filter.cutoff = 1000", 5000, noteHz / 2, -12.3}, // two poles, an octave above the cutoff
	} {
		t.Run(test.symbol, func(t *testing.T) {
			t.Parallel()
			user := Home(t)
			user.WritePatch(t, "plain", test.patch)
			tr := activeTrack(t, user)
			events := append(chooseProgram(userBank, 0), engine.NoteOn(1, 57, 127))
			// The three jumps fall on different phases of the note, so a click cannot hide at a zero crossing.
			sound := tr.export(2*second, events, tr.move(usualBlock, test.symbol, test.from),
				tr.move(100*usualBlock, test.symbol, test.to), tr.move(150*usualBlock, test.symbol, test.from), tr.move(201*usualBlock, test.symbol, test.to))

			level := func(start, end float64) float64 {
				return measure.DB(measure.NewSpectrum(leftOf(sound, start, end), second).Amplitude(noteHz))
			}
			if change := level(1.5, 2) - level(0.2, 0.5); math.Abs(change-test.wantDB) > 0.3 {
				t.Errorf("the level changes by %.2f dB, want %g", change, test.wantDB)
			}
			if click := measure.DB(measure.PeakAbove(leftOf(sound, 0.2, 2), second, clickHz)); click > clickDB {
				t.Errorf("the moves click at %.1f dB, want under %d", click, clickDB)
			}
		})
	}
}

func TestTheRotorParameterSpinsTheHornUp(t *testing.T) {
	t.Parallel()
	const slowHz, fastHz = 48.0 / 60, 400.0 / 60
	user := Home(t)
	user.WritePatch(t, "horn", "rotary = { balance = 1, reflections = 0 }\n")
	tr := activeTrack(t, user)
	events := append(chooseProgram(userBank, 0), engine.NoteOn(1, 91, 127))
	sound := tr.export(12*second, events, tr.move(8*second, "rotor", fastRotor))
	for _, part := range []struct{ start, end, wantHz float64 }{{0.5, 8, slowHz}, {9.5, 12, fastHz}} {
		swell := measure.LevelTrack(leftOf(sound, part.start, part.end), second)
		mean := measure.Percentile(swell, 50)
		for i := range swell {
			swell[i] -= mean
		}
		if hz := measure.NewSpectrum(swell, second).Strongest(0.6, 20).Hz; math.Abs(hz/part.wantHz-1) > 0.1 {
			t.Errorf("from %g s the horn turns at %.2f Hz, want %.2f", part.start, hz, part.wantHz)
		}
	}
	if click := measure.DB(measure.PeakAbove(leftOf(sound, 7.5, 9), second, 6000)); click > -65 {
		t.Errorf("the change of speed clicks at %.1f dB", click)
	}
}

// resend repeats each parameter's present value, as some hosts do in every block.
func (tr track) resend(frame int) (moves []claphost.Move) {
	for _, p := range tr.Parameters() {
		moves = append(moves, claphost.Move{Frame: frame, ID: p.ID, Value: p.Value})
	}
	return moves
}

func TestParametersAtRestDoNotOverrideANewSound(t *testing.T) {
	t.Parallel()
	pullDrawbars := func(tr track) {
		tr.export(second/10, nil, tr.move(0, "drawbar1", 2), tr.move(0, "drawbar7", 7), tr.move(0, "amp_release", 0.5))
	}
	for name, prepare := range map[string]func(*testing.T) track{
		"never moved": func(t *testing.T) track { return activeTrack(t, Home(t)) },
		"moved in the sound before": func(t *testing.T) track {
			tr := activeTrack(t, Home(t))
			pullDrawbars(tr)
			return tr
		},
		"restored with a project": func(t *testing.T) track {
			saved, tr := activeTrack(t, Home(t)), idleTrack(t, Home(t))
			pullDrawbars(saved)
			tr.Restore(saved.Save())
			tr.Activate(second, largestSize)
			return tr
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			tr := prepare(t)
			// Only a song's own program change gets what the host has set.
			tr.Transport(name == "never moved", midi.DefaultTempo, 0)
			tr.Reset()
			events := slices.Concat(chooseProgram(0, organJazz), shortPhrase())
			got := tr.export(second, events, slices.Concat(tr.resend(0), tr.resend(2*usualBlock), tr.resend(second/4))...)
			wantSameSamples(t, got, Home(t).Render(t, second, second, events))
		})
	}
}

func TestAMoveBeforeActivationIsHeardAndSaved(t *testing.T) {
	t.Parallel()
	user := Home(t)
	moved, reopened := idleTrack(t, user), idleTrack(t, user)
	moved.Flush(moved.move(0, "gain", -6))
	reopened.Restore(moved.Save())
	want := user.Render(t, second, second, shortPhrase(), "--gain", "-6")
	for _, tr := range []track{moved, reopened} {
		tr.Activate(second, largestSize)
		if db := DifferenceDB(tr.export(second, shortPhrase()), want); db > -120 {
			t.Errorf("the sound differs from render's at -6 dB by %.1f dB", db)
		}
	}
}

func TestALevelLaneOutlastsASongsProgramChangeOnEveryPass(t *testing.T) {
	t.Parallel()
	user := Home(t)
	song := slices.Concat(chooseProgram(0, bellOne), shortPhrase())
	want := user.Render(t, second, second, shortPhrase(), "--patch", "bell-1", "--set", "index.max=4")
	tr := activeTrack(t, user)
	wantSameSamples(t, tr.export(second, song, tr.move(0, "index_max", 4)), want)

	tr.export(usualBlock, chooseProgram(0, electricPiano))
	reopened := idleTrack(t, user)
	reopened.Restore(tr.Save())
	tr.Deactivate()
	for _, tr := range []track{tr, reopened} {
		tr.Activate(second, largestSize)
		tr.Transport(true, midi.DefaultTempo, 0)
		wantSameSamples(t, tr.export(second, song), want)
	}
}

func TestANewEngineDoesNotRepeatAMoveFromTheSoundBefore(t *testing.T) {
	t.Parallel()
	user := Home(t)
	tr := activeTrack(t, user)
	tr.export(second/10, nil, tr.move(0, "index_max", 4))
	tr.export(second/10, chooseProgram(0, bellOne))
	tr.Deactivate()
	tr.Activate(44100, largestSize)
	wantSameSamples(t, tr.export(second, shortPhrase()), user.Render(t, 44100, second, shortPhrase(), "--patch", "bell-1"))
}

func TestTheIndexOfALayeredSoundIsItsFirstLayersAndIsSaved(t *testing.T) {
	t.Parallel()
	user := Home(t)
	tr, reopened := activeTrack(t, user), idleTrack(t, user)
	tr.export(usualBlock, chooseProgram(0, electricPiano), tr.move(0, "index_max", 7))
	reopened.Restore(tr.Save())
	reopened.Activate(second, largestSize)
	tr.rewind()
	want := user.Render(t, second, second, shortPhrase(), "--patch", "electric-piano", "--set", "layer.body.index.max=7")
	wantSameSamples(t, tr.export(second, shortPhrase()), want)
	wantSameSamples(t, reopened.export(second, shortPhrase()), want)
}
