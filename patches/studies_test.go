package patches_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/patches"
)

const studyRate = 48000

// A studyNote is one key of a factory patch, held at velocity 127.
type studyNote struct {
	patch      string
	key, wheel int
	seed       uint64
	settings   []string
}

type studySound []float64

func (n studyNote) play(t *testing.T, seconds float64) studySound {
	t.Helper()
	p, err := patches.Load(n.patch)
	if err == nil {
		p, err = p.With(n.settings...)
	}
	if err != nil {
		t.Fatal(err)
	}
	e, err := engine.New(engine.Config{Rate: studyRate, Voices: 1, Patch: p, Seed: n.seed})
	if err != nil {
		t.Fatal(err)
	}
	events := []engine.Event{engine.NoteOn(1, n.key, 127)}
	if n.wheel > 0 {
		events = append(events, engine.ControlChange(1, 1, n.wheel))
	}
	frames := int(seconds*studyRate) + engine.Latency
	left, right := make([]float32, frames), make([]float32, frames)
	e.Render(left, right, events)
	return measure.Float64(left[engine.Latency:])
}

func (s studySound) span(from, to float64) studySound {
	return s[int(from*studyRate):int(to*studyRate)]
}

func (s studySound) spectrum() *measure.Spectrum { return measure.NewSpectrum(s, studyRate) }

func (s studySound) db() float64 { return measure.DB(measure.RMS(s)) }

func studyNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.6g, want %.6g ± %g", what, got, want, tolerance)
	}
}

func studyAbove(t *testing.T, what string, got, floor float64) {
	t.Helper()
	if !(got > floor) {
		t.Errorf("%s is %.4g, want more than %g", what, got, floor)
	}
}

// studyPartials checks that a sound holds these partials, in proportion, and nothing else.
func studyPartials(t *testing.T, what string, sound studySound, want ...measure.Partial) {
	t.Helper()
	s := sound.spectrum()
	loudest := slices.MaxFunc(want, func(a, b measure.Partial) int { return cmp.Compare(a.Amplitude, b.Amplitude) })
	gain := s.Amplitude(loudest.Hz) / loudest.Amplitude
	for _, p := range want {
		if p.Amplitude > 0.001 && p.Hz > 0 {
			studyNear(t, fmt.Sprintf("%s: error in dB at %g Hz", what, p.Hz), measure.DB(s.Amplitude(p.Hz)/gain/p.Amplitude), 0, 0.1)
		}
	}
	studyAbove(t, what+": dB over all else", measure.PowerDB(s.Power(20, 18000)/s.PowerExcluding(20, 18000, want)), 80)
}

func studyTones(hz ...float64) []measure.Partial {
	var partials []measure.Partial
	for _, f := range hz {
		partials = append(partials, measure.Partial{Hz: f, Amplitude: 1})
	}
	return partials
}

// studyRateOf is how often a track, such as a pitch or a level, repeats.
func studyRateOf(track []float64) float64 {
	mean := 0.0
	for _, v := range track {
		mean += v / float64(len(track))
	}
	swing := slices.Clone(track)
	for i := range swing {
		swing[i] -= mean
	}
	return measure.Pitch(swing, studyRate)
}

func TestRingAndDialToneAreTwoEqualTonesOnAnyKey(t *testing.T) {
	for name, tones := range map[string][]measure.Partial{"ring": studyTones(450, 750), "dial-tone": studyTones(350, 440)} {
		for _, key := range []int{21, 60, 108} {
			studyPartials(t, name, studyNote{patch: name, key: key}.play(t, 1).span(0.2, 1), tones...)
		}
	}
}

