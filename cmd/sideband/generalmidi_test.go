//go:build unix

package main

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/performance"
)

const songRate = 24000

// A take is the middle of a stereo render, timed from its first event's frame 0.
type take []float64

func songConfig(t *testing.T, settings ...string) engine.Config {
	t.Helper()
	p, _, err := performance.Load(performance.Request{Bank: performance.GeneralMIDI, Settings: settings})
	if err != nil {
		t.Fatal(err)
	}
	config := p.Config()
	config.Rate = songRate
	return config
}

// perform plays sorted events, and also returns the peak of either side.
func perform(t *testing.T, config engine.Config, seconds float64, events []engine.Event) (sound take, peakDB float64) {
	t.Helper()
	e, err := engine.New(config)
	if err != nil {
		t.Fatal(err)
	}
	count := int(seconds*float64(config.Rate)) + engine.Latency
	left, right := make([]float32, count), make([]float32, count)
	e.Render(left, right, events)
	for i := engine.Latency; i < count; i++ {
		sound = append(sound, float64(left[i]+right[i])/2)
	}
	return sound, measure.DB(max(measure.Peak(measure.Float64(left)), measure.Peak(measure.Float64(right))))
}

func (s take) span(from, to float64) take { return s[int(from*songRate):int(to*songRate)] }

func (s take) db() float64 { return measure.DB(measure.RMS(s)) }

func (s take) spectrum() *measure.Spectrum { return measure.NewSpectrum(s, songRate) }

// partial is the strongest within a third of a semitone of a key.
func (s take) partial(key float64) measure.Partial {
	return s.spectrum().Strongest(pitchOf(key-0.33), pitchOf(key+0.33))
}

func pitchOf(key float64) float64 { return 440 * math.Exp2((key-69)/12) }

// A sketch is a song that a test writes, timed in seconds.
type sketch []engine.Event

func (s *sketch) add(at float64, e engine.Event) { *s = append(*s, e.At(int64(at*songRate))) }

func (s *sketch) note(at, length float64, channel, key, velocity int) {
	s.add(at, engine.NoteOn(channel, key, velocity))
	s.add(at+length, engine.NoteOff(channel, key))
}

func (s sketch) sorted() []engine.Event {
	slices.SortStableFunc(s, func(a, b engine.Event) int { return int(a.Frame - b.Frame) })
	return s
}

func TestEveryProgramSpeaksInTimeAndPlaysChordsInTune(t *testing.T) {
	const (
		slot, hold                       = 0.7, 0.6
		allSoundOff                      = 120
		firstUnpitched, firstSoundEffect = 115, 119
	)
	keys := []float64{57, 61}
	var song sketch
	for program := range 128 {
		at := float64(program) * slot
		song.add(at, engine.ProgramChange(1, program))
		for _, key := range keys {
			song.note(at, hold, 1, int(key), 100)
		}
		song.add(at+hold+0.01, engine.ControlChange(1, allSoundOff, 0))
	}
	config := songConfig(t, "reverb.on=false")
	sound, _ := perform(t, config, 128*slot, song.sorted())
	for program, z := range config.Zones[:128] {
		p := z.Patch
		chord := sound.span(float64(program)*slot, float64(program)*slot+hold)
		if level := chord.db(); level < -50 || level > -15 {
			t.Errorf("%s is at %.1f dBFS", p.Name(), level)
		}
		if late := chord.db() - chord.span(0, 0.15).db(); late > 10 && program < firstSoundEffect {
			t.Errorf("%s starts %.1f dB under its level", p.Name(), late)
		}
		if program >= firstUnpitched {
			continue
		}
		for _, key := range keys {
			// A reed or a chime may have little of its fundamental, but never none.
			got := chord.span(0, 0.4).partial(key)
			if cents, level := measure.Cents(got.Hz, pitchOf(key)), measure.DB(got.Amplitude)-chord.db(); math.Abs(cents) > 12 || level < -28 {
				t.Errorf("%s is %+.0f cents from key %g, at %.1f dB", p.Name(), cents, key, level)
			}
		}
	}
}

