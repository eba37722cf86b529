package engine_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
)

func withControls(p *patch.Patch, controls ...engine.Control) engine.Config {
	return engine.Config{Patch: p, Profile: engine.Profile{Controls: controls}}
}

// moved returns where MIDI has put a key of a zone, or -1.
func moved(k *take, zone engine.ZoneID, key string) float64 {
	for _, move := range snapshotOf(k).Moves {
		if move.Zone == zone && move.Key == key {
			return move.Value
		}
	}
	return -1
}

// next plays events at once, and renders a little.
func (k *take) next(events ...engine.Event) *take {
	return k.until(float64(k.Status().Frame)/k.rate+0.005, events...)
}

func TestAProfilesKnobSoundsAsTheEditDoesAndIsGoneWhenTheSoundIsChosenAgain(t *testing.T) {
	p := sound(t, "index.max=1", "modulator.hz=300", "filter.cutoff=5000", "echo.mix=0.2", "echo.time=0.01", "layer.a.level=1", "layer.b.transpose=12")
	for key, value := range map[string]float64{
		"index.max": 3, "modulator.ratio": 2, "layer.b.index.max": 4, "layer.a.level": 0.25, "filter.cutoff": 400, "echo.mix": 0.8,
	} {
		config := setList(p)
		config.Profile.Controls = []engine.Control{{Source: "cc20", Target: key, Range: []float64{value / 2, value}}}
		edited := play(t, with(t, p, engine.Move{Key: key, Value: value}.Setting()), 0.3, on(0, 60))
		under(t, key, apartDB(start(t, config).until(0.3, cc(0, 20, 127), on(0, 60)), edited, 0, 0.3), -90)
		again := start(t, config).until(0.3, cc(0, 20, 127), engine.ChooseEntry(0), on(0, 60))
		under(t, key+", chosen again", apartDB(again, play(t, p, 0.3, on(0, 60)), 0, 0.3), -90)
	}
}

func TestAProfileOutlastsProgramChangesAndReachesThePlayerFromAnyChannel(t *testing.T) {
	k := start(t, engine.Config{
		Patch: factory(t, "bell"), Bank: []*patch.Patch{factory(t, "organ"), factory(t, "organ-jazz"), sound(t, "organ.drawbar_map=korg")},
		Profile: engine.Profile{DrawbarMap: "nord", Controls: []engine.Control{{Source: "cc87", Target: "organ.percussion"}}},
	})
	for program := range 3 {
		own := k.next(engine.ProgramChange(1, program), on(0, 60)).Status()
		k.next(onChannel(1+program, cc(0, 24, 95)), onChannel(5, cc(0, 87, 64)), cc(0, 77, 127))
		want := own.Drawbars
		want[8] = 6
		if got := k.Status().Drawbars; got != want || own.Drawbars[8] == 6 {
			t.Errorf("program %d began with %v, and has %v", program, own.Drawbars, got)
		}
		near(t, "the percussion", moved(k, own.Zone, "organ.percussion"), 1, 0)
	}
}

func TestAProfilesDrawbarsAreHeardInHeldNotes(t *testing.T) {
	organ := sound(t, "organ.drawbars=008000000", "organ.click=0")
	k := start(t, engine.Config{Patch: organ, Profile: engine.Profile{DrawbarMap: "crumar", InvertDrawbars: true}})
	k.until(0.6, on(0, 69), cc(0.3, 14, 127), cc(0.3, 15, 0))
	k.wantKeys(t, 0.1, 0.3, []int{69}, 81)
	k.wantKeys(t, 0.4, 0.6, []int{81}, 69)
	under(t, "the click", k.clickDB(0.2, 0.5), -80)
}

