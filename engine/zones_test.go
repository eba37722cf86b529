package engine_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

func setZones(t *testing.T, k *take, zones ...engine.Zone) {
	t.Helper()
	if err := k.SetZones(zones); err != nil {
		t.Fatal(err)
	}
}

// twoParts has a patch on channels 1 and 2, as zones 1 and 2 with one cabinet.
func twoParts(p *patch.Patch) []engine.Zone {
	return []engine.Zone{{ID: 1, Patch: p, Channels: []int{1}, Cabinet: 1}, {ID: 2, Patch: p, Channels: []int{2}, Cabinet: 1}}
}

// apartDB is the largest difference between two takes over some time, against a full note.
func apartDB(a, b *take, from, to float64) float64 {
	difference := slices.Clone(a.between(from, to))
	for i, x := range b.between(from, to) {
		difference[i] -= x
	}
	return measure.DB(measure.Peak(difference) / full)
}

func TestZonesOnOneChannelLayerAndSplit(t *testing.T) {
	k := start(t, engine.Config{Zones: []engine.Zone{
		{ID: 1, Patch: sound(t, "play=mono", "amp.release=0.01"), Home: true, Keys: [2]int{0, 59}},
		{ID: 2, Patch: sound(t), Home: true, Keys: [2]int{60, 127}},
		{ID: 3, Patch: sound(t, "transpose=12"), Home: true, Keys: [2]int{60, 127}},
	}}).until(1.5, on(0, 45), on(0, 64), on(0.5, 50), on(0.6, 67), off(1, 50))
	k.wantKeys(t, 0.1, 0.5, []int{45, 64, 76}, 57)
	// The bass is mono within its own keys, and takes no notice of the right hand's.
	k.wantKeys(t, 0.65, 1, []int{50, 64, 67, 76, 79}, 45)
	k.wantKeys(t, 1.1, 1.5, []int{45, 64, 67, 76, 79}, 50)
}

func TestEachLayerKeepsItsOwnFourStrikesOfAKey(t *testing.T) {
	layer := sound(t, "level=0.1")
	k := start(t, engine.Config{Zones: []engine.Zone{{ID: 1, Patch: layer, Channels: []int{1}}, {ID: 2, Patch: layer, Channels: []int{1}}}})
	k.until(0.6, on(0, 60), on(0.1, 60), on(0.2, 60), on(0.3, 60), on(0.4, 60))
	if voices := k.Status().Voices; voices != 8 {
		t.Errorf("%d voices sound; want 8", voices)
	}
}

func TestLayeredOrgansHaveTheirOwnDrawbarsAndToggleOneCabinetOnce(t *testing.T) {
	organ := sound(t, "organ.drawbars=008000000", "organ.click=0", "rotary.sustain=toggle", "rotary.on=true")
	k := start(t, engine.Config{Zones: []engine.Zone{
		{ID: 1, Patch: with(t, organ, "organ.drawbar_map=nord"), Home: true, Cabinet: 1},
		{ID: 2, Patch: with(t, organ, "organ.drawbar_map=korg", "transpose=2"), Home: true, Cabinet: 1},
	}}).until(0.6, on(0, 69), cc(0.1, 18, 0), cc(0.1, 64, 127))
	near(t, "the second organ in dB", k.keyDB(71, 0.3, 0.6), -15, 10)
	under(t, "the first organ in dB", k.keyDB(69, 0.3, 0.6), -45)
	if rotor := k.Status().Rotor; rotor != "fast" {
		t.Errorf("the rotor is %s", rotor)
	}
}

