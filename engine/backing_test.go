package engine_test

import (
	"math"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
)

func songOf(events ...engine.Event) *engine.Song { return engine.NewSong(events, rate) }

// twoNotes plays key 72, and from 0.3 s to 0.6 s key 76 an octave up and at half volume.
func twoNotes() *engine.Song {
	return songOf(engine.SongTempo(90), on(0, 72), engine.ProgramChange(1, 1).At(frameAt(0.1)),
		off(0.3, 72), cc(0.3, midi.CCVolume, 50), on(0.3, 76), off(0.6, 76))
}

func backed(t *testing.T, config engine.Config, song *engine.Song) engine.Config {
	config.Backing = engine.Backing{Song: song, Zones: []engine.Zone{
		{ID: 1, Patch: sound(t), Home: true}, {ID: 2, Patch: sound(t, "carrier.ratio=2"), Programs: []int{1}},
	}}
	return config
}

func act(seconds float64, action engine.Action) engine.Event {
	return engine.Act(action).At(frameAt(seconds))
}

func TestABackingSongWaitsPlaysAndLeavesTheInstrumentOn(t *testing.T) {
	k := start(t, backed(t, engine.Config{}, twoNotes())).until(0.2)
	if s := k.Status(); s.Backing != (engine.BackingStatus{Present: true, Length: 0.6}) || k.peak(0, 0.2) > 0 || s.Tempo != 120 {
		t.Errorf("before the start: %+v at %v BPM", s.Backing, s.Tempo)
	}
	s := k.until(0.7, act(0.25, engine.PlayBacking)).Status()
	if !s.Backing.Playing || s.Tempo != 90 || s.Keys != [midi.Keys]bool{} || s.Voices != 1 {
		t.Errorf("while it plays: %+v", s)
	}
	near(t, "its position", s.Backing.Seconds, 0.45, 0.002)
	k.until(1.4, on(1.1, 60)).wantKeys(t, 0.3, 0.5, []int{72}, 88)
	near(t, "its second note", k.keyDB(88, 0.65, 0.85), 40*math.Log10(0.5), 0.05)
	k.wantKeys(t, 1.2, 1.4, []int{60}, 72, 88)
	if s := k.Status(); s.Backing.Playing || s.Backing.Seconds != 0 || s.Tempo != 120 {
		t.Errorf("after its end: %+v at %v BPM", s.Backing, s.Tempo)
	}
}

func TestTheSongAndThePlayerNeverTouchEachOther(t *testing.T) {
	meddling := func(key int) []engine.Event {
		return []engine.Event{
			on(0, key), on(0, 60), on(0, key+1), cc(0.05, midi.CCVolume, key), bend(0.06, 50*key), cc(0.07, midi.CCSustain, 127), off(0.1, 60),
			engine.ProgramChange(1, 1).At(frameAt(0.1)), cc(0.11, ccNext, 127), cc(float64(key)/300, midi.CCSoundOff, 0),
			message(float64(key)/250, midi.SystemReset, 0, 0), on(0.35, key), off(0.45, key),
		}
	}
	config := backed(t, octaves(t), songOf(meddling(70)...))
	config.Voices, config.Transpose, config.Channel, config.VelocityCurve = 3, 5, 1, "hard"
	player := start(t, config).until(0.5, meddling(45)...)
	both := start(t, config).until(0.5, append(meddling(45), act(0, engine.PlayBacking))...)
	song := start(t, engine.Config{Zones: config.Backing.Zones}).until(0.5, meddling(70)...)
	for i := range song.left {
		song.left[i] += player.left[i]
	}
	under(t, "the two together against their sum", apartDB(both, song, 0, 0.5), -100)
}

func TestPauseRewindAndLoop(t *testing.T) {
	config := backed(t, engine.Config{}, twoNotes())
	config.Backing.Starts = true
	k := start(t, config).until(1.2, act(0.2, engine.PlayBacking), act(0.7, engine.PlayBacking))
	under(t, "the pause", k.peak(0.5, 0.8), 1e-3)
	k.wantKeys(t, 0.85, 1.1, []int{88}, 72, 76)

	k = start(t, config).until(0.8, act(0.4, engine.RewindBacking))
	near(t, "the first note again, with its own program and volume", k.keyDB(72, 0.55, 0.7), 0, 0.1)

	k = start(t, config).until(2, act(0, engine.LoopBacking), act(1.3, engine.LoopBacking))
	near(t, "the third time round", k.keyDB(72, 1.35, 1.5), 0, 0.1)
	under(t, "a pass against the one before", apartDB(&take{rate: rate, left: k.left[frameAt(0.6):]}, k, 0.9, 1.1), -70)
	if s := k.Status().Backing; s.Playing || s.Looping {
		t.Errorf("with the loop off: %+v", s)
	}
}

