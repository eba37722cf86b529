package engine_test

import (
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

// Without effects, the corners of the sine's own attack and fade leave -75 dB above 6 kHz.
func TestANoteSoonAfterAllSoundOffDoesNotClick(t *testing.T) {
	const (
		hz, framesPerMs = 48000, 48
		allSoundOff     = 120
		offAt           = 200 * framesPerMs
	)
	// treble is the peak above 6 kHz, in dB, of a note among some all sound offs.
	treble := func(p *patch.Patch, noteMs int64, offMs ...int64) float64 {
		synth, err := engine.New(engine.Config{Rate: hz, Patch: p})
		if err != nil {
			t.Fatal(err)
		}
		events := []engine.Event{engine.NoteOn(1, 57, 127)}
		for _, ms := range offMs {
			events = append(events, engine.ControlChange(1, allSoundOff, 0).At(offAt+ms*framesPerMs))
		}
		events = append(events, engine.NoteOn(1, 64, 127).At(offAt+noteMs*framesPerMs))
		left, right := make([]float32, 2*offAt), make([]float32, 2*offAt)
		synth.Render(left, right, events)
		return measure.DB(measure.PeakAbove(measure.Float64(left[offAt*3/4:]), hz, 6000))
	}
	parse := func(source string) *patch.Patch {
		p, err := patch.Parse("sine.toml", []byte("amp.attack = 0.01\n"+source))
		if err != nil {
			t.Fatal(err)
		}
		return p
	}
	for _, effects := range []string{"echo = { time = 0.05, damping = 0, mix = 0.7 }", "reverb = { damping = 0, mix = 0.7 }"} {
		p := parse(effects)
		for _, offMs := range [][]int64{{0}, {0, 3}, {0, 9}, {0, 12}} {
			for waitMs := int64(0); waitMs <= 15; waitMs += 3 {
				if db := treble(p, offMs[len(offMs)-1]+waitMs, offMs...); db > -73 {
					t.Errorf("%s: a note %d ms after all sound off at %v ms clicks at %.1f dB", effects, waitMs, offMs, db)
				}
			}
		}
	}
}
