package engine_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// sidebands returns the partials of Re(e^(iθc)·g(θm)), from a fine Fourier series of g.
func sidebands(carrierHz, modulatorHz float64, g func(theta float64) complex128) []measure.Partial {
	const points = 1 << 14
	cycle := make([]complex128, points)
	for i := range cycle {
		cycle[i] = g(2 * math.Pi * float64(i) / points)
	}
	sums := map[int64]complex128{} // by frequency in microhertz
	for i, c := range fourier.CoefficientsRadix2(cycle) {
		hz := carrierHz + modulatorHz*float64((i+points/2)%points-points/2)
		if hz < 0 {
			hz, c = -hz, cmplx.Conj(c)
		}
		if hz < 24000 {
			sums[int64(math.Round(hz*1e6))] += c / points
		}
	}
	var partials []measure.Partial
	for hz, c := range sums {
		if cmplx.Abs(c) > 1e-9 {
			partials = append(partials, measure.Partial{Hz: float64(hz) / 1e6, Amplitude: cmplx.Abs(c)})
		}
	}
	return partials
}

// sineOf is the g for sin(θc + phase(θm)).
func sineOf(phase func(float64) float64) func(float64) complex128 {
	return func(theta float64) complex128 { return -1i * cmplx.Rect(1, phase(theta)) }
}

// waves gives harmonic n of each modulator wave.
var waves = map[string]func(n float64) float64{
	"modulator.wave=triangle": func(n float64) float64 { return 8 * math.Sin(n*math.Pi/2) / (math.Pi * math.Pi * n * n) },
	"modulator.wave=square":   func(n float64) float64 { return 4 * math.Mod(n, 2) / (math.Pi * n) },
	"modulator.wave=saw":      func(n float64) float64 { return -2 * math.Cos(n*math.Pi) / (math.Pi * n) },
	"modulator.feedback=0.8":  func(n float64) float64 { return 2 * math.Jn(int(n), 0.8*n) / (0.8 * n) },
}

// bandLimited is the documented rule: the harmonics under 20 kHz, rounded up to a rung of the ladder.
func bandLimited(harmonic func(float64) float64, hz float64, integral bool) func(float64) float64 {
	var levels []float64
	for _, rung := range []float64{1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48, 56, 64} {
		for float64(len(levels)) < rung {
			levels = append(levels, harmonic(float64(len(levels)+1)))
		}
		if rung >= math.Floor(20000/hz) {
			break
		}
	}
	return func(theta float64) (sum float64) {
		for i, level := range levels {
			if n := float64(i + 1); integral {
				sum += level * (1 - math.Cos(n*theta)) / n
			} else {
				sum += level * math.Sin(n*theta)
			}
		}
		return sum
	}
}

func TestEachWaveFollowsItsFormulaInEachMode(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		for setting, harmonic := range waves {
			for _, key := range []int{64, 100} {
				fc := keyHz(float64(key))
				fm := fc * 1.37
				m, integral := bandLimited(harmonic, fm, false), bandLimited(harmonic, fm, true)
				for mode, g := range map[string]func(float64) complex128{
					"pm":   sineOf(func(theta float64) float64 { return 3 * m(theta) }),
					"fm":   sineOf(func(theta float64) float64 { return 3 * integral(theta) }),
					"am":   func(theta float64) complex128 { return complex(0, -1-3*m(theta)) },
					"ring": func(theta float64) complex128 { return complex(0, -m(theta)) },
				} {
					t.Run(fmt.Sprint(mode, " ", setting, " key ", key), func(t *testing.T) {
						wantPartials(t, steady(t, key, pair(1, 1.37, 3, "mode="+mode, setting)), sidebands(fc, fm, g), -90)
					})
				}
			}
		}
	})
}

func TestFeedbackSolvesItsEquation(t *testing.T) {
	// A carrier that stands at its peak lets ring mode play the modulator itself.
	k := play(t, sound(t, "mode=ring", "carrier.hz=0", "carrier.phase=90", "modulator.feedback=0.7", "amp.attack=0"), 0.2, on(0, 45))
	want := make([]float64, len(k.left))
	for n := range want {
		var m float64
		for range 100 {
			m = math.Sin(2*math.Pi*110*float64(n)/rate + 0.7*m)
		}
		want[n] = full * m
	}
	under(t, "the difference in dB", differenceDB(k.left, want), -90)
}

func TestTrueFMAndPMHaveTheSameSidebands(t *testing.T) {
	for _, index := range []float64{1, 10} { // 10 takes the frequency through zero
		wantPartials(t, steady(t, 69, pair(1, 1.37, index, "mode=fm")), measure.PMPartials(440, 440*1.37, index), -100)
	}
}

