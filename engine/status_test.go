package engine_test

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/engine"
)

func TestTheRotorsAreShownAtTheSpeedsOfThePatchsMotors(t *testing.T) {
	p := sound(t, "rotary.horn_slow=60", "rotary.horn_fast=420", "rotary.drum_slow=30", "rotary.drum_fast=330",
		"rotary.horn_up=0.2", "rotary.horn_down=0.5", "rotary.drum_up=2", "rotary.drum_down=1", "rotary.sustain=brake")
	approach := func(from, to, seconds, constant float64) float64 { return to + (from-to)*math.Exp(-seconds/constant) }
	for name, first := range map[string]engine.Event{"sounding": on(0, 60), "silent": off(0, 60)} {
		k := play(t, p, 0.1, first)
		want := func(when string, horn, drum float64) {
			t.Helper()
			near(t, name+": the horn "+when, k.Status().Rotors[0].HornRPM, horn, 0.5)
			near(t, name+": the drum "+when, k.Status().Rotors[0].DrumRPM, drum, 0.5)
		}
		want("at first", 60, 30)
		k.until(0.3, cc(0.1, 1, 127))
		want("speeding up", approach(60, 420, 0.2, 0.2), approach(30, 330, 0.2, 2))
		k.until(2.1)
		drum := approach(30, 330, 2, 2)
		want("later", 420, drum)
		k.until(2.6, cc(2.1, 64, 127))
		want("braking", approach(420, 0, 0.5, 0.5), approach(drum, 0, 0.5, 1))
		if speed := k.Status().Rotors[0].Speed; speed != "stop" {
			t.Errorf("%s: the switch is at %q under the brake", name, speed)
		}
	}
}

func TestTheRotorsOfASplitAreShownWhicheverHalfIsPlayed(t *testing.T) {
	bass := engine.Zone{ID: 1, Patch: sound(t), Home: true, Keys: [2]int{0, 59}}
	organ := engine.Zone{ID: 2, Patch: sound(t, "rotary.speed=fast"), Home: true, Keys: [2]int{60, 127}}
	unplayed := engine.Zone{ID: 3, Patch: organ.Patch, Programs: []int{200}}
	k := start(t, engine.Config{Zones: []engine.Zone{bass, organ, unplayed, {ID: 4, Patch: bass.Patch, Programs: []int{1}}}})
	want := func(zone engine.ZoneID, hornRPM float64) {
		t.Helper()
		rotors := k.Status().Rotors
		if near(t, "the horn", rotors[0].HornRPM, hornRPM, 0.01); rotors[0].Zone != zone || rotors[1].Zone != 0 {
			t.Errorf("the rotors are %v, want those of zone %d", rotors, zone)
		}
	}
	k.next(on(0, 40))
	want(2, 400)
	k.next(cc(0, 0, 1), engine.ProgramChange(1, 200-128))
	want(3, 400)
	k.next(cc(0, 0, 0), engine.ProgramChange(1, 1))
	want(0, 0)
}

func TestEachWheelIsShownFromTheChannelWhereItMovedLast(t *testing.T) {
	k := play(t, sound(t), 0.01)
	want := func(wheels engine.WheelStatus) {
		t.Helper()
		if got := k.Status().Wheels; got != wheels {
			t.Errorf("the wheels are %+v, want %+v", got, wheels)
		}
	}
	want(engine.WheelStatus{Expression: 1})
	k.next(onChannel(5, bend(0, -8192)), cc(0, 1, 127), onChannel(2, cc(0, 11, 0)), cc(0, 64, 127))
	want(engine.WheelStatus{Bend: -1, Wheel: 1, Sustain: 1})
	k.next(onChannel(9, cc(0, 1, 0)), engine.LetGo())
	want(engine.WheelStatus{})
}
