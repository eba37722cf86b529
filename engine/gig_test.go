package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

// A gig is a rehearsal on a set list of random setups, with a profile, two keyboards and backing songs.
type gig struct {
	*rehearsal
	config engine.Config
	songs  []*engine.Song
	lastID engine.ZoneID
	// down has the event that lifts each key and pedal that has been pressed.
	down []engine.Event
}

func newGig(t *testing.T, seed uint64, buffer int) *gig {
	g := &gig{rehearsal: &rehearsal{t: t, random: rand.New(rand.NewPCG(seed, 1)), buffer: buffer}}
	g.songs = []*engine.Song{nil, twoNotes(), songOf(cc(0, midi.CCSustain, 127), on(0, 50), on(0.01, 55), cc(0.05, midi.CCWheel, 9))}
	g.config = backed(t, rehearsalConfig(nil), oneOf(g.random, g.songs...))
	g.config.MPE = seed%8 == 7
	g.config.Zones = []engine.Zone{g.zone(engine.Zone{Home: true}), g.zone(engine.Zone{Channels: []int{3}})}
	for range 2 + g.random.IntN(9) {
		g.addEntry()
	}
	g.changeProfile()
	g.take = start(t, g.config)
	return g
}

// zone gives a zone that has its place all the rest.
func (g *gig) zone(z engine.Zone) engine.Zone {
	g.lastID++
	z.ID, z.Patch = g.lastID, sound(g.t, "amp.release=0.01", "index.max=1", "play="+oneOf(g.random, "poly", "poly", "mono", "legato"))
	for range g.random.IntN(5) {
		z.Patch = g.edit(z.Patch)
	}
	return g.withSettings(z)
}

func (g *gig) withSettings(z engine.Zone) engine.Zone {
	z.Keys, z.Velocities = oneOf(g.random, [2]int{}, [2]int{0, 61}, [2]int{62, 127}), oneOf(g.random, [2]int{}, [2]int{}, [2]int{1, 63}, [2]int{64, 127})
	z.OnlyChannel, z.Input, z.Transpose = oneOf(g.random, 0, 0, 1, 2), oneOf(g.random, 0, 0, 1, 2), oneOf(g.random, 0, -12, 7, 66)
	z.Ignores, z.GainDB, z.Pan, z.Cabinet = engine.Gestures(g.random.IntN(32)), oneOf(g.random, 0.0, -6), oneOf(g.random, 0.0, 1), g.random.IntN(2)
	return z
}

func (g *gig) addEntry() {
	for range 1 + g.random.IntN(4) {
		g.config.Zones = append(g.config.Zones, g.zone(engine.Zone{Entries: []int{len(g.config.SetList)}}))
	}
	g.config.SetList = append(g.config.SetList, engine.Entry{Transpose: g.random.IntN(3), Song: oneOf(g.random, g.songs...)})
}

func (g *gig) changeProfile() {
	g.config.Profile = engine.Profile{DrawbarMap: oneOf(g.random, "", "korg", "setbfree", "hammond"), Pickup: g.random.IntN(2) == 0}
	for _, source := range []string{"cc20", "cc21", "cc82", "cc83", "aftertouch"} {
		target := oneOf(g.random, "index.max", "reverb.mix", "echo.time", "organ.bar3", "organ.percussion", "rotary.speed", "filter.cutoff",
			oneOf(g.random, "zone.1.gain", "zone.2.gain", "zone.1.pan"), string(oneOf(g.random, engine.Actions()...)), string(engine.NextEntry), string(engine.PreviousEntry))
		g.config.Profile.Controls = append(g.config.Profile.Controls, engine.Control{
			Source: source, Target: target, Range: []float64{0.1, 1}, Toggle: g.random.IntN(4) == 0, Pickup: g.config.Profile.Pickup,
		})
	}
}

func (g *gig) change() {
	z := &g.config.Zones[g.random.IntN(len(g.config.Zones))]
	switch g.random.IntN(5) {
	case 0:
		g.addEntry()
	case 1:
		g.changeProfile()
	case 2:
		*z = g.withSettings(*z)
	case 3:
		*z = g.zone(*z)
	default:
		z.Patch = g.edit(z.Patch)
	}
	reconfigure(g.t, g.take, g.config)
}

