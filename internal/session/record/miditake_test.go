package record

import (
	"cmp"
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/midiin"
)

// randomEvent uses few keys and channels, so that notes overlap.
func randomEvent(random *rand.Rand) engine.Event {
	channel, key, value := 1+15*random.IntN(2), 60+random.IntN(3), random.IntN(128)
	rare := []engine.Event{
		engine.Release(0), engine.ToggleRotor(), engine.ChooseEntry(random.IntN(256)), {Status: midi.SystemReset},
		engine.Act(engine.Actions()[random.IntN(len(engine.Actions()))]), engine.ProgramChange(channel, value),
		{Status: midi.Pressure, Data1: byte(value)}, {Status: midi.KeyPressure, Data1: byte(key), Data2: byte(value)},
		engine.SysEx("\x7E\x7F\x09\x01"), engine.SysEx("\x7F\x7F\x04\x01\x00" + string(rune(value))),
	}
	return []engine.Event{
		engine.NoteOn(channel, key, value), engine.NoteOn(channel, key, 100), engine.NoteOff(channel, key),
		engine.ControlChange(channel, random.IntN(128), value), engine.ControlChange(channel, midi.CCSustain, 1+value/2),
		engine.PitchBend(channel, random.IntN(16384)-8192), rare[random.IntN(len(rare))],
	}[random.IntN(7)]
}

func TestRandomPlayingIsReadBackAsItWasPlayed(t *testing.T) {
	type key struct{ device, channel, key int }
	for seed := range uint64(8) {
		r, random := newRecordingRig(t), rand.New(rand.NewPCG(seed, 0))
		var want []engine.Event
		down := map[key]int{}
		for i := range 6000 {
			r.wait(time.Duration(random.IntN(2) * random.IntN(int(50*time.Millisecond))))
			device, e := random.IntN(len(devices)), randomEvent(random)
			k, m := key{device, midi.Channel(e.Status), int(e.Data1)}, bytesOf(e)
			if m.MovesPedal() && m.Data2 == 0 {
				continue // right after a release, it would pass for a part of that
			}
			r.play(device, e)
			switch {
			case m.IsStrike():
				down[k]++
			case m.IsLift() && down[k] == 0:
				continue
			case m.IsLift():
				down[k]--
			case m == release || m.Status == midi.SystemReset:
				for other := range down {
					if other.device == device || m != release {
						delete(down, other)
					}
				}
			}
			want = append(want, by(device, r.elapsed, e))
			if i%1500 == 0 {
				r.flush()
				expectEvents(t, readTake(t, r.path).Events, want...)
			}
		}
		got := r.finish().Events
		expectEvents(t, got, want...)
		for _, e := range got {
			if first := got[slices.IndexFunc(got, func(o engine.Event) bool { return o.Source == e.Source })]; first.Inputs != e.Inputs {
				t.Fatalf("two devices have source %d", e.Source)
			}
		}
	}
}

func TestAnInputThatFallsSilentUnderActiveSensingIsReleasedAlone(t *testing.T) {
	const ms = time.Millisecond
	r := newRecordingRig(t)
	r.play(upper, engine.Event{Status: midi.ActiveSensing}, engine.NoteOn(1, 60, 100), knob(midi.CCSustain, 127))
	r.play(lower, engine.NoteOn(1, 48, 100))
	r.wait(300 * ms)
	r.play(upper, engine.Event{Status: midi.Clock}, engine.Event{Status: midi.Start})
	r.wait(2000 * ms)
	r.play(lower, engine.NoteOff(1, 48))
	expectEvents(t, r.finish().Events,
		by(upper, 0, engine.NoteOn(1, 60, 100)), by(upper, 0, knob(midi.CCSustain, 127)), by(lower, 0, engine.NoteOn(1, 48, 100)),
		by(upper, 630*ms, engine.Release(0)), by(lower, 2300*ms, engine.NoteOff(1, 48)))
}

func TestAKeyThatIsDownAtAKillLastsUntilTheLastWrite(t *testing.T) {
	r := newRecordingRig(t)
	r.play(upper, engine.NoteOn(1, 60, 100))
	for range 3 {
		r.wait(time.Second)
		r.flush()
		expectEvents(t, readTake(t, r.path).Events, by(upper, 0, engine.NoteOn(1, 60, 100)), by(upper, r.elapsed, engine.Release(0)))
	}
	r.finish()
	if info, _ := os.Stat(r.path); info.Size() > 200 {
		t.Errorf("the finished take of one note has %d bytes", info.Size())
	}
}

