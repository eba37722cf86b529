package engine_test

import (
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
)

// set makes an event that changes a key of a zone that has the given patch.
func set(t testing.TB, seconds float64, zone engine.ZoneID, p *patch.Patch, key string, value float64) engine.Event {
	t.Helper()
	parameter, err := engine.Lookup(p, key)
	if err != nil {
		t.Fatal(err)
	}
	return engine.SetParameter(zone, parameter, value).At(frameAt(seconds))
}

// everything has every effect, and an organ with a filter, a pitch envelope and unison.
func everything(t testing.TB) *patch.Patch {
	return sound(t, "organ.scanner=c1", "organ.lower=008000000", "organ.pedals=800000000", "index.max=1", "drive.on=true", "rotary.on=true", "echo.time=0.02", "reverb.on=true",
		"eq.mid=3", "phaser.on=true", "chorus.on=true", "filter.depth=1", "pitch.depth=1", "unison.count=2")
}

func TestEveryLiveKeyCanBeSetAndSoundsAsItsEditDoes(t *testing.T) {
	p := everything(t)
	for _, declared := range patch.Params() {
		if !declared.Smoothed {
			continue
		}
		value := declared.Min + (declared.Max-declared.Min)/4
		if declared.Kind != patch.KindNumber {
			value = math.Round(value)
		}
		byEvent := play(t, p, 0.1, on(0, 60), set(t, 0.05, 0, p, declared.Key, value))
		byEdit := start(t, engine.Config{Patch: p}).until(0.05-float64(engine.Latency)/rate, on(0, 60))
		byEdit.Edit(p, with(t, p, engine.Move{Key: declared.Key, Value: value}.Setting()))
		under(t, declared.Key+": the difference in dB", apartDB(byEvent, byEdit.until(0.1), 0, 0.1), -100)
	}
}

func TestAParameterActsOnItsFrameAtAnyBufferSize(t *testing.T) {
	const frame = 4801
	p := sound(t, "carrier.hz=0", "carrier.phase=90", "echo.mix=0.1", "layer.a.level=1")
	plain := play(t, p, 0.2, on(0, 60)).left
	for name, event := range map[string]engine.Event{
		"a layer's key": set(t, 0, 0, p, "layer.a.level", 0.2), "an effect's key": set(t, 0, 1, p, "echo.mix", 1), "the gain": engine.SetGain(-20),
	} {
		changed := play(t, p, 0.2, on(0, 60), event.At(frame)).left
		first := 0
		for first < len(plain) && math.Abs(plain[first]-changed[first]) < 1e-7 {
			first++
		}
		// The effects and the gain come after the decimator, so they are heard that much sooner.
		if first > frame+2 || first < frame-engine.Latency {
			t.Errorf("%s at frame %d is first heard at %d", name, frame, first)
		}
		sent := start(t, engine.Config{Patch: p})
		sent.Send(on(0, 60))
		sent.Send(event.At(frame))
		for frames := 1; frames <= 9600; frames += 37 {
			sent.until(float64(frames) / rate)
		}
		if !slices.Equal(sent.until(0.2).left, changed) {
			t.Errorf("%s gives other samples through Send, in small buffers", name)
		}
	}
}

func TestSettingsAndSnapshotsAllocateNothing(t *testing.T) {
	p := everything(t)
	e := start(t, engine.Config{Clock: true, Zones: []engine.Zone{
		{ID: 1, Patch: p, Channels: []int{1}}, {ID: 2, Patch: p, Channels: []int{2}},
		{ID: 3, Patch: with(t, p, "organ.drawbar_map=nord", "control.a.source=1", "control.a.target=echo.mix"), Home: true},
	}})
	events := []engine.Event{on(0, 60), onChannel(2, on(0, 64)), onChannel(3, cc(0, 1, 127)), onChannel(3, cc(0, 17, 3))}
	for _, declared := range patch.Params() {
		if declared.Smoothed {
			events = append(events, set(t, 0, 1, p, declared.Key, declared.Max/2))
		}
	}
	events = append(events, engine.SetGain(-3), engine.SetTranspose(2), engine.ForgetPrograms(), engine.LetGo(), engine.Reset())
	left, right, encoded := make([]float32, 64), make([]float32, 64), make([]byte, 0, 1<<16)
	var snapshot engine.Snapshot
	e.Render(left, right, slices.Clone(events[:4]))
	e.Snapshot(&snapshot)
	e.Restore(&snapshot)

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var then, now runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&then)
	for _, event := range events {
		e.Send(event)
		e.Render(left, right, nil)
		e.Snapshot(&snapshot)
		encoded, _ = snapshot.AppendBinary(encoded[:0])
	}
	if runtime.ReadMemStats(&now); now.Mallocs != then.Mallocs {
		t.Errorf("%d allocations", now.Mallocs-then.Mallocs)
	}
}