func TestEveryDrumKeyHasItsOwnSoundAndTheTomsRise(t *testing.T) {
	const first, last, slot, allSoundOff = 27, 87, 0.4, 120
	var song sketch
	for key := first; key <= last; key++ {
		at := float64(key-first) * slot
		song.note(at, 0.001, 10, key, 100)
		song.add(at+0.3, engine.ControlChange(10, allSoundOff, 0))
	}
	sound, _ := perform(t, songConfig(t), (last-first+1)*slot, song.sorted())
	hit := func(key int) take { return sound[(key-first)*int(slot*songRate):].span(0, 0.25) }
	for key := first; key <= last; key++ {
		if peak := measure.DB(measure.Peak(hit(key))); peak < -42 || peak > -6 {
			t.Errorf("key %d peaks at %.1f dBFS", key, peak)
		}
		for other := first; other < key; other++ {
			if measure.Correlation(hit(key), hit(other)) > 0.95 {
				t.Errorf("keys %d and %d sound alike", other, key)
			}
		}
	}
	for _, rising := range [][]int{{35, 36, 41, 43, 45, 47, 48, 50, 38, 42}, {64, 63, 60}, {66, 65}, {68, 67}, {77, 76, 75}} {
		var hz []float64
		for _, key := range rising {
			hz = append(hz, measure.Pitch(hit(key), songRate))
		}
		if !slices.IsSorted(hz) {
			t.Errorf("keys %v are at %.0f Hz, and should rise", rising, hz)
		}
	}
}

func TestAClosedDrumChokesItsOpenOne(t *testing.T) {
	config := songConfig(t)
	config.Zones = config.Zones[128:]
	drums := &config.Zones[0]
	var err error
	if drums.Patch, err = drums.Patch.With("reverb.on=false"); err != nil {
		t.Fatal(err)
	}
	for _, pair := range []struct {
		open, next int
		chokes     bool
	}{{46, 42, true}, {46, 44, true}, {72, 71, true}, {74, 73, true}, {79, 78, true}, {81, 80, true}, {87, 86, true}, {46, 37, false}} {
		ring := func(nextVelocity int) float64 {
			var song sketch
			song.note(0, 0.01, 10, pair.open, 127)
			song.note(0.05, 0.01, 10, pair.next, nextVelocity)
			sound, _ := perform(t, config, 0.3, song.sorted())
			return sound.span(0.2, 0.3).db()
		}
		if fall := ring(0) - ring(1); (fall > 15) != pair.chokes {
			t.Errorf("key %d takes %.1f dB off key %d", pair.next, fall, pair.open)
		}
	}
}

func TestABandIsLoudEnoughBalancedAndClearOfTheLimiter(t *testing.T) {
	const beats, beat, limiterDB = 16, 0.25, -1.5
	band := []struct {
		channel, program int
		keys             []int
	}{
		{1, 0, []int{48, 60, 64, 67}}, {2, 33, []int{36}}, {3, 48, []int{55, 64, 72}}, {4, 25, []int{52, 55, 60}},
		{5, 56, []int{72}}, {6, 73, []int{79}}, {10, 0, []int{36, 38, 42}},
	}
	random := rand.New(rand.NewPCG(1, 2))
	var song sketch
	for _, part := range band {
		song.add(0, engine.ProgramChange(part.channel, part.program))
		for i := range beats {
			for _, key := range part.keys {
				song.note(float64(i)*beat, 0.9*beat, part.channel, key, 80+random.IntN(40))
			}
		}
	}
	config := songConfig(t)
	whole, peak := perform(t, config, beats*beat, song.sorted())
	if level := whole.db(); level < -35 || level > -10 || peak > limiterDB {
		t.Errorf("the band is at %.1f dBFS, and peaks at %.1f", level, peak)
	}
	for _, part := range band {
		config.Channel = part.channel
		alone, _ := perform(t, config, beats*beat, song)
		if under := whole.db() - alone.db(); under < 3 || under > 18 {
			t.Errorf("channel %d is %.1f dB under the band", part.channel, under)
		}
	}
}
