package decimate_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/voice/internal/decimate"
)

var rates = []float64{22050, 44100, 48000, 96000}

func newDesign(t *testing.T, rate float64) *decimate.Design {
	t.Helper()
	kernels, err := kernel.Choose()
	if err != nil {
		t.Fatal(err)
	}
	return decimate.NewDesign(rate, kernels)
}

// cosine has a frequency that is a share of the output rate, and a time in output frames.
func cosine(share, frame float64) float64 { return math.Cos(2 * math.Pi * share * frame) }

// decimateCosine returns the output for a cosine written at 2^shift times the
// rate, from frame settled on, when its abrupt start has left the filters.
func decimateCosine(design *decimate.Design, shift uint, share float64) []float64 {
	c := decimate.NewCascade(design)
	input := c.Input(shift, 0, decimate.MaxFrames)
	for i := range input {
		input[i] += float32(cosine(share, float64(i)/float64(int(1)<<shift)))
	}
	out := make([]float32, decimate.MaxFrames)
	c.Drain(out)
	return measure.Float64(out[settled:])
}

const settled = 2 * decimate.Latency

func TestTheAudibleBandPassesUnchangedAndEquallyLateFromEveryRate(t *testing.T) {
	for _, rate := range rates {
		design := newDesign(t, rate)
		// This is 18 kHz at 44.1 and 48 kHz. Above it the last filter begins to close.
		top := 0.9 * decimate.Audible(rate)
		for shift := range uint(decimate.MaxShift + 1) {
			for share := 0.0; share <= top; share += top / 40 {
				difference := decimateCosine(design, shift, share)
				for i := range difference {
					difference[i] -= cosine(share, float64(settled+i-decimate.Latency))
				}
				if db := measure.DB(measure.Peak(difference)); db > -100 {
					t.Errorf("%v Hz, shift %d: at %.0f Hz the output is %.1f dB from a plain delay", rate, shift, share*rate, db)
				}
			}
		}
	}
}

func TestWhatWouldFoldIntoTheAudibleBandIsStopped(t *testing.T) {
	for _, rate := range rates {
		design := newDesign(t, rate)
		for shift := uint(1); shift <= decimate.MaxShift; shift++ {
			nyquist := float64(int(1)<<shift) / 2
			var worst, worstShare float64
			for share := 1 - decimate.Audible(rate); share < nyquist; share += 0.003 {
				if alias := math.Abs(share - math.Round(share)); alias > decimate.Audible(rate) {
					continue
				}
				if peak := measure.Peak(decimateCosine(design, shift, share)); peak > worst {
					worst, worstShare = peak, share
				}
			}
			if db := measure.DB(worst); db > -118 {
				t.Errorf("%v Hz, shift %d: %.0f Hz leaves an alias of %.1f dB", rate, shift, worstShare*rate, db)
			}
		}
	}
}

func TestABurstComesOutWholeAndTheSameAtAnyBufferSize(t *testing.T) {
	const burstFrames, totalFrames = 700, 2048
	design := newDesign(t, 48000)
	for shift := range uint(decimate.MaxShift + 1) {
		random := rand.New(rand.NewPCG(1, uint64(shift)))
		burst := make([]float32, burstFrames<<shift)
		var area float64 // in frames; the filters keep it, since they pass 0 Hz
		for i := range burst {
			burst[i] = random.Float32()
			area += float64(burst[i]) / float64(int(1)<<shift)
		}
		render := func(bufferFrames int) []float32 {
			c, out := decimate.NewCascade(design), make([]float32, totalFrames)
			rest, sounding := burst, true
			for buffer := range slices.Chunk(out, bufferFrames) {
				// One frame at a time, so that every offset is used.
				for offset := 0; offset < len(buffer) && len(rest) > 0; offset++ {
					rest = rest[copy(c.Input(shift, offset, 1), rest):]
				}
				sounding = c.Drain(buffer)
			}
			if sounding {
				t.Errorf("shift %d, buffers of %d: the cascade is still busy long after the burst", shift, bufferFrames)
			}
			return out
		}
		want := render(decimate.MaxFrames)
		var sum float64
		for _, sample := range want {
			sum += float64(sample)
		}
		if math.Abs(sum/area-1) > 1e-5 {
			t.Errorf("shift %d: the burst's area is %v, and the output's %v", shift, area, sum)
		}
		for _, bufferFrames := range []int{1, 7, 64, 333} {
			if !slices.Equal(render(bufferFrames), want) {
				t.Errorf("shift %d: buffers of %d frames give other samples", shift, bufferFrames)
			}
		}
	}
}