func TestTrueFMIntegratesAMovingIndex(t *testing.T) {
	k := play(t, sound(t, pair(1, 0.25, 12, "mode=fm", "index.decay=1.5", "amp.attack=0", "modulator.phase=30")...), 0.5, on(0, 69))
	// ∫e^(-at)·sin(ωt + φ) dt, in closed form.
	a, omega, phi := 3*math.Ln10/1.5, 2*math.Pi*110, math.Pi/6
	integral := func(s float64) float64 {
		return -math.Exp(-a*s) * (a*math.Sin(omega*s+phi) + omega*math.Cos(omega*s+phi)) / (a*a + omega*omega)
	}
	want := make([]float64, len(k.left))
	for n := range want {
		s := float64(n) / rate
		want[n] = full * math.Sin(2*math.Pi*440*s+12*omega*(integral(s)-integral(0)))
	}
	under(t, "the difference in dB", differenceDB(k.left, want), -60)
}

func TestASquareModulatorInTrueFMGivesTwoSteadyPitches(t *testing.T) {
	k := play(t, sound(t, "mode=fm", "carrier.hz=1500", "modulator.hz=2", "modulator.wave=square", "index.max=250"), 1, on(0, 60))
	for i, want := range []float64{2000, 1000, 2000, 1000} {
		track := measure.FrequencyTrack(k.between(0.25*float64(i)+0.02, 0.25*float64(i)+0.23), rate)
		inTune(t, "the lowest pitch", slices.Min(track), want, 1)
		inTune(t, "the highest pitch", slices.Max(track), want, 1)
	}
}

var pulses = map[string]func(x float64) float64{
	"gauss":  func(x float64) float64 { return math.Exp(-x * x) },
	"cauchy": func(x float64) float64 { return 1 / (1 + x*x) },
}

func TestFormantsFollowTheirFormulas(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		for shape, pulse := range pulses {
			for _, index := range []float64{0.5, 4, 20} {
				partials := sidebands(440*5.3, 440, func(theta float64) complex128 { return complex(pulse(index*math.Sin(theta/2)), 0) })
				wantPartials(t, steady(t, 69, pair(5.3, 1, index, "mode=formant", "shape="+shape)), partials, -90)
			}
		}
	})
}

func TestAGaussianFormantHasModifiedBesselPartials(t *testing.T) {
	const index, b = 3, 3 * 3 / 2.0
	s := steady(t, 57, pair(20, 1, index, "mode=formant"))
	for k := range 8 {
		var bessel float64
		for m := range 40 {
			bessel += math.Pow(b/2, float64(2*m+k)) / math.Gamma(float64(m+1)) / math.Gamma(float64(m+k+1))
		}
		near(t, fmt.Sprint("partial ", k), measure.DB(s.Amplitude(220*float64(20+k))/full), measure.DB(math.Exp(-b)*bessel), 0.01)
	}
}

func TestALockedFormantStaysInTuneOnEveryKey(t *testing.T) {
	for _, key := range []int{45, 52, 64} {
		fm := keyHz(float64(key))
		below, share := math.Modf(1100 / fm)
		partials := sidebands(below*fm, fm, func(theta float64) complex128 {
			return complex(pulses["gauss"](2*math.Sin(theta/2)), 0) * (complex(1-share, 0) + cmplx.Rect(share, theta))
		})
		wantPartials(t, steady(t, key, []string{"mode=formant", "carrier.hz=1100", "carrier.lock=true", "index.max=2"}), partials, -90)
	}
}

func stretched(c, a float64, harmonics ...float64) func(float64) complex128 {
	return func(theta float64) (sum complex128) {
		phi := theta - math.Pi
		for i, level := range harmonics {
			sum += complex(level*math.Cos(float64(i+1)*c*phi)*(0.5+0.5*math.Cos(min(math.Abs(a*phi), math.Pi))), 0)
		}
		return sum
	}
}

func TestStretchFollowsItsFormula(t *testing.T) {
	eachKernel(t, func(t *testing.T) {
		for _, index := range []float64{0, 2.5, 8, 55} {
			a := max(index, 1)
			wantPartials(t, steady(t, 57, pair(4.6, 1, index, "mode=stretch")), sidebands(0, 220, stretched(4.6, a, 1)), -90)
			wantPartials(t, steady(t, 57, pair(2.3, 1, index, "mode=stretch", "carrier.harmonics=[2,0,-1,1]")),
				sidebands(0, 220, stretched(2.3, a, 0.5, 0, -0.25, 0.25)), -90)
		}
	})
}

func TestALargerIndexWidensAFormant(t *testing.T) {
	for _, mode := range []string{"mode=formant", "mode=stretch"} {
		skirtDB := func(index float64) float64 {
			s := steady(t, 57, pair(12, 1, index, mode))
			return measure.DB(s.Amplitude(220*15) / s.Amplitude(220*12))
		}
		under(t, mode+": the skirt at index 2", skirtDB(2), skirtDB(6)-6)
	}
}

