package engine_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/patch"
)

// A rehearsal plays an engine at random while it adds, moves, edits and removes zones.
type rehearsal struct {
	t      *testing.T
	random *rand.Rand
	*take
	buffer int

	zones  []engine.Zone                  // as SetZones last had them
	edited map[engine.ZoneID]*patch.Patch // their patches, with the work of SetParameter
	saved  engine.Snapshot
	// resetAt is when the organs' wheels last started.
	resetAt int64
}

func oneOf[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// rehearsalEdits bring in nothing that is random, and no rotor whose angle can be heard.
var rehearsalEdits = func() [][]string {
	rotary := []string{"rotary.horn_radius=0", "rotary.drum_radius=0", "rotary.directivity=0"}
	return [][]string{
		{"echo.time=0.01", "echo.feedback=0.2"}, {"echo="}, {"reverb.decay=0.2"}, {"reverb="},
		rotary, {"rotary="}, append(slices.Clip(rotary), "rotary.sustain=toggle"),
		append(slices.Clip(rotary), "rotary.aftertouch=brake", "rotary.speed=fast"),
		{"organ.click=0", "organ.drawbar_map=korg"}, {"organ.click=0", "organ.drawbar_map=hammond", "organ.lower=838000000"}, {"organ="},
		{"organ.click=0", "organ.drawbar_map=setbfree", "organ.leakage=0.5"}, control("e", "20", "organ.percussion", "[off, third]"),
		control("e", "21", "organ.lower_bar2", "[0, 8]"), control("e", "21", "organ.drawbar_manual", "[upper, lower]"), {"control.e="},
		{"filter.depth=2", "filter.decay=0.1", "filter.q=5"}, {"filter="}, {"pitch.depth=12", "pitch.decay=0.05"}, {"pitch="},
		{"unison.count=3", "unison.spread=1"}, {"unison="}, {"damper=continuous"}, {"damper="},
		{"play=legato"}, {"play=poly"}, {"index.max=2"}, {"index.max=0.5"},
		control("a", "74", "index.max", "[0, 3]"), control("a", "20", "index.max", "[0, 3]"), {"control.a="},
		control("b", "20", "echo.mix", "[0, 1]"), control("b", "21", "reverb.mix", "[0, 1]"), {"control.b="},
		control("c", "21", "organ.bar3", "[0, 8]"), {"control.c="}, control("d", "pressure", "index.max", "[1, 2]"),
	}
}()

func rehearsalConfig(zones []engine.Zone) engine.Config {
	return engine.Config{Rate: 16000, Voices: 32, GainDB: -20, Zones: zones}
}

func rehearse(t *testing.T, seed uint64, steps, buffer int) *rehearsal {
	r := &rehearsal{t: t, random: rand.New(rand.NewPCG(seed, 0)), buffer: buffer, edited: map[engine.ZoneID]*patch.Patch{}}
	for range 3 {
		r.changeZones()
	}
	r.take = start(t, rehearsalConfig(r.zones))
	for range steps {
		r.step()
		r.render(1 + r.random.IntN(200))
	}
	return r
}

// render adds the left channel, latency and all, to the take.
func (r *rehearsal) render(frames int, events ...engine.Event) {
	left, right := make([]float32, r.buffer), make([]float32, r.buffer)
	for ; frames > 0; frames -= r.buffer {
		size := min(frames, r.buffer)
		events = r.Render(left[:size], right[:size], events)
		for _, x := range left[:size] {
			r.left = append(r.left, float64(x))
		}
	}
}

func (r *rehearsal) step() {
	switch n := r.random.IntN(40); {
	case n < 6:
		r.changeZones()
		setZones(r.t, r.take, r.zones...)
	case n < 12:
		r.setParameter()
	case n == 12:
		r.Send(engine.Reset())
		r.resetAt = r.Status().Frame
	case n == 13:
		r.Send(engine.LetGo())
	case n == 14:
		r.Snapshot(&r.saved)
	case n == 15:
		r.Restore(&r.saved)
	default:
		r.Send(rehearsalMIDI(r.random))
	}
}

func rehearsalMIDI(random *rand.Rand) engine.Event {
	channel, key, value := 1+random.IntN(3), 60+random.IntN(4), random.IntN(128)
	controller := engine.ControlChange(channel, oneOf(random, 1, 20, 20, 21, 21, 74, 70, 72, 80, 81, 64, 66, 121, 123), value)
	return oneOf(random,
		engine.NoteOn(channel, key, 100), engine.NoteOn(channel, key, 100), engine.NoteOff(channel, key),
		engine.ProgramChange(channel, value%3), onChannel(channel, message(0, oneOf[byte](random, 0xA0, 0xD0), byte(key), byte(value))),
		controller, controller, controller, controller)
}

func (r *rehearsal) setParameter() {
	z := oneOf(r.random, r.zones...)
	move := engine.Move{Key: oneOf(r.random, "index.max", "echo.mix", "reverb.mix", "organ.bar3", "rotary.speed"), Value: float64(r.random.IntN(2))}
	if parameter, err := engine.Lookup(z.Patch, move.Key); err == nil {
		r.edited[z.ID] = with(r.t, r.edited[z.ID], move.Setting())
		r.Send(engine.SetParameter(z.ID, parameter, move.Value))
	}
}

func (r *rehearsal) changeZones() {
	i := r.random.IntN(max(len(r.zones), 1))
	switch n := r.random.IntN(6); {
	case len(r.zones) == 0 || n < 2 && len(r.zones) < 5:
		z := engine.Zone{ID: engine.ZoneID(len(r.edited) + 1), Patch: sound(r.t, "amp.release=0.01", "index.max=1")}
		for range 4 {
			z.Patch = r.edit(z.Patch)
		}
		if len(r.zones) > 0 && n == 0 { // a twin, which may share a chain
			z.Patch = r.zones[i].Patch
		}
		r.zones, r.edited[z.ID] = append(r.zones, r.place(z)), z.Patch
	case n == 2 && len(r.zones) > 1:
		r.zones = slices.Delete(r.zones, i, i+1)
	case n == 3:
		r.zones[i] = r.place(r.zones[i])
	default:
		z := &r.zones[i]
		z.Patch = r.edit(r.edited[z.ID])
		r.edited[z.ID] = z.Patch
	}
}

// edit leaves a patch as it is if the edit does not suit it.
func (r *rehearsal) edit(p *patch.Patch) *patch.Patch {
	if edited, err := p.With(oneOf(r.random, rehearsalEdits...)...); err == nil {
		return edited
	}
	return p
}

func (r *rehearsal) place(z engine.Zone) engine.Zone {
	number := []int{1 + r.random.IntN(2)}
	placed := oneOf(r.random, engine.Zone{Home: true}, engine.Zone{Channels: number}, engine.Zone{Programs: number}, engine.Zone{Home: true, Programs: number})
	placed.ID, placed.Patch, placed.Cabinet = z.ID, z.Patch, r.random.IntN(2)
	return placed
}

// wantSameAsNew checks that a new engine, with the present zones and a snapshot or nil, would play on as this one does.
func (r *rehearsal) wantSameAsNew(what string, snapshot *engine.Snapshot) {
	r.t.Helper()
	config := rehearsalConfig(slices.Clone(r.zones))
	config.Snapshot = snapshot
	for i, z := range config.Zones {
		config.Zones[i].Patch = r.edited[z.ID]
	}
	fresh := &rehearsal{take: start(r.t, config), buffer: r.buffer}
	fresh.render(int(r.Status().Frame - r.resetAt))
	r.left, fresh.left = nil, nil
	for i := range 15 {
		event := rehearsalMIDI(r.random)
		if i < 3 {
			event = engine.NoteOn(i+1, 60+i, 100)
		}
		r.render(320, event)
		fresh.render(320, event)
		if a, b := r.Status(), fresh.Status(); a.Rotor != b.Rotor || a.Drawbars != b.Drawbars || a.Zones != b.Zones {
			r.t.Fatalf("%s: the status is\n%+v, and a new engine's\n%+v", what, a, b)
		}
	}
	under(r.t, what+": the difference in dB", apartDB(r.take, fresh.take, 0, 0.29), -65)
}

func TestChangesOfZonesGiveTheSameSamplesAtAnyBufferSizeAndLeaveNoNoteStuck(t *testing.T) {
	for seed := range uint64(12) {
		r := rehearse(t, seed, 200, 512)
		if !slices.Equal(r.left, rehearse(t, seed, 200, 7).left) {
			t.Errorf("seed %d: the buffer's size matters", seed)
		}
		for channel := 1; channel <= 3; channel++ {
			r.render(1, engine.ControlChange(channel, 64, 0), engine.ControlChange(channel, 66, 0),
				engine.NoteOff(channel, 60), engine.NoteOff(channel, 61), engine.NoteOff(channel, 62), engine.NoteOff(channel, 63))
		}
		if r.render(8000); r.Status().Voices > 0 {
			t.Errorf("seed %d leaves %d notes", seed, r.Status().Voices)
		}
	}
}

func TestNoHistoryOfZonesOutlastsASnapshotOrAReset(t *testing.T) {
	for seed := range uint64(80) {
		r := rehearse(t, seed, 3+int(seed%80), 256)
		r.render(16000, cc(0, 120, 0), onChannel(2, cc(0, 120, 0)), onChannel(3, cc(0, 120, 0)))
		r.wantSameAsNew(fmt.Sprint("seed ", seed, ", from a snapshot"), snapshotOf(r.take))

		r.resetAt = r.Status().Frame
		r.render(300, engine.Reset())
		r.wantSameAsNew(fmt.Sprint("seed ", seed, ", after a reset"), nil)
	}
}

// This is for the race detector.
func TestZonesAndSnapshotsComeAndGoWhileAnotherGoroutineRenders(t *testing.T) {
	r := rehearse(t, 1, 10, 64)
	var player sync.WaitGroup
	player.Go(func() {
		for range 1500 {
			r.step()
		}
		setZones(t, r.take, engine.Zone{ID: 9999, Patch: sound(t), Channels: []int{16}})
	})
	for left, right := make([]float32, 32), make([]float32, 32); r.Status().Zones[15] != 9999; {
		r.Render(left, right, nil)
	}
	player.Wait()
	if zones := r.Status().Zones; zones[0] != 0 {
		t.Errorf("with no home zone, channel 1 plays zone %d", zones[0])
	}
}
