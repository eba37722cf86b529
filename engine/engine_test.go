package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/patches"
)

// wholeBank is every factory patch, after some that take the rarer paths.
func wholeBank(t testing.TB) []*patch.Patch {
	t.Helper()
	bank := []*patch.Patch{
		sound(t, pair(1, 3, 9, "mode=fm", "modulator.wave=saw", "index.decay=0.4", "pan=0.5", "play=legato", "glide=0.05",
			"unison.count=2", "pitch.depth=12", "pitch.decay=0.1", "phaser.on=true")...),
		sound(t, pair(1, 1, 4, "control.a.source=wheel", "control.a.target=modulator.feedback", "lfo.pitch=30", "echo.time=0.02",
			"filter.depth=3", "filter.decay=0.3", "filter.q=6", "unison.count=3", "unison.spread=0.7", "damper=continuous")...),
		sound(t, pair(7, 1, 4, "mode=formant", "carrier.lock=true", "lfo.index=2", "lfo.wave=random", "reverb.decay=0.2",
			"filter.type=bandpass", "filter.poles=4", "lfo.cutoff=3", "lfo.pan=1", "lfo.beats=0.5", "lfo.phase=free", "chorus.on=true")...),
		sound(t, pair(3, 1, 4, "mode=stretch", "carrier.random_hz=40", "drive.amount=0.8", "drive.scream=0.5", "eq.mid=6", "play=mono")...),
		sound(t, "organ.lower=838000000", "organ.drawbar_map=setbfree", "organ.scanner=c3", "organ.percussion=third", "rotary.sustain=hold",
			"organ.leakage=1", "organ.release_click=1", "rotary.cabinet=1"),
	}
	for _, name := range patches.Names() {
		bank = append(bank, factory(t, name))
	}
	return bank
}

// randomMIDI is every kind of channel message, from two keyboards on three channels.
func randomMIDI(seed uint64, count int, frames int64) []engine.Event {
	random := rand.New(rand.NewPCG(seed, 0))
	common := []byte{1, 6, 7, 10, 11, 64, 64, 65, 66, 67, 74, 80, 84, 92, 100, 101}
	events := make([]engine.Event, count)
	for i := range events {
		e := engine.Event{
			Frame: int64(i) * frames / int64(count), Source: uint16(random.IntN(2)),
			Status: []byte{0x80, 0x90, 0x90, 0x90, 0xA0, 0xB0, 0xB0, 0xB0, 0xC0, 0xD0, 0xE0}[random.IntN(11)],
			Data1:  byte(random.IntN(128)), Data2: byte(random.IntN(128)),
		}
		switch {
		case e.Status <= 0xA0 && random.IntN(4) > 0:
			e.Data1 = 60 + e.Data1%8
		case e.Status == 0xC0 && random.IntN(2) > 0:
			e.Data1 %= 6
		case e.Status == 0xB0 && random.IntN(4) > 0:
			if e.Data1 = common[random.IntN(len(common))]; e.Data1 >= 100 {
				e.Data2 %= 3 * (101 - e.Data1 + 1)
			}
		}
		e.Status += byte(random.IntN(3))
		events[i] = e
	}
	return events
}

func TestTheSameEventsGiveTheSameSamplesAtAnyBufferSize(t *testing.T) {
	const frames = 3 * rate
	bank := wholeBank(t)
	// The second burst comes after the chains have gone to sleep.
	events := append(randomMIDI(1, 400, rate/2), cc(0.5, 120, 0), onChannel(2, cc(0.5, 120, 0)), onChannel(3, cc(0.5, 120, 0)))
	for _, e := range randomMIDI(2, 400, rate/2) {
		events = append(events, e.At(e.Frame+2*rate))
	}
	render := func(buffer int) []float32 {
		e, rest := start(t, engine.Config{Bank: bank, Patch: bank[0], Voices: 12}), events
		out := make([]float32, 2*frames)
		for done := 0; done < frames; done += buffer {
			end := min(done+buffer, frames)
			rest = e.Render(out[done:end], out[frames+done:frames+end], rest)
		}
		return out
	}
	want := render(frames)
	if measure.RMS(measure.Float64(want)) < 0.005 {
		t.Fatal("the events made no sound")
	}
	for _, buffer := range []int{1, 7, 64, 100, 441, 4096} {
		if !slices.Equal(render(buffer), want) {
			t.Errorf("buffers of %d frames give other samples", buffer)
		}
	}
}

