//go:build unix

package main

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/midiin"
)

// These tests play Jazz-Soft's MIDI test files, each of which says what should be heard.

// fileStep is the length of a note in all of them, in seconds.
const fileStep = 0.5

var cMajor = []float64{60, 62, 64, 65, 67, 69, 71, 72}

func testFiles(t *testing.T, pattern string) []string {
	t.Helper()
	folder := os.Getenv("SIDEBAND_TESTDATA")
	if folder == "" {
		t.Skip("set SIDEBAND_TESTDATA to a folder that holds midi/")
	}
	paths, err := filepath.Glob(filepath.Join(folder, "midi", "test-"+pattern+".mid"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no test file matches %q: %v", pattern, err)
	}
	return paths
}

func fileEvents(t *testing.T, path string, rate int) []engine.Event {
	t.Helper()
	song, err := midiin.ReadSong(path)
	if err != nil {
		t.Fatal(err)
	}
	return song.Events(rate)
}

// hear plays a file on sines, whose pitch and level are exact, or with General MIDI's sounds.
func hear(t *testing.T, name string, config engine.Config, seconds float64) take {
	t.Helper()
	config.Rate = songRate
	sound, _ := perform(t, config, seconds, fileEvents(t, testFiles(t, name)[0], songRate))
	return sound
}

var sines engine.Config

// step is the steady part of the note that starts at a time.
func (s take) step(at float64) take { return s.span(at+0.1, at+fileStep-0.02) }

// holds reports whether the keys, each in tune, are all but a hundredth of the sound.
func (s take) holds(keys ...float64) bool {
	rest := s.spectrum().Power(20, songRate/2)
	total := rest
	for _, key := range keys {
		got := s.partial(key)
		power := got.Amplitude * got.Amplitude
		if math.Abs(measure.Cents(got.Hz, pitchOf(key))) > 3 || power <= total/100 {
			return false
		}
		rest -= power
	}
	return rest < total/100
}

func TestFilesPlayTheScalesAndChordsThatTheyPromise(t *testing.T) {
	var quarterTones []float64
	for key := 64.0; key <= 76; key += 0.5 {
		quarterTones = append(quarterTones, key)
	}
	sharp := []float64{61, 63, 65, 66, 68, 70, 72, 73}
	rest := []float64{0}
	scale := [][]float64{cMajor}
	for pattern, voices := range map[string][][]float64{
		"c-major-scale": scale, "corrupt-file-*": scale, "illegal-message-*": scale, "non-midi-track": scale,
		"running-status-*": scale, "smpte-offset": scale, "vlq-*": scale, "*-coarse-tuning": scale,
		"multichannel-chords-*": {cMajor, {64, 65, 67, 69, 71, 72, 74, 76}, {67, 69, 71, 72, 74, 76, 77, 79}},
		"2-tracks-type-[01]":    {slices.Concat(rest, cMajor), slices.Concat(rest, sharp)},
		"2-tracks-type-2":       {slices.Concat(rest, cMajor, rest, sharp)},
		"rpn-00-01-fine-tuning": {quarterTones},
		"*-master-fine-tuning":  {{59, 59.5, 60, 60.5, 61}},
		"track-length":          {{60, 0, 0}},
	} {
		for _, path := range testFiles(t, pattern) {
			steps := len(voices[0])
			sound, _ := perform(t, engine.Config{Rate: songRate}, float64(steps+1)*fileStep, fileEvents(t, path, songRate))
			for i := range steps + 1 {
				var keys []float64
				for _, voice := range voices {
					if i < steps && voice[i] != 0 {
						keys = append(keys, voice[i])
					}
				}
				if heard := sound.step(float64(i) * fileStep); keys == nil && heard.db() > -70 || keys != nil && !heard.holds(keys...) {
					t.Errorf("%s: step %d is %.1f Hz at %.1f dBFS, want keys %v", filepath.Base(path), i, measure.Pitch(heard, songRate), heard.db(), keys)
				}
			}
		}
	}
}

func TestFilesKeepTheirSilencesAndLengths(t *testing.T) {
	for pattern, want := range map[string]float64{"silence-*": 5, "track-length": 1.5} {
		for _, path := range testFiles(t, pattern) {
			sound := newUser(t).render("render --rate 8000 " + path)
			if seconds := float64(len(sound.Mono())) / float64(sound.Rate); seconds < want || seconds > want+1.5 {
				t.Errorf("%s lasts %.2f s, want %g and its tail", filepath.Base(path), seconds, want)
			}
			if peak := measure.Peak(sound.Mono()); (peak == 0) != strings.HasPrefix(pattern, "silence") {
				t.Errorf("%s peaks at %g", filepath.Base(path), peak)
			}
		}
	}
}

func TestTheDamperFileHoldsOnlyItsSecondChord(t *testing.T) {
	sound := hear(t, "control-40-damper", sines, 8)
	if !sound.step(1.5).holds(72) || !sound.step(7).holds(60, 64, 67, 72) || sound.step(7.5).db() > -70 {
		t.Error("want single notes, then a held chord that ends with the pedal")
	}
}

func TestThePortamentoFilesGlide(t *testing.T) {
	sound := hear(t, "control-41-portamento", sines, 7)
	keyAt := func(at float64) float64 {
		return 69 + measure.Cents(measure.Pitch(sound.span(at, at+0.04), songRate), 440)/100
	}
	if plain, gliding := keyAt(0.05), keyAt(4.55); math.Abs(plain-60) > 0.1 || gliding < 62 || gliding > 70 {
		t.Errorf("key 60 starts at %.2f without portamento, and at %.2f on its way from key 72", plain, gliding)
	}
	sound = hear(t, "control-54-portamento-control", sines, 3)
	if from, midway := keyAt(0.01), keyAt(0.5); math.Abs(from-48) > 1.5 || midway < 50 || midway > 59 || !sound.step(2).holds(60) {
		t.Errorf("the glide from key 48 to 60 starts at %.2f and passes %.2f", from, midway)
	}
}

func TestTheBendRangeFileReachesEachRange(t *testing.T) {
	sound := hear(t, "rpn-00-00-pitch-bend-range", sines, 29)
	for i, semitones := range []float64{2, 0.64, 12, 24, 36} { // its "half semitone" is 64 cents
		for at, key := range map[float64]float64{1.52: 60 - semitones, 3.77: 60 + semitones} {
			at += 6 * float64(i)
			if cents := measure.Cents(measure.Pitch(sound.span(at, at+0.22), songRate), pitchOf(key)); math.Abs(cents) > 5 {
				t.Errorf("at %g s the bend is %+.1f cents from key %g", at, cents, key)
			}
		}
	}
}

func TestTheVelocityFileFollowsTheCurve(t *testing.T) {
	for _, c := range []struct {
		name        string
		config      engine.Config
		toleranceDB float64
	}{
		{"a sine", sines, 0.1},
		{"the piano, whose tone changes too", songConfig(t, "reverb.on=false", "amp.release=0.02"), 2},
	} {
		sound := hear(t, "note-on-velocity", c.config, 4.5)
		for i, velocity := range []float64{16, 32, 48, 64, 80, 96, 112} {
			got := sound.step(float64(i+1)*fileStep).db() - sound.step(4).db()
			if want := 40 * math.Log10(velocity/127); math.Abs(got-want) > c.toleranceDB {
				t.Errorf("on %s, velocity %g is at %.1f dB, want %.1f", c.name, velocity, got, want)
			}
		}
	}
}

func TestFilesSwapDrumsAndPianoBetweenChannels(t *testing.T) {
	config := songConfig(t)
	for name, keys := range map[string][]int{
		"control-00-20-bank-select": {60, 64, 67, 72}, "sysex-gs-40-1x-15-drum-part-change": {48, 52, 55, 60},
	} {
		var plain sketch
		for i, key := range keys {
			plain.note(float64(i)*fileStep, fileStep, 10, key, 127)
			plain.note(3+float64(i)*fileStep, fileStep, 1, key, 127)
		}
		want, _ := perform(t, config, 5, plain.sorted())
		got := hear(t, name, config, 5)
		for part, at := range map[string]float64{"drums on channel 1": 0, "piano on channel 10": 3} {
			if likeness := measure.Correlation(got.span(at, at+2), want.span(at, at+2)); likeness < 0.9 {
				t.Errorf("%s: %s correlates by only %.2f", name, part, likeness)
			}
		}
	}
}

func TestEveryReadableFileSoundsIfItHasNotes(t *testing.T) {
	const longestSeconds = 40
	config := songConfig(t)
	config.Rate = minRate
	for _, path := range testFiles(t, "*") {
		name := filepath.Base(path)
		if name == "test-empty-file.mid" || name == "test-not-a-midi-file.mid" {
			if _, err := midiin.ReadSong(path); err == nil || !strings.Contains(err.Error(), name) {
				t.Errorf("%s gave the error %v", name, err)
			}
			continue
		}
		events := fileEvents(t, path, minRate)
		// A catalogue of sounds is hurried through, so that all of its messages are met.
		hurry := events[len(events)-1].Frame/(longestSeconds*minRate) + 1
		for i := range events {
			events[i].Frame /= hurry
		}
		_, peak := perform(t, config, float64(events[len(events)-1].Frame)/minRate+0.1, events)
		hasNotes := slices.ContainsFunc(events, func(e engine.Event) bool { return e.Status&0xF0 == 0x90 })
		if peak > 0 || hasNotes != (peak > -50) {
			t.Errorf("%s peaks at %.1f dBFS", name, peak)
		}
	}
}
