package engine_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/patch"
)

// blip is a short note with one plain repeat.
func blip(t *testing.T, settings ...string) *patch.Patch {
	t.Helper()
	return with(t, sound(t, "amp.decay=0.02", "amp.sustain=0", "amp.release=0.01", "echo.feedback=0", "echo.damping=0", "echo.mix=0.5"), settings...)
}

func tap(seconds float64) []engine.Event {
	return []engine.Event{on(seconds, 81), off(seconds+0.02, 81)}
}

// wantEcho checks the time from a tap to its repeat.
func (k *take) wantEcho(t *testing.T, tapped, seconds float64) {
	t.Helper()
	onset := func(from, to float64) float64 {
		half := k.peak(from, to) / 2
		return from + float64(slices.IndexFunc(k.between(from, to), func(x float64) bool { return math.Abs(x) > half }))/k.rate
	}
	near(t, "the echo's time in ms", 1000*(onset(tapped+0.05, tapped+seconds+0.1)-onset(tapped, tapped+0.05)), 1000*seconds, 1)
}

// ticks is a clock that runs between two times, with a jitter in seconds.
func ticks(source uint16, bpm, start, end, jitter float64) (events []engine.Event) {
	random := rand.New(rand.NewPCG(uint64(bpm), 1))
	for at := start; at < end; at += 60 / bpm / midi.ClocksPerBeat {
		events = append(events, from(source, message(at+jitter*random.NormFloat64(), midi.Clock, 0, 0)))
	}
	return events
}

func (k *take) wantTempo(t *testing.T, bpm float64, source string) {
	t.Helper()
	if s := k.Status(); math.Abs(s.Tempo-bpm) > 0.2 || s.TempoFrom != source {
		t.Errorf("at %.2f s the tempo is %v from %q; want %v from %q", float64(s.Frame)/k.rate, s.Tempo, s.TempoFrom, bpm, source)
	}
}

func TestAnEchoIsOneBeatFromTheFirstNoteAtAnyTempo(t *testing.T) {
	for _, bpm := range []float64{15, 29.9, 120, 133.33, 999} {
		k := start(t, engine.Config{Patch: blip(t, "echo.beats=1"), Tempo: bpm}).until(60/bpm+0.2, tap(0)...)
		k.wantEcho(t, 0, 60/bpm)
	}
	for _, bpm := range []float64{14, 1000, -1, math.NaN()} {
		if _, err := engine.New(engine.Config{Tempo: bpm}); err == nil || !strings.Contains(err.Error(), "tempo") {
			t.Errorf("a tempo of %v gives %v", bpm, err)
		}
	}
}

func TestAnEchoFollowsAChangeOfTempoInSilenceAndWhileItRings(t *testing.T) {
	k := play(t, blip(t, "echo.beats=1"), 9, slices.Concat(
		tap(0), []engine.Event{engine.SetTempo(999).At(frameAt(2))}, tap(3),
		[]engine.Event{engine.SongTempo(200).At(frameAt(3.4))}, tap(3.4),
		[]engine.Event{engine.SongTempo(400).At(frameAt(3.8))}, tap(3.8),
		[]engine.Event{engine.SongTempo(15).At(frameAt(4.5))}, tap(4.5))...)
	for tapped, bpm := range map[float64]float64{0: 120, 3: 999, 3.4: 200, 3.8: 400, 4.5: 15} {
		k.wantEcho(t, tapped, 60/bpm)
	}
}

func TestAClockOutranksASongWhichOutranksTheSetting(t *testing.T) {
	k := start(t, engine.Config{Patch: blip(t, "echo.beats=1"), Tempo: 80})
	k.until(0.1).wantTempo(t, 80, "")
	k.until(0.2, engine.SongTempo(100), message(0, midi.SystemReset, 0, 0), engine.SetTempo(90)).wantTempo(t, 100, "song")
	k.until(5, append(ticks(16, 140, 1, 5, 0.002), tap(4)...)...).wantTempo(t, 140, "clock")
	k.wantEcho(t, 4, 60.0/140)
	k.until(6.9).wantTempo(t, 140, "clock")
	k.until(7.1).wantTempo(t, 100, "song")
	k.until(7.2, engine.SongTempo(0)).wantTempo(t, 90, "")
	k.until(8, append(ticks(16, 140, 7.3, 7.9, 0), engine.SongTempo(100), engine.Reset().At(frameAt(7.95)))...).wantTempo(t, 90, "")
}

func TestOneClockIsFollowedAtATime(t *testing.T) {
	const keyboard, sequencer = 16, 17
	both := func(start, end float64) []engine.Event {
		return append(ticks(keyboard, 100, start, end, 0), ticks(sequencer, 150, start+0.01, end, 0)...)
	}
	k := start(t, engine.Config{})
	k.until(3, both(0, 3)...).wantTempo(t, 100, "clock")
	k.until(6, append(both(3, 6), from(sequencer, message(3, midi.Start, 0, 0)))...).wantTempo(t, 150, "clock")
	k.until(9, append(both(6, 9), from(keyboard, message(6, midi.Start, 0, 0)))...).wantTempo(t, 150, "clock")
	k.until(10, ticks(keyboard, 100, 9, 10, 0)...).wantTempo(t, 100, "clock")
}

func TestAClockIsNotPlayingAndChangesNoPatchWithoutBeats(t *testing.T) {
	p := blip(t, "lfo.pitch=20")
	alone, clocked := play(t, p, 2, tap(0.5)...), play(t, p, 2, append(ticks(16, 97, 0, 2, 0.002), tap(0.5)...)...)
	if !slices.Equal(alone.left, clocked.left) {
		t.Error("the samples differ")
	}
	if !clocked.Status().Silent {
		t.Error("the clock keeps the engine from falling silent")
	}
	for range 5 {
		clocked.Send(engine.Event{Status: midi.Clock})
	}
	near(t, "the events that the snapshot holds", float64(snapshotOf(clocked.until(2.1)).Sent), 5, 0)
}