func TestEventsActOnTheirExactFrame(t *testing.T) {
	const frame = 4801 // on no boundary of anything
	p := sound(t, "carrier.hz=0", "carrier.phase=90")
	for name, event := range map[string]engine.Event{
		"note on": on(0, 61), "note off": off(0, 60), "volume": cc(0, 7, 20), "all sound off": cc(0, 120, 0),
	} {
		plain, changed := play(t, p, 0.2, on(0, 60)).left, play(t, p, 0.2, on(0, 60), event.At(frame)).left
		first := 0
		for first < len(plain) && math.Abs(plain[first]-changed[first]) < 1e-7 {
			first++
		}
		// A ramp that starts on a frame has moved by the next.
		if first != frame && first != frame+1 {
			t.Errorf("%s at frame %d is first heard at %d", name, frame, first)
		}
	}
}

func TestRenderAllocatesNothing(t *testing.T) {
	bank := wholeBank(t)
	e := start(t, engine.Config{Bank: bank, Patch: bank[1], Voices: 16, Live: true})
	events := randomMIDI(3, 3000, 3*rate)
	left, right := make([]float32, 128), make([]float32, 128)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	edited, most := bank[1], 0
	for round := 0; len(events) > 0; round++ {
		e.SetPatch(bank[round%5])
		before := edited
		edited = with(t, edited, "index.max="+[]string{"2", "3"}[round%2])
		e.Edit(before, edited)
		e.Send(engine.NoteOn(1, 40+round, 100))
		var then, now runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&then)
		for range 100 {
			events = e.Render(left, right, events)
			most = max(most, e.Status().Voices)
		}
		if runtime.ReadMemStats(&now); now.Mallocs != then.Mallocs {
			t.Fatalf("round %d allocated %d times", round, now.Mallocs-then.Mallocs)
		}
	}
	if most != 16 && e.Status().Shed == 0 { // on a slow machine, shedding takes stealing's place
		t.Errorf("at most %d voices sounded; want all 16, and stealing", most)
	}
}

func TestSeveralProducersLoseNoNoteOff(t *testing.T) {
	e := start(t, engine.Config{Voices: 1024, Patch: sound(t, "level=0.001", "amp.release=0.001")})
	var producers sync.WaitGroup
	for source := range uint16(6) {
		producers.Go(func() {
			// No key is struck twice, so no later note-off makes up for a lost one.
			for i := range 16 * 64 {
				channel, key := 1+i%16, 20+i/16
				e.Send(from(source, engine.NoteOn(channel, key, 100)).At(e.Now()))
				e.Send(from(source, engine.ControlChange(channel, 1, key)).At(e.Now()))
				e.Send(from(source, engine.NoteOff(channel, key)).At(e.Now()))
			}
		})
	}
	finished := make(chan struct{})
	go func() {
		producers.Wait()
		e.Send(engine.NoteOn(1, 100, 127).At(e.Now()))
		close(finished)
	}()
	left, right := make([]float32, 64), make([]float32, 64)
	for !e.Status().Keys[100] {
		e.Render(left, right, nil)
	}
	<-finished
	if status := e.until(float64(e.Status().Frame)/rate + 0.1).Status(); status.Voices != 1 || slices.Index(status.Keys[:], true) != 100 {
		t.Errorf("%d voices sound; want only the last note", status.Voices)
	}
}

// A Live engine keeps the collector waiting, and the runtime ends the program if it then blocks.
func TestALiveEnginePlaysTheSameThroughGarbageCollections(t *testing.T) {
	const fewerThanAreEverShed = 8
	config := engine.Config{Bank: wholeBank(t), Voices: fewerThanAreEverShed}
	want := start(t, config).until(1, randomMIDI(7, 1500, rate)...)

	config.Live = true
	got := start(t, config)
	var collector sync.WaitGroup
	collector.Go(func() {
		for got.Status().Frame < rate {
			runtime.GC()
		}
	})
	got.until(1, randomMIDI(7, 1500, rate)...)
	collector.Wait()
	if !slices.Equal(got.left, want.left) || measure.Peak(got.left) < 0.01 {
		t.Errorf("the live sound, which peaks at %g, is not the rendered one", measure.Peak(got.left))
	}
}

