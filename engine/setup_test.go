package engine_test

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// atHome numbers some zones from 1, and makes them home.
func atHome(zones ...engine.Zone) engine.Config {
	for i := range zones {
		zones[i].ID, zones[i].Home = engine.ZoneID(i+1), true
	}
	return engine.Config{Zones: zones}
}

// through has an event come from a keyboard on one input.
func through(input int, event engine.Event) engine.Event {
	event.Source, event.Inputs = uint16(16+input), 1<<(input-1)
	return event
}

func TestAZoneChoosesItsKeysAsPlayedAndThenShiftsThem(t *testing.T) {
	bass := factory(t, "electric-bass")
	split := atHome(engine.Zone{Patch: bass, Keys: [2]int{0, 47}, Transpose: -12}, engine.Zone{Patch: sound(t), Keys: [2]int{48, 127}})
	shifted := start(t, split).until(0.5, on(0, 47), off(0.3, 47), on(0, 5))
	under(t, "key 47 against the bass's own 35", apartDB(shifted, play(t, bass, 0.5, on(0, 35), off(0.3, 35)), 0, 0.5), -100)
	start(t, split).until(0.5, on(0, 48)).wantKeys(t, 0.1, 0.5, []int{48}, 36)
}

func TestVelocityAndChannelChooseBetweenZones(t *testing.T) {
	k := start(t, atHome(
		engine.Zone{Patch: sound(t), Velocities: [2]int{1, 99}, OnlyChannel: 1},
		engine.Zone{Patch: sound(t), Velocities: [2]int{100, 127}, OnlyChannel: 1, Transpose: 12},
		engine.Zone{Patch: sound(t), OnlyChannel: 2, Transpose: 24}))
	k.until(0.5, engine.NoteOn(1, 60, 99), engine.NoteOn(1, 64, 100), engine.NoteOn(2, 67, 100), engine.NoteOn(3, 55, 100), onChannel(3, cc(0, midi.CCData, 1)))
	k.wantKeys(t, 0.1, 0.5, []int{60, 76, 91}, 72, 64, 67, 79, 84, 55)
}

func TestAZonesGainAndPanComeAfterItsEffects(t *testing.T) {
	driven := sound(t, "drive.amount=1", "reverb.mix=0.3")
	plain := play(t, driven, 0.5, on(0, 60))
	k := start(t, atHome(engine.Zone{Patch: driven, GainDB: -12, Pan: -0.5})).until(0.5, on(0, 60))
	left, right := math.Pow(10, -12.0/20)*math.Sqrt2*math.Cos(math.Pi/8), math.Pow(10, -12.0/20)*math.Sqrt2*math.Sin(math.Pi/8)
	for i := range plain.left {
		if math.Abs(k.left[i]-left*plain.left[i]) > 1e-6 || math.Abs(k.right[i]-right*plain.right[i]) > 1e-6 {
			t.Fatalf("frame %d is %v and %v, and was %v and %v", i, k.left[i], k.right[i], plain.left[i], plain.right[i])
		}
	}
}

func TestAZonesGainMovesUnderAHeldNoteWithoutAClickOrTouchingItsTwin(t *testing.T) {
	for _, p := range []string{"level=1", "eq.low=0"} {
		config := atHome(engine.Zone{Patch: sound(t, p)}, engine.Zone{Patch: sound(t, p), Transpose: 7})
		k := start(t, config).until(0.3, on(0, 60))
		for i, db := range []float64{-6, -12} {
			config.Zones[0].GainDB = db
			setZones(t, k, config.Zones...)
			from := 0.3 * float64(i+1)
			k.until(from + 0.3)
			near(t, "the zone", k.keyDB(60, from+0.1, from+0.3), db, 0.05)
			near(t, "its twin", k.keyDB(67, from+0.1, from+0.3), 0, 0.05)
		}
		under(t, "the click", k.clickDB(0.2, 0.9), -85)
	}
}

