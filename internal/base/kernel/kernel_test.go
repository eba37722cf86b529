package kernel

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func errorDB(got []float32, want func(n int) float64) float64 {
	var wrong, right float64
	for n, sample := range got {
		w := want(n)
		wrong += (float64(sample) - w) * (float64(sample) - w)
		right += w * w
	}
	return 10 * math.Log10(wrong/right)
}

func (c caller) on(set *Set) call { return c.prepare(set, rand.New(rand.NewPCG(3, 4))) }

func TestEveryKernelHasACaller(t *testing.T) {
	for field := range reflect.TypeFor[Set]().Fields() {
		calls := func(c caller) bool { return strings.Split(c.name, "-")[0] == field.Name }
		if field.Type.Kind() == reflect.Func && !slices.ContainsFunc(callers, calls) {
			t.Errorf("no test calls %s", field.Name)
		}
	}
}

// The lengths end in each of a loop's passes. What the portable kernel leaves alone must stay to the bit.
func TestEveryKernelMatchesItsPortableTwin(t *testing.T) {
	for _, set := range Available()[1:] {
		for _, c := range callers {
			t.Run(set.Name+"/"+c.name, func(t *testing.T) {
				for _, samples := range []int{3, 16, 70, 253, callSamples} {
					vector, twin := c.on(set), c.on(&setGo)
					before := twin.result()
					vector.run(0, samples)
					twin.run(0, samples)
					var got, want []float32
					after := twin.result()
					for i, x := range vector.result() {
						if after[i] != before[i] {
							got, want = append(got, x), append(want, after[i])
						} else if math.Abs(float64(x-before[i])) > 1e-6 {
							t.Fatalf("with %d samples, it wrote %g over float %d", samples, x, i)
						}
					}
					if apart := errorDB(got, func(n int) float64 { return float64(want[n]) }); !(apart < -103) {
						t.Errorf("%d samples are %.1f dB from the portable kernel's", samples, apart)
					}
				}
			})
		}
	}
}

func TestASegmentGivesTheSameBitsHoweverItIsCut(t *testing.T) {
	for _, set := range Available() {
		for _, c := range callers {
			random := rand.New(rand.NewPCG(1, 2))
			whole, pieces := c.on(set), c.on(set)
			whole.run(0, callSamples)
			for from := 0; from < callSamples; {
				to := min(from+random.IntN(1<<random.IntN(8)), callSamples)
				pieces.run(from, to)
				from = to
			}
			if !slices.Equal(whole.result(), pieces.result()) {
				t.Errorf("%s %s differs when cut into pieces", set.Name, c.name)
			}
		}
	}
}

func TestFIRConvolves(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, set := range Available() {
		const length = 255
		taps, src, before := noise(random, 57), noise(random, length+56), noise(random, length)
		dst := slices.Clone(before)
		set.FIR(dst, src, taps)
		wrong := errorDB(dst, func(n int) float64 {
			sum := float64(before[n])
			for k, tap := range taps {
				sum += float64(tap) * float64(src[n+k])
			}
			return sum
		})
		if !(wrong < -120) {
			t.Errorf("%s: the error is %.1f dB", set.Name, wrong)
		}
	}
}

func TestWildSamplesAreMadeSafe(t *testing.T) {
	inf, nan := float32(math.Inf(1)), float32(math.NaN())
	wild := []float32{nan, inf, -inf, 1e30, -1e30, 1e-20, 0.5}
	for _, set := range Available() {
		pairs, steps := make([]float32, 2*len(wild)+Slack), make([]int32, len(wild))
		left, right := make([]float32, len(wild)), make([]float32, len(wild))
		set.Zip(wild, wild, pairs)
		set.Unzip(left, right, pairs)
		if want := []float32{0, 0, 0, Loudest, -Loudest, 0, 0.5}; !slices.Equal(left, want) || !slices.Equal(right, want) {
			t.Errorf("%s admits %v and %v", set.Name, left, right)
		}
		const top = 1<<23 - 1
		if set.Quantise(steps, wild); !slices.Equal(steps, []int32{0, top, -top - 1, top, -top - 1, 0, 1 << 22}) {
			t.Errorf("%s quantises to %v", set.Name, steps)
		}
	}
}

func TestTheEnvironmentForcesAKernel(t *testing.T) {
	t.Setenv("SIDEBAND_KERNEL", "go")
	if set, err := Choose(); set != &setGo {
		t.Errorf("got %v, %v", set, err)
	}
	t.Setenv("SIDEBAND_KERNEL", "mmx")
	if _, err := Choose(); err == nil || !strings.Contains(err.Error(), "can run: go") {
		t.Errorf("got %v", err)
	}
}

// BenchmarkKernels is also what `make instructions` counts.
func BenchmarkKernels(b *testing.B) {
	const samples = 256
	for _, set := range Available() {
		for _, c := range callers {
			b.Run(set.Name+"/"+c.name, func(b *testing.B) {
				prepared := c.on(set)
				fresh := slices.Clone(prepared.written)
				for turn := 0; b.Loop(); turn++ {
					if turn%64 == 0 { // before a filter that works in place has run into denormals
						copy(prepared.written, fresh)
					}
					prepared.run(0, samples)
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/samples, "ns/sample")
			})
		}
	}
}
