package patches_test

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// A contour is a published value as a function of seconds from the note's start.
type contour func(seconds float64) float64

func fallingFrom(start, timeConstant float64) contour {
	return func(seconds float64) float64 { return start * math.Exp(-seconds/timeConstant) }
}

// linesThrough joins pairs of a fraction of the length and a level, and maps the levels onto low to high.
func linesThrough(length, low, high float64, pairs ...float64) contour {
	return func(seconds float64) float64 {
		at, level := seconds/length, pairs[len(pairs)-1]
		for i := 0; i+3 < len(pairs); i += 2 {
			if from, to := pairs[i], pairs[i+2]; from <= at && at < to {
				level = pairs[i+1] + (pairs[i+3]-pairs[i+1])*(at-from)/(to-from)
			}
		}
		return low + (high-low)*level
	}
}

// A classic is a published instrument, and the key that plays it as published.
type classic struct {
	name                   string
	key                    int
	keyHz                  float64 // the key's tuning, where the published pitch lies between keys
	carrierHz, modulatorHz float64
	keyUp, length          float64 // seconds
	amp, index             contour
}

// teachingBell is struck briefly, so that it must ring on after key-up.
func teachingBell(name string, key int, timeConstant, index, carrierHz, modulatorHz float64) classic {
	return classic{name, key, 0, carrierHz, modulatorHz, 0.1, 2, fallingFrom(1, timeConstant), fallingFrom(index, timeConstant)}
}

func classics() []classic {
	const sixtyDB = 6.908 // time constants
	brass := []float64{0, 0, .17, 1, .34, .75, .83, .66, 1, 0}
	clarinet := []float64{0, 0, .2, 1, .85, 1, 1, 0}
	bassoon := []float64{0, 0, .06, .5, .1, 1, .9, 1, 1, 0}
	drum := []float64{0, .75, .125, .8, .25, 1, .5, .15, 1, 0}
	return []classic{
		{"bell", 55, 200, 200, 280, 0.1, 2, fallingFrom(1, 15/sixtyDB), fallingFrom(10, 15/sixtyDB)},
		{"bell-2-1", 69, 0, 880, 440, 0.1, 2, fallingFrom(1, 6/sixtyDB), fallingFrom(5, 6/sixtyDB)},
		teachingBell("bell-1", 45, 2, 10, 110, 220),
		teachingBell("bell-2", 57, 2, 5, 220, 440),
		teachingBell("bell-3", 45, 12, 10, 110, 220),
		teachingBell("bell-4", 45, 0.3, 10, 110, 220),
		teachingBell("bell-5", 59, 2, 5, 250, 350),
		teachingBell("bell-6", 59, 1, 3, 250, 350),
		{"wood-drum", 40, 80, 80, 80 * 0.688, 0.05, 0.2, linesThrough(0.2, 0, 1, drum...), linesThrough(0.025, 0, 25, 0, 1, 1, 0)},
		{"brass", 69, 0, 440, 440, 0.498, 0.6, linesThrough(0.6, 0, 1, brass...), linesThrough(0.6, 0, 5, brass...)},
		{"clarinet", 62, 300, 900, 600, 0.425, 0.5, linesThrough(0.5, 0, 1, clarinet...), linesThrough(0.5, 4, 2, clarinet...)},
		{"clarinet-2-3", 69, 0, 880, 1320, 0.425, 0.5, linesThrough(0.5, 0, 1, clarinet...), linesThrough(0.5, 4, 2, clarinet...)},
		{"bassoon", 57, 0, 1100, 220, 0.45, 0.5, linesThrough(0.5, 0, 1, bassoon...), linesThrough(0.5, 0, 1.5, bassoon...)},
	}
}

// formula is amp·sin(θc + index·sin θm), through the engine's 3 Hz high-pass.
func (c classic) formula(gain float64) []float64 {
	x := make([]float64, int(c.length*sampleRate))
	for i := range x {
		seconds := float64(i) / sampleRate
		turn := 2 * math.Pi * seconds
		x[i] = gain * c.amp(seconds) * math.Sin(turn*c.carrierHz+c.index(seconds)*math.Sin(turn*c.modulatorHz))
	}
	pole := math.Exp(-2 * math.Pi * 3 / sampleRate)
	return biquadFiltered(x, 1, -1, 0, -pole, 0)
}

// Comparing whole waveforms checks the frequencies, the index, both envelopes and the dryness at once.
func TestClassicsFollowTheirPublishedFormulas(t *testing.T) {
	const attackFrames, fullLevelDB = sampleRate / 200, -12
	for _, c := range classics() {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			config := engine.Config{Patch: factoryPatch(t, c.name)}
			if c.keyHz > 0 {
				config.Tuning = make([]float64, 128)
				config.Tuning[c.key] = c.keyHz
			}
			player := newPerformer(t, config)
			keyUp := player.Status().Frame + int64(c.keyUp*sampleRate)
			got := player.play(c.length+0.01, engine.NoteOn(1, c.key, 127), engine.NoteOff(1, c.key).At(keyUp)).between(0, c.length)
			want := c.formula(config.Patch.Number("level") * measure.FromDB(fullLevelDB))
			if off := differenceDB(want[attackFrames:], got[attackFrames:]); off > -30 {
				t.Errorf("it differs from the formula by %.1f dB", off)
			}
		})
	}
}

func TestTheTrumpetIsQuickerAndBrighterThanTheTrombone(t *testing.T) {
	var onset, steadyHz [2]float64
	for i, name := range []string{"trumpet", "trombone"} {
		sound := holdKey(t, factoryPatch(t, name), 69, 127, 0.6)
		start, steady := sound.between(0, 0.02), sound.between(0.4, 0.5)
		onset[i], steadyHz[i] = measure.RMS(start)/measure.RMS(steady), rmsHz(steady)
		if startHz := rmsHz(start); startHz > 0.9*steadyHz[i] {
			t.Errorf("%s does not brighten as it swells: %.0f Hz, then %.0f Hz", name, startHz, steadyHz[i])
		}
	}
	if onset[0] < 2*onset[1] || steadyHz[0] < 1.3*steadyHz[1] {
		t.Errorf("trumpet and trombone start at %.2f of their level, and centre on %.0f Hz", onset, steadyHz)
	}
}