// withChangesOfZone lets MPE's two zones come and go over the three channels of randomMIDI.
func withChangesOfZone(seed uint64, events []engine.Event) (mixed []engine.Event) {
	random := rand.New(rand.NewPCG(seed, 3))
	for _, e := range events {
		if mixed = append(mixed, e); random.IntN(60) > 0 {
			continue
		}
		change := zone(1, []int{0, 0, 1, 2, 15}[random.IntN(5)])
		if random.IntN(3) == 0 {
			change = append(zone(16, []int{0, 0, 13, 14, 15}[random.IntN(5)]), engine.ControlChange(16, 64, 127))
		}
		for _, message := range change {
			mixed = append(mixed, from(e.Source, message.At(e.Frame)))
		}
	}
	return mixed
}

func TestAfterAnyChangesOfZoneANoteIsInTuneAndEnds(t *testing.T) {
	for seed := range uint64(20) {
		before := withChangesOfZone(seed, randomMIDI(seed, 400, 0))
		before = slices.Concat(before, zone(1, 0), zone(16, 15), zone(16, 0), zone(1, 15), []engine.Event{engine.Act(engine.Silence)})
		note := onChannel(2+int(seed%2), on(0, 69))
		hearA4(t, before, note).want(t, fmt.Sprint("seed ", seed), plainA4)
		hearA4(t, before, note, onChannel(2+int(seed%2), off(0.02, 69))).want(t, fmt.Sprint("seed ", seed, " after key-up"), silentA4)
	}
}

func TestRandomMIDIStaysFiniteAndEveryVoiceEnds(t *testing.T) {
	bank := wholeBank(t)
	for seed := range uint64(6) {
		events := withChangesOfZone(seed, randomMIDI(10+seed, 1500, rate))
		for source := range uint16(2) {
			for channel := 1; channel <= 3; channel++ {
				for key := range 128 {
					events = append(events, from(source, onChannel(channel, off(1, key))))
				}
			}
			for _, channel := range []int{1, 2, 3, 16} {
				events = append(events, from(source, onChannel(channel, cc(1, 64, 0))), from(source, onChannel(channel, cc(1, 66, 0))))
			}
		}
		k := start(t, engine.Config{Bank: bank, Voices: 24, GainDB: 20, MPE: seed%3 == 2}).until(1.1, events...)
		under(t, "the peak", max(measure.Peak(k.left), measure.Peak(k.right)), 1+1e-9)
		left, right := make([]float32, rate), make([]float32, rate)
		for seconds := 0; k.Status().Voices > 0; seconds++ {
			if seconds == 150 { // the longest bell takes 140 s
				t.Fatalf("seed %d leaves %d voices", seed, k.Status().Voices)
			}
			k.Render(left, right, nil)
		}
	}
}

func TestTheLimiterHoldsFullScale(t *testing.T) {
	k := play(t, sound(t, "level=16"), 0.5, on(0, 60), on(0, 64), on(0, 67))
	near(t, "the peak", measure.Peak(k.left), 0.94, 0.06)
}

func TestDCIsBlocked(t *testing.T) {
	k := play(t, sound(t, "carrier.hz=0", "carrier.phase=90"), 1, on(0, 60))
	near(t, "the fall in dB a second", measure.DecaySlope(k.between(0.1, 0.4), rate), -20*math.Log10E*2*math.Pi*3, 1)
}

func TestSilentMeansUnderMinus90(t *testing.T) {
	k := play(t, sound(t, "amp.decay=3"), 3.6, on(0, 69))
	if k.Status().Silent {
		t.Errorf("silent at %.1f dBFS", measure.DB(k.peak(3.59, 3.6)))
	}
	if !k.until(3.75).Status().Silent {
		t.Errorf("not silent at %.1f dBFS", measure.DB(k.peak(3.74, 3.75)))
	}
	if play(t, sound(t, "amp.delay=2"), 1, on(0, 69)).Status().Silent {
		t.Error("silent with a note still to come")
	}
}

func TestABadConfigurationIsNamed(t *testing.T) {
	for want, config := range map[string]engine.Config{
		"sample rate is 100": {Rate: 100}, "voices is -1": {Voices: -1}, "gain in dB is NaN": {GainDB: math.NaN()},
		`"wavy"`: {VelocityCurve: "wavy"}, "channel is 17": {Parts: map[int]*patch.Patch{17: sound(t)}},
		"program 0": {Bank: []*patch.Patch{nil}}, "has 1 keys": {Tuning: []float64{440}},
	} {
		if _, err := engine.New(config); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v; want it to say %q", err, want)
		}
	}
}
