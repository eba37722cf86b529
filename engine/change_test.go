package engine_test

import (
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

func step(seconds float64) engine.Event { return act(seconds, engine.NextEntry) }

func TestAControllerThatAProfileTakesOverReturnsToRest(t *testing.T) {
	p := sound(t, control("w", "wheel", "index.max", "[0, 3]")...)
	notes := func() []engine.Event { return []engine.Event{on(0.1, 60), off(0.2, 60)} }
	untouched := play(t, p, 0.6, notes()...)
	for source, move := range map[string]engine.Event{
		"cc64": cc(0, midi.CCSustain, 127), "cc67": cc(0, midi.CCSoft, 127), "cc7": cc(0, midi.CCVolume, 3), "cc10": cc(0, midi.CCPan, 0),
		"cc11": cc(0, midi.CCExpression, 3), "cc1": cc(0, midi.CCWheel, 127), "bend": bend(0, 4000),
	} {
		learned := withControls(p, engine.Control{Source: source, Target: string(engine.Record)})
		learned.Patch, learned.Zones = nil, []engine.Zone{{ID: 1, Patch: p, Home: true}}
		k := play(t, p, 0.01, from(5, move))
		learned.Snapshot = snapshotOf(k)
		reconfigure(t, k, learned)
		played := notes()
		played[0].Source, played[1].Source = 5, 5
		under(t, source+", learned", apartDB(k.until(0.6, played...), untouched, 0, 0.6), -90)
		under(t, source+", restored", apartDB(start(t, learned).until(0.6, played...), untouched, 0, 0.6), -90)
	}
}

func TestAFaderOpensWhenNoKnobHasItAnyMore(t *testing.T) {
	config := atHome(engine.Zone{Patch: sound(t)})
	config.Profile.Controls = []engine.Control{{Source: "cc20", Target: string(engine.Gain)}}
	k := start(t, config).next(cc(0, 20, 0))
	config.Profile, config.Snapshot = engine.Profile{}, snapshotOf(k)
	reconfigure(t, k, config)
	near(t, "after a reload", k.until(0.3, on(0, 60)).keyDB(60, 0.1, 0.3), 0, 0.05)
	near(t, "restored", start(t, config).until(0.3, on(0, 60)).keyDB(60, 0.1, 0.3), 0, 0.05)
}

func TestTheSwellReachesASecondKeyboardOnlyWhileItIsAManualOfTheOrgan(t *testing.T) {
	organ := sound(t, "organ.drawbars=008000000", "organ.lower=008000000", "organ.lower_channel=2", "organ.click=0")
	levelAfter := func(events ...engine.Event) float64 {
		return start(t, setList(organ, sound(t), organ)).until(0.3, append(events, onChannel(2, on(0, 69)))...).keyDB(69, 0.1, 0.3)
	}
	swell, halfDB := cc(0, midi.CCExpression, 64), 40*math.Log10(64.0/127)
	near(t, "the lower manual", levelAfter(swell)-levelAfter(), halfDB, 0.05)
	near(t, "the sound after the organ", levelAfter(swell, step(0)), 0, 0.05)
	near(t, "the organ after that sound", levelAfter(step(0), swell, step(0))-levelAfter(), halfDB, 0.05)
	near(t, "with the pedal on a later channel", levelAfter(step(0), onChannel(3, swell), step(0))-levelAfter(), halfDB, 0.05)
}

func TestStrikingAKeyAgainCutsNoPedalledLayerOfTheEntryBefore(t *testing.T) {
	config := setList(sound(t), sound(t))
	for id := range engine.ZoneID(4) {
		config.Zones = append(config.Zones, engine.Zone{ID: 10 + id, Patch: sound(t), Entries: []int{0}})
	}
	k := start(t, config).until(0.2, cc(0, midi.CCSustain, 127), on(0, 60), off(0.05, 60), step(0.06), on(0.1, 60))
	near(t, "the voices", float64(k.Status().Voices), 6, 0)
}

func TestAnEntryStartsWithItsOwnRotorSpeedUnlessAPedalHoldsIt(t *testing.T) {
	organ := sound(t, "rotary.speed=slow", "rotary.sustain=hold")
	k := start(t, setList(organ, sound(t)))
	for i, c := range []struct {
		events []engine.Event
		want   string
	}{
		{[]engine.Event{on(0, 60), engine.ToggleRotor()}, "fast"},
		{[]engine.Event{step(0), engine.ChooseEntry(0)}, "slow"},
		{[]engine.Event{cc(0, midi.CCSustain, 127), engine.ChooseEntry(0)}, "fast"},
		{[]engine.Event{cc(0, midi.CCSustain, 0)}, "slow"},
	} {
		if got := k.next(c.events...).Status().Rotor; got != c.want {
			t.Errorf("step %d leaves the rotor %s, not %s", i, got, c.want)
		}
	}
}

func TestAnEchoRingsOnAtTheTempoOfItsEntry(t *testing.T) {
	echo := sound(t, "echo.beats=0.5", "echo.feedback=0.7", "echo.mix=0.5", "amp.release=0.01")
	config := setList(echo, echo)
	config.SetList[1].Tempo = 77
	blip := []engine.Event{on(0, 60), off(0.05, 60)}
	stayed := start(t, config).until(1.5, slices.Clone(blip)...)
	under(t, "the tail", apartDB(start(t, config).until(1.5, append(blip, step(0.3))...), stayed, 0, 1.5), -100)

	config.Tempo, config.SetList[1].Tempo = 100, 0
	back := start(t, config).until(0.5, on(0, 60), off(0.05, 60), step(0.1), act(0.2, engine.PreviousEntry))
	back.until(2, engine.SetTempo(120), act(0, engine.Silence), on(1, 60), off(1.05, 60))
	near(t, "the first repeat, back in the entry", back.keyDB(60, 1.25, 1.3), stayed.keyDB(60, 0.25, 0.3), 0.5)
}

func TestASongsLastNotesDieAwayAsItLeftThem(t *testing.T) {
	fadedOut := []engine.Event{cc(0, midi.CCVolume, 100), bend(0, 0), on(0.1, 72), cc(0.2, midi.CCVolume, 20), bend(0.2, 8191), off(0.3, 72)}
	for _, p := range []string{"level=1", "organ.drawbars=008000000"} {
		zones := []engine.Zone{{ID: 1, Patch: sound(t, p, "amp.release=2"), Home: true}}
		alone := start(t, engine.Config{Zones: zones}).until(0.4, slices.Clone(fadedOut)...)
		config := setList(sound(t), sound(t))
		config.Backing = engine.Backing{Zones: zones, Song: songOf(fadedOut...)}
		config.SetList[1] = engine.Entry{Song: twoNotes(), SongGainDB: 12}
		for name, event := range map[string]engine.Event{
			"its end": {}, "a loop": act(0, engine.LoopBacking), "a rewind": act(0.3, engine.RewindBacking), "a louder entry": step(0.3),
		} {
			k := start(t, config).until(0.4, act(0, engine.PlayBacking), event)
			under(t, p+" at "+name, apartDB(k, alone, 0, 0.39), -100)
		}
	}
}

func TestASongStartsAtTheLevelOfItsEntry(t *testing.T) {
	config := backed(t, setList(sound(t), sound(t), sound(t)), twoNotes())
	long := songOf(on(0, 79), off(1, 79))
	config.SetList[1], config.SetList[2] = engine.Entry{Song: long, SongGainDB: -20}, engine.Entry{Song: long, SongGainDB: -6}
	k := start(t, config).until(0.6, step(0), act(0.1, engine.PlayBacking), step(0.3))
	under(t, "its first peak against a full note", k.peak(0.1, 0.2)/full, 0.105)
	near(t, "playing on into the next entry", k.keyDB(79, 0.4, 0.6), -6, 0.05)
}