func TestNoiseFillsABandAsWideAsTheModulator(t *testing.T) {
	k := play(t, sound(t, "mode=ring", "carrier.hz=5000", "modulator.hz=1000", "modulator.wave=noise"), 3, on(0, 60))
	s := k.spectrum(0.2, 3)
	near(t, "inner against outer half in dB", measure.PowerDB(s.Power(5000, 5500)/s.Power(5500, 6000)), 0, 1.5)
	under(t, "outside in dB", measure.PowerDB((s.Power(20, 3950)+s.Power(6050, 20000))/s.Power(4000, 6000)), -90)
	near(t, "the peak", k.peak(0, 3)/full, 1.2, 0.3)
}

func TestDetuneAndStartPhase(t *testing.T) {
	inTune(t, "the pitch", play(t, sound(t, "carrier.detune=33"), 0.4, on(0, 69)).pitch(0.1, 0.4), keyHz(69.33), 0.02)
	near(t, "the first sample", play(t, sound(t, "carrier.phase=30", "amp.attack=0"), 0.1, on(0, 69)).left[0]/full, 0.5, 0.001)
}

func TestFreePhaseFollowsTheClock(t *testing.T) {
	p := sound(t, "carrier.phase=free", "amp.attack=0")
	early, late := play(t, p, 0.6, on(0, 69)), play(t, p, 0.6, on(0.0123, 69))
	near(t, "the correlation", measure.Correlation(early.between(0.5, 0.6), late.between(0.5, 0.6)), 1, 1e-8)
}

func TestRandomFrequencyIsNormalAndRepeatsWithItsSeed(t *testing.T) {
	pitches := func(seed uint64) (hz []float64) {
		k := start(t, engine.Config{Seed: seed, Patch: sound(t, "carrier.hz=2000", "carrier.random_hz=100", "amp.release=0")})
		for i := range 200 {
			at := 0.03 * float64(i)
			hz = append(hz, k.until(at+0.025, on(at+0.002, 60), off(at+0.024, 60)).pitch(at+0.005, at+0.023)-2000)
		}
		return hz
	}
	first := pitches(1)
	near(t, "the deviation", measure.RMS(first), 100, 12)
	if !slices.Equal(first, pitches(1)) || slices.Equal(first, pitches(2)) {
		t.Error("the seed does not decide the pitches")
	}
}

func TestTheLFOMovesPitchLevelAndIndexAfterItsDelay(t *testing.T) {
	for _, wave := range []string{"sine", "triangle", "square", "saw", "random"} {
		k := play(t, sound(t, "lfo.pitch=50", "lfo.rate=8", "lfo.delay=0.3", "lfo.wave="+wave), 4, on(0, 93))
		inTune(t, wave+" during the delay", k.pitch(0.05, 0.3), 1760, 0.05)
		track := measure.FrequencyTrack(k.between(0.6, 4), rate)
		near(t, wave+" top", measure.Cents(measure.Percentile(track, 98), 1760), 48, 7)
		near(t, wave+" bottom", measure.Cents(measure.Percentile(track, 2), 1760), -48, 7)
	}
	wantShape(t, play(t, sound(t, "lfo.amp=0.6", "lfo.rate=2"), 1, on(0, 100)), 0.125, 1, 0.375, 0.4, 0.625, 1)

	k := play(t, sound(t, pair(1, 1.4, 1, "lfo.index=1", "lfo.rate=0.5", "lfo.wave=square")...), 2, on(0, 69))
	wantPartials(t, k.spectrum(0.4, 0.95), measure.PMPartials(440, 616, 2), -90)
	wantPartials(t, k.spectrum(1.4, 1.95), measure.PMPartials(440, 616, 0), -90)
}

func TestLayersHaveTheirOwnLevelPanAndRanges(t *testing.T) {
	p := sound(t, "level=0.5", "layer.low.keys=[0,69]", "layer.low.pan=-1",
		"layer.hard.velocities=[100,127]", "layer.hard.carrier.ratio=2", "layer.hard.level=0.5")
	k := play(t, p, 0.5, on(0, 69))
	near(t, "the panned layer", k.keyDB(69, 0.2, 0.5), -3.01, 0.01)
	near(t, "the centred layer", k.keyDB(81, 0.2, 0.5), -12.04, 0.01)
	under(t, "the panned layer on the right", measure.NewSpectrum(k.right[rate/5:], rate).Amplitude(440), 1e-6)
	play(t, p, 0.5, on(0, 70)).wantKeys(t, 0.2, 0.5, []int{82}, 70)
	play(t, p, 0.5, engine.NoteOn(1, 69, 99)).wantKeys(t, 0.2, 0.5, []int{69}, 81)
}

func TestSixteenLayersAreOneVoice(t *testing.T) {
	settings := []string{"level=0.25"}
	for n := 1; n <= 16; n++ {
		settings = append(settings, fmt.Sprintf("layer.h%d.carrier.ratio=%d", n, n))
	}
	k := start(t, engine.Config{Patch: sound(t, settings...), Voices: 1}).until(0.5, on(0, 57))
	for n := 1.0; n <= 16; n++ {
		near(t, fmt.Sprint("layer ", n), k.spectrum(0.2, 0.5).Amplitude(220*n)/full, 0.25, 0.001)
	}
}