func TestDrawbarsGoToTheOrganOfTheirChannel(t *testing.T) {
	config := atHome(engine.Zone{Patch: factory(t, "organ"), OnlyChannel: 1}, engine.Zone{Patch: factory(t, "organ"), OnlyChannel: 2})
	config.Profile.DrawbarMap = "nord"
	k := start(t, config).next(onChannel(2, cc(0, 24, 127)))
	near(t, "the upper organ", moved(k, 1, "organ.bar9"), -1, 0)
	near(t, "the lower", moved(k, 2, "organ.bar9"), 8, 0)
}

func TestAControllerThatTheProfileHasDoesNothingElse(t *testing.T) {
	p := sound(t, control("timbre", "74", "index.max", "[0, 5]")...)
	config := withControls(p, engine.Control{Source: "cc64", Target: string(engine.Record)})
	config.Profile.DrawbarMap = "korg"
	k := start(t, config).until(0.4, cc(0, 74, 127), cc(0, midi.CCSustain, 127), on(0, 60), off(0.1, 60))
	under(t, "the difference", apartDB(k, play(t, p, 0.4, on(0, 60), off(0.1, 60)), 0, 0.4), -100)
	near(t, "the presses", float64(k.Status().RecordPresses), 1, 0)
}

func TestAControlHearsOnlyItsChannelAndInputAndALatchingSwitchEveryMessage(t *testing.T) {
	record := string(engine.Record)
	config := withControls(sound(t), engine.Control{Source: "cc20", Target: record, Channel: 16},
		engine.Control{Source: "cc21", Target: record, Input: 2}, engine.Control{Source: "cc22", Target: record, Latching: true},
		engine.Control{Source: "cc23", Target: record, Invert: true})
	config.Channel = 1
	k := start(t, config)
	for i, c := range []struct {
		event   engine.Event
		presses int
	}{
		{cc(0, 20, 127), 0}, {onChannel(16, cc(0, 20, 127)), 1}, {through(1, cc(0, 21, 127)), 1}, {through(2, cc(0, 21, 127)), 2},
		{cc(0, 22, 127), 3}, {cc(0, 22, 0), 4}, {onChannel(2, cc(0, 22, 127)), 4}, {cc(0, 23, 127), 4}, {cc(0, 23, 0), 5},
	} {
		if got := k.next(c.event).Status().RecordPresses; got != c.presses {
			t.Errorf("step %d leaves %d presses, not %d", i, got, c.presses)
		}
	}
}

func TestPickupHoldsAKnobBackUntilItMeetsTheValue(t *testing.T) {
	config := setList(sound(t, "index.max=64"), sound(t, "index.max=20"), sound(t, "index.max=500"))
	config.Profile.Controls = []engine.Control{{Source: "cc20", Target: "index.max", Range: []float64{0, 127}, Pickup: true}}
	k := start(t, config)
	for i, c := range []struct{ entry, knob, want int }{
		{0, 10, -1}, {0, 50, -1}, {0, 70, 70}, {0, 30, 30}, {0, 100, 100},
		{1, 101, -1}, {1, 30, -1}, {1, 21, 21}, {1, 90, 90},
		{2, 120, -1}, {2, 127, 127},
	} {
		if c.entry != k.Status().Entry {
			k.next(engine.ChooseEntry(c.entry))
		}
		if got := moved(k.next(cc(0, 20, c.knob)), engine.ZoneID(c.entry+1), "index.max"); math.Abs(got-float64(c.want)) > 1e-9 {
			t.Errorf("step %d leaves %v, not %d", i, got, c.want)
		}
	}
}

func TestPickupHoldsADrawbarBackButNoSwitch(t *testing.T) {
	config := withControls(sound(t, "organ.drawbars=500000000"), engine.Control{Source: "cc87", Target: "organ.percussion", Pickup: true})
	config.Profile.DrawbarMap, config.Profile.Pickup = "nord", true
	k := start(t, config)
	for _, c := range [][2]int{{0, 5}, {48, 5}, {95, 6}, {16, 1}} {
		near(t, "the drawbar", float64(k.next(cc(0, 16, c[0])).Status().Drawbars[0]), float64(c[1]), 0)
	}
	near(t, "the switch", moved(k.next(cc(0, 87, 127)), 1, "organ.percussion"), 2, 0)
}

