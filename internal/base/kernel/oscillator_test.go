package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

const testTableBits = 8

func curveOf(a Arc, samples float64) (c Curve) {
	c.Set(a, 1/samples)
	return c
}

func exact(c Curve, n int) float64 {
	x := float64(n)
	return float64(c[0]) + x*(float64(c[1])+x*(float64(c[2])+x*float64(c[3])))
}

func radians(o Osc, n int) float64 {
	return 2 * math.Pi * (float64(o.Phase+uint32(n)*o.Step)/turn + float64(n)*exact(o.Bend, n))
}

func ratio(j *Job, n int) float64 { return exact(Curve{j.Ratio.Start, j.Ratio.Step}, n) }

func testWave(theta float64) float64 { return math.Sin(theta) + math.Cos(7*theta)/7 }

func pulse(j *Job, n int) float64 { return exact(j.Index, n) * math.Sin(radians(j.Modulator, n)/2) }

func formantCarrier(j *Job, n int) float64 {
	low := math.Cos(radians(j.Carrier, n))
	if !j.Locked {
		return low
	}
	return low + ratio(j, n)*(math.Cos(radians(j.Carrier, n)+radians(j.Modulator, n))-low)
}

var testPieces = func() (pieces []float32) {
	const count = 1 << testTableBits
	for piece := range count {
		at := func(x float64) float64 { return testWave(2 * math.Pi * (float64(piece) + 0.5 + x) / count) }
		rise, bend := at(0.5)-at(-0.5), at(0.5)+at(-0.5)-2*at(0)
		cubic := (rise - 2*(at(0.25)-at(-0.25))) * 16 / 3
		pieces = append(pieces, float32(at(0)), float32(rise-cubic/4), float32(2*bend), float32(cubic))
	}
	return pieces
}()

// formulas gives each oscillator's sample n before Amp, from the sample of src beside it.
var formulas = []struct {
	name   string
	kernel func(*Set) Oscillator
	stores bool
	want   func(j *Job, n int, src float64) float64
}{
	{"Tone", func(s *Set) Oscillator { return s.Tone }, false, func(j *Job, n int, _ float64) float64 {
		return math.Sin(radians(j.Carrier, n))
	}},
	{"PM", func(s *Set) Oscillator { return s.PM }, false, func(j *Job, n int, _ float64) float64 {
		return math.Sin(radians(j.Carrier, n) + 2*math.Pi*exact(j.Index, n)*math.Sin(radians(j.Modulator, n)))
	}},
	{"Phase", func(s *Set) Oscillator { return s.Phase }, false, func(j *Job, n int, src float64) float64 {
		return math.Sin(radians(j.Carrier, n) + 2*math.Pi*exact(j.Index, n)*src)
	}},
	{"Product", func(s *Set) Oscillator { return s.Product }, false, func(j *Job, n int, src float64) float64 {
		return (float64(j.Bias) + exact(j.Index, n)*src) * math.Sin(radians(j.Carrier, n))
	}},
	{"Gauss", func(s *Set) Oscillator { return s.Gauss }, false, func(j *Job, n int, _ float64) float64 {
		return formantCarrier(j, n) * math.Exp(-pulse(j, n)*pulse(j, n))
	}},
	{"Cauchy", func(s *Set) Oscillator { return s.Cauchy }, false, func(j *Job, n int, _ float64) float64 {
		return formantCarrier(j, n) / (1 + pulse(j, n)*pulse(j, n))
	}},
	{"Stretch", func(s *Set) Oscillator { return s.Stretch }, false, func(j *Job, n int, _ float64) float64 {
		phi := math.Remainder(radians(j.Modulator, n)-math.Pi, 2*math.Pi)
		window := 0.5 + 0.5*math.Cos(min(math.Abs(exact(j.Index, n)*phi), math.Pi))
		return window * math.Cos(ratio(j, n)*phi)
	}},
	{"Sine", func(s *Set) Oscillator {
		return func(dst, _, _ []float32, job *Job, from int) { s.Sine(dst, job, from) }
	}, true, func(j *Job, n int, _ float64) float64 { return math.Sin(radians(j.Modulator, n)) }},
	{"Table", func(s *Set) Oscillator {
		return func(dst, _, _ []float32, job *Job, from int) { s.Table(dst, testPieces, job, from) }
	}, true, func(j *Job, n int, _ float64) float64 { return testWave(radians(j.Modulator, n)) }},
}

// randomJob has an index of up to 20 radians. It moves as much as its course allows.
func randomJob(random *rand.Rand, course Course) *Job {
	const perSample = 1.0 / MaxSamples
	arc := func(low, high float64) Arc {
		at := func() float64 { return low + (high-low)*random.Float64() }
		if course == Straight {
			return Arc{From: at(), To: at()}
		}
		return Through(at(), at(), at(), at())
	}
	job := &Job{
		Amp: curveOf(arc(0.5, 1), MaxSamples), Index: curveOf(arc(1.5, 20/(2*math.Pi)), MaxSamples), Ratio: arc(0, 4).Ramp(perSample),
		Bias: 1, Side: -0.7, TableBits: testTableBits, Course: course, Locked: course != Straight,
	}
	for _, o := range []*Osc{&job.Carrier, &job.Modulator} {
		speed := random.Float64()
		o.Set(random.Float64(), arc(speed, speed+1e-4), perSample)
		if course != Bent {
			o.Bend = Curve{}
		}
	}
	return job
}

func TestEveryOscillatorFollowsItsFormula(t *testing.T) {
	for _, set := range Available() {
		for _, f := range formulas {
			t.Run(set.Name+"/"+f.name, func(t *testing.T) {
				random := rand.New(rand.NewPCG(1, 2))
				for round := range Course(6) {
					job, src := randomJob(random, round%3), noise(random, MaxSamples)
					mid, side := make([]float32, MaxSamples), make([]float32, MaxSamples)
					f.kernel(set)(mid, side, src, job, 0)
					wrong := errorDB(mid, func(n int) float64 {
						if f.stores {
							return f.want(job, n, 0)
						}
						return f.want(job, n, float64(src[n])) * exact(job.Amp, n)
					})
					if !(wrong < -108) {
						t.Errorf("%.1f dB from the formula", wrong)
					}
					if apart := errorDB(side, func(n int) float64 { return float64(job.Side * mid[n]) }); !f.stores && !(apart < -130) {
						t.Errorf("the side is %.1f dB from its share of the mid", apart)
					}
				}
			})
		}
	}
}

func TestAnOscillatorsPhaseIsTheAreaUnderItsFrequency(t *testing.T) {
	const samples = 1000
	frequency := Through(0.1, 0.103, 0.102, 0.0995)
	var o Osc
	o.Set(0.25, frequency, 1.0/samples)
	sum := 0.25
	for n := range samples {
		if off := math.Remainder(radians(o, n)/(2*math.Pi)-sum, 1); math.Abs(off) > 1e-5 {
			t.Fatalf("sample %d is %g turns off", n, off)
		}
		sum += frequency.At((float64(n) + 0.5) / samples)
	}
	if area := 0.25 + samples*frequency.Area(1); math.Abs(area-sum) > 1e-5 || math.Abs(frequency.At(2.0/3)-0.102) > 1e-12 {
		t.Errorf("the area is %g for a sum of %g, and the third point is %g", area, sum, frequency.At(2.0/3))
	}
}