func TestTremoloDeepensAsItFades(t *testing.T) {
	sound := studyNote{patch: "tremolo", key: 60}.play(t, 4)
	studyNear(t, "pitch", measure.Pitch(sound.span(0, 1), studyRate), 400, 0.5)
	level := measure.LevelTrack(sound, studyRate)
	for at := 0.125; at < 3.8; at += 1.0 / 16 {
		want := 1 + min(at/2, 1)*math.Sin(2*math.Pi*4*at)
		got := level[int(at*studyRate)] * math.Exp(at) / (level[studyRate] * math.E)
		studyNear(t, fmt.Sprintf("level over exp(-t) at %g s", at), got, want, 0.02)
	}
}

func TestSweepsGrowSidebandsThatTheWheelMakesInharmonic(t *testing.T) {
	for wheel, hz := range map[int]float64{0: 150, 127: 170} {
		for name, want := range map[string][]measure.Partial{
			"am-sweep": {{Hz: 600, Amplitude: 1}, {Hz: 600 - hz, Amplitude: 0.5}, {Hz: 600 + hz, Amplitude: 0.5}},
			"fm-sweep": measure.PMPartials(600, hz, 5),
		} {
			sound := studyNote{patch: name, key: 72, wheel: wheel}.play(t, 4)
			early := sound.span(0.02, 0.2).spectrum()
			studyAbove(t, name+": the carrier's early lead in dB", measure.DB(early.Amplitude(600)/early.Amplitude(600+hz)), 18)
			studyPartials(t, fmt.Sprint(name, " at ", hz), sound.span(3.1, 4), want...)
		}
	}
}

func TestVibratoHasNinePartialsEachWithItsOwnSwing(t *testing.T) {
	sound := studyNote{patch: "vibrato", key: 69}.play(t, 5.2)
	for at, want := range map[float64]float64{0.5: 0.5, 2.5: 0.65, 4: 0.3, 4.75: 0.1, 5.1: 0} {
		studyNear(t, fmt.Sprint("level at ", at), measure.RMS(sound.span(at-0.02, at+0.02))/measure.RMS(sound.span(0.98, 1.02)), want, 0.02)
	}

	s := studyNote{patch: "vibrato", key: 69, settings: []string{"amp.attack=0.01"}}.play(t, 4.2).span(0.2, 4.2).spectrum()
	for i, amplitude := range []float64{1000, 300, 0.1, 0.1, 0.1, 3, 0.5, 1, 4} {
		hz, index := 440*float64(i+1), 7*math.Sqrt(float64(i+1))
		power := s.Power(hz-200, hz+200)
		studyNear(t, fmt.Sprint("dB at ", hz), measure.PowerDB(power/s.Power(240, 640)), measure.DB(amplitude/1000), 0.2)
		k := int(index) - 1 // near the edge of the swing, where the sidebands are largest
		studyNear(t, fmt.Sprint("edge sideband of ", hz), s.Amplitude(hz+5*float64(k))/math.Sqrt(power), math.Jn(k, index), 0.01)
	}
}

func TestSirensSwing500HzEachWayAtTheirOwnRates(t *testing.T) {
	for name, hz := range map[string]float64{"siren-1": 1.25, "siren-2": 2.5, "siren-3": 5, "siren-4": 10, "siren-5": 25} {
		track := measure.FrequencyTrack(studyNote{patch: name, key: 40}.play(t, 4.2).span(0.2, 4.2), studyRate)
		studyNear(t, name+": lowest Hz", measure.Percentile(track, 0.5), 1000, 3)
		studyNear(t, name+": highest Hz", measure.Percentile(track, 99.5), 2000, 3)
		studyNear(t, name+": sweeps a second", studyRateOf(track)/hz, 1, 0.01)
	}
}

func TestSquareSirenHoldsTwoPitchesAndSawSirenClimbs(t *testing.T) {
	square := studyNote{patch: "siren-square", key: 60}.play(t, 1.6)
	for at, hz := range map[float64]float64{0: 2000, 0.4: 1000, 0.8: 2000, 1.2: 1000} {
		studyNear(t, fmt.Sprint("cents from ", hz), measure.Cents(measure.Pitch(square.span(at+0.05, at+0.35), studyRate), hz), 0, 5)
	}
	track := measure.FrequencyTrack(studyNote{patch: "siren-saw", key: 60}.play(t, 1.6), studyRate)
	for at, hz := range map[float64]float64{0.48: 1100, 0.6: 1250, 0.8: 1500, 1: 1750, 1.12: 1900, 1.28: 1100} {
		studyNear(t, fmt.Sprint("the saw's Hz at ", at), track[int(at*studyRate)], hz, 10)
	}
}

