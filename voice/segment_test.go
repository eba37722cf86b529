package voice

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

const segmentTestRate = 48000

// playA4 holds one note for a second. It returns the left channel, and how many segments that took.
func playA4(t *testing.T, settings ...string) (sound []float64, segments int) {
	t.Helper()
	p, err := new(patch.Patch).With(settings...)
	if err != nil {
		t.Fatal(err)
	}
	pool, err := NewPool(segmentTestRate, 1, 1)
	if err != nil {
		t.Fatal(err)
	}
	bus := pool.NewBus()
	v := pool.Start(&Note{
		Program: Compile(p, segmentTestRate), Bus: bus, Key: 69, Velocity: 127, Hz: 440,
		Expression: Expression{Gain: 1, Brightness: 1}, Controllers: new(Controllers),
	})
	var left, right [shortestSegment]float32
	for start := int64(-1); len(sound) < segmentTestRate+Latency; {
		pool.Render(len(left))
		bus.Drain(left[:], right[:])
		sound = append(sound, measure.Float64(left[:])...)
		if l := &v.layers[0]; l.start != start {
			start = l.start
			segments++
		}
	}
	return sound[Latency:], segments
}

func TestCurvedSegmentsAreFewAndFollowTheFormula(t *testing.T) {
	fall := func(seconds, to60dB float64) float64 { return math.Pow(1000, -seconds/to60dB) }
	still := func(float64) float64 { return 1 }
	// The LFO is as deep as the straight lines of 192 frames would leave it.
	const radians = 2 * math.Pi * 5 * 192 / segmentTestRate
	const depth = 1 - radians*radians/12
	lfo := func(seconds float64) float64 { return depth * math.Sin(2*math.Pi*5*seconds) }
	for name, c := range map[string]struct {
		settings          []string
		amp, index, pitch func(seconds float64) float64
		mostSegments      int
		errorDB           float64
	}{
		"a decay": {
			[]string{"amp.decay=1", "index.decay=0.5"},
			func(s float64) float64 { return fall(s, 1) }, func(s float64) float64 { return fall(s, 0.5) }, still, 30, -95,
		},
		"a vibrato and a tremolo": {
			[]string{"lfo.rate=5", "lfo.pitch=20", "lfo.amp=0.5"},
			func(s float64) float64 { return 0.75 + 0.25*lfo(s) }, still, func(s float64) float64 { return math.Exp2(lfo(s) / 60) }, 45, -70,
		},
		// An error of a hundredth of a cent adds up to this over the second.
		"a falling pitch": {
			[]string{"pitch.depth=7", "pitch.decay=0.6"},
			still, still, func(s float64) float64 { return math.Exp2(7 * fall(s, 0.6) / 12) }, 45, -47,
		},
	} {
		got, segments := playA4(t, append(c.settings, "index.max=2", "amp.attack=0", "index.attack=0")...)
		var turns float64
		misses := make([]float64, segmentTestRate)
		for i := range misses {
			seconds := float64(i) / segmentTestRate
			theta := 2 * math.Pi * turns
			misses[i] = got[i] - fullLevel*c.amp(seconds)*math.Sin(theta+2*c.index(seconds)*math.Sin(theta))
			turns += 440 * c.pitch(seconds+0.5/segmentTestRate) / segmentTestRate
		}
		if db := measure.DB(measure.RMS(misses) / measure.RMS(got)); !(db < c.errorDB) || segments > c.mostSegments {
			t.Errorf("%s takes %d segments, and is %.1f dB from its formula", name, segments, db)
		} else {
			t.Logf("%s: %d segments, %.1f dB", name, segments, db)
		}
	}
}
