package engine_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// layered has two entries, each of a sine and another an octave up. Key 69 sounds as 69 in zone 1 and as 81 in zone 2.
func layered(t *testing.T, controls ...engine.Control) engine.Config {
	config := engine.Config{SetList: make([]engine.Entry, 2), Profile: engine.Profile{Controls: controls}}
	for i := range 4 {
		config.Zones = append(config.Zones, engine.Zone{ID: engine.ZoneID(i + 1), Patch: sound(t), Transpose: 12 * (i % 2), Entries: []int{i / 2}})
	}
	return config
}

// secondDB is the level of the second zone, relative to the first.
func (k *take) secondDB(from, to float64) float64 {
	return k.keyDB(81, from, to) - k.keyDB(69, from, to)
}

var secondFader = engine.Control{Source: "cc20", Target: "zone.2.gain", Range: []float64{-24, 0}}

func TestAFaderMovesOneZoneSmoothlyWhetherItSharesItsEffectsOrNot(t *testing.T) {
	for name, settings := range map[string][]string{"dry": nil, "with an echo": {"echo.mix=0.001", "echo.time=0.01"}} {
		for _, learnedLater := range []bool{false, true} {
			p := sound(t, settings...)
			config := atHome(engine.Zone{Patch: p}, engine.Zone{Patch: p, Transpose: 12})
			controls := []engine.Control{{Source: "cc20", Target: "zone.2.gain"}}
			if !learnedLater {
				config.Profile.Controls = controls
			}
			k := start(t, config).until(0.1, on(0, 69))
			config.Profile.Controls = controls
			reconfigure(t, k, config)
			k.until(0.8, cc(0.4, 20, 64))
			near(t, name+": the second zone", k.secondDB(0.5, 0.8), 40*math.Log10(64.0/127), 0.1)
			near(t, name+": the first", k.keyDB(69, 0.5, 0.8), k.keyDB(69, 0.15, 0.4), 0.1)
			under(t, name+": the click", k.clickDB(0.3, 0.5), -70)
		}
	}
}

func TestAZonesPanKnobHasBothEndsAndTheCentre(t *testing.T) {
	config := withControls(sound(t), engine.Control{Source: "cc20", Target: "zone.1.pan", Invert: true})
	for value, want := range map[int][2]float64{0: {0, math.Sqrt2}, 64: {1, 1}, 127: {math.Sqrt2, 0}} {
		k, centred := start(t, config).until(0.2, cc(0, 20, value), on(0, 69)), play(t, sound(t), 0.2, on(0, 69)).peak(0, 0.2)
		near(t, "the left", measure.Peak(k.left)/centred, want[0], 0.001)
		near(t, "the right", measure.Peak(k.right)/centred, want[1], 0.001)
	}
}

func TestAFaderIsForgottenWithItsEntryWhoseHeldNotesStayAsTheyWere(t *testing.T) {
	k := start(t, layered(t, secondFader)).until(0.4, cc(0, 20, 0), on(0, 69), engine.ChooseEntry(1).At(frameAt(0.1)))
	near(t, "the held note", k.secondDB(0.15, 0.4), -24, 0.1)
	k.until(1.4, off(0.4, 69), on(1, 69))
	near(t, "the next entry", k.secondDB(1.1, 1.4), 0, 0.1)
	k.until(2.4, off(1.4, 69), engine.ChooseEntry(0).At(frameAt(2)), on(2, 69))
	near(t, "the first again", k.secondDB(2.1, 2.4), 0, 0.1)
}

func TestAFaderPicksUpKeepsTheTrimAndYieldsToAnEdit(t *testing.T) {
	control := secondFader
	control.Pickup = true
	config := layered(t, control)
	config.Zones[1].GainDB, config.Zones[1].Strip.TrimDB = -15, -3
	k := start(t, config).until(0.3, on(0, 69), cc(0, 20, 0), cc(0, 20, 50))
	near(t, "before it meets the level", k.secondDB(0.05, 0.3), -15, 0.1)
	near(t, "after", k.until(0.6, cc(0.3, 20, 127)).secondDB(0.35, 0.6), -3, 0.1)
	config.Zones[1].GainDB, config.Zones[1].Strip.TrimDB = -18, -6
	config.Zones[1].Patch = sound(t, "echo.mix=0.001", "echo.time=0.01")
	reconfigure(t, k, config)
	near(t, "with another trim and other effects", k.until(0.9).secondDB(0.65, 0.9), -6, 0.1)
	config.Zones[1].GainDB = -9
	reconfigure(t, k, config)
	near(t, "after an edit of the level", k.until(1.2).secondDB(0.95, 1.2), -9, 0.1)
}

func TestFadersComeBackFromASnapshotAndEndWithAReset(t *testing.T) {
	p := sound(t)
	shared := atHome(engine.Zone{Patch: p}, engine.Zone{Patch: p, Transpose: 12})
	for _, config := range []engine.Config{layered(t), shared} {
		config.Profile.Controls = []engine.Control{secondFader, {Source: "cc21", Target: "zone.1.pan"}}
		fresh := start(t, config).until(0.3, on(0, 69))
		first := start(t, config).until(0.3, cc(0, 20, 30), cc(0, 21, 30), on(0, 69))
		config.Snapshot = new(engine.Snapshot)
		if err := config.Snapshot.UnmarshalBinary(encode(t, snapshotOf(first))); err != nil {
			t.Fatal(err)
		}
		config.Snapshot.LetGo()
		under(t, "the restored engine", apartDB(start(t, config).until(0.3, on(0, 69)), first, 0, 0.3), -90)
		under(t, "after a reset", apartDB(start(t, config).until(0.3, engine.Reset(), on(0, 69)), fresh, 0, 0.3), -90)
		config.Profile = engine.Profile{}
		start(t, config).until(0.01, on(0, 69)) // without the profile, a zone may have no chain of its own to take
	}
}

func TestFadersAllocateNothing(t *testing.T) {
	k := start(t, layered(t, secondFader, engine.Control{Source: "cc21", Target: "zone.1.pan", Toggle: true})).next(on(0, 69))
	left, right := make([]float32, 256), make([]float32, 256)
	events := slices.Concat([]engine.Event{engine.ChooseEntry(1), cc(0, 20, 9)}, footswitch(0, 21))
	near(t, "the allocations", testing.AllocsPerRun(10, func() { k.Render(left, right, events) }), 0, 0)
	near(t, "the fader", moved(k, 4, "zone.gain"), -24+24*9.0/127, 1e-9)
}
