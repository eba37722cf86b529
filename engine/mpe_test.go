package engine_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

func zone(manager, members int) events { return rpn(manager, 6, members, 0) }

func TestAChangeOfZoneResetsItsChannels(t *testing.T) {
	stale := func(channel int) (moves events) {
		for _, e := range []engine.Event{bend(0, 8191), message(0, 0xD0, 127, 0), cc(0, 11, 10), cc(0, 67, 127), cc(0, 64, 127), cc(0, 66, 127)} {
			moves = append(moves, onChannel(channel, e))
		}
		return moves
	}
	for name, c := range map[string]struct {
		before  events
		channel int
	}{
		"a member enters":          {slices.Concat(stale(2), rpn(2, 2, 70, 0), zone(1, 15)), 2},
		"the manager enters":       {slices.Concat(stale(1), events{cc(0, 7, 9)}, rpn(1, 2, 76, 0), zone(1, 15)), 2},
		"the same zone again":      {slices.Concat(zone(1, 15), stale(2), zone(1, 15)), 2},
		"a member leaves":          {slices.Concat(zone(1, 15), stale(9), zone(1, 7)), 9},
		"a member stays":           {slices.Concat(zone(1, 15), stale(1), stale(2), zone(1, 7)), 2},
		"the manager leaves":       {slices.Concat(zone(1, 15), stale(1), zone(1, 0)), 1},
		"in and out again":         {slices.Concat(stale(3), events{onChannel(3, cc(0, 7, 9))}, zone(1, 15), zone(1, 0)), 3},
		"to the other zone":        {slices.Concat(zone(1, 15), stale(12), zone(16, 5)), 12},
		"a zone loses all members": {slices.Concat(zone(16, 3), stale(16), zone(1, 14)), 16},
	} {
		note := onChannel(c.channel, on(0, 69))
		hearA4(t, c.before, note).want(t, name, plainA4)
		hearA4(t, c.before, note, onChannel(c.channel, off(0.02, 69))).want(t, name+", after key-up", silentA4)
	}
}

func TestAZoneThatStaysAsItIsKeepsItsNotesAndWheels(t *testing.T) {
	before, note := append(zone(1, 7), onChannel(2, bend(0, -2048))), onChannel(2, on(0, 69))
	hearA4(t, before, note, zone(1, 7)...).want(t, "the same zone again", a4{key: 57})
	hearA4(t, before, note, zone(16, 7)...).want(t, "a zone beside it", a4{key: 57})
	hearA4(t, before, note, zone(5, 7)...).want(t, "a channel that cannot manage", a4{key: 57})
	hearA4(t, before, note, zone(16, 14)...).want(t, "a zone that takes its channel", silentA4)
}

func TestAMemberIgnoresWhatIsForTheWholeZone(t *testing.T) {
	for _, controller := range []int{7, 10, 11} {
		hearA4(t, append(zone(1, 15), onChannel(2, cc(0, controller, 0))), onChannel(2, on(0, 69))).want(t, fmt.Sprint("CC ", controller), plainA4)
	}
	for _, controller := range []int{121, 124, 125, 126, 127} {
		bent := append(zone(1, 15), onChannel(2, bend(0, 2048)))
		hearA4(t, bent, onChannel(2, on(0, 69)), onChannel(2, cc(0.02, controller, 0))).want(t, fmt.Sprint("CC ", controller), a4{key: 81})
	}
	hearA4(t, append(zone(1, 15), rpn(2, 2, 76, 0)...), onChannel(2, on(0, 69))).want(t, "coarse tuning", plainA4)
	pedal := append(zone(1, 15), onChannel(2, cc(0, sustainPedal, 127)))
	hearA4(t, pedal, onChannel(2, on(0, 69)), onChannel(2, off(0.02, 69))).want(t, "the pedal", silentA4)
	hearA4(t, append(zone(1, 15), cc(0, 11, 64), onChannel(2, cc(0, 121, 0))), onChannel(2, on(0, 69))).want(t, "a reset", a4At(-11.9))

	config := engine.Config{MPE: true, Bank: []*patch.Patch{sound(t), sound(t, "transpose=12")}}
	start(t, config).until(0.3, engine.ProgramChange(2, 1), onChannel(2, on(0, 69))).wantKeys(t, 0.1, 0.3, []int{69}, 81)
	start(t, config).until(0.3, engine.ProgramChange(1, 1), onChannel(2, on(0, 69))).wantKeys(t, 0.1, 0.3, []int{81}, 69)
}

func TestANewZoneForgetsAKnobAndKeepsAMacro(t *testing.T) {
	for controller, index := range map[int]float64{20: 0.25, 102: 1.5} {
		k := play(t, indexControl(t, fmt.Sprint("control.a.source=", controller)), 0.8, slices.Concat(events{cc(0, controller, 127)}, zone(1, 15), mpeNotes())...)
		near(t, fmt.Sprint("the index after CC ", controller), indexOf(k.spectrum(0.2, 0.8), keyHz(60)), index, 0.002)
	}
}

func TestAZoneIsNeverMono(t *testing.T) {
	mono := events{cc(0, 126, 1)}
	for _, before := range []events{append(mono, zone(1, 15)...), append(zone(1, 15), mono...)} {
		play(t, sound(t), 0.3, append(before, mpeNotes()...)...).wantKeys(t, 0.1, 0.3, []int{60, 77})
	}
}

func TestTheManagersPressureAndTimbreAddToAMembers(t *testing.T) {
	press := func(seconds float64, channel int, value byte) engine.Event {
		return onChannel(channel, message(seconds, 0xD0, value, 0))
	}
	note := onChannel(2, on(0, 69))
	hearA4(t, append(zone(1, 15), press(0, 1, 64)), note).want(t, "the manager's alone", a4At(3.55))
	hearA4(t, append(zone(1, 15), press(0, 2, 32)), note, press(0.02, 1, 32)).want(t, "the manager's later", a4At(3.55))
	hearA4(t, append(zone(1, 15), press(0, 1, 32)), note, press(0.02, 2, 32)).want(t, "the member's later", a4At(3.55))
	hearA4(t, append(zone(1, 15), press(0, 2, 64)), note, press(0.02, 1, 0)).want(t, "the manager lets go", a4At(3.55))
	hearA4(t, append(zone(1, 15), press(0, 2, 100)), note, press(0.02, 1, 100)).want(t, "past the top", a4At(6.02))

	k := start(t, engine.Config{MPE: true, Patch: indexControl(t, "control.a.source=timbre")})
	s := k.until(0.8, mpeNotes(onChannel(2, cc(0, 74, 96)), cc(0.1, 74, 95))...).spectrum(0.2, 0.8)
	near(t, "the sum of the timbres", indexOf(s, keyHz(60)), 1.5, 0.002)
}