func TestATakeLastsTwelveHoursAndThenGoesOnInAnotherFile(t *testing.T) {
	r := newRecordingRig(t)
	r.play(upper, engine.ProgramChange(1, 5), engine.NoteOn(1, 60, 100), engine.NoteOff(1, 60))
	r.wait(12 * time.Hour)
	r.play(upper, engine.NoteOn(1, 62, 100))
	r.flush()
	r.wait(time.Second)
	r.play(upper, engine.NoteOff(1, 62), engine.NoteOn(1, 64, 100))
	expectEvents(t, r.finish().Events,
		by(upper, 0, engine.ProgramChange(1, 5)), by(upper, 0, engine.NoteOn(1, 60, 100)), by(upper, 0, engine.NoteOff(1, 60)),
		by(upper, 12*time.Hour, engine.NoteOn(1, 62, 100)))
	next := strings.TrimSuffix(r.path, ".mid") + "-2.mid"
	expectEvents(t, readTake(t, next).Events, by(upper, 0, engine.ProgramChange(1, 5)), by(upper, 0, engine.NoteOn(1, 64, 100)))
	if len(r.reports) != 1 || !strings.Contains(r.reports[0], next) {
		t.Errorf("it said %q", r.reports)
	}
}

func TestATakeInTheMiddleBeginsAsThingsStood(t *testing.T) {
	r := newRig(t)
	r.controls = []engine.Control{
		{Source: "cc82", Target: string(engine.NextEntry)}, {Source: "cc83", Target: "reverb.on", Toggle: true},
		{Source: "cc20", Target: string(engine.Gain)}, {Source: "cc21", Target: string(engine.Silence), Channel: 2},
	}
	r.Follow(host.Status{})
	bendRange := []engine.Event{knob(midi.CCRPN, 0), knob(midi.CCRPNLow, 0), knob(midi.CCData, 12), knob(midi.CCDataLow, 50)}
	r.play(upper, bendRange...)
	r.play(upper, knob(midi.CCRPNLow, 127), knob(midi.CCRPN, 127), knob(midi.CCData, 3))
	r.play(upper, knob(midi.CCBank, 1), engine.ProgramChange(1, 7), knob(midi.CCBank, 2))
	r.play(upper, knob(1, 10), knob(82, 127), knob(83, 127), knob(20, 90), knob(21, 91), knob(1, 11), engine.NoteOn(1, 60, 100))
	r.play(lower, knob(midi.CCSustain, 127), engine.Release(0), engine.PitchBend(2, 500))
	r.wait(time.Minute)
	r.Follow(host.Status{})
	r.begin()
	r.wait(time.Second)
	r.play(upper, engine.NoteOff(1, 60), engine.NoteOn(1, 62, 100))

	var want []engine.Event
	for _, e := range append(bendRange, knob(midi.CCRPNLow, 127), knob(midi.CCRPN, 127),
		knob(midi.CCBank, 1), engine.ProgramChange(1, 7), knob(midi.CCBank, 2), knob(20, 90), knob(21, 91), knob(1, 11)) {
		want = append(want, by(upper, 0, e))
	}
	want = append(want, by(lower, 0, engine.PitchBend(2, 500)), by(upper, time.Second, engine.NoteOn(1, 62, 100)))
	expectEvents(t, r.finish().Events, want...)
}

func TestATakeInMidSetHasTheEntryTheSongAndTheSnapshot(t *testing.T) {
	r := newRig(t)
	r.Follow(host.Status{})
	r.play(lower, engine.ProgramChange(1, 2), knob(midi.CCSustain, 127))
	r.Follow(host.Status{OnSetList: true, Entry: 3, Backing: engine.BackingStatus{Playing: true}, Snapshot: []byte("state")})
	r.begin()
	r.wait(time.Second)
	r.play(lower, knob(midi.CCSustain, 0))
	take := r.finish()
	expectEvents(t, take.Opening,
		by(panel, 0, engine.ChooseEntry(3)), by(panel, 0, engine.Act(engine.PlayBacking)), by(lower, 0, knob(midi.CCSustain, 127)))
	expectEvents(t, take.Events, by(lower, time.Second, knob(midi.CCSustain, 0)))
	if string(take.Snapshot) != "state" || take.Opening[2].Source != lower+1 || take.Events[0].Source != lower+1 {
		t.Errorf("the snapshot is %q, and its pedal goes down by source %d and up by %d", take.Snapshot, take.Opening[2].Source, take.Events[0].Source)
	}
}

func TestOnlyAResumedPerformanceBeginsItsFirstTakeWithASnapshot(t *testing.T) {
	for _, resumed := range []bool{false, true} {
		r := newRig(t)
		r.config.Resumed = resumed
		r.begin()
		r.Follow(host.Status{Snapshot: []byte("state")})
		if take := r.finish(); (take.Snapshot != nil) != resumed {
			t.Errorf("resumed is %v, and the snapshot %q", resumed, take.Snapshot)
		}
	}
}

