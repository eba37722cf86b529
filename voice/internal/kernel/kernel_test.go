package kernel

import (
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const testTableBits = 10

func radians(o Osc, n int) float64 { return 2 * math.Pi * float64(o.at(n)) / turn }

func exact(r Ramp, n int) float64 { return float64(r.Start) + float64(n)*float64(r.Step) }

func testWave(theta float64) float64 { return math.Sin(theta) + math.Cos(7*theta)/7 }

func pulse(j *Job, n int) float64 { return exact(j.Index, n) * math.Sin(radians(j.Modulator, n)/2) }

func pm(j *Job, n int, _ float64) float64 {
	return math.Sin(radians(j.Carrier, n) + 2*math.Pi*exact(j.Index, n)*math.Sin(radians(j.Modulator, n)))
}

// formulas gives each kernel's sample n, from the sample of src beside it.
var formulas = []struct {
	name   string
	kernel func(*Set) Func
	stores bool
	want   func(j *Job, n int, src float64) float64
}{
	{"PM", func(s *Set) Func { return s.PM }, false, pm},
	{"Glide", func(s *Set) Func { return s.Glide }, false, pm},
	{"Tone", func(s *Set) Func { return s.Tone }, false, func(j *Job, n int, _ float64) float64 {
		return math.Sin(radians(j.Carrier, n))
	}},
	{"Phase", func(s *Set) Func { return s.Phase }, false, func(j *Job, n int, src float64) float64 {
		return math.Sin(radians(j.Carrier, n) + 2*math.Pi*exact(j.Index, n)*src)
	}},
	{"Product", func(s *Set) Func { return s.Product }, false, func(j *Job, n int, src float64) float64 {
		return (float64(j.Bias) + exact(j.Index, n)*src) * math.Sin(radians(j.Carrier, n))
	}},
	{"Table", func(s *Set) Func { return s.Table }, false, func(j *Job, n int, _ float64) float64 {
		return testWave(radians(j.Modulator, n))
	}},
	{"Gauss", func(s *Set) Func { return s.Gauss }, true, func(j *Job, n int, _ float64) float64 {
		return math.Exp(-pulse(j, n) * pulse(j, n))
	}},
	{"Cauchy", func(s *Set) Func { return s.Cauchy }, true, func(j *Job, n int, _ float64) float64 {
		return 1 / (1 + pulse(j, n)*pulse(j, n))
	}},
	{"Stretch", func(s *Set) Func { return s.Stretch }, false, func(j *Job, n int, _ float64) float64 {
		phi := radians(j.Modulator, n) - math.Pi
		window := 0.5 + 0.5*math.Cos(min(math.Abs(exact(j.Index, n)*phi), math.Pi))
		return window * math.Cos(exact(j.Ratio, n)*phi)
	}},
	{"Mix", func(s *Set) Func { return s.Mix }, false, func(_ *Job, _ int, src float64) float64 { return src }},
}

func noise(random *rand.Rand, n int) []float32 {
	samples := make([]float32, n)
	for i := range samples {
		samples[i] = 2*random.Float32() - 1
	}
	return samples
}

// randomJob has an index of up to 20 radians, and the src that its kernel reads.
func randomJob(random *rand.Rand, kernel string) (*Job, []float32) {
	osc := func() Osc { return Osc{random.Uint32(), random.Uint32(), random.Uint32N(2000) - 1000} }
	ramp := func(low, high float32) Ramp {
		start, end := low+(high-low)*random.Float32(), low+(high-low)*random.Float32()
		return Ramp{start, (end - start) / MaxSamples}
	}
	job := &Job{
		Carrier: osc(), Modulator: osc(), Amp: ramp(0.5, 1), Index: ramp(1, 20/(2*math.Pi)), Ratio: ramp(0, 8),
		Bias: 1, TableBits: testTableBits,
	}
	src := noise(random, MaxSamples)
	switch kernel {
	case "PM":
		job.Carrier.Chirp, job.Modulator.Chirp = 0, 0
	case "Table":
		src = src[:1<<testTableBits+3]
		for i := range src {
			src[i] = float32(testWave(2 * math.Pi * float64(i-1) / (1 << testTableBits)))
		}
	}
	return job, src
}

func errorDB(got []float32, want func(n int) float64) float64 {
	var wrong, right float64
	for n, sample := range got {
		w := want(n)
		wrong += (float64(sample) - w) * (float64(sample) - w)
		right += w * w
	}
	return 10 * math.Log10(wrong/right)
}

func TestEveryKernelFollowsItsFormulaAndThePortableOne(t *testing.T) {
	for _, set := range Available() {
		for _, f := range formulas {
			t.Run(set.Name+"/"+f.name, func(t *testing.T) {
				random := rand.New(rand.NewPCG(1, 2))
				for range 4 {
					job, src := randomJob(random, f.name)
					got, twin := make([]float32, MaxSamples), make([]float32, MaxSamples)
					f.kernel(set)(got, src, job, 0)
					f.kernel(&portable)(twin, src, job, 0)
					formula := errorDB(got, func(n int) float64 {
						want := f.want(job, n, float64(src[n%len(src)]))
						if f.stores {
							return want
						}
						return want * exact(job.Amp, n)
					})
					if apart := errorDB(got, func(n int) float64 { return float64(twin[n]) }); !(formula < -108 && apart < -105) {
						t.Errorf("%.1f dB from the formula and %.1f dB from the portable kernel", formula, apart)
					}
				}
			})
		}
	}
}

func TestAJobGivesTheSameBitsHoweverItIsCut(t *testing.T) {
	for _, set := range Available() {
		for _, f := range formulas {
			random := rand.New(rand.NewPCG(3, 4))
			job, src := randomJob(random, f.name)
			whole := noise(random, MaxSamples)
			pieces := slices.Clone(whole)
			f.kernel(set)(whole, src, job, 0)
			for from := 0; from < MaxSamples; {
				to := min(from+random.IntN(100), MaxSamples)
				in := src
				if f.name != "Table" {
					in = src[from:to]
				}
				f.kernel(set)(pieces[from:to], in, job, from)
				from = to
			}
			if !slices.Equal(whole, pieces) {
				t.Errorf("%s %s differs when cut into pieces", set.Name, f.name)
			}
		}
	}
}

func TestFIRConvolvesAndWritesNothingPastItsEnd(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, set := range Available() {
		for _, length := range []int{3, 8, 17, 96, 255} {
			taps, src, before := noise(random, 57), noise(random, length+56), noise(random, length+16)
			dst := slices.Clone(before)
			set.FIR(dst[:length], src, taps)
			wrong := errorDB(dst[:length], func(n int) float64 {
				sum := float64(before[n])
				for k, tap := range taps {
					sum += float64(tap) * float64(src[n+k])
				}
				return sum
			})
			if !(wrong < -120) || !slices.Equal(dst[length:], before[length:]) {
				t.Errorf("%s, %d samples: error %.1f dB, and after them %v", set.Name, length, wrong, dst[length:])
			}
		}
	}
}

// avo reaches for registers 16 to 31 when it runs out, and only AVX-512 has them.
func TestAVX2KernelsUseSixteenRegisters(t *testing.T) {
	source, err := os.ReadFile("kernels_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	if high := regexp.MustCompile(`\bY(1[6-9]|[23]\d)\b`).Find(source); high != nil {
		t.Errorf("the assembly uses %s", high)
	}
}

func TestTheEnvironmentForcesAKernel(t *testing.T) {
	t.Setenv("SIDEBAND_KERNEL", "go")
	if set, err := Choose(); set != &portable {
		t.Errorf("got %v, %v", set, err)
	}
	t.Setenv("SIDEBAND_KERNEL", "mmx")
	if _, err := Choose(); err == nil || !strings.Contains(err.Error(), "can run: go") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkKernels(b *testing.B) {
	const samples = 256
	for _, set := range Available() {
		for _, f := range formulas {
			b.Run(set.Name+"/"+f.name, func(b *testing.B) {
				job, src := randomJob(rand.New(rand.NewPCG(1, 2)), f.name)
				dst, kernel := make([]float32, samples), f.kernel(set)
				for b.Loop() {
					kernel(dst, src, job, 0)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/samples, "ns/sample")
			})
		}
	}
}
