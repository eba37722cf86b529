// Package resample changes the sample rate of recorded sound.
package resample

import "math"

const (
	// zeroCrossings is the length of each half of the filter.
	zeroCrossings = 48
	// passShare puts the middle of the filter's slope just under the lower Nyquist frequency.
	passShare = 0.94
	// kernelSteps is how finely the filter is tabulated between zero crossings.
	kernelSteps = 1024
)

// A Converter changes one channel's rate with a sinc under a Blackman-Harris window.
type Converter struct {
	kernel []float64
	// step and reach are in input samples: between two outputs, and to the filter's end.
	step, reach float64
	cutoff      float64 // as a share of the input's Nyquist frequency
	input       []float32
	position    float64 // of the next output, in input
}

// New returns a converter whose first output is at the time of its first input.
func New(fromRate, toRate int) *Converter {
	r := &Converter{step: float64(fromRate) / float64(toRate), kernel: make([]float64, zeroCrossings*kernelSteps+2)}
	r.cutoff = passShare * min(1, 1/r.step)
	r.reach = zeroCrossings / r.cutoff
	r.input, r.position = make([]float32, int(r.reach)+1), math.Floor(r.reach)+1
	r.kernel[0] = 1
	for i := 1; i < zeroCrossings*kernelSteps; i++ {
		x := math.Pi * float64(i) / kernelSteps
		w := x / zeroCrossings
		r.kernel[i] = math.Sin(x) / x * (0.35875 + 0.48829*math.Cos(w) + 0.14128*math.Cos(2*w) + 0.01168*math.Cos(3*w))
	}
	return r
}

// Convert takes more input, and returns the output that it completes.
func (r *Converter) Convert(in []float32) (out []float32) {
	r.input = append(r.input, in...)
	for ; r.position+r.reach < float64(len(r.input)); r.position += r.step {
		var sum float64
		for n := int(math.Ceil(r.position - r.reach)); n <= int(r.position+r.reach); n++ {
			at := math.Abs(float64(n)-r.position) * r.cutoff * kernelSteps
			i := int(at)
			sum += float64(r.input[n]) * (r.kernel[i] + (at-float64(i))*(r.kernel[i+1]-r.kernel[i]))
		}
		out = append(out, float32(r.cutoff*sum))
	}
	spent := int(r.position - r.reach)
	r.input, r.position = r.input[spent:], r.position-float64(spent)
	return out
}
