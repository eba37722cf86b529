package effect

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

func TestTheLimiterOnlyDelaysAQuietSoundEvenAfterAnOverload(t *testing.T) {
	in := append(sine(rate, 1000, 4, 0.1), sine(rate, 1000, measure.FromDB(-1), 2)...)
	out, _ := play(NewMaster(rate), in)
	// The high-pass is first-order, by the bilinear transform.
	g := math.Tan(math.Pi * dcBlockHz / rate)
	var last, want float64
	for i, x := range measure.Float64(in[:len(in)-MasterLatency]) {
		last, want = x, (x-last+(1-g)*want)/(1+g)
		if i > 3*rate/2 && math.Abs(out[i+MasterLatency]-want) > 3e-7 {
			t.Fatalf("frame %d is %g, want %g", i, out[i+MasterLatency], want)
		}
	}
}

func TestTheLevelComesBackSoonAfterAnAccidentOfAnySize(t *testing.T) {
	for _, accidentDB := range []float64{6, 20, 40} {
		for _, noteDB := range []float64{-1, -12} {
			in := append(sine(rate, 1000, measure.FromDB(accidentDB), 0.02), sine(rate, 1000, measure.FromDB(noteDB), 2)...)
			out, _ := play(NewMaster(rate), in)
			const cycle = rate / 1000
			back := len(out) - cycle
			for back > 0 && measure.DB(measure.RMS(out[back:][:cycle])*math.Sqrt2) > noteDB-0.5 {
				back -= cycle
			}
			between(t, fmt.Sprint("seconds until ", noteDB, " dB is back after ", accidentDB, " dB"), float64(back)/rate, 0.3, 1.4)
		}
	}
}

func TestTheGainDoesNotFollowABeat(t *testing.T) {
	for _, beatHz := range []float64{2, 2.5} {
		// The beat is 2 dB deep, and its trough is 2 dB over the ceiling.
		in, other := sine(rate, 1000, 1.33, 3), sine(rate, 1000+beatHz, 0.15, 3)
		for i := range in {
			in[i] += other[i]
		}
		out, _ := play(NewMaster(rate), in)
		track := measure.LevelTrack(out[rate:], rate)
		depthDB := measure.DB(measure.Percentile(track, 99) / measure.Percentile(track, 1))
		between(t, fmt.Sprint("depth in dB of a beat at ", beatHz, " Hz"), depthDB, 1.7, 2.2)
	}
}

func TestDCIsBlockedAndBassIsNot(t *testing.T) {
	for hz, wantDB := range map[float64]float64{3: -3.01, 30: -0.043, 1000: 0} {
		in := sine(rate, hz, 0.4, 2)
		for i := range in {
			in[i] += 0.3
		}
		out, _ := play(NewMaster(rate), in)
		between(t, "gain in dB", measure.DB(measure.RMS(out[rate:])*math.Sqrt2/0.4), wantDB-0.01, wantDB+0.01)
	}
}

func TestNothingPassesFullScale(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for _, rate := range rates {
		m, peak := NewMaster(rate), 0.0
		for i := range 200 {
			in := noise(random.IntN(3000)+1, 3*random.Float32())
			in[random.IntN(len(in))] = float32(measure.FromDB(20 * random.Float64()))
			if i == 190 {
				in[0] = -math.MaxFloat32
			}
			left, _ := play(m, in)
			peak = max(peak, measure.Peak(left))
		}
		between(t, "peak", peak, 0.9, ceiling+1e-6)
	}
}

func TestASustainedOverloadStaysCleanAndInPlace(t *testing.T) {
	for _, hz := range []float64{27.5, 441.3, 4186} {
		left, right := playCut(NewMaster(rate), sine(rate, hz, 1, 2), sine(rate, hz, 4, 2), func() int { return 64 })
		s := measure.NewSpectrum(right[rate:], rate)
		between(t, "level in dB", measure.DB(s.Amplitude(hz)), -1, 0)
		under(t, "distortion in dB", measure.PowerDB(s.PowerExcluding(20, 18000, []measure.Partial{{Hz: hz}})), -90)
		between(t, "right over left", measure.RMS(right)/measure.RMS(left), 3.999, 4.001)
	}
}

func TestSamplesThatAreNotFiniteCountAsSilence(t *testing.T) {
	clean := noise(1000, 0.5)
	broken := slices.Clone(clean)
	for i, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		clean[100*i], broken[100*i] = 0, float32(bad)
	}
	want, _ := play(NewMaster(rate), clean)
	if got, _ := play(NewMaster(rate), broken); !slices.Equal(got, want) {
		t.Error("the samples differ")
	}
}
