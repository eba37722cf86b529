package filter

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func eachShape(t *testing.T, test func(*testing.T, Shape)) {
	for _, band := range []Type{Lowpass, Highpass, Bandpass} {
		for _, four := range []bool{false, true} {
			shape := Shape{band, four}
			t.Run(fmt.Sprint(shape), func(t *testing.T) { test(t, shape) })
		}
	}
}

// analogue is the formula at a multiple of the cutoff.
func analogue(shape Shape, ratio, q float64) complex128 {
	s := complex(0, ratio)
	d := func(q float64) complex128 { return s*s + s/complex(q, 0) + 1 }
	top := [...]complex128{Lowpass: 1, Highpass: s * s, Bandpass: s}[shape.Type]
	if !shape.FourPoles {
		return top / d(q)
	}
	first := 0.5 / math.Cos(math.Pi/8)
	return top * top / (d(first) * d(q/first))
}

// digital is the steady response of the sample loop's equations, at a frequency in turns a sample.
func digital(f *Filter, turns float64) complex128 {
	z, response := cmplx.Rect(1, 2*math.Pi*turns), complex(1, 0)
	for _, s := range f.sections[:f.shape.sections()] {
		re := func(x float64) complex128 { return complex(x, 0) }
		bandPerV := re(s.start.feed) / (z - re(s.start.keep))
		v := 1 / (1 + (re(s.start.feed)*bandPerV+re(s.start.drift))/(z-1))
		response *= re(s.pass) + v*(re(s.start.outBand)*bandPerV+re(s.start.outV))
	}
	return response
}

func TestTheResponseFollowsTheFormulaAtTheLowestRate(t *testing.T) {
	const topHz = 10000
	eachShape(t, func(t *testing.T, shape Shape) {
		var worst float64
		var where string
		for cutoff := 20.0; cutoff <= 20000; cutoff *= 1.05 {
			rate := shape.LowestRate(cutoff, topHz)
			for _, q := range []float64{0.5, 0.707, 1, 2, 10, 40} {
				var f Filter
				f.Sweep(shape, Tuning{cutoff / rate, q}, Tuning{cutoff / rate, q}, 1)
				for hz := float64(topHz); hz > 20; hz /= 1.02 {
					want := analogue(shape, hz/cutoff, q)
					if off := math.Abs(measure.DB(cmplx.Abs(digital(&f, hz/rate) / want))); off > worst {
						worst, where = off, fmt.Sprintf("%.0f Hz, for a cutoff of %.0f Hz and a q of %v", hz, cutoff, q)
					}
				}
			}
		}
		if worst > 0.4 {
			t.Errorf("it is %.2f dB off at %s", worst, where)
		}
	})
}

func TestNoSweepMakesTheFilterUnstable(t *testing.T) {
	eachShape(t, func(t *testing.T, shape Shape) {
		random := rand.New(rand.NewPCG(1, 1))
		var f Filter
		from, samples := Tuning{0.01, 1}, make([]float32, 16)
		f.Sweep(shape, from, from, 1)
		f.Process(0, []float32{1, 1, 1, -1}, 0)
		size := func() float64 { return math.Hypot(f.sections[0].states[0].band, f.sections[0].states[0].low) }
		for range 2000 {
			to, before := Tuning{0.5 * math.Pow(1e-4, random.Float64()), 0.5 * math.Pow(80, random.Float64())}, size()
			clear(samples)
			f.Sweep(shape, from, to, int64(len(samples)))
			f.Process(0, samples, 0)
			if from = to; !(size() <= before) {
				t.Fatalf("with no input, the state grew from %g to %g", before, size())
			}
		}
		if f.Rings(0) {
			t.Error("it never fell silent")
		}
	})
}

func TestAFilterTakesOverFromAnotherRateWithoutRinging(t *testing.T) {
	const cutoff, hz, settled = 0.1, 0.01, 4000 // frames at the lower rate
	eachShape(t, func(t *testing.T, shape Shape) {
		for _, rates := range [][2]int{{1, 8}, {2, 1}} {
			play := func(f *Filter, rate, start, frames int) []float64 {
				samples := make([]float32, frames*rate)
				for i := range samples {
					samples[i] = float32(math.Sin(1 + 2*math.Pi*hz*float64(start*rate+i)/float64(rate)))
				}
				f.Process(0, samples, 0)
				return measure.Float64(samples)
			}
			var old, next, steady Filter
			for f, rate := range map[*Filter]int{&old: rates[0], &next: rates[1], &steady: rates[1]} {
				f.Sweep(shape, Tuning{cutoff / float64(rate), 10}, Tuning{cutoff / float64(rate), 10}, 1)
			}
			play(&old, rates[0], 0, settled)
			play(&steady, rates[1], 0, settled)
			next.TakeOver(&old, 0, math.Sin(1+2*math.Pi*hz*settled))
			got, want := play(&next, rates[1], settled, 100), play(&steady, rates[1], settled, 100)
			for i := range got {
				got[i] -= want[i]
			}
			if ring := measure.DB(measure.Peak(got)); ring > -65 {
				t.Errorf("from %d to %d times the rate, it rings at %.0f dB", rates[0], rates[1], ring)
			}
		}
	})
}
