package engine_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// tremolo plays a steady level, which a free LFO takes down to silence once in some beats.
func tremolo(t *testing.T, beats string, bpm float64) *take {
	t.Helper()
	return start(t, engine.Config{Tempo: bpm, Patch: sound(t, "carrier.hz=4000", "amp.release=0", "lfo.amp=1", "lfo.phase=free", "lfo.beats="+beats)})
}

// wantCycles checks that between two times the tremolo is a sine of some length, of which a cycle starts at origin.
func (k *take) wantCycles(t *testing.T, from, to, origin, seconds, toleranceMS float64) {
	t.Helper()
	const window = 0.0005
	for cycle := math.Ceil((from - origin) / seconds); origin+(cycle+1)*seconds < to; cycle++ {
		var sine, cosine float64
		for at := 0.0; at < seconds; at += window {
			centre := origin + cycle*seconds + at
			level := k.peak(centre-window/2, centre+window/2)
			sine += level * math.Sin(2*math.Pi*at/seconds)
			cosine += level * math.Cos(2*math.Pi*at/seconds)
		}
		near(t, "the depth of the tremolo", math.Hypot(sine, cosine)*2*window/seconds/full, 0.5, 0.03)
		near(t, "the cycle's lead in ms", 1000*seconds*math.Atan2(cosine, sine)/(2*math.Pi), 0, toleranceMS)
	}
}

func TestAnLFOInBeatsKeepsToTheSetting(t *testing.T) {
	k := tremolo(t, "0.5", 75).until(6, on(0.33, 60), engine.SetTempo(150).At(frameAt(3.2)))
	k.wantCycles(t, 0.4, 3.2, 0, 0.4, 1)
	k.wantCycles(t, 3.3, 6, 3.2, 0.2, 1)
	k.until(8, engine.Reset().At(frameAt(6.13)), on(6.2, 60)).wantCycles(t, 6.3, 8, 6.13, 0.2, 1)
}

func TestAnLFOInBeatsKeepsToASongsGrid(t *testing.T) {
	const begins = 0.21
	k := tremolo(t, "1", 75).until(7,
		engine.SongBeat(0).At(frameAt(begins)), engine.SongTempo(100).At(frameAt(begins)), on(0.5, 60), off(3, 60),
		engine.SongTempo(200).At(frameAt(begins+5.5*0.6)), on(4, 60))
	k.wantCycles(t, 0.6, 3, begins, 0.6, 1)
	k.wantCycles(t, 4.1, 7, begins+5.5*0.6+0.15, 0.3, 1)
}

func TestAnLFOInBeatsKeepsToAClocksTransport(t *testing.T) {
	const beat, tick = 0.4, 0.4 / midi.ClocksPerBeat
	// A message of the transport comes between two ticks, and the later one is the place that it names.
	before := func(beats float64, status, data byte) engine.Event {
		return from(16, message(beats*beat-tick/2, status, data, 0))
	}
	k := tremolo(t, "2", 75).until(20, slices.Concat(ticks(16, 150, 0, 40*beat, 0.001), []engine.Event{
		engine.SongTempo(100),
		before(8.5, midi.Start, 0), on(9*beat, 60), off(15*beat, 60),
		before(16, midi.Stop, 0), before(17.25, midi.Continue, 0), on(18*beat, 60), off(24*beat, 60),
		before(25, midi.Stop, 0), before(26, midi.SongPosition, 6), before(27, midi.Continue, 0), on(28*beat, 60), off(34*beat, 60),
		on(18.3, 60),
	})...)
	k.wantCycles(t, 9.1*beat, 15*beat, 8.5*beat, 2*beat, 4)
	k.wantCycles(t, 18.1*beat, 24*beat, (17.25-7.5)*beat, 2*beat, 4)
	k.wantCycles(t, 28.1*beat, 34*beat, (27-1.5)*beat, 2*beat, 4)
	k.until(22).wantCycles(t, 18.4, 22, 0, 1.2, 1) // the clock has stopped, and the song has counted on
}
