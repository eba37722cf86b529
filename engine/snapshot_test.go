package engine_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

func snapshotOf(k *take) *engine.Snapshot {
	snapshot := new(engine.Snapshot)
	k.Snapshot(snapshot)
	return snapshot
}

func encode(t testing.TB, snapshot *engine.Snapshot) []byte {
	t.Helper()
	data, err := snapshot.AppendBinary(nil)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// control returns the settings of a [control.NAME] table.
func control(name, source, target, ends string, more ...string) (settings []string) {
	for _, setting := range append([]string{"source=" + source, "target=" + target, "range=" + ends}, more...) {
		settings = append(settings, "control."+name+"."+setting)
	}
	return settings
}

// statefulZones have every way in which MIDI can leave something set. They have nothing random, and
// rotors whose angles cannot be heard, since a snapshot keeps neither.
func statefulZones(t testing.TB) []engine.Zone {
	brief := sound(t, "amp.release=0.01", "index.max=1")
	organ := with(t, brief, "organ.click=0", "rotary.horn_radius=0", "rotary.drum_radius=0", "rotary.directivity=0")
	return []engine.Zone{
		{ID: 1, Home: true, Programs: []int{0}, Patch: with(t, brief, slices.Concat(
			[]string{"glide=0.02", "drive.amount=0.2"}, control("a", "65", "index.max", "[0, 4]", "toggle=true"),
			control("b", "74", "drive.amount", "[0, 1]"), control("c", "pressure", "index.max", "[1, 3]"))...)},
		{ID: 2, Programs: []int{1, 129}, Patch: with(t, organ, "organ.drawbar_map=korg", "organ.lower=838000000", "rotary.sustain=toggle")},
		{ID: 3, Programs: []int{2}, Keys: [2]int{0, 63}, Patch: with(t, brief, "play=legato", "glide=0.05")},
		{ID: 4, Programs: []int{2, 3}, Patch: with(t, organ, slices.Concat(
			[]string{"organ.drawbar_map=hammond", "rotary.wheel=three-way", "rotary.aftertouch=brake", "echo.time=0.01", "echo.feedback=0"},
			control("a", "66", "echo.on", "[0, 1]", "toggle=true"), control("b", "10", "organ.bar3", "[0, 8]"))...)},
	}
}

// statefulMIDI is randomMIDI with more of the messages that build on what came before.
func statefulMIDI(seed uint64, seconds float64) []engine.Event {
	random := rand.New(rand.NewPCG(seed, 1))
	events := withChangesOfZone(seed, randomMIDI(seed, int(1500*seconds), frameAt(seconds)))
	for i, e := range events {
		if e.Status&0xF0 == 0xB0 && random.IntN(3) == 0 {
			events[i].Data1 = []byte{0, 5, 38, 68, 70, 72, 75, 80, 81, 96, 96, 97, 121, 126, 127}[random.IntN(15)]
		}
	}
	return events
}

func TestARestoredEnginePlaysLaterNotesAsTheFirstDoes(t *testing.T) {
	for seed := range uint64(24) {
		zones := statefulZones(t)
		config := engine.Config{Zones: zones, MPE: seed%4 == 3, GainDB: -20}
		earlier := statefulMIDI(seed, 0.3)
		if seed%2 == 0 { // an edit takes a key from its controllers
			earlier = append(earlier, set(t, 0.29, 1, zones[0].Patch, "index.max", 2))
		}
		for channel := 1; channel <= 3; channel++ {
			earlier = append(earlier, onChannel(channel, cc(0.3, 120, 0)))
		}
		first := start(t, config).until(1.2, earlier...)

		if seed%2 == 0 {
			zones[0].Patch = with(t, zones[0].Patch, "index.max=2")
		}
		restored := new(engine.Snapshot)
		if err := restored.UnmarshalBinary(encode(t, snapshotOf(first))); err != nil {
			t.Fatal(err)
		}
		var second *take
		if seed%3 == 0 { // over another state
			second = start(t, config).until(0.2, statefulMIDI(seed+100, 0.2)...)
			second.Restore(restored)
		} else {
			config.Snapshot = restored
			second = start(t, config)
		}
		second.until(1.2)

		for round := range 4 {
			from, to := 1.2+0.1*float64(round), 1.3+0.1*float64(round)
			a, b := first.Status(), second.Status()
			if a.Rotor != b.Rotor || a.Drawbars != b.Drawbars || a.Zone != b.Zone || a.Zones != b.Zones {
				t.Fatalf("seed %d at %v s: the status is\n%+v, not\n%+v", seed, from, b, a)
			}
			if !bytes.Equal(encode(t, snapshotOf(first)), encode(t, snapshotOf(second))) {
				t.Fatalf("seed %d at %v s: the snapshots differ", seed, from)
			}
			later := []engine.Event{on(0, 62), onChannel(2, on(0, 65)), onChannel(3, on(0, 60))}
			if round > 0 {
				later = statefulMIDI(seed+uint64(1000*round), 0.1)
			}
			for i := range later {
				later[i].Frame += frameAt(from) + engine.Latency
			}
			first.until(to, later...)
			second.until(to, later...)
		}
		near(t, fmt.Sprint("seed ", seed, ": the sound in dB"), measure.DB(first.peak(1.2, 1.6)/full), -25, 30)
		under(t, fmt.Sprint("seed ", seed, ": the difference in dB"), apartDB(first, second, 1.2, 1.6), -100)
	}
}

func TestRestoredRotorsStartAtTheirSpeed(t *testing.T) {
	slow := sound(t, "rotary.sustain=toggle")
	toggled := snapshotOf(play(t, slow, 0.1, cc(0, 64, 127), cc(0.01, 64, 0)))
	restored := start(t, engine.Config{Patch: slow, Snapshot: toggled}).until(0.5, on(0, 69))
	if !slices.Equal(restored.left, play(t, with(t, slow, "rotary.speed=fast"), 0.5, on(0, 69)).left) {
		t.Error("it does not sound as a patch that starts fast")
	}
}

func TestMovesSayWhatIsHeardAndWhoMovedIt(t *testing.T) {
	p := sound(t, "organ.lower=008000000", "organ.drawbar_map=nord", "rotary.on=true", "echo.on=true",
		"control.a.source=74", "control.a.target=echo.mix", "control.b.source=pressure", "control.b.target=index.max",
		"control.c.source=64", "control.c.target=echo.on", "control.c.toggle=true", "control.c.invert=true",
		"control.d.source=75", "control.d.target=pan", "control.e.source=wheel", "control.e.target=lfo.amp")
	k := start(t, engine.Config{Patch: p, Bank: []*patch.Patch{p, sound(t)}})
	wantMoves := func(want string, events ...engine.Event) {
		t.Helper()
		for i := range events {
			events[i].Source = 7
		}
		var got []string
		for _, move := range snapshotOf(k.until(float64(k.Status().Frame)/rate+0.01, events...)).Moves {
			got = append(got, move.Setting())
			if move.Deliberate && move.Source == 7 {
				got[len(got)-1] += "!"
			}
			with(t, p, move.Setting())
		}
		if strings.Join(got, " ") != want {
			t.Errorf("the moves are %v; want %s", got, want)
		}
	}
	wantMoves("")
	wantMoves("organ.bar4=8! organ.lower_bar2=4! echo.mix=0.50394! index.max=1000 echo.on=0! lfo.amp=1 rotary.speed=fast",
		cc(0, 19, 127), onChannel(2, cc(0, 17, 64)), cc(0, 74, 64), message(0, 0xD0, 127, 0), cc(0, 64, 127), cc(0, 1, 127))
	wantMoves("organ.lower_bar2=4! index.max=1000 echo.on=0! lfo.amp=1",
		set(t, 0, 0, p, "organ.bar4", 2), set(t, 0, 0, p, "echo.mix", 0.1), set(t, 0, 0, p, "rotary.speed", 1))
	wantMoves("organ.lower_bar2=4! lfo.amp=1", cc(0, 121, 0), cc(0, 1, 127))
	wantMoves("pan=1 lfo.amp=1", engine.ProgramChange(2, 0), engine.ProgramChange(1, 1), cc(0, 75, 127), engine.ProgramChange(1, 0))
	wantMoves("", message(0, 0xFF, 0, 0))
}

func TestASnapshotCountsExactlyTheEventsThatItHolds(t *testing.T) {
	const steps = 3000
	k := start(t, engine.Config{Clock: true, Patch: sound(t, "control.a.source=20", "control.a.target=level", "control.a.range=[0, 15.875]")})
	var sender sync.WaitGroup
	sender.Go(func() {
		for i := range steps {
			k.Send(cc(0, 20, i%128).At(k.Now())) // floods are merged
			k.Send(engine.SetGain(0))
		}
	})
	sender.Go(func() {
		for snapshot := new(engine.Snapshot); snapshot.Sent < steps; {
			if k.Snapshot(snapshot); snapshot.Sent > 0 {
				near(t, "the level", snapshot.Moves[0].Value, float64((snapshot.Sent-1)%128)/8, 1e-5)
			}
		}
	})
	for left := make([]float32, 64); snapshotOf(k).Sent < steps; {
		k.Render(left, left, nil)
	}
	sender.Wait()
}

func TestADamagedSnapshotIsRefusedOrHarmless(t *testing.T) {
	config := engine.Config{Zones: statefulZones(t), Rate: 8000, Voices: 4}
	good := encode(t, snapshotOf(start(t, config).until(2, statefulMIDI(1, 0.3)...)))
	k, random, refused := start(t, config), rand.New(rand.NewPCG(1, 2)), 0
	for round := range 3000 {
		data := slices.Clone(good)
		data[random.IntN(len(data))] = byte(random.IntN(1 << (1 + round%8)))
		var snapshot engine.Snapshot
		if snapshot.UnmarshalBinary(data) != nil {
			refused++
			continue
		}
		k.Restore(&snapshot)
		left := make([]float32, 16)
		k.Render(left, make([]float32, 16), []engine.Event{on(0, 60), onChannel(2, on(0, 60)), cc(0, 96, 0), onChannel(3, on(0, 60))})
		under(t, "the peak", measure.Peak(measure.Float64(left)), 1)
	}
	near(t, "the share refused", float64(refused)/3000, 0.5, 0.45)
	for length := range good {
		if new(engine.Snapshot).UnmarshalBinary(good[:length]) == nil {
			t.Fatalf("the first %d of %d bytes were taken", length, len(good))
		}
	}
	if err := new(engine.Snapshot).UnmarshalBinary([]byte{10}); err == nil || !strings.Contains(err.Error(), "newer Sideband") {
		t.Errorf("format 5 gives %v", err)
	}
}

func TestLetGoLiftsHandsAndFeetAndKeepsTheRest(t *testing.T) {
	p := sound(t, "amp.release=0.01", "control.a.source=66", "control.a.target=level", "control.a.range=[1, 0.5]", "control.a.toggle=true")
	k := play(t, p, 0.8, on(0, 60), cc(0, 66, 127), from(3, cc(0, 64, 127)), bend(0, 8191),
		engine.LetGo().At(frameAt(0.1)), on(0.2, 69), from(3, on(0.2, 72)), from(3, off(0.3, 72)))
	k.wantKeys(t, 0.4, 0.8, []int{69}, 60, 62, 71, 72)
	near(t, "the toggled level in dB", k.keyDB(69, 0.4, 0.8), -6.02, 0.02)
}

func TestAfterAResetTheEnginePlaysAsANewOne(t *testing.T) {
	const resetFrame = 100 * 256
	config := engine.Config{Bank: wholeBank(t), Patch: everything(t), GainDB: 10}
	later := randomMIDI(5, 300, rate/2)
	fresh := start(t, config).until(0.5, later...)

	events := append(randomMIDI(4, 600, resetFrame), engine.Reset().At(resetFrame))
	for _, e := range later {
		events = append(events, e.At(e.Frame+resetFrame))
	}
	used := start(t, config).until(0.5+float64(resetFrame)/rate, events...)
	const faded = rate / 200
	if !slices.Equal(used.left[resetFrame+faded:], fresh.left[faded:]) || measure.Peak(fresh.left) < 0.1 {
		t.Error("the sound is not a new engine's")
	}
}

func TestAResetCutsTailsWithoutAClick(t *testing.T) {
	withEachTail(t, func(t *testing.T, p *patch.Patch) {
		k := play(t, p, 1, on(0, 57), engine.Reset().At(frameAt(0.5)), engine.Reset().At(frameAt(0.502)))
		under(t, "the click in dBFS", k.clickDB(0.4, 0.6), -80)
		if peak := k.peak(0.506, 1); peak != 0 || !k.Status().Silent {
			t.Errorf("%g is left", peak)
		}
	})
}

func TestAProgramChangeReloadsOnlyTheManualThatItsChannelPlays(t *testing.T) {
	p := sound(t, "organ.click=0", "organ.drawbar_map=hammond", "organ.lower=008000000")
	for _, c := range []struct {
		change engine.Event
		pulled bool
	}{{engine.ProgramChange(1, 1), true}, {engine.ProgramChange(1, 0), true}, {engine.ProgramChange(2, 0), false}} {
		k := start(t, engine.Config{Patch: p, Bank: []*patch.Patch{p, sound(t)}}).until(0.6, cc(0, 81, 8), c.change.At(100), onChannel(2, on(0.1, 72)))
		if heard, moves := k.keyDB(60, 0.2, 0.6) > -20, snapshotOf(k).Moves; heard != c.pulled || (len(moves) == 1) != c.pulled {
			t.Errorf("after %X %d, the lower 16' is heard: %v; the moves are %v", c.change.Status, c.change.Data1, heard, moves)
		}
	}
}

func TestAZoneThatASnapshotLacksFollowsItsControllers(t *testing.T) {
	saved := snapshotOf(play(t, sound(t), 0.1, cc(0, 20, 0)))
	for _, key := range []string{"level", "drive.level"} {
		p := sound(t, append(control("a", "20", key, "[0, 1]"), "drive.amount=0")...)
		k := start(t, engine.Config{Zones: []engine.Zone{{ID: 7, Home: true, Patch: p}}, Snapshot: saved}).until(0.5, on(0, 69))
		if moves := snapshotOf(k).Moves; len(moves) != 1 || k.peak(0.1, 0.5) > quiet {
			t.Errorf("%s: the note peaks at %g, and the moves are %v", key, k.peak(0.1, 0.5), moves)
		}
	}
}

func TestRendersEventsComeAfterARestoreOrNewZones(t *testing.T) {
	k := start(t, engine.Config{Patch: sound(t, "amp.release=0.01")})
	k.Restore(new(engine.Snapshot))
	setZones(t, k, engine.Zone{ID: 5, Home: true, Patch: sound(t, "transpose=12")})
	k.until(0.5, on(0, 69)).wantKeys(t, 0.2, 0.5, []int{81}, 69)
}