func TestAToggleTakesEveryZoneTheSameWay(t *testing.T) {
	config := atHome(engine.Zone{Patch: factory(t, "organ"), Cabinet: 1}, engine.Zone{Patch: factory(t, "organ"), Cabinet: 1})
	config.Profile.Controls = []engine.Control{{Source: "cc20", Target: "rotary.speed", Range: []float64{0, 1}, Toggle: true}}
	k := start(t, config)
	for _, want := range []string{"fast", "slow", "fast"} {
		if got := k.next(footswitch(0, 20)...).Status().Rotor; got != want {
			t.Errorf("the rotor is %s, not %s", got, want)
		}
	}
}

func TestAProfilesKnobLeavesTheEffectsOfOtherSoundsAlone(t *testing.T) {
	hall := sound(t, "reverb.mix=0.1")
	config := engine.Config{Patch: hall, Bank: []*patch.Patch{with(t, hall, "name=twin")}}
	events := []engine.Event{cc(0, 20, 127), engine.ProgramChange(1, 0).At(1), on(0.01, 60)}
	plain := start(t, config).until(0.3, slices.Clone(events)...)
	config.Profile.Controls = []engine.Control{{Source: "cc20", Target: "reverb.mix"}}
	under(t, "the difference", apartDB(start(t, config).until(0.3, events...), plain, 0, 0.3), -60)
}

func TestAGainKnobFollowsTheLawOfVolumeOrItsRange(t *testing.T) {
	config := withControls(sound(t), engine.Control{Source: "cc20", Target: "gain"}, engine.Control{Source: "cc21", Target: "gain", Range: []float64{-20, 0}})
	config.GainDB = -3
	k := start(t, config).until(0.9, on(0, 60), cc(0, 20, 64), cc(0.3, 21, 0), cc(0.6, 20, 0))
	near(t, "half way", k.keyDB(60, 0.1, 0.3), -3+40*math.Log10(64.0/127), 0.05)
	near(t, "at the range's end", k.keyDB(60, 0.4, 0.6), -23, 0.05)
	under(t, "closed", k.keyDB(60, 0.8, 0.9), -90)
	under(t, "the click", k.clickDB(0.1, 0.9), -85)
}

func TestASnapshotAtRestKeepsTheEntryAndTheKnobsAndNotTheHands(t *testing.T) {
	p := sound(t, slices.Concat(control("p", "pressure", "index.max", "[0, 3]"), control("t", "67", "level", "[1, 0.5]"),
		[]string{"control.t.toggle=true", "echo.time=0.01"})...)
	config := setList(sound(t), p)
	config.Profile.Controls = []engine.Control{{Source: "cc20", Target: "echo.mix"}, {Source: "cc21", Target: "gain"}, {Source: "cc22", Target: "carrier.detune"}}
	knobs := append([]engine.Event{engine.ChooseEntry(1), cc(0, 20, 100), cc(0, 21, 80), cc(0, 22, 70)}, footswitch(0, midi.CCSoft)...)
	atRest := func(k *take) *engine.Snapshot {
		snapshot := snapshotOf(k)
		snapshot.LetGo()
		return snapshot
	}
	k := start(t, config).next(knobs...)
	before := encode(t, atRest(k))
	k.next(onChannel(2, on(0, 50)), on(0, 64), bend(0, 5000), message(0, midi.Pressure, 100, 0), cc(0, midi.CCSustain, 127))
	if !slices.Equal(before, encode(t, atRest(k))) {
		t.Error("playing has changed the state at rest")
	}
	played := start(t, config).until(0.5, append(knobs, on(0.1, 60), off(0.3, 60))...)
	config.Snapshot = atRest(k)
	under(t, "the difference", apartDB(start(t, config).until(0.5, on(0.1, 60), off(0.3, 60)), played, 0, 0.5), -90)
}
