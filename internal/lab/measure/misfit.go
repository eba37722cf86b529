package measure

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
)

// SpectralError is the norm of the difference between two sounds' magnitude
// spectrograms, after the best gain, over the norm of the recording's. The windows
// are Hann's, of 2048 frames, every 512; the band ends at 10 kHz. Both sounds are
// taken from their first frame, for as long as the recording lasts.
func SpectralError(recording, imitation []float64, rate float64) float64 {
	const size, hop, topHz = 2048, 512, 10000
	fft := fourier.NewFFT(size)
	spectrum := func(x []float64, start int) []complex128 {
		frame := make([]float64, size)
		copy(frame, x[min(start, len(x)):min(len(x), len(recording))])
		return fft.Coefficients(nil, window.Hann(frame))[:min(int(topHz*size/rate), size/2)+1]
	}
	var recorded, imitated, shared float64
	for start := 0; start == 0 || start+size <= len(recording); start += hop {
		b := spectrum(imitation, start)
		for bin, a := range spectrum(recording, start) {
			x, y := cmplx.Abs(a), cmplx.Abs(b[bin])
			recorded, imitated, shared = recorded+x*x, imitated+y*y, shared+x*y
		}
	}
	if recorded*imitated == 0 {
		return 1
	}
	return math.Sqrt(max(1-shared*shared/(recorded*imitated), 0))
}
