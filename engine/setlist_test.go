package engine_test

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
)

const ccNext, ccPrevious = 82, 81

// setList gives each patch an entry, as zones 1 and up, and has footswitches step through them.
func setList(entries ...*patch.Patch) engine.Config {
	config := engine.Config{SetList: make([]engine.Entry, len(entries)), Profile: engine.Profile{Controls: []engine.Control{
		{Source: "cc82", Target: string(engine.NextEntry)}, {Source: "cc81", Target: string(engine.PreviousEntry)},
	}}}
	for i, p := range entries {
		config.Zones = append(config.Zones, engine.Zone{ID: engine.ZoneID(i + 1), Patch: p, Entries: []int{i}})
	}
	return config
}

// octaves has entries that sound 0, 1 and 2 octaves up.
func octaves(t *testing.T) engine.Config {
	return setList(sound(t), sound(t, "carrier.ratio=2"), sound(t, "carrier.ratio=4"))
}

func footswitch(seconds float64, controller int) []engine.Event {
	return []engine.Event{cc(seconds, controller, 127), cc(seconds, controller, 0)}
}

func reconfigure(t *testing.T, k *take, config engine.Config) {
	t.Helper()
	if err := k.Reconfigure(config); err != nil {
		t.Fatal(err)
	}
}

func TestEveryWayOfSteppingActsOnItsFrameAndOnEveryChannel(t *testing.T) {
	for name, step := range map[string][]engine.Event{
		"footswitch": footswitch(0, ccNext), "program change": {engine.ProgramChange(7, 1)},
		"action": {engine.Act(engine.NextEntry)}, "choice": {engine.ChooseEntry(1)},
		"a bank that the list lacks": {cc(0, midi.CCBank, 3), engine.ProgramChange(1, 1)},
	} {
		t.Run(name, func(t *testing.T) {
			events := slices.Concat([]engine.Event{on(0, 60)}, step, []engine.Event{on(0, 64), onChannel(2, on(0, 67))})
			start(t, octaves(t)).until(0.3, events...).wantKeys(t, 0.1, 0.3, []int{60, 76, 79}, 72, 64, 67)
		})
	}
}

func TestTheSetListKeepsItsPlace(t *testing.T) {
	k, now := start(t, octaves(t)), 0.0
	want := func(what string, entry int, onList bool, events ...engine.Event) {
		t.Helper()
		now += 0.01
		if s := k.until(now, events...).Status(); s.Entry != entry || s.OnSetList != onList || onList != (s.Zones[4] == engine.ZoneID(entry+1)) {
			t.Errorf("%s: entry %d, on the list %v, zone %d", what, s.Entry, s.OnSetList, s.Zones[4])
		}
	}
	want("at the start", 0, true, footswitch(0, ccPrevious)...)
	want("a pedal that sends many values", 1, true, cc(0, ccNext, 30), cc(0, ccNext, 70), cc(0, ccNext, 127), cc(0, ccNext, 127), cc(0, ccNext, 0))
	want("a program past the end", 1, true, engine.ProgramChange(1, 3))
	want("a system reset", 1, true, message(0, midi.SystemReset, 0, 0))
	want("at the end", 2, true, slices.Concat(footswitch(0, ccNext), footswitch(0, ccNext))...)
	want("after choosing home", 2, false, engine.ForgetPrograms())
	want("a step returns", 2, true, footswitch(0, ccNext)...)
	want("a reset", 0, true, engine.Reset())
}

