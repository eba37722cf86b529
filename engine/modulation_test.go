package engine_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// panAt returns where the sound stands, from -1 to 1.
func (k *take) panAt(seconds float64) float64 {
	first, last := int((seconds-0.002)*k.rate), int((seconds+0.002)*k.rate)
	return math.Atan2(measure.RMS(k.right[first:last]), measure.RMS(k.left[first:last]))*4/math.Pi - 1
}

func TestTheLFOSwingsThePan(t *testing.T) {
	k := play(t, sound(t, "lfo.rate=2", "lfo.pan=0.6", "pan=0.2"), 0.6, on(0, 84))
	for at := 0.05; at < 0.55; at += 0.025 {
		near(t, fmt.Sprintf("the pan at %.3f s", at), k.panAt(at), 0.2+0.6*math.Sin(2*math.Pi*2*at), 0.01)
	}
	near(t, "the loudness in dB", k.powerDB(0.1, 0.2), measure.DB(full), 0.05)
}

func TestAFreeLFOHasOnePhaseInEveryNote(t *testing.T) {
	for _, speed := range []string{"lfo.rate=2", "lfo.beats=1"} {
		for _, wave := range []string{"sine", "random"} {
			p := sound(t, speed, "lfo.wave="+wave, "lfo.pan=1", "lfo.phase=free")
			early, late := play(t, p, 0.6, on(0, 84)), play(t, p, 0.6, on(0, 60), off(0.01, 60), on(0.17, 84))
			for _, at := range []float64{0.3, 0.4, 0.55} {
				near(t, fmt.Sprint(speed, " ", wave, ": the pan at ", at), late.panAt(at), early.panAt(at), 0.01)
			}
		}
	}
}

func TestTheKeyIsASource(t *testing.T) {
	p := sound(t, control("wide", "key", "pan", "[-1, 1]")...)
	for _, key := range []int{60, 84, 108} {
		near(t, fmt.Sprint("the pan of key ", key), play(t, p, 0.1, on(0, key)).panAt(0.05), 2*float64(key)/127-1, 0.001)
	}
}

func TestEachNoteDrawsOneRandomValue(t *testing.T) {
	p := sound(t, slices.Concat([]string{"amp.release=0.001"}, control("a", "random", "pan", "[-1, 1]"), control("b", "random", "carrier.detune", "[-100, 100]"))...)
	const notes = 40
	var events []engine.Event
	for i := 0.0; i < notes; i++ {
		events = append(events, on(0.05*i, 93), off(0.05*i+0.04, 93))
	}
	k := play(t, p, 0.05*notes, events...)
	var pans []float64
	for i := 0.0; i < notes; i++ {
		pan := k.panAt(0.05*i + 0.02)
		inTune(t, "the note", k.pitch(0.05*i+0.005, 0.05*i+0.04), keyHz(93+pan), 1)
		pans = append(pans, pan)
	}
	slices.Sort(pans)
	for quarter := 1; quarter < 4; quarter++ {
		near(t, fmt.Sprint("quartile ", quarter), pans[quarter*notes/4], float64(quarter)/2-1, 0.35)
	}
}

func TestAFreeSawDropsOnTheBeat(t *testing.T) {
	k := play(t, sound(t, "lfo.beats=1", "lfo.wave=saw", "lfo.amp=1", "lfo.phase=free"), 0.6, on(0.1, 84))
	near(t, "just before the beat", k.peak(0.48, 0.485)/full, 0.97, 0.01)
	near(t, "just after it", k.peak(0.515, 0.52)/full, 0.04, 0.01)
}

func TestAHeldNotesFreeLFOComesBackInStep(t *testing.T) {
	p := sound(t, "lfo.beats=1", "lfo.pan=1", "lfo.phase=free")
	for name, change := range map[string]engine.Event{"a jump of the beat": engine.SongBeat(0.37), "another length": set(t, 0, 0, p, "lfo.beats", 0.75)} {
		held, late := play(t, p, 1.5, on(0, 84), change.At(frameAt(0.3))), play(t, p, 1.5, change.At(frameAt(0.3)), on(1, 84))
		for _, at := range []float64{1.1, 1.25, 1.4} {
			near(t, fmt.Sprint("after ", name, ", the pan at ", at), held.panAt(at), late.panAt(at), 0.02)
		}
	}
}
