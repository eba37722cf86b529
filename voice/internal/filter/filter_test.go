package filter

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/kernel"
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

// digital is the steady response of the kernel's equations, at a frequency in turns a sample.
func digital(f *Filter, turns float64) complex128 {
	z, response := cmplx.Rect(1, 2*math.Pi*turns), complex(1, 0)
	for _, s := range f.sections[:f.shape.sections()] {
		c := func(coefficient int) complex128 { return complex(float64(s.curves[coefficient][0]), 0) }
		bandPerV := c(kernel.Feed) / (z - 1 - c(kernel.Loss))
		v := 1 / (1 + (c(kernel.Feed)*bandPerV+c(kernel.Drift))/(z-1))
		response *= c(kernel.FromInput) + c(kernel.FromBand)*bandPerV*v + c(kernel.FromLow)*(1-v)
	}
	return response
}

func sweep(f *Filter, shape Shape, from, to Tuning, samples int) {
	f.Sweep(shape, kernel.Arc{From: from.Cutoff, To: to.Cutoff}, kernel.Arc{From: from.Q, To: to.Q}, int64(samples))
}

// process filters some samples in place, from the start of the sweep.
func process(q *Queue, f *Filter, samples []float32) {
	for part := range slices.Chunk(samples, kernel.MaxSamples) {
		row := q.NewRow(len(part))
		copy(row.Samples, part)
		q.Add(f, 0, row, 0)
		q.Run()
		copy(part, row.Samples)
		q.Clear()
	}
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
				sweep(&f, shape, Tuning{cutoff / rate, q}, Tuning{cutoff / rate, q}, 1)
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
		q := NewQueue(kernel.Chosen())
		from, samples := Tuning{0.01, 1}, make([]float32, 16)
		sweep(&f, shape, from, from, 1)
		process(q, &f, []float32{1, 1, 1, -1})
		size := func() float64 {
			return math.Hypot(float64(f.sections[0].states[0].band), float64(f.sections[0].states[0].low))
		}
		for range 2000 {
			to, before := Tuning{0.5 * math.Pow(1e-4, random.Float64()), 0.5 * math.Pow(80, random.Float64())}, size()
			clear(samples)
			sweep(&f, shape, from, to, len(samples))
			process(q, &f, samples)
			if from = to; !(size() <= before*(1+1e-6)+1e-17) {
				t.Fatalf("with no input, the state grew from %g to %g", before, size())
			}
		}
		if size() > 1e-17 {
			t.Error("it never fell silent")
		}
	})
}

func TestAFilterTakesOverFromAnotherRateWithoutRinging(t *testing.T) {
	const cutoff, hz, settled = 0.1, 0.01, 4000 // frames at the lower rate
	eachShape(t, func(t *testing.T, shape Shape) {
		q := NewQueue(kernel.Chosen())
		for _, rates := range [][2]int{{1, 8}, {2, 1}} {
			play := func(f *Filter, rate, start, frames int) []float64 {
				samples := make([]float32, frames*rate)
				for i := range samples {
					samples[i] = float32(math.Sin(1 + 2*math.Pi*hz*float64(start*rate+i)/float64(rate)))
				}
				process(q, f, samples)
				return measure.Float64(samples)
			}
			var old, next, steady Filter
			for f, rate := range map[*Filter]int{&old: rates[0], &next: rates[1], &steady: rates[1]} {
				sweep(f, shape, Tuning{cutoff / float64(rate), 10}, Tuning{cutoff / float64(rate), 10}, 1)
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

// More filters than lanes, each with a few sweeps of uneven lengths.
func TestAFilterSoundsTheSameInAFullQueueAsAlone(t *testing.T) {
	for _, set := range kernel.Available() {
		play := func(together bool) (out []float32) {
			random, q := rand.New(rand.NewPCG(2, 2)), NewQueue(set)
			var rows []Row
			for i := range 2*kernel.MaxLanes + 3 {
				f, shape, from := new(Filter), Shape{Type(i % 3), i%2 == 0}, Tuning{0.01, 2}
				for range 1 + i%3 {
					row, to := q.NewRow(1+random.IntN(200)), Tuning{0.01 * float64(1+random.IntN(2)), 2}
					for n := range row.Samples {
						row.Samples[n] = random.Float32()
					}
					sweep(f, shape, from, to, len(row.Samples))
					q.Add(f, i%Channels, row, 0)
					rows, from = append(rows, row), to
					if !together {
						q.Run()
					}
				}
			}
			q.Run()
			for _, row := range rows {
				out = append(out, row.Samples...)
			}
			return out
		}
		if !slices.Equal(play(true), play(false)) {
			t.Errorf("%s: the samples differ", set.Name)
		}
	}
}

func TestASilenceLeavesNoDenormals(t *testing.T) {
	eachShape(t, func(t *testing.T, shape Shape) {
		q := NewQueue(kernel.Chosen())
		for _, cutoff := range []float64{0.01, 0.04, 0.1} {
			var f Filter
			sweep(&f, shape, Tuning{cutoff, 0.7}, Tuning{cutoff, 0.7}, 1)
			for _, first := range []float32{1, 0, 0} {
				samples := make([]float32, kernel.MaxSamples)
				samples[0] = first
				process(q, &f, samples)
				for _, s := range f.sections {
					samples = slices.Concat(samples, []float32{s.states[0].band, s.states[0].low})
				}
				if i := slices.IndexFunc(samples, func(x float32) bool { return x != 0 && math.Abs(float64(x)) < 0x1p-126 }); i >= 0 {
					t.Fatalf("at a cutoff of %v, sample %d is %g", cutoff, i, samples[i])
				}
			}
		}
	})
}
