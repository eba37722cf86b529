package patches_test

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func TestDrumsDropToTheirPitch(t *testing.T) {
	for _, drum := range []struct {
		name      string
		key       int
		restingHz float64
		dropCents float64 // the least, in the first 30 ms
		settledAt float64 // seconds
	}{
		{"kick", 33, 55, 1200, 0.12},
		{"boom-bass", 33, 55, 500, 0.12},
		{"tom", 45, 110, 250, 0.25},
		{"electronic-tom", 45, 110, 700, 0.65},
		{"drums", 36, 55, 700, 0.1},
		{"drums", 45, 104, 300, 0.25},
		{"electronic-drums", 36, 54, 700, 0.1},
		{"electronic-drums", 45, 104, 600, 0.45},
	} {
		hit := holdKey(t, factoryPatch(t, drum.name, "reverb.on=false"), drum.key, 127, 0.9)
		centsIn := func(from, seconds float64) float64 {
			return measure.Cents(spectrumOf(hit.between(from, from+seconds)).Strongest(30, 1000).Hz, drum.restingHz)
		}
		if struck, settled := centsIn(0, 0.03), centsIn(drum.settledAt, 0.2); struck < drum.dropCents || math.Abs(settled) > 20 {
			t.Errorf("key %d of %s falls from %+.0f to %+.0f cents", drum.key, drum.name, struck, settled)
		}
	}
}

func TestTheElectronicKitSoundsOnEveryKeyThatItNames(t *testing.T) {
	p := factoryPatch(t, "electronic-drums")
	for key := 35; key <= 77; key++ {
		if 70 < key && key < 75 {
			continue
		}
		if peak := holdKey(t, p, key, 127, 0.2).peakDB(); peak < -20 || peak > -2 {
			t.Errorf("key %d peaks at %.1f dBFS", key, peak)
		}
	}
}

func TestAClosedHiHatCutsOffAnOpenOne(t *testing.T) {
	const closedHat, openHat = 42, 46
	forEachPatch(t, []string{"drums", "electronic-drums"}, func(t *testing.T, name string) {
		tailDB := func(next ...engine.Event) float64 {
			player := newPerformer(t, engine.Config{Patch: factoryPatch(t, name)})
			player.play(0.05, engine.NoteOn(1, openHat, 127))
			return measure.DB(measure.RMS(player.play(0.3, next...).between(0.15, 0.25)))
		}
		if cut := tailDB() - tailDB(engine.NoteOn(1, closedHat, 127)); cut < 30 {
			t.Errorf("the open hi-hat loses only %.1f dB", cut)
		}
	})
}