func TestHeldNotesPedalledNotesAndTailsRingOnThroughAChangeAsIfThereWereNone(t *testing.T) {
	for _, name := range []string{"piano", "organ-rock", "strings", "organ-split", "organ"} {
		config := setList(factory(t, name), factory(t, "bell"), factory(t, "organ"))
		if config.Profile.DrawbarMap = "setbfree"; name == "organ" { // the patch's own map must do as well
			config.Profile.DrawbarMap, config.Zones[0].Patch = "", with(t, factory(t, name), "organ.drawbar_map=setbfree")
		}
		config.SetList[1] = engine.Entry{Transpose: 3}
		playing := []engine.Event{
			cc(0, 73, 0), cc(0, midi.CCGlide, 127), cc(0, 91, 90), cc(0, midi.CCSustain, 127),
			on(0, 40), on(0, 64), off(0.1, 64), on(0, 67), off(0.6, 40), off(0.6, 67), cc(0.8, midi.CCSustain, 0),
		}
		stayed := start(t, config).until(1.5, slices.Clone(playing)...)
		stepped := start(t, config).until(1.5, slices.Concat(playing, footswitch(0.3, ccNext), footswitch(0.7, ccNext))...)
		under(t, name, apartDB(stayed, stepped, 0, 1.5), -100)
	}
}

func TestAMonoLeadDoesNotReturnToAChordHeldFromTheEntryBefore(t *testing.T) {
	k := start(t, setList(sound(t), sound(t, "carrier.ratio=2", "play=legato")))
	k.until(0.6, slices.Concat([]engine.Event{on(0, 50)}, footswitch(0.1, ccNext), []engine.Event{on(0.1, 67), off(0.2, 67)})...)
	k.wantKeys(t, 0.4, 0.6, []int{50}, 62, 79)
}

func TestAnEntryHasItsOwnTranspositionAndTempo(t *testing.T) {
	config := setList(sound(t), sound(t))
	config.Transpose, config.Tempo, config.SetList[0] = 1, 100, engine.Entry{Transpose: 2, Tempo: 140}
	k := start(t, config).until(0.1, on(0, 60))
	near(t, "the entry's tempo", k.Status().Tempo, 140, 0)
	k.until(0.4, engine.ChooseEntry(1), on(0, 70)).wantKeys(t, 0.2, 0.4, []int{63, 71}, 61, 73)
	near(t, "the setting's tempo", k.Status().Tempo, 100, 0)
}

func TestTheSetListStaysOnItsEntryWhenOthersAreAddedOrRemoved(t *testing.T) {
	config := octaves(t)
	k := start(t, config).until(0.01, engine.ChooseEntry(1))
	config.Zones[0].Entries, config.Zones[1].Entries, config.Zones[2].Entries = []int{0}, []int{2}, []int{1}
	reconfigure(t, k, config)
	if s := k.until(0.02).Status(); s.Entry != 2 || s.Zone != 2 {
		t.Errorf("after a move, entry %d plays zone %d", s.Entry, s.Zone)
	}
	config.Zones, config.SetList = config.Zones[:1], config.SetList[:1]
	reconfigure(t, k, config)
	if s := k.until(0.03).Status(); s.Entry != 0 || s.Zone != 1 {
		t.Errorf("after its removal, entry %d plays zone %d", s.Entry, s.Zone)
	}
}

func TestASnapshotHasWhatAPatchsOwnKnobMovesInALaterEntry(t *testing.T) {
	k := start(t, setList(sound(t), sound(t, control("c", "20", "index.max", "[0, 3]")...))).next(cc(0, 21, 0))
	near(t, "the index", moved(k.next(engine.ChooseEntry(1)).next(cc(0, 20, 127)), 2, "index.max"), 3, 0)
}

func halls(t *testing.T, entries int) engine.Config {
	var patches []*patch.Patch
	for i := range entries {
		patches = append(patches, sound(t, "reverb.decay=0.2", fmt.Sprint("reverb.mix=", 0.1*float64(i%9+1))))
	}
	return setList(patches...)
}