func TestASongWithNoLengthDoesNotLoopForEver(t *testing.T) {
	k := start(t, backed(t, engine.Config{}, songOf(on(0, 60)))).until(0.5, act(0, engine.LoopBacking), act(0, engine.PlayBacking))
	if s := k.Status(); s.Backing.Playing || s.Voices > 0 {
		t.Errorf("%+v with %d voices", s.Backing, s.Voices)
	}
}

func TestTheSongHasItsOwnLevelUnderTheMasterGain(t *testing.T) {
	config := backed(t, setList(sound(t)), songOf(on(0, 72), off(1, 72)))
	config.GainDB, config.Backing.GainDB, config.SetList[0].SongGainDB, config.Backing.Starts = -1, -2, -4, true
	config.Profile.Controls = []engine.Control{{Source: "cc20", Target: string(engine.BackingGain), Range: []float64{-8, 0}}}
	k := start(t, config).until(0.6, on(0, 60), cc(0.3, 20, 0))
	near(t, "the song", k.keyDB(72, 0.1, 0.3), -7, 0.05)
	near(t, "the song, turned down", k.keyDB(72, 0.4, 0.6), -15, 0.05)
	near(t, "the player", k.keyDB(60, 0.4, 0.6), -1, 0.05)
}

func TestASongPlaysOnIntoAnEntryThatHasItAndOtherwiseGivesWay(t *testing.T) {
	config := backed(t, octaves(t), songOf(on(0, 72), off(2, 72)))
	config.SetList[2].Song = songOf(on(0, 79), off(3, 79))
	k := start(t, config).until(0.3, act(0, engine.PlayBacking), act(0.1, engine.NextEntry))
	reconfigure(t, k, config)
	k.until(1.2, act(0.5, engine.NextEntry), act(0.9, engine.PlayBacking))
	k.wantKeys(t, 0.2, 0.5, []int{72})
	k.wantKeys(t, 0.75, 0.9, nil, 72, 79)
	k.wantKeys(t, 1, 1.2, []int{79}, 72)
}

func TestASongCanComeAfterTheEngineHasStarted(t *testing.T) {
	config := octaves(t)
	k := start(t, config).until(0.1)
	reconfigure(t, k, backed(t, config, twoNotes()))
	k.until(0.4, act(0.11, engine.PlayBacking)).wantKeys(t, 0.2, 0.4, []int{72})
}

func TestANewEngineGoesOnWithTheSongFromASnapshot(t *testing.T) {
	config := backed(t, engine.Config{}, twoNotes())
	data := encode(t, snapshotOf(start(t, config).until(0.2, act(0, engine.PlayBacking), act(0, engine.LoopBacking))))
	config.Snapshot = new(engine.Snapshot)
	if err := config.Snapshot.UnmarshalBinary(data); err != nil {
		t.Fatal(err)
	}
	k := start(t, config).until(0.35)
	under(t, "before the next note", k.peak(0, 0.09), quiet)
	k.wantKeys(t, 0.15, 0.35, []int{88}, 76)
	if s := k.Status(); !s.Backing.Looping || s.Tempo != 90 {
		t.Errorf("%+v at %v BPM", s.Backing, s.Tempo)
	}
	config.Snapshot.LetGo()
	if s := start(t, config).next().Status().Backing; s.Playing || s.Seconds != 0 {
		t.Errorf("at rest: %+v", s)
	}
}

func TestSilenceEndsThePlayersTailsAndPausesTheSong(t *testing.T) {
	config := backed(t, engine.Config{Patch: sound(t, "reverb.mix=0.5", "reverb.decay=8")}, songOf(on(0, 72), off(2, 72)))
	k := start(t, config).until(0.8, act(0, engine.PlayBacking), on(0, 60), act(0.2, engine.Silence))
	under(t, "what is left", k.peak(0.6, 0.8), 1e-4)
	if s := k.Status(); s.Backing.Playing || s.Voices > 0 {
		t.Errorf("%+v with %d voices", s.Backing, s.Voices)
	}
}
