package patches_test

import (
	"testing"

	"github.com/sideband-synth/sideband/engine"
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