func TestEachEntrySoundsThroughItsOwnEffectsHoweverLongTheList(t *testing.T) {
	config := halls(t, 20)
	config.Zones[19].GainDB = -6
	k := start(t, config)
	for entry := range 20 {
		at := float64(entry) * 0.1
		k.until(at+0.1, engine.ChooseEntry(entry), on(0, 60), off(at+0.02, 60))
		if entry == 18 {
			k.until(at+0.1, engine.Act(engine.Silence))
		}
	}
	k.until(4).left = nil
	k.until(4.3, on(0, 72))
	alone := start(t, atHome(engine.Zone{Patch: config.Zones[19].Patch, GainDB: -6})).until(0.3, on(0, 72))
	near(t, "the last entry", k.keyDB(72, 0.15, 0.29), alone.keyDB(72, 0.15, 0.29), 0.5)
}

func TestNotesHeldThroughMoreEntriesThanThereAreChainsGoOnWithoutAClick(t *testing.T) {
	config := halls(t, 12)
	config.GainDB = -20
	k := start(t, config)
	for entry := range 12 {
		k.until(float64(entry+1)*0.05, engine.ChooseEntry(entry), on(0, 48+entry))
	}
	near(t, "the voices", float64(k.Status().Voices), 12, 0)
	under(t, "the click", k.clickDB(0, 0.6), -80)
}

func TestALongSetListOrLibraryTakesLittleMoreMemoryThanAShortOne(t *testing.T) {
	bytesOf := func(sounds int) float64 {
		config := halls(t, sounds)
		for i, z := range config.Zones {
			config.Zones = append(config.Zones, engine.Zone{ID: z.ID + 1000, Patch: z.Patch, Programs: []int{128 + i}})
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		start(t, config)
		runtime.ReadMemStats(&after)
		return float64(after.TotalAlloc - before.TotalAlloc)
	}
	under(t, "kilobytes for each further zone", (bytesOf(230)-bytesOf(30))/400/1024, 30)
}

func TestMistakesInASetListOrAProfileAreNamed(t *testing.T) {
	for want, spoil := range map[string]func(*engine.Config){
		"zone 1 is in entry 3, but the set list has 3": func(c *engine.Config) { c.Zones[0].Entries = []int{3} },
		"an entry's tempo is 5":                        func(c *engine.Config) { c.SetList[0].Tempo = 5 },
		"its pan is 2":                                 func(c *engine.Config) { c.Zones[0].Pan = 2 },
		"its input is 9":                               func(c *engine.Config) { c.Zones[0].Input = 9 },
		`its source is "cc120"`:                        func(c *engine.Config) { c.Profile.Controls[0].Source = "cc120" },
		`its target is "setlist.first"`:                func(c *engine.Config) { c.Profile.Controls[0].Target = "setlist.first" },
		`its target is "play"`:                         func(c *engine.Config) { c.Profile.Controls[0].Target = "play" },
		"two ends":                                     func(c *engine.Config) { c.Profile.Controls[0].Range = []float64{1} },
		`drawbar map is "moog"`:                        func(c *engine.Config) { c.Profile.DrawbarMap = "moog" },
		"the backing song's zone 0":                    func(c *engine.Config) { c.Backing.Zones = []engine.Zone{{}} },
	} {
		config := octaves(t)
		k := start(t, config)
		spoil(&config)
		for _, err := range []error{config.Validate(), k.Reconfigure(config)} {
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("want %q, got %v", want, err)
			}
		}
	}
}

// BenchmarkSilentZones plays one note a buffer beside a set list of so many zones.
func BenchmarkSilentZones(b *testing.B) {
	for _, zones := range []int{4, 400, 1600} {
		b.Run(fmt.Sprint(zones), func(b *testing.B) {
			config := engine.Config{SetList: make([]engine.Entry, zones/4)}
			for i := range zones {
				config.Zones = append(config.Zones, engine.Zone{ID: engine.ZoneID(i + 1), Patch: factory(b, "organ"), Entries: []int{i / 4}})
			}
			k, left, right := start(b, config), make([]float32, 128), make([]float32, 128)
			k.Render(left, right, []engine.Event{on(0, 60)})
			for events := []engine.Event{cc(0, midi.CCVolume, 100)}; b.Loop(); {
				k.Render(left, right, events)
			}
		})
	}
}
