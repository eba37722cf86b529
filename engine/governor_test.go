package engine

import (
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const bufferSeconds = 128.0 / defaultRate

// crowded has forty keys sounding, each louder than the one below.
func crowded(t *testing.T, config Config) *Engine {
	t.Helper()
	config.GainDB = -20
	e, err := New(config)
	if err != nil {
		t.Fatal(err)
	}
	var events []Event
	for i := range 40 {
		events = append(events, NoteOn(1, 60+i, 40+2*i))
	}
	e.Render(make([]float32, 4800), make([]float32, 4800), events)
	return e
}

func TestOverloadShedsTheQuietestVoices(t *testing.T) {
	e := crowded(t, Config{})
	e.governor.sheds = true
	for range 4 {
		e.governor.watch(e.synth.notes.pool, nil, 1.3, bufferSeconds)
	}
	e.governor.sheds = false // the machine's own load must not count
	left := make([]float32, defaultRate/2)
	e.Render(left, make([]float32, len(left)), nil)
	if status := e.Status(); status.Shed != 20 || status.Voices != 20 {
		t.Errorf("at twice the easy load, %d voices were shed and %d sound", status.Shed, status.Voices)
	}
	spectrum := measure.NewSpectrum(measure.Float64(left[2400:]), defaultRate)
	for i := range 40 {
		if sounds := spectrum.Amplitude(equalTemperament(60+i)) > 1e-4; sounds != (i >= 20) {
			t.Errorf("key %d sounds: %v", 60+i, sounds)
		}
	}
}

func TestOneSlowBufferShedsNothing(t *testing.T) {
	e := crowded(t, Config{})
	e.governor.sheds = true
	for range 100 {
		e.governor.watch(e.synth.notes.pool, nil, 9, bufferSeconds)
		e.governor.watch(e.synth.notes.pool, nil, 0.5, bufferSeconds)
	}
	if e.governor.shed != 0 {
		t.Errorf("%d voices were shed", e.governor.shed)
	}
}

func TestTheClockAndSheddingAreSeparateChoices(t *testing.T) {
	for name, c := range map[string]struct {
		config             Config
		timed, sheds, pins bool
	}{
		"none":  {},
		"Clock": {config: Config{Clock: true}, timed: true},
		"Shed":  {config: Config{Shed: true}, timed: true, sheds: true},
		"Pin":   {config: Config{Pin: true}, pins: true},
		"Live":  {config: Config{Live: true}, timed: true, sheds: true, pins: true},
	} {
		e := crowded(t, c.config)
		timed := e.Status().Load > 0
		for range 4 {
			e.governor.watch(e.synth.notes.pool, nil, 1.3, bufferSeconds)
		}
		if sheds := e.governor.shed > 0; timed != c.timed || sheds != c.sheds || e.pin != c.pins {
			t.Errorf("%s: timed %v, sheds %v, pins %v", name, timed, sheds, e.pin)
		}
	}
}