func TestAControllerMovesOnlyItsOwnPartsEffects(t *testing.T) {
	plain := sound(t, "drive.on=true")
	mapped := with(t, plain, "control.a.source=20", "control.a.target=drive.level")
	for name, second := range map[string]*patch.Patch{"another patch": plain, "the same patch": mapped} {
		config := engine.Config{Parts: map[int]*patch.Patch{1: mapped, 2: second}}
		alone := start(t, config).until(0.6, onChannel(2, on(0, 69)))
		both := start(t, config).until(0.6, onChannel(2, on(0, 69)), on(0, 60), cc(0.1, 20, 0))
		both.wantKeys(t, 0, 0.1, []int{60, 69})
		under(t, "the change to channel 2 with "+name+", in dB", apartDB(alone, both, 0.5, 0.6), -80)
	}
}

func TestPartOrgansKeepOneSpeedThroughAnEdit(t *testing.T) {
	organ := factory(t, "organ")
	zones := []engine.Zone{{ID: 1, Patch: organ, Channels: []int{1}}, {ID: 2, Patch: organ, Channels: []int{2}}}
	engine.ShareCabinets(zones)
	k := start(t, engine.Config{Zones: zones})
	rotorOf2 := func(seconds float64, wheel int) string {
		return k.until(seconds, cc(seconds-0.05, 1, wheel), onChannel(2, on(seconds-0.02, 60))).Status().Rotor
	}
	if rotor := rotorOf2(0.1, 127); rotor != "fast" {
		t.Errorf("the second organ is %s", rotor)
	}
	zones[0].Patch = with(t, organ, "rotary.width=0.3")
	setZones(t, k, zones...)
	if rotor := rotorOf2(0.2, 0); rotor != "slow" {
		t.Errorf("after an edit of the first, the second organ is %s", rotor)
	}
}

func TestTheWheelTurnsOnlyItsOwnProgramsRotors(t *testing.T) {
	organ := factory(t, "organ")
	k := start(t, engine.Config{Bank: []*patch.Patch{with(t, organ, "name=a"), with(t, organ, "name=b")}})
	k.until(0.1, engine.ProgramChange(1, 0), engine.ProgramChange(2, 1), cc(0, 1, 127), onChannel(2, on(0.01, 60)))
	if rotor := k.Status().Rotor; rotor != "slow" {
		t.Errorf("the other channel's organ is %s", rotor)
	}
}

func TestInASongAnEditOfThePianosReverbChangesOnlyThePiano(t *testing.T) {
	programs, drums, err := patches.GeneralMIDI()
	if err != nil {
		t.Fatal(err)
	}
	// The piano is on the left and the strings on the right, but their reverb is on both sides.
	song := func(edit bool, channels ...int) *take {
		k := start(t, engine.Config{Patch: programs[0], Bank: programs, Drums: drums})
		notes := func(seconds float64) (events []engine.Event) {
			for _, channel := range []int{1, 2} {
				velocity := 1 // which keeps the notes' random numbers the same in every take
				if slices.Contains(channels, channel) {
					velocity = 100
				}
				events = append(events, engine.NoteOn(channel, 55+5*channel+int(10*seconds), velocity).At(frameAt(seconds)))
			}
			return events
		}
		k.until(0.2, append([]engine.Event{engine.ProgramChange(2, 48)}, notes(0)...)...)
		if edit {
			k.Edit(programs[0], with(t, programs[0], "reverb.mix=0.9"))
		}
		return k.until(0.8, slices.Concat(notes(0.3), notes(0.5))...)
	}
	under(t, "the change to the strings in dB", apartDB(song(false, 2), song(true, 2), 0, 0.8), -75)
	near(t, "the change to the piano in dB", apartDB(song(false, 1), song(true, 1), 0.3, 0.8), -15, 15)
}

