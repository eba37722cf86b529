package effect

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func TestAStageThatIsOffOrAbsentLeavesTheSoundAlone(t *testing.T) {
	in := noise(4096, 1)
	absent := NewChain(rate, Settings{})
	absent.Set(RotaryOn, 1)
	between(t, "knob", absent.Get(RotaryOn), 1, 1)
	switchedOff := NewChain(rate, cabinet(nil))
	switchedOff.Set(RotaryOn, 0)
	play(switchedOff, noise(rate/4, 1))
	for _, c := range []*Chain{absent, switchedOff, NewChain(rate, cabinet(turns{RotaryOn: 0}))} {
		if left, _ := play(c, in); !slices.Equal(left, measure.Float64(in)) {
			t.Error("the sound changed")
		}
	}
}

func TestNoKnobClicks(t *testing.T) {
	const third = rate / 10
	for k := range numKnobs {
		amplitude := 0.25
		if k == driveAmount {
			amplitude = 0.01 // or its harmonics would reach 6 kHz
		}
		in := fadeIn(sine(rate, 310, amplitude, 0.3), third/4) // or the start itself would echo
		s := everything()
		s.Values[echoTime] = 0.02 // so that there are repeats to click
		s.Values[k] = knobs[k].Min
		c := NewChain(rate, s)
		var out []float64
		for i, value := range []float64{knobs[k].Min, knobs[k].Max, knobs[k].Min} {
			c.Set(k, value)
			left, _ := play(c, in[i*third:][:third])
			out = append(out, left...)
		}
		under(t, k.Key()+" click in dB", measure.DB(measure.PeakAbove(out[third/2:], rate, 6000)), -105)
	}
}

func TestBufferSizeDoesNotChangeTheSound(t *testing.T) {
	in := noise(3000, 3)
	render := func(nextFrames func() int) (out []float64) {
		random := rand.New(rand.NewPCG(3, 4))
		c, m := NewChain(rate, everything()), NewMaster(rate)
		for range 30 {
			k := Knob(random.IntN(int(numKnobs)))
			c.Set(k, knobs[k].Min+random.Float64()*(knobs[k].Max-knobs[k].Min))
			if random.IntN(4) == 0 {
				c.Hush()
			}
			for _, p := range []processor{c, m} {
				left, right := playCut(p, in[1:], in[:len(in)-1], nextFrames)
				out = append(append(out, left...), right...)
			}
		}
		return out
	}
	random := rand.New(rand.NewPCG(5, 6))
	want := render(func() int { return 1 })
	if !slices.Equal(render(func() int { return 1 + random.IntN(MaxFrames) }), want) {
		t.Error("the samples differ")
	}
}

func TestAResetChainSoundsLikeANewOne(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	anyValue := func(k Knob) float64 { return knobs[k].Min + random.Float64()*(knobs[k].Max-knobs[k].Min) }
	in := noise(rate/8, 1)
	used := NewChain(rate, everything())
	for round := range 12 {
		// The chain is left in mid-sound, with knobs moving and, every other time, in mid-hush.
		s := everything()
		for k := range numKnobs {
			used.Set(k, anyValue(k))
			if knobs[k].Key != "on" {
				s.Values[k] = anyValue(k)
			}
		}
		s.Values[echoTime] /= 20 // so that there are repeats to compare
		if round%2 == 0 {
			used.Hush()
		}
		play(used, in[:random.IntN(600)])
		used.Reset(&s)
		wantSameSound(t, used, NewChain(rate, s), in)
	}
}

func TestAResetMasterSoundsLikeANewOne(t *testing.T) {
	used := NewMaster(rate)
	play(used, noise(1001, 4))
	used.Reset()
	wantSameSound(t, used, NewMaster(rate), noise(1000, 0.5))
}

func TestAFollowerTurnsAsItsLeaderDoes(t *testing.T) {
	s := settings(turns{scannerPosition: 3}, scannerPosition, RotaryOn)
	leader, follower := NewChain(rate, s), NewChain(rate, s)
	leader.Set(RotarySpeed, Fast)
	play(leader, make([]float32, rate/7)) // both rotors are still gathering speed
	follower.Follow(leader)
	between(t, "the follower's own speed", follower.Get(RotarySpeed), Slow, Slow)
	follower.Set(RotarySpeed, Fast)
	got, _ := play(follower, noise(rate/4, 1))
	want, _ := play(leader, noise(rate/4, 1))
	for i := range got {
		got[i] -= want[i]
	}
	under(t, "the difference in dB", measure.DB(measure.RMS(got)/measure.RMS(want)), -100) // their segments end on different frames
}

func wantSameSound(t *testing.T, a, b processor, in []float32) {
	t.Helper()
	aLeft, aRight := play(a, in)
	bLeft, bRight := play(b, in)
	if !slices.Equal(aLeft, bLeft) || !slices.Equal(aRight, bRight) {
		t.Error("the samples differ")
	}
}

