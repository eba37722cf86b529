package engine

import (
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

const bufferSeconds = 128.0 / defaultRate

// crowded has forty keys sounding, each louder than the one below.
func crowded(t *testing.T, live bool) *Engine {
	t.Helper()
	e, err := New(Config{Live: live, GainDB: -20})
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
	e := crowded(t, false)
	for range 4 {
		e.governor.watch(e.pool, 1.3, bufferSeconds)
	}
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
	e := crowded(t, false)
	for range 100 {
		e.governor.watch(e.pool, 9, bufferSeconds)
		e.governor.watch(e.pool, 0.5, bufferSeconds)
	}
	if e.governor.shed != 0 {
		t.Errorf("%d voices were shed", e.governor.shed)
	}
}

func TestOnlyALiveEngineWatchesItsTime(t *testing.T) {
	if offline, live := crowded(t, false).Status().Load, crowded(t, true).Status().Load; offline != 0 || live <= 0 {
		t.Errorf("the load is %v offline and %v live", offline, live)
	}
}
