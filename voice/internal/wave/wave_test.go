package wave_test

import (
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

// cycle returns two points of each of a table's pieces, or of 512.
func cycle(table *wave.Table) []float64 {
	points := make([]float64, max(2<<table.Bits, 1024))
	for i := range points {
		points[i] = table.At(float64(i) / float64(len(points)))
	}
	return points
}

// harmonics returns b + ia for each term a·sin nθ + b·cos nθ of one cycle, from n = 0.
func harmonics(points []float64) []complex128 {
	terms := fourier.NewFFT(len(points)).Coefficients(nil, points)
	for n := range terms {
		terms[n] = cmplx.Conj(terms[n]) * complex(2/float64(len(points)), 0)
	}
	return terms
}

// feedback solves m = sin(θ + β·m), for β under 1.
func feedback(beta float64) func(float64) float64 {
	return func(theta float64) (m float64) {
		for range 200 {
			m = math.Sin(theta + beta*m)
		}
		return m
	}
}

// definitions gives each periodic wave as a function of θ, from -π to π.
var definitions = map[wave.Shape]func(theta float64) float64{
	{Name: "sine"}:                math.Sin,
	{Name: "sine", Feedback: 0.3}: feedback(0.3),
	{Name: "sine", Feedback: 0.9}: feedback(0.9),
	{Name: "triangle"}:            func(theta float64) float64 { return math.Asin(math.Sin(theta)) * 2 / math.Pi },
	{Name: "square"}:              func(theta float64) float64 { return math.Copysign(1, theta) },
	{Name: "saw"}:                 func(theta float64) float64 { return theta / math.Pi },
}

// sineSeries integrates an odd function against sin nθ by the midpoint rule, for n up to 256.
func sineSeries(f func(float64) float64) (levels [257]float64) {
	const steps = 1 << 13
	for step := range steps {
		theta := math.Pi * (float64(step) + 0.5) / steps
		value := f(theta)
		for n := range levels {
			levels[n] += 2 * value * math.Sin(float64(n)*theta) / steps
		}
	}
	return levels
}

func TestATableHasItsWavesAudibleHarmonicsAndFewMore(t *testing.T) {
	for shape, definition := range definitions {
		levels := sineSeries(definition)
		for _, shape.Integral = range []bool{false, true} {
			for hz := 40.0; hz < 30000; hz *= 1.19 {
				table := wave.Build(shape).At(hz)
				audible := min(max(int(20000/hz), 1), 256)
				if table.Harmonics > 1.25*float64(audible) {
					t.Errorf("%+v at %.0f Hz has %v harmonics, of which %d are audible", shape, hz, table.Harmonics, audible)
				}
				for n, got := range harmonics(cycle(table)) {
					var want complex128
					switch {
					case n == 0 || n > max(audible, int(table.Harmonics)):
					case shape.Integral:
						want = complex(-levels[n]/float64(n), 0)
					default:
						want = complex(0, levels[n])
					}
					if !(cmplx.Abs(got-want) < 5e-6) {
						t.Fatalf("%+v at %.0f Hz: harmonic %d is %.6f; want %.6f", shape, hz, n, got, want)
					}
				}
			}
		}
	}
}

func TestATablesPiecesFollowItsHarmonics(t *testing.T) {
	for shape := range definitions {
		for _, hz := range []float64{0, 50, 440, 20000} {
			table := wave.Build(shape).At(hz)
			terms := harmonics(cycle(table))[:int(table.Harmonics)+1]
			var misses []float64
			for turns := -0.3; turns < 1; turns += math.Pi / 4000 {
				miss := table.At(turns)
				for n, term := range terms {
					miss -= real(cmplx.Conj(term) * cmplx.Rect(1, 2*math.Pi*float64(n)*turns))
				}
				misses = append(misses, miss)
			}
			if rms := measure.RMS(misses); !(rms < 7e-7) {
				t.Errorf("%+v at %v Hz is %g from its harmonics", shape, hz, rms)
			}
			if plainSine := shape == (wave.Shape{Name: "sine"}); table.Pure != plainSine {
				t.Errorf("%+v at %v Hz: Pure is %v", shape, hz, table.Pure)
			}
		}
	}
}

func TestASlowSquareWaveIsFlatBetweenItsEdges(t *testing.T) {
	points := cycle(wave.Build(wave.Shape{Name: "square"}).At(2))
	for i := len(points) / 16; i < len(points)*7/16; i++ {
		if ripple := math.Abs(points[i] - 1); ripple > 1e-4 {
			t.Fatalf("point %d of %d is %v from the top", i, len(points), ripple)
		}
	}
}

func TestNoiseIsFlatUpToTheModulatorsFrequencyAndEndsThere(t *testing.T) {
	points := cycle(wave.Build(wave.Shape{Name: "noise"}).At(1000))
	if rms, peak := measure.RMS(points), measure.Peak(points); math.Abs(rms-1.0/3) > 1e-6 || peak > 5*rms {
		t.Errorf("the RMS is %v and the peak %v; want a third, and under five times that", rms, peak)
	}
	integral := harmonics(cycle(wave.Build(wave.Shape{Name: "noise", Integral: true}).At(1000)))
	for n, got := range harmonics(points) {
		var level, integralLevel float64
		if n > 0 && n <= wave.NoiseCycles {
			level = math.Sqrt(2.0/wave.NoiseCycles) / 3
			integralLevel = level * wave.NoiseCycles / float64(n)
		}
		if math.Abs(cmplx.Abs(got)-level) > 1e-7 || math.Abs(cmplx.Abs(integral[n])-integralLevel) > 1e-6 {
			t.Fatalf("partial %d is %v, and %v in the integral; want sizes of %v and %v", n, got, integral[n], level, integralLevel)
		}
	}
}

// lastSideband returns the furthest sideband over -100 dB in one cycle of a signal.
func lastSideband(signal []complex128) (last int) {
	for bin, c := range fourier.CoefficientsRadix2(signal) {
		if cmplx.Abs(c)/float64(len(signal)) > math.Exp(-wave.Rarity) {
			last = max(last, min(bin, len(signal)-bin))
		}
	}
	return last
}

// wantReach checks that a bound holds, and is not so loose as to waste oversampling.
func wantReach(t *testing.T, what string, index, bound float64, signal []complex128) {
	t.Helper()
	if last := float64(lastSideband(signal)); bound < last || bound > 2*last+2 {
		t.Errorf("%s at index %v: the bound is %v, and the last sideband is number %v", what, index, bound, last)
	}
}

var indexes = []float64{0.01, 0.3, 1, 5, 20}

func TestTheReachBoundsTheSidebandsOfPhaseModulation(t *testing.T) {
	for shape := range definitions {
		for _, shape.Integral = range []bool{false, true} {
			table := wave.Build(shape).At(2000)
			for _, index := range indexes {
				var signal []complex128
				for _, m := range cycle(table) {
					signal = append(signal, cmplx.Rect(1, index*m))
				}
				wantReach(t, shape.Name, index, table.Reach.Sidebands(index), signal)
			}
		}
	}
}

func TestTheGaussReachBoundsTheSidebandsOfAGaussianPulse(t *testing.T) {
	for _, index := range indexes {
		signal := make([]complex128, 1024)
		for i := range signal {
			x := index * math.Sin(math.Pi*float64(i)/float64(len(signal)))
			signal[i] = complex(math.Exp(-x*x), 0)
		}
		wantReach(t, "a pulse", index, wave.GaussReach.Sidebands(index*index), signal)
	}
}