func TestTheLastMoverOfAKeyWins(t *testing.T) {
	for _, key := range []string{"level", "drive.level"} {
		p := sound(t, "drive.amount=0", "control.a.source=20", "control.a.target="+key, "control.a.range=[0, 1]")
		config := engine.Config{Patch: p, Bank: []*patch.Patch{p}}
		whole := start(t, config).until(0.2, on(0, 69)).keyDB(69, 0.1, 0.2)
		k := start(t, config).until(1.5,
			on(0, 69), cc(0, 20, 32), set(t, 0.3, 0, p, key, 0.5), engine.ProgramChange(1, 0).At(frameAt(0.6)), cc(0.9, 20, 16))
		k.Edit(p, with(t, p, key+"=0.75"))
		k.until(1.8)
		for seconds, want := range map[float64]float64{0.15: 32.0 / 127, 0.45: 0.5, 0.75: 0.5, 1.05: 16.0 / 127, 1.65: 0.75} {
			near(t, key+" in dB at "+number(seconds), k.keyDB(69, seconds, seconds+0.15)-whole, measure.DB(want), 0.15)
		}
	}
}

func TestBadParametersChangeNothing(t *testing.T) {
	p, other := sound(t, "layer.a.level=1"), with(t, sound(t, "reverb.on=true"), "layer.a.level=1", "layer.b.level=1")
	for key, want := range map[string]string{
		"index.mux": "not a key", "mode": "cannot change", "reverb.mix": "no table", "layer.b.level": "no table, layer or manual", "organ.bar1": "no table",
	} {
		if _, err := engine.Lookup(p, key); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v; want it to say %q", key, err, want)
		}
	}
	k := play(t, p, 0.1, on(0, 60), set(t, 0, 0, other, "reverb.mix", 1), set(t, 0, 0, other, "layer.b.level", 0),
		set(t, 0, 9, p, "level", 0), set(t, 0, 0, p, "level", math.NaN()), engine.SetParameter(0, engine.Parameter{}, 1), engine.SetGain(math.NaN()))
	if !slices.Equal(k.left, play(t, p, 0.1, on(0, 60)).left) {
		t.Error("the sound has changed")
	}
}

func TestGainTransposeAndTuningChangeWhileItPlays(t *testing.T) {
	k := play(t, sound(t), 0.6, on(0, 69), engine.SetGain(-12).At(frameAt(0.2)), engine.SetTranspose(3).At(frameAt(0.2)), on(0.3, 57))
	near(t, "the held note in dB", k.keyDB(69, 0.35, 0.6), -12, 0.02)
	near(t, "the transposed note in dB", k.keyDB(60, 0.35, 0.6), -12, 0.02)
	under(t, "the gain's click in dBFS", k.clickDB(0.15, 0.28), -110)

	tuning := make([]float64, 128)
	tuning[40] = 1000
	if err := k.SetTuning(tuning); err != nil {
		t.Fatal(err)
	}
	k.until(1.2, off(0.7, 69), off(0.7, 57), on(0.7, 40), on(0.7, 41))
	inTune(t, "the retuned key", k.pitch(0.9, 1.2), 1000*math.Exp2(3.0/12), 0.1)
	if err := k.SetTuning(tuning[:3]); err == nil {
		t.Error("a tuning of three keys was taken")
	}
}

func TestAnEventForNowSoundsBehindThousandsForTheFuture(t *testing.T) {
	const future = 7000
	k := start(t, engine.Config{Patch: sound(t, "amp.release=0.001")})
	var timed []engine.Event
	for i := range future {
		// They come in no order of time, and several share each frame.
		event := cc(0.5, 7, i%128).At(frameAt(0.5) + int64(i*37%1000))
		timed = append(timed, event)
		k.Send(event)
		if i%1000 == 999 {
			k.until(float64(i) / 1e6)
		}
	}
	note := on(0, 69).At(k.Now())
	k.Send(note)
	near(t, "the note in dB", k.until(0.3).keyDB(69, 0.1, 0.3), 0, 0.01)
	want := play(t, sound(t, "amp.release=0.001"), 0.6, append(timed, note)...)
	if !slices.Equal(k.until(0.6).left, want.left) {
		t.Error("the later events did not act in their order")
	}
}

func TestKeyPressureAfterAnEditBringsNoOldPressureBack(t *testing.T) {
	p := sound(t, append(control("a", "pressure", "level", "[1, 0]"), "amp.release=0.01")...)
	k := play(t, p, 1, message(0, 0xD0, 127, 0), set(t, 0.01, 0, p, "level", 0.5), on(0.02, 60), message(0.03, 0xA0, 60, 0), on(0.2, 69))
	near(t, "the pressed key in dB", k.keyDB(60, 0.3, 1), 0, 0.01)
	near(t, "the next key in dB", k.keyDB(69, 0.3, 1), -6.02, 0.01)
}