func TestAZoneIgnoresTheGesturesThatItIsToldTo(t *testing.T) {
	p := sound(t, append(control("w", "wheel", "index.max", "[0, 3]"), control("p", "pressure", "level", "[1, 0.2]")...)...)
	for name, c := range map[string]struct {
		ignores engine.Gestures
		gesture engine.Event
	}{
		"sustain": {engine.Sustain, cc(0, midi.CCSustain, 127)}, "sostenuto": {engine.Sustain, cc(0, midi.CCSostenuto, 127)},
		"bend": {engine.Bend, bend(0, 4000)}, "wheel": {engine.Wheel, cc(0, midi.CCWheel, 127)},
		"expression": {engine.Expression, cc(0, midi.CCExpression, 40)},
		"pressure":   {engine.Aftertouch, message(0, midi.Pressure, 127, 0)}, "key pressure": {engine.Aftertouch, message(0, midi.KeyPressure, 60, 127)},
	} {
		// One note sounds as the gesture comes, and the other starts after it.
		played := func(ignores engine.Gestures, gesture ...engine.Event) *take {
			return start(t, atHome(engine.Zone{Patch: p, Ignores: ignores})).until(0.5, append(gesture, on(0, 60), on(0.1, 67), off(0.2, 60), off(0.2, 67))...)
		}
		gesture := c.gesture.At(frameAt(0.05))
		under(t, name+", ignored", apartDB(played(c.ignores, gesture), played(0), 0, 0.5), -100)
		if db := apartDB(played(^c.ignores, gesture), played(0), 0, 0.5); db < -20 {
			t.Errorf("%s changes a zone that ignores all else by only %.0f dB", name, db)
		}
	}
}

func TestTwoKeyboardsOnOneChannelKeepTheirOwnZonesWheelsAndVolumes(t *testing.T) {
	config := atHome(engine.Zone{Patch: sound(t), Input: 1}, engine.Zone{Patch: sound(t), Input: 2, Transpose: 12})
	k := start(t, config).until(0.4, through(1, on(0, 60)), through(1, bend(0.01, 8191)), through(2, on(0.02, 64)),
		through(2, cc(0.03, midi.CCVolume, 50)), through(3, on(0, 50)))
	k.wantKeys(t, 0.1, 0.4, []int{62, 76}, 60, 64, 66, 72, 74, 78, 50, 52)
	near(t, "the first keyboard", k.keyDB(62, 0.1, 0.4), 0, 0.05)
	near(t, "the second", k.keyDB(76, 0.1, 0.4), 40*math.Log10(0.5), 0.05)

	config.Snapshot = new(engine.Snapshot)
	if err := config.Snapshot.UnmarshalBinary(encode(t, snapshotOf(k))); err != nil {
		t.Fatal(err)
	}
	again := start(t, config).until(0.4, through(1, on(0, 60)), through(2, on(0, 64)))
	near(t, "the first keyboard, restored", again.keyDB(62, 0.1, 0.4), 0, 0.05)
	near(t, "the second, restored", again.keyDB(76, 0.1, 0.4), 40*math.Log10(0.5), 0.05)
}

func TestAProgramChangeBringsASetupToTheChannelsThatItNames(t *testing.T) {
	k := start(t, engine.Config{Zones: []engine.Zone{
		{ID: 1, Patch: sound(t), Home: true},
		{ID: 2, Patch: sound(t), Programs: []int{5}, OnlyChannel: 1, Transpose: 12},
		{ID: 3, Patch: sound(t), Programs: []int{5}, OnlyChannel: 2, Transpose: -12},
	}}).until(0.4, engine.ProgramChange(1, 5), on(0, 60), onChannel(2, on(0, 64)), onChannel(3, on(0, 67)))
	k.wantKeys(t, 0.1, 0.4, []int{72, 52, 67}, 60, 64)
}

func TestATailIsStillThereWhenAClosedFaderOpensAgain(t *testing.T) {
	hall := sound(t, "reverb.mix=0.5", "reverb.decay=8")
	k := play(t, hall, 3, on(0, 60), off(0.2, 60), engine.SetGain(-120).At(frameAt(0.25)), engine.SetGain(0).At(frameAt(2)))
	near(t, "the tail", k.keyDB(60, 2.5, 3), play(t, hall, 3, on(0, 60), off(0.2, 60)).keyDB(60, 2.5, 3), 0.1)
}
