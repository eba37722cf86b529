package patches_test

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patches"
)

func TestGeneralMIDIIsFitForSongs(t *testing.T) {
	programs, drums, err := patches.GeneralMIDI()
	if err != nil || len(programs) != 128 {
		t.Fatalf("there are %d programs, and the error %v", len(programs), err)
	}
	for _, p := range programs {
		if p.Text("play") != "poly" || p.Number("glide") != 0 {
			t.Errorf("%s does not play plain chords", p.Name())
		}
		if p.Has("organ") || p.Has("drive") || p.Has("rotary") || p.Has("echo") {
			t.Errorf("%s needs a chain of effects to itself", p.Name())
		}
		for _, key := range []string{"reverb.size", "reverb.decay", "reverb.damping", "reverb.mix"} {
			if p.Has("reverb") && p.Number(key) != drums.Number(key) {
				t.Errorf("%s has its own %s", p.Name(), key)
			}
		}
	}
}

func TestTheWheelMovesEveryGeneralMIDIInstrument(t *testing.T) {
	const firstSoundEffect = 119
	programs, _, err := patches.GeneralMIDI()
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range programs[:firstSoundEffect] {
		plain := holdKey(t, p, middleC, 100, 0.5)
		if change := differenceDB(plain.left, holdKey(t, p, middleC, 100, 0.5, engine.ControlChange(1, 1, 127)).left); change < -20 {
			t.Errorf("the wheel changes %s by only %.1f dB", p.Name(), change)
		}
	}
}

func TestGeneralMIDIWindsKeepTheirFormantAsTheKeyChanges(t *testing.T) {
	const trumpet, trombone, oboe, bassoon = 56, 57, 68, 70
	programs, _, err := patches.GeneralMIDI()
	if err != nil {
		t.Fatal(err)
	}
	for program, formantHz := range map[int]float64{trumpet: 1400, trombone: 700, oboe: 1200, bassoon: 490} {
		for _, key := range []int{48, 55, 62} {
			held := holdKey(t, programs[program], key, 100, 0.6).between(0.3, 0.5)
			if hz := measure.NewSpectrum(held, sampleRate).Strongest(20, 10000).Hz; math.Abs(hz-formantHz) > 1.5*temperedHz(key) {
				t.Errorf("%s is strongest at %.0f Hz on key %d; want it near %g Hz", programs[program].Name(), hz, key, formantHz)
			}
		}
	}
}