func TestAsASongATakeIsLikeAnyOther(t *testing.T) {
	r := newRecordingRig(t)
	r.play(upper, engine.NoteOn(1, 60, 100), engine.ToggleRotor(), engine.Release(0))
	r.finish()
	song, err := midiin.ReadSong(r.path)
	must(t, err)
	lift := engine.Event{Status: midi.NoteOff, Data1: 60, Data2: liftVelocity}
	if got := song.EventsWithTempo(48000); !slices.Equal(got, []engine.Event{engine.NoteOn(1, 60, 100), lift, engine.Release(0)}) {
		t.Errorf("got %v", got)
	}
}

func TestADamagedTakeGivesSortedEventsOrAnError(t *testing.T) {
	r, random := newRig(t), rand.New(rand.NewPCG(3, 4))
	r.Follow(host.Status{})
	r.play(lower, knob(midi.CCSustain, 127))
	r.Follow(host.Status{OnSetList: true, Snapshot: []byte("state")})
	r.begin()
	for range 40 {
		r.wait(time.Second)
		r.play(random.IntN(len(devices)), randomEvent(random))
	}
	r.finish()
	whole, err := os.ReadFile(r.path)
	must(t, err)
	for range 5000 {
		damaged := slices.Clone(whole[:len(whole)-random.IntN(2)*random.IntN(len(whole)/2)])
		for range 4 {
			damaged[random.IntN(len(damaged))] = byte(random.Uint32())
		}
		if song, err := midiin.ParseSong("take.mid", damaged); err == nil && song.IsTake() {
			events := song.Take(48000, func(string) uint8 { return 0 }).Events
			if !slices.IsSortedFunc(events, func(a, b engine.Event) int { return cmp.Compare(a.Frame, b.Frame) }) {
				t.Fatalf("% X gives events out of order", damaged)
			}
		}
	}
}

func TestAnEarlierMIDITakeIsKeptUntilThePerformanceBegins(t *testing.T) {
	r := newRig(t)
	must(t, os.WriteFile(r.path, []byte("earlier"), 0o600))
	if err := r.Start(Files{WAV: r.path + ".wav", MIDI: r.path}, false); !errors.Is(err, fs.ErrExist) || r.Status().On {
		t.Errorf("got %v", err)
	}
	must(t, r.Start(Files{MIDI: r.path}, true))
	_, err := r.Stop()
	must(t, err)
	if contents, _ := os.ReadFile(r.path); string(contents) != "earlier" {
		t.Errorf("the earlier take is now %q", contents)
	}
}

func TestAFileThatTakesTheTakesPlaceIsLeftAlone(t *testing.T) {
	r := newRecordingRig(t)
	r.flush()
	if err := os.Rename(r.path, r.path+".moved"); err != nil {
		t.Skip("this system cannot move an open file")
	}
	must(t, os.WriteFile(r.path, []byte("another"), 0o600))
	r.play(upper, engine.NoteOn(1, 60, 100))
	r.midi.stop(r.now())
	r.flush()
	must(t, r.midi.disk.close())
	expectEvents(t, readTake(t, r.path+".moved").Events, by(upper, 0, engine.NoteOn(1, 60, 100)))
	if contents, _ := os.ReadFile(r.path); string(contents) != "another" {
		t.Errorf("the other file is now %q", contents)
	}
}

func TestADiskThatNeverAnswersEndsTheTakeAndKeepsItsBeginning(t *testing.T) {
	r := newRecordingRig(t)
	r.play(upper, engine.NoteOn(1, 60, 100))
	r.midi.waiting = append(r.midi.waiting, slices.Repeat([]message{{input: &input{}, Message: bytesOf(engine.NoteOff(1, 0))}}, maxWaiting)...)
	r.play(upper, engine.NoteOn(1, 62, 100))
	if _, err := r.midi.flush(); !errors.Is(err, errBacklog) {
		t.Errorf("got %v", err)
	}
	must(t, r.midi.disk.close())
	expectEvents(t, readTake(t, r.path).Events, by(upper, 0, engine.NoteOn(1, 60, 100)))
}

func TestFreshFilesShareANameAndFallBackToTheHomeFolder(t *testing.T) {
	home, folder, noon := t.TempDir(), t.TempDir(), time.Date(2026, 1, 2, 12, 0, 0, 0, time.UTC)
	const name = "sideband-2026-01-02-120000"
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	t.Chdir(folder)
	must(t, os.WriteFile(name+".mid", nil, 0o600))
	if got := FreshFiles(noon); got != (Files{name + "-2.wav", name + "-2.mid"}) {
		t.Errorf("got %s", got)
	}
	if err := os.RemoveAll(folder); err != nil { // which even root cannot write in
		t.Skip("this system cannot remove the current folder")
	}
	if got := FreshFiles(noon); got.MIDI != filepath.Join(home, name+".mid") {
		t.Errorf("got %s", got)
	}
}