func TestWaterDropsSpreadAboutTheirPitchesAndRepeatBySeed(t *testing.T) {
	drop := studyNote{patch: "water-drop", key: 60, seed: 1}
	first := drop.play(t, 0.3)
	if !slices.Equal(first, drop.play(t, 0.3)) {
		t.Error("one seed gave two drops")
	}
	studyAbove(t, "the fall by 0.2 s, in dB", first.span(0, 0.02).db()-first.span(0.2, 0.3).db(), 60)

	// With no index, and one splash, the drawn frequencies can be read directly.
	drop.settings = []string{"index.max=0", "layer.splash2=", "layer.splash3=", "layer.splash4=", "layer.splash5="}
	const drops = 100
	var sum, squares [2]float64
	for drop.seed = range drops {
		sound := drop.play(t, 0.06)
		for i, part := range []studySound{sound.span(0.001, 0.019), sound.span(0.025, 0.06)} {
			hz := measure.Pitch(part, studyRate)
			sum[i] += hz / drops
			squares[i] += hz * hz / drops
		}
	}
	for i, want := range []struct{ hz, spread float64 }{{700, 100}, {1500, 300}} {
		studyNear(t, "mean Hz", sum[i], want.hz, 0.3*want.spread)
		studyNear(t, "standard deviation", math.Sqrt(squares[i]-sum[i]*sum[i]), want.spread, 0.22*want.spread)
	}
}

func TestWindIsABandOfNoiseThatWanders(t *testing.T) {
	sound := studyNote{patch: "wind", key: 60}.play(t, 16)
	var centres, levels []float64
	for at := 1.0; at < 15.5; at += 0.5 {
		gust := sound.span(at, at+0.5)
		centres, levels = append(centres, measure.Pitch(gust, studyRate)), append(levels, gust.db())
	}
	studyAbove(t, "the centre's travel in cents", measure.Cents(slices.Max(centres), slices.Min(centres)), 700)
	studyAbove(t, "the level's travel in dB", slices.Max(levels)-slices.Min(levels), 5)
	s := sound.spectrum()
	studyAbove(t, "the band over the treble, in dB", measure.PowerDB(s.Power(100, 1500)/s.Power(3000, 18000)), 30)
	studyAbove(t, "the band over any one tone, in dB", -measure.DB(s.Strongest(100, 1500).Amplitude/math.Sqrt(s.Power(100, 1500))), 15)
}

func TestEveryTelephoneButtonSoundsItsRowAndColumn(t *testing.T) {
	rows, columns := []float64{697, 770, 852, 941}, []float64{1209, 1336, 1477, 1633}
	for key := 58; key <= 77; key++ {
		button := min(max(key-60, 0), 15)
		sound := studyNote{patch: "dtmf", key: key}.play(t, 0.7).span(0.2, 0.7)
		studyPartials(t, fmt.Sprint("key ", key), sound, studyTones(rows[button/4], columns[button%4])...)
	}
}