func TestAClockKeepsASensingKeyboardsNotesAlive(t *testing.T) {
	k := play(t, sound(t), 1, append(ticks(0, 120, 0, 1, 0), message(0, midi.ActiveSensing, 0, 0), on(0, 60))...)
	k.wantKeys(t, 0.8, 1, []int{60})
}

func TestASnapshotCarriesTheClocksTempoUntilThatCountsAsStopped(t *testing.T) {
	data := encode(t, snapshotOf(play(t, sound(t), 1, ticks(16, 150, 0, 1, 0)...)))
	var snapshot engine.Snapshot
	if err := snapshot.UnmarshalBinary(data); err != nil {
		t.Fatal(err)
	}
	k := start(t, engine.Config{Snapshot: &snapshot})
	k.until(1).wantTempo(t, 150, "clock")
	k.until(2).wantTempo(t, 120, "")
	start(t, engine.Config{Snapshot: &snapshot}).until(1, ticks(17, 90, 0.1, 1, 0)...).wantTempo(t, 90, "clock")

	formatOne := []byte{2, 14, 0, 0, 0, 0, 0, 0, 0} // an empty snapshot, at frame 7
	if err := snapshot.UnmarshalBinary(formatOne); err != nil || snapshot.Frame != 7 {
		t.Errorf("format 1 gives frame %d and %v", snapshot.Frame, err)
	}
}

func TestAnEditOfAnEchosTimeOrBeatsTakesTheOthersPlace(t *testing.T) {
	p := blip(t, "echo.beats=1")
	set := func(seconds float64, key string, value float64) []engine.Event {
		parameter, err := engine.Lookup(p, key)
		if err != nil {
			t.Fatal(err)
		}
		return append([]engine.Event{engine.SetParameter(1, parameter, value).At(frameAt(seconds))}, tap(seconds)...)
	}
	// The two zones begin by sharing a chain, and 0.3 is the time that the patch has by default.
	k := start(t, engine.Config{Zones: []engine.Zone{{ID: 1, Patch: p, Home: true}, {ID: 2, Patch: p, Channels: []int{2}}}})
	k.until(6, slices.Concat(set(0, "echo.time", 0.3), set(2, "echo.beats", 1.5), []engine.Event{onChannel(2, on(5, 81))})...)
	k.wantEcho(t, 0, 0.3)
	k.wantEcho(t, 2, 0.75)
	k.wantEcho(t, 5, 0.5)
}

func TestAControlOfAnEchosTimeOrBeatsTakesTheOthersPlace(t *testing.T) {
	controls := []string{
		"control.a.source=1", "control.a.target=echo.time", "control.a.range=[0.3,0.4]",
		"control.b.source=11", "control.b.target=echo.beats", "control.b.range=[0.25,1.5]",
	}
	for own, ownSeconds := range map[string]float64{"echo.beats=1": 0.5, "echo.time=0.2": 0.2} {
		k := start(t, engine.Config{Patch: blip(t, append(controls, own)...)})
		for i, step := range []struct {
			controller, value int
			seconds           float64
			moves             int
		}{{20, 0, ownSeconds, 0}, {1, 0, 0.3, 1}, {11, 127, 0.75, 1}, {1, 127, 0.4, 1}, {midi.CCResetControls, 0, ownSeconds, 0}} {
			at := 2 * float64(i)
			k.until(at+1.9, append([]engine.Event{cc(at, step.controller, step.value)}, tap(at)...)...).wantEcho(t, at, step.seconds)
			near(t, "the number of moved keys", float64(len(snapshotOf(k).Moves)), float64(step.moves), 0)
		}
	}
}

func TestTempoChangesAllocateNothingAndIgnoreTheBufferSize(t *testing.T) {
	events := slices.Concat(ticks(16, 171, 0.3, 1, 0.001), []engine.Event{on(0, 60), engine.SongTempo(333).At(5000), on(0.5, 64), on(3.2, 67)})
	config := engine.Config{Patch: sound(t, "echo.beats=0.25")}
	want := start(t, config).until(3.5, events...).left
	k := start(t, config)
	left, right := make([]float32, 4*rate), make([]float32, 4*rate)
	done := 0
	under(t, "allocations", testing.AllocsPerRun(1, func() {
		for end := done + 2*rate - 100; done < end; done += 37 {
			events = k.Render(left[done:done+37], right[done:done+37], events)
		}
	}), 1)
	if !slices.EqualFunc(want, left[engine.Latency:][:len(want)], func(a float64, b float32) bool { return a == float64(b) }) {
		t.Error("the samples differ")
	}
}

func TestASongContinuesFromWhereItStoppedHoweverLongAgo(t *testing.T) {
	p := sound(t, "lfo.beats=4", "lfo.pan=1", "lfo.phase=free")
	for _, pause := range []float64{1, 3} {
		events := []engine.Event{message(0, 0xFA, 0, 0), message(0.5, 0xFC, 0, 0), message(0.5+pause, 0xFB, 0, 0), on(0.5+pause, 84)}
		for tick := range 24 {
			events = append(events, message(float64(tick)/48, 0xF8, 0, 0))
		}
		near(t, "the pan on the second beat", play(t, p, pause+0.6, events...).panAt(0.52+pause), 1, 0.01)
	}
}