func TestExtremeKnobsStayStable(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	extremes := []float64{math.Inf(-1), math.Inf(1), math.NaN()}
	in := noise(2000, 1)
	in[10], in[20] = float32(math.NaN()), float32(math.Inf(1))
	for _, rate := range rates {
		c := NewChain(rate, everything())
		peak := 0.0
		for range 40 {
			for k := range numKnobs {
				c.Set(k, extremes[random.IntN(len(extremes))])
			}
			c.Set(RotaryOn, 1)
			c.Skip(random.Int64N(2) << 40)
			left, right := play(c, in)
			peak = max(peak, measure.Peak(left), measure.Peak(right))
		}
		between(t, "peak", peak, 0.1, 20) // the drive's level is up to 4, and the repeats of an echo add up
	}
}

func TestTailsEndInZerosWithoutDenormals(t *testing.T) {
	for _, p := range []processor{
		NewChain(rate, cabinet(nil)), NewMaster(rate),
		only(rate, echoOn, turns{echoTime: 0.02}), only(rate, reverbOn, turns{reverbDecay: 0.3}),
		only(rate, eqOn, turns{eqLow: 18, eqMid: 18, eqMidHz: 100}), only(rate, phaserOn, nil), only(rate, chorusOn, nil),
	} {
		play(p, noise(1000, 1))
		tail, _ := play(p, make([]float32, 3*rate))
		if i := slices.IndexFunc(tail, func(x float64) bool { return x != 0 && math.Abs(x) < 1e-30 }); i >= 0 {
			t.Errorf("%T: sample %d is %g", p, i, tail[i])
		}
		under(t, "end of the tail", measure.Peak(tail[2*rate:]), 0)
	}
}

func TestNoSoundHidesLongerThanTheMemory(t *testing.T) {
	for _, rate := range rates {
		c := NewChain(rate, cabinet(turns{rotaryReflections: 1, rotaryHornRadius: 40}))
		wantNoGapOverTheMemory(t, c, impulse(rate, 0.25))
		wantNoGapOverTheMemory(t, only(rate, echoOn, turns{echoTime: 0.1, echoDamping: 0}), impulse(rate, 0.25))
		wantNoGapOverTheMemory(t, only(rate, reverbOn, turns{reverbSize: 1}), impulse(rate, 0.25))
		wantNoGapOverTheMemory(t, only(rate, chorusOn, turns{chorusDepth: 1}), impulse(rate, 0.25))
		wantNoGapOverTheMemory(t, only(rate, phaserOn, turns{phaserFeedback: 1}), impulse(rate, 0.25))
	}
}

func wantNoGapOverTheMemory(t *testing.T, c *Chain, in []float32) {
	t.Helper()
	out, _ := play(c, in)
	quiet, longest := 0, 0
	for _, x := range out {
		if quiet++; math.Abs(x) > 1e-4 {
			quiet, longest = 0, max(longest, quiet)
		}
	}
	between(t, "longest gap", float64(longest), 1, float64(c.MemoryFrames()))
}

func TestTheAudioThreadAllocatesNothing(t *testing.T) {
	s := everything()
	c, other, m := NewChain(rate, s), NewChain(rate, s), NewMaster(rate)
	in, left, right := noise(MaxFrames, 4), make([]float32, MaxFrames), make([]float32, MaxFrames)
	under(t, "allocations", testing.AllocsPerRun(20, func() {
		copy(left, in)
		c.Skip(100)
		for k := range numKnobs {
			c.Set(k, knobs[k].Min+knobs[k].Max-c.Get(k))
		}
		c.Process(left, right)
		c.Hush()
		m.Process(left, right)
		other.Follow(c)
		c.Reset(&s)
		m.Reset()
	}), 0)
}

func benchmark(b *testing.B, p processor, amplitude float32) {
	in, left, right := noise(MaxFrames, amplitude), make([]float32, MaxFrames), make([]float32, MaxFrames)
	for b.Loop() {
		copy(left, in)
		copy(right, in)
		p.Process(left, right)
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*MaxFrames), "ns/frame")
}

func BenchmarkRotary(b *testing.B)         { benchmark(b, NewChain(rate, cabinet(nil)), 0.5) }
func BenchmarkMaster(b *testing.B)         { benchmark(b, NewMaster(rate), 0.5) }
func BenchmarkMasterLimiting(b *testing.B) { benchmark(b, NewMaster(rate), 4) }
func BenchmarkEQ(b *testing.B)             { benchmark(b, only(rate, eqOn, turns{eqMid: 6}), 0.5) }
func BenchmarkPhaser(b *testing.B)         { benchmark(b, only(rate, phaserOn, nil), 0.5) }
func BenchmarkChorus(b *testing.B)         { benchmark(b, only(rate, chorusOn, nil), 0.5) }
func BenchmarkEcho(b *testing.B)           { benchmark(b, only(rate, echoOn, nil), 0.5) }
func BenchmarkReverb(b *testing.B)         { benchmark(b, only(rate, reverbOn, nil), 0.5) }

func BenchmarkNewChain(b *testing.B) {
	s := everything()
	for b.Loop() {
		NewChain(rate, s)
	}
}