func TestAHeldNoteLeavesASharedChainWithoutAClick(t *testing.T) {
	for _, effect := range []string{"drive.amount=0.1", "rotary.speed=fast", "echo.time=0.05", "reverb.mix=0.5"} {
		p := sound(t, effect, "drive.level=1")
		config := engine.Config{Zones: twoParts(p)}
		notes := []engine.Event{on(0, 57), onChannel(2, on(0, 64))}
		still := start(t, config).until(1, notes...)
		moved := start(t, config).until(1, append(notes, set(t, 0.5, 1, p, "drive.level", 0.5))...)
		under(t, effect+": the click in dBFS", moved.clickDB(0.45, 0.7), max(still.clickDB(0.45, 0.7)+3, -100))
		if !strings.HasPrefix(effect, "reverb") {
			near(t, effect+": the edited zone in dB", moved.keyDB(57, 0.7, 1)-still.keyDB(57, 0.7, 1), -6, 1)
			near(t, effect+": the other zone in dB", moved.keyDB(64, 0.7, 1)-still.keyDB(64, 0.7, 1), 0, 1)
		}
	}
}

func TestAZoneThatIsAloneInASharedChainKeepsItsTailThroughAnEdit(t *testing.T) {
	p := sound(t, "reverb.decay=5", "reverb.mix=0.2")
	config := engine.Config{Patch: p, Bank: []*patch.Patch{with(t, p, "name=twin")}}
	notes := []engine.Event{on(0, 69), off(0.1, 69)}
	edited := start(t, config).until(1, append(notes, set(t, 0.5, 0, p, "reverb.mix", 0.4))...)
	near(t, "the tail's gain", edited.peak(0.6, 1)/start(t, config).until(1, notes...).peak(0.6, 1), 2, 0.01)
}

func TestSetZonesKeepsProgramsAndLetsOldNotesEnd(t *testing.T) {
	home, octave := engine.Zone{ID: 1, Patch: sound(t), Home: true}, engine.Zone{ID: 2, Patch: sound(t, "transpose=12"), Programs: []int{5}}
	k := start(t, engine.Config{Zones: []engine.Zone{home, octave}}).until(0.1, engine.ProgramChange(2, 5), on(0, 50))
	setZones(t, k, engine.Zone{ID: 3, Patch: sound(t, "transpose=7"), Home: true}, octave)
	k.until(1, on(0.2, 60), onChannel(2, on(0.2, 64)), off(0.6, 50))
	k.wantKeys(t, 0.25, 0.6, []int{50, 67, 76}, 60, 64)
	k.wantKeys(t, 0.7, 1, []int{67, 76}, 50)
	if zones := k.Status().Zones; zones[0] != 3 || zones[1] != 2 {
		t.Errorf("the channels play zones %v", zones)
	}
	if zones := k.until(1.1, engine.ForgetPrograms()).Status().Zones; zones[1] != 3 {
		t.Errorf("after ForgetPrograms the channels play zones %v", zones)
	}
}

func TestBadZonesAreNamed(t *testing.T) {
	p := sound(t)
	var crowd []engine.Zone
	for id := range engine.ZoneID(17) {
		crowd = append(crowd, engine.Zone{ID: id + 1, Patch: p, Channels: []int{3}})
	}
	for want, zones := range map[string][]engine.Zone{
		"must not be 0":              {{Patch: p, Home: true}},
		"zone 4: it has no patch":    {{ID: 4, Home: true}},
		"no place":                   {{ID: 1, Patch: p}},
		"two zones have the ID 1":    {{ID: 1, Patch: p, Home: true}, {ID: 1, Patch: p, Home: true}},
		"its channel is 17":          {{ID: 1, Patch: p, Channels: []int{17}}},
		"its program is -1":          {{ID: 1, Patch: p, Programs: []int{-1}}},
		"its highest key is 40":      {{ID: 1, Patch: p, Home: true, Keys: [2]int{60, 40}}},
		"channel 3 has more zones t": crowd,
	} {
		_, atStart := engine.New(engine.Config{Zones: zones})
		for _, err := range []error{atStart, start(t, engine.Config{}).SetZones(zones)} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v; want it to say %q", err, want)
			}
		}
	}
	if _, err := engine.New(engine.Config{Patch: p, Zones: crowd[:1]}); err == nil {
		t.Error("Patch and Zones were both taken")
	}
}

