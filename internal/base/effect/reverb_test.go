package effect

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// hall is a reverb with no dry sound.
func hall(t *testing.T, rate, size, decay, damping float64) *Chain {
	t.Helper()
	return only(rate, reverbOn, turns{reverbSize: size, reverbDecay: decay, reverbDamping: damping, reverbMix: 1})
}

const usualDamping = 0.3

// burst is a few cycles of a sine under a Hann window, then silence.
func burst(rate, hz, cycles, seconds float64) []float32 {
	x, tone := make([]float32, int(seconds*rate)), sine(rate, hz, 1, cycles/hz)
	for i, sample := range tone {
		x[i] = sample * float32(1-math.Cos(2*math.Pi*float64(i)/float64(len(tone)))) / 2
	}
	return x
}

// decaySeconds plays a sound and measures T30: it fits a line to Schroeder's backward
// integral from -5 to -35 dB, and extends it to 60 dB.
func decaySeconds(c *Chain, rate float64, in []float32) float64 {
	left, right := play(c, in)
	total := energy(left) + energy(right)
	var n, sumT, sumDB, sumTT, sumTDB float64
	remaining := total
	for i := 0; i < len(left); i += 16 {
		if db, t := measure.PowerDB(remaining/total), float64(i)/rate; db < -5 && db > -35 {
			n, sumT, sumDB, sumTT, sumTDB = n+1, sumT+t, sumDB+db, sumTT+t*t, sumTDB+t*db
		}
		end := min(i+16, len(left))
		remaining -= energy(left[i:end]) + energy(right[i:end])
	}
	return -60 * (n*sumTT - sumT*sumT) / (n*sumTDB - sumT*sumDB)
}

func TestTheTailLastsAsLongAsTheDecaySays(t *testing.T) {
	for _, c := range []struct{ rate, decay float64 }{
		{8000, 0.3}, {8000, 20}, {44100, 1}, {48000, 0.3}, {48000, 2}, {22050, 6}, {384000, 0.3},
	} {
		for _, size := range []float64{0, 0.5, 1} {
			seconds := 0.1 + 0.85*c.decay
			check := func(what string, damping float64, in []float32) {
				got := decaySeconds(hall(t, c.rate, size, c.decay, damping), c.rate, in)
				between(t, fmt.Sprintf("%v, size %v: %s against the setting", c, size, what), got/c.decay, 0.9, 1.1)
			}
			check("impulse", 0, impulse(c.rate, seconds))
			check("400 Hz", usualDamping, burst(c.rate, 400, 4, seconds))
			check("3 kHz", usualDamping, burst(c.rate, 3000, 6, seconds))
		}
	}
}

func TestDampingShortensOnlyTheTreble(t *testing.T) {
	at := func(hz, damping float64) float64 {
		return decaySeconds(hall(t, rate, 0.5, 1, damping), rate, burst(rate, hz, 8, 1))
	}
	between(t, "12 kHz, usual damping", at(12000, usualDamping), 0.5, 0.75)
	between(t, "4 kHz, full damping", at(4000, 1), 0.2, 0.4)
	between(t, "300 Hz, full damping", at(300, 1), 0.9, 1.1)
}

func TestTheWetSoundIsAsLoudWideAndSafeInMonoInEverySpace(t *testing.T) {
	const rate = 16000
	for _, size := range []float64{0, 0.5, 1} {
		for _, decay := range []float64{0.1, 0.5, 2, 20} {
			left, right := play(hall(t, rate, size, decay, 0), impulse(rate, 0.2+decay/2))
			mono := make([]float64, len(left))
			for i := range mono {
				mono[i] = (left[i] + right[i]) / 2
			}
			where := fmt.Sprintf("size %v, decay %v: ", size, decay)
			between(t, where+"left in dB", measure.PowerDB(energy(left)), -1.5, 1.5)
			between(t, where+"right in dB", measure.PowerDB(energy(right)), -1.5, 1.5)
			between(t, where+"mono in dB", measure.PowerDB(energy(mono)), -4, -2)
			between(t, where+"correlation", measure.Correlation(left, right), -0.15, 0.15)
		}
	}
}

