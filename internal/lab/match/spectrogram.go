package match

import (
	"math"
	"math/cmplx"
	"runtime"
	"sync"
	"sync/atomic"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
)

const (
	// windowFrames at the working rate last as long as 2048 do at 48 kHz.
	windowFrames = 1024
	binHz        = float64(rate) / windowFrames
	// fineHop is for the search and the reported error, and coarseHop for refinement.
	fineHop, coarseHop = windowFrames / 4, windowFrames / 2
)

// hann returns a window under which a partial's peak is its amplitude.
func hann(frames int) []float64 {
	window := make([]float64, frames)
	for i := range window {
		window[i] = 2 * (1 - math.Cos(2*math.Pi*float64(i)/float64(frames))) / float64(frames)
	}
	return window
}

// A grid lays out a spectrogram as one slice: frame after frame, of so many bins.
// Frame t is centred on sample t·hop.
type grid struct {
	window    []float64
	hop, bins int
}

func newGrid(windowFrames, hop int, topHz float64) grid {
	return grid{hann(windowFrames), hop, int(topHz*float64(windowFrames)/rate) + 1}
}

func (g grid) seconds(frame int) float64 { return float64(frame*g.hop) / rate }

// transform takes the frames two at a time, as the real and the imaginary part
// of one complex transform, and parts them by their symmetry.
func (g grid) transform(samples []float64) []complex128 {
	size, frames := len(g.window), (len(samples)+g.hop-1)/g.hop
	padded := make([]float64, size+(frames+1)*g.hop)
	copy(padded[size/2:], samples)
	both, out := make([]complex128, size), make([]complex128, (frames+1)*g.bins)
	for frame := 0; frame < frames; frame += 2 {
		first, second := padded[frame*g.hop:][:size], padded[(frame+1)*g.hop:][:size]
		for i, weight := range g.window {
			both[i] = complex(weight*first[i], weight*second[i])
		}
		fourier.CoefficientsRadix2(both)
		for bin := range g.bins {
			z, mirror := both[bin], cmplx.Conj(both[(size-bin)&(size-1)])
			out[frame*g.bins+bin], out[(frame+1)*g.bins+bin] = (z+mirror)*0.5, (z-mirror)*-0.5i
		}
	}
	return out[:frames*g.bins]
}

func magnitude(z complex128) float64 { return math.Sqrt(real(z)*real(z) + imag(z)*imag(z)) }

func magnitudes(spectrogram []complex128) []float64 {
	out := make([]float64, len(spectrogram))
	for i, z := range spectrogram {
		out[i] = magnitude(z)
	}
	return out
}

// misfit is the norm of the difference between two spectrograms, after the best
// gain, over the norm of the first.
func misfit(recorded, played []float64) float64 {
	cosine := floats.Dot(recorded, played) / (floats.Norm(recorded, 2) * floats.Norm(played, 2))
	if math.IsNaN(cosine) {
		return 1
	}
	return math.Sqrt(max(1-cosine*cosine, 0))
}

// between reads a curve between its points, and is 0 outside them.
func between(curve []float64, position float64) float64 {
	i := int(position)
	if position < 0 || i >= len(curve)-1 {
		return 0
	}
	return curve[i] + (position-float64(i))*(curve[i+1]-curve[i])
}

// parallel returns work(0), work(1) and so on, having used every processor.
func parallel[T any](count int, work func(int) T) []T {
	results := make([]T, count)
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), count) {
		workers.Go(func() {
			for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
				results[i] = work(i)
			}
		})
	}
	workers.Wait()
	return results
}