func TestTheZeroPatchIsASine(t *testing.T) {
	zero := new(patch.Patch)
	k := start(t, engine.Config{Patch: zero, Bank: []*patch.Patch{zero}, Parts: map[int]*patch.Patch{2: zero}, Drums: zero})
	k.until(0.3, onChannel(2, on(0, 69)))
	near(t, "its level in dB", k.keyDB(69, 0.1, 0.3), 0, 0.01)
	if name, text, edited := zero.Name(), zero.TOML(), with(t, zero, "level=2"); name != "" || len(text) != 0 || edited.Number("level") != 2 {
		t.Errorf("it has the name %q and the text %q", name, text)
	}
}

func heapMB() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / 1e6
}

func TestPatchesTriedInTurnAreFreed(t *testing.T) {
	k := start(t, engine.Config{Rate: 8000})
	left, right := make([]float32, 1200), make([]float32, 1200)
	try := func(from, to int) float64 {
		for i := from; i < to; i++ {
			k.SetPatch(sound(t, "amp.release=0.01", "reverb.decay=0.1", "echo.feedback=0", "echo.time=0.01", fmt.Sprint("echo.mix=", float64(i)/4000)))
			k.Render(left[:1], right[:1], nil)
			// The chords shrink, so that later ones do not take over every voice of the earlier.
			var chord []engine.Event
			for key := range 1 + (2000-i)/200 {
				chord = append(chord, engine.NoteOn(1, 40+key, 60))
			}
			k.Render(left, right, append(chord, engine.Release(0).At(k.Status().Frame+10)))
		}
		k.Render(make([]float32, 8000), make([]float32, 8000), nil)
		return heapMB()
	}
	early := try(0, 10)
	under(t, "the growth over 2000 patches in MB", try(10, 2000)-early, 1)
	runtime.KeepAlive(k)
}

func TestRotorsTurnOnWhenAZoneLeavesASharedChain(t *testing.T) {
	p := sound(t, "rotary.on=true")
	config := engine.Config{Zones: twoParts(p)}
	events := []engine.Event{on(0, 57), onChannel(2, on(0, 64)), cc(0.1, 1, 127)}
	// They are still gaining speed when a key changes that has nothing to do with that.
	moved := start(t, config).until(1, append(events, set(t, 0.3, 1, p, "rotary.horn_slow", 50))...)
	under(t, "the difference in dB", apartDB(start(t, config).until(1, events...), moved, 0, 1), -80)
}

func TestRunningThroughPatchesLeavesOnlyTheLatestTailsAndWhatIsHeld(t *testing.T) {
	k := start(t, engine.Config{Patch: sound(t, "echo.mix=0.1")}).until(0.1, on(0, 100))
	for i := range 10 {
		p := sound(t, "echo.time=0.1", "echo.feedback=0.95", "echo.damping=0", "amp.attack=0.02", "echo.mix=0.5")
		setZones(t, k, engine.Zone{ID: engine.ZoneID(2 + i), Patch: p, Home: true})
		seconds := 0.1 * float64(i+1)
		k.until(seconds+0.1, on(seconds+0.01, 50+4*i), off(seconds+0.06, 50+4*i))
	}
	k.until(1.6)
	for i := range 10 {
		// The echoes are 0.1 s apart, so their partials lie 10 Hz apart around the key's.
		hz := keyHz(float64(50 + 4*i))
		level := measure.DB(k.spectrum(1.2, 1.6).Strongest(hz-6, hz+6).Amplitude / full)
		if rings := level > -30; rings != (i >= 5) {
			t.Errorf("the echo of patch %d is at %.0f dB", i, level)
		}
	}
	k.wantKeys(t, 1.2, 1.6, []int{100})
	under(t, "the click of a cut in dBFS", k.clickDB(0.3, 1.6), -70)
}