// peakinessDB is how far the highest thousandth of the bins from 200 Hz to 4 kHz stand
// over the mean of their neighbours.
func peakinessDB(x []float64, rate float64) float64 {
	power, binHz := measure.NewSpectrum(x, rate).Bins()
	width := int(200 / binHz)
	var ratios []float64
	for from := width; from < 20*width; from += width {
		band, mean := power[from:from+width], 0.0
		for _, p := range band {
			mean += p / float64(width)
		}
		for _, p := range band {
			ratios = append(ratios, p/mean)
		}
	}
	return measure.PowerDB(measure.Percentile(ratios, 99.9))
}

// With a matrix that stood still, the longest tails would be 8 to 10 dB over.
func TestTheTailIsNearlyAsSmoothAsNoise(t *testing.T) {
	const rate = 16000
	for _, size := range []float64{0, 0.5, 1} {
		for _, decay := range []float64{1, 2, 2.5, 2.6, 6, 20} {
			tail, _ := play(hall(t, rate, size, decay, usualDamping), impulse(rate, 0.2+0.6*decay))
			tail = tail[rate/5:]
			random, hiss := rand.New(rand.NewPCG(9, 10)), make([]float64, len(tail))
			for i := range hiss {
				hiss[i] = random.NormFloat64() * measure.FromDB(-60*float64(i)/rate/decay)
			}
			under(t, fmt.Sprintf("size %v, decay %v: peaks over those of noise in dB", size, decay),
				peakinessDB(tail, rate)-peakinessDB(hiss, rate), 4)
		}
	}
}

// The measure is Abel and Huang's echo density: the share of samples beyond one standard
// deviation, against that in Gaussian noise.
func TestEchoesMergeWithinATenthOfASecond(t *testing.T) {
	const window = rate / 50
	for _, size := range []float64{0, 0.5, 1} {
		tail, _ := play(hall(t, rate, size, 2, usualDamping), impulse(rate, 0.5))
		thinnest := math.Inf(1)
		for piece := range slices.Chunk(tail[rate/10:], window) {
			deviation, beyond := measure.RMS(piece), 0.0
			for _, x := range piece {
				if math.Abs(x) > deviation {
					beyond++
				}
			}
			thinnest = min(thinnest, beyond/window/math.Erfc(1/math.Sqrt2))
		}
		between(t, "echo density", thinnest, 0.8, 1.1)
	}
}

func TestTheTailKeepsANotesPitch(t *testing.T) {
	const hz = 220
	for _, c := range []struct{ decay, spreadHz float64 }{{2, 1.5}, {4, 4}, {10, 6}} {
		tail, _ := play(hall(t, rate, 0.5, c.decay, usualDamping), burst(rate, hz, hz, 1+0.6*c.decay))
		power, binHz := measure.NewSpectrum(tail, rate).Bins()
		var total, offset, spread float64
		for i, p := range power[:int(2*hz/binHz)] {
			away := float64(i)*binHz - hz
			total, offset, spread = total+p, offset+p*away, spread+p*away*away
		}
		between(t, "centre in Hz from the note", offset/total, -c.spreadHz/2, c.spreadHz/2)
		under(t, "spread in Hz", math.Sqrt(spread/total), c.spreadHz)
	}
}

func TestResizingAFullHallDoesNotClick(t *testing.T) {
	const step = rate / 10
	c, in := hall(t, rate, 0.5, 3, 0), fadeIn(sine(rate, 310, 0.25, 1), step)
	var out []float64
	for i, size := range []float64{0.5, 0.5, 0.5, 0, 1, 0.99, 0.2, 0.21, 0.8, 0} {
		c.Set(reverbSize, size)
		left, _ := play(c, in[i*step:][:step])
		out = append(out, left...)
	}
	under(t, "click in dB", measure.DB(measure.PeakAbove(out, rate, 6000)), -100)
}