func TestEachRingtoneHasItsPitchAndRhythm(t *testing.T) {
	for key, want := range map[int]struct{ hz, tolerance, quietAt, againAt float64 }{
		61: {1150, 170, 1.5, 2}, 62: {2000, 400, 0.7, 1},
		63: {460, 21, 4, 6}, 64: {425, 26, 0.45, 3}, 65: {425, 1, 3, 5},
	} {
		sound := studyNote{patch: "ringtone", key: key}.play(t, want.againAt+0.4)
		ring := sound.span(0, 0.3)
		studyNear(t, fmt.Sprint("Hz on key ", key), measure.Pitch(ring, studyRate), want.hz, want.tolerance)
		studyAbove(t, fmt.Sprint("the pause in dB on key ", key), ring.db()-sound.span(want.quietAt, want.quietAt+0.1).db(), 50)
		studyNear(t, fmt.Sprint("the next ring in dB on key ", key), sound.span(want.againAt, want.againAt+0.3).db(), ring.db(), 0.5)
	}
	bell := studyNote{patch: "ringtone", key: 60, settings: []string{"layer.bell.index.max=0"}}.play(t, 1)
	studyNear(t, "the bell's strikes a second", studyRateOf(measure.LevelTrack(bell, studyRate)), 20, 0.2)
}

func TestMessageToneRisesByAFourth(t *testing.T) {
	sound := studyNote{patch: "message-tone", key: 60}.play(t, 0.5)
	studyNear(t, "cents", measure.Cents(measure.Pitch(sound.span(0.2, 0.5), studyRate), measure.Pitch(sound.span(0, 0.13), studyRate)), 500, 2)
}

func TestVowelsKeepTheirFormantsAsTheKeyChanges(t *testing.T) {
	for name, formants := range map[string][]float64{
		"vowel-a": {650, 1080, 2650}, "vowel-e": {400, 1700, 2600}, "vowel-i": {290, 1870, 2800},
		"vowel-o": {400, 800, 2600}, "vowel-u": {350, 600, 2700},
	} {
		for _, key := range []int{33, 36, 40, 43, 47} {
			pitch := 440 * math.Exp2(float64(key-69)/12)
			s := studyNote{patch: name, key: key}.play(t, 0.8).span(0.3, 0.8).spectrum()
			var harmonics []float64
			for hz := pitch; hz < 6000; hz += pitch {
				harmonics = append(harmonics, hz)
			}
			what := fmt.Sprint(name, " on key ", key)
			studyAbove(t, what+": harmonics over all else, in dB", measure.PowerDB(s.Power(20, 18000)/s.PowerExcluding(20, 18000, studyTones(harmonics...))), 60)
			for _, hz := range formants {
				if name == "vowel-u" && hz == 600 && key > 36 {
					continue // 20 dB down and close to the first formant, it takes dense harmonics to show
				}
				below := pitch * math.Floor(hz/pitch)
				peak := max(s.Amplitude(below), s.Amplitude(below+pitch))
				beside := max(s.Amplitude(below-pitch), s.Amplitude(below+2*pitch))
				studyAbove(t, fmt.Sprint(what, ": the harmonics around ", hz, " Hz over the next two"), peak/beside, 1)
			}
		}
	}
}

func TestTheWheelGivesAVowelVibrato(t *testing.T) {
	smear := func(wheel int) float64 {
		s := studyNote{patch: "vowel-a", key: 57, wheel: wheel}.play(t, 2.3).span(0.3, 2.3).spectrum()
		return measure.DB(s.Amplitude(660+3*5.5) / math.Sqrt(s.Power(550, 770)))
	}
	studyAbove(t, "the vibrato's third sideband in dB", smear(127), -15)
	studyAbove(t, "its absence at rest, in dB", -smear(0), 80)
}

func TestStretchSharpensItsPeakAndTheWheelMovesIt(t *testing.T) {
	for wheel, harmonic := range map[int]float64{0: 4, 127: 9} {
		sound := studyNote{patch: "stretch", key: 57, wheel: wheel}.play(t, 3)
		early, late := sound.span(0.05, 0.2).spectrum(), sound.span(2.5, 3).spectrum()
		peak := 220 * harmonic
		studyNear(t, "the peak in Hz", late.Strongest(20, 18000).Hz, peak, 0.5)
		skirt := func(s *measure.Spectrum) float64 { return measure.DB(s.Amplitude(peak-440) / s.Amplitude(peak)) }
		studyAbove(t, "the skirt's fall in dB", skirt(early)-skirt(late), 10)
	}
}
