package engine

import (
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/testkit/fieldtest"
	"github.com/sideband-synth/sideband/patch"
)

func TestAnAdjustmentSoundsAsANewLayoutDoesAndMakesNone(t *testing.T) {
	const rate, frames = 16000, 800
	reverberant, _ := patch.Parse("", []byte("index.max = 2\nreverb.mix = 0.2"))
	brighter, _ := reverberant.With("index.max=4", "amp.release=0.5")
	dry, _ := patch.Parse("", nil)
	steps := []struct {
		change       func(*Zone)
		isAdjustment bool
	}{
		{func(z *Zone) { z.GainDB = -6 }, true},
		{func(z *Zone) { z.GainDB, z.Pan = -12, 0.5 }, true},
		{func(z *Zone) { z.Keys = [2]int{70, 127} }, true},
		{func(z *Zone) { z.Patch = brighter }, true},
		{func(z *Zone) { z.Patch = dry }, false},
		{func(z *Zone) { z.OnlyChannel = 1 }, false},
	}
	play := func(isWhole bool) (sound []float32) {
		config := Config{Rate: rate, Zones: []Zone{{ID: 1, Patch: reverberant, Home: true}, {ID: 2, Patch: reverberant, Home: true, Transpose: 7}}}
		e, err := New(config)
		if err != nil {
			t.Fatal(err)
		}
		var left, right [frames]float32
		e.Render(left[:], right[:], []Event{NoteOn(1, 60, 100)})
		for i, step := range steps {
			step.change(&config.Zones[0])
			before := e.registry.synth.layout
			if isWhole {
				err = e.SetZones(config.Zones)
			} else {
				err = e.Reconfigure(config)
			}
			e.Render(left[:], right[:], nil)
			if isKept := e.registry.synth.layout == before; err != nil || !isWhole && isKept != step.isAdjustment {
				t.Errorf("step %d kept the layout: %t; %v", i, isKept, err)
			}
			sound = slices.Concat(sound, left[:], right[:])
		}
		return sound
	}
	if adjusted := play(false); !slices.Equal(adjusted, play(true)) || slices.Max(adjusted[len(adjusted)-frames:]) < 0.01 {
		t.Error("the held note sounds otherwise, or has been cut")
	}
}

func TestZonesThatDifferInAnyFieldAreNotTheSame(t *testing.T) {
	for field, zone := range fieldtest.EachSet[Zone]() {
		if sameZone(Zone{}, zone) {
			t.Errorf("sameZone misses %s", field)
		}
	}
}