// event is something that a player does, and is sure to undo in the end.
func (g *gig) event() engine.Event {
	channel, key, input := 1+g.random.IntN(3), 60+g.random.IntN(4), 1+g.random.IntN(2)
	press := func(down, up engine.Event) engine.Event {
		g.down = append(g.down, through(input, up))
		return through(input, down)
	}
	switch n := g.random.IntN(20); {
	case n < 6:
		return press(engine.NoteOn(channel, key, 1+g.random.IntN(127)), engine.NoteOff(channel, key))
	case n < 8:
		pedal := oneOf(g.random, midi.CCSustain, midi.CCSostenuto, midi.CCLegato)
		return press(engine.ControlChange(channel, pedal, oneOf(g.random, 127, 60)), engine.ControlChange(channel, pedal, 0))
	case n < 11 && len(g.down) > 0:
		return oneOf(g.random, g.down...)
	case n < 14:
		return oneOf(g.random, engine.Act(oneOf(g.random, engine.Actions()...)), engine.Act(engine.NextEntry),
			engine.ProgramChange(channel, g.random.IntN(10)), engine.ChooseEntry(g.random.IntN(10)), engine.ForgetPrograms())
	default:
		return through(input, oneOf(g.random, engine.PitchBend(channel, 3000), message(0, midi.Pressure, byte(key), 0),
			engine.ControlChange(channel, oneOf(g.random, 1, 11, 20, 21, 72, 80, 82, 83, 91), g.random.IntN(128))))
	}
}

func playGig(t *testing.T, seed uint64, buffer int) *gig {
	g := newGig(t, seed, buffer)
	for range 250 {
		if g.random.IntN(25) == 0 {
			g.change()
		}
		g.render(1+g.random.IntN(100), g.event())
	}
	return g
}

func TestRandomMIDIOverRandomSetupsAndChangesLeavesNoNoteStuck(t *testing.T) {
	sounded := 0
	for seed := range uint64(40) {
		g := playGig(t, seed, 512)
		sounded += g.Status().Voices
		if g.Status().Backing.Playing {
			g.down = append(g.down, engine.Act(engine.PlayBacking))
		}
		g.render(8000, g.down...)
		if s := g.Status(); s.Voices > 0 || s.Keys != [midi.Keys]bool{} {
			t.Errorf("seed %d leaves %d notes, and the keys %v", seed, s.Voices, s.Keys)
		}
	}
	if sounded < 100 {
		t.Errorf("only %d notes were there to get stuck", sounded)
	}
}

func TestAGigGivesTheSameSamplesAtAnyBufferSize(t *testing.T) {
	for seed := range uint64(8) {
		if !slices.Equal(playGig(t, seed, 512).left, playGig(t, seed, 7).left) {
			t.Errorf("seed %d: the buffer's size matters", seed)
		}
	}
}

func TestASnapshotOfAGigComesBackWhole(t *testing.T) {
	for seed := range uint64(20) {
		g := playGig(t, seed, 512)
		taken := snapshotOf(g.take)
		g.config.Snapshot = new(engine.Snapshot)
		if err := g.config.Snapshot.UnmarshalBinary(encode(t, taken)); err != nil {
			t.Fatal(seed, err)
		}
		again := start(t, g.config)
		was, is := g.Status(), again.Status()
		if was.Entry != is.Entry || was.Zones != is.Zones || was.Backing != is.Backing || was.Drawbars != is.Drawbars {
			t.Errorf("seed %d: the status was\n%+v, and is\n%+v", seed, was, is)
		}
		if was, is := fmt.Sprint(taken.Moves), fmt.Sprint(snapshotOf(again).Moves); was != is {
			t.Errorf("seed %d: the moves were\n%v, and are\n%v", seed, was, is)
		}
	}
}

func TestAGigAllocatesNothingInRender(t *testing.T) {
	for seed := range uint64(6) {
		g := newGig(t, seed, 64)
		events := make([]engine.Event, 600)
		for i := range events {
			events[i] = g.event().At(int64(20 * i))
		}
		left, right := make([]float32, 6000), make([]float32, 6000)
		under(t, "allocations", testing.AllocsPerRun(1, func() {
			events = g.Render(left, right, events)
		}), 0.5)
	}
}
