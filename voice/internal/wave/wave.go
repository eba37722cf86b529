// Package wave builds the modulator's band-limited waves, and bounds the
// sidebands that each one makes.
//
// A wave keeps every harmonic below 20 kHz at its exact level, up to the 256th.
// The count is rounded up to a rung of a ladder with four rungs an octave, and
// so depends on the modulator's frequency alone, never on a sample rate.
package wave

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

const (
	topHz        = 20000
	maxHarmonics = 256
	// negligible is the level under which a wave's last harmonics are left out.
	negligible = 1e-6
	// NoiseCycles is how many of the modulator's cycles the noise lasts before it repeats.
	NoiseCycles = 8192
	// noiseRMS puts the noise's peaks near ±1.
	noiseRMS = 1.0 / 3
)

// A Table is one cycle of a wave. It is never changed once built.
type Table struct {
	// Pieces holds 2^Bits cubics, as the table kernel takes them.
	Pieces []float32
	Bits   uint32
	// Pure marks the plain sine, or its integral, which a kernel can make faster without the table.
	Pure bool
	// Harmonics is the highest harmonic of the modulator in the wave.
	Harmonics float64
	// Reach bounds the sidebands of a carrier that the wave phase-modulates.
	Reach Reach
}

// A Family is one shape at every rung of the ladder.
type Family struct {
	rungs []*Table
	// slow serves modulators so low that even twice maxHarmonics would be audible.
	// Its upper half fades out, which stills the ripple on a siren's square wave.
	slow *Table
}

// At returns the table for a modulator at the given frequency.
func (f *Family) At(hz float64) *Table {
	audible := math.Floor(topHz / hz)
	if audible > 2*maxHarmonics {
		return f.slow
	}
	for _, table := range f.rungs {
		if table.Harmonics >= audible {
			return table
		}
	}
	return f.rungs[len(f.rungs)-1]
}

// A Shape names a wave.
type Shape struct {
	// Name is sine, triangle, square, saw or noise.
	Name string
	// Feedback is β in m = sin(θ + β·m). It shapes the sine alone.
	Feedback float64
	// Integral asks for ∫m dθ in place of m, by which true FM moves the phase.
	Integral bool
}

func build(shape Shape) *Family {
	if shape.Name == "noise" {
		table := noise(shape.Integral)
		return &Family{rungs: []*Table{table}, slow: table}
	}
	series := shape.series()
	family := &Family{}
	for count := 1; ; count += max(1, 1<<bits.Len(uint(count))/8) {
		count = min(count, len(series))
		family.rungs = append(family.rungs, periodic(series[:count], shape.Integral))
		if count == len(series) {
			break
		}
	}
	for i := maxHarmonics / 2; i < len(series); i++ {
		series[i] *= 0.5 - 0.5*math.Cos(2*math.Pi*float64(i)/maxHarmonics)
	}
	family.slow = periodic(series, shape.Integral)
	return family
}

// series returns the levels of sin θ, sin 2θ and so on.
func (s Shape) series() []float64 {
	series := make([]float64, maxHarmonics)
	length := 1
	for i := range series {
		if series[i] = s.harmonic(i + 1); math.Abs(series[i]) > negligible {
			length = i + 1
		}
	}
	return series[:length]
}

func (s Shape) harmonic(number int) float64 {
	n, odd := float64(number), float64(number%2)
	switch {
	case s.Name == "triangle":
		return odd * float64(2-number%4) * 8 / (math.Pi * math.Pi * n * n)
	case s.Name == "square":
		return odd * 4 / (math.Pi * n)
	case s.Name == "saw":
		return (2*odd - 1) * 2 / (math.Pi * n)
	case s.Feedback > negligible:
		return 2 * math.Jn(number, n*s.Feedback) / (n * s.Feedback)
	case number == 1:
		return 1
	default:
		return 0
	}
}

func periodic(series []float64, integral bool) *Table {
	spectrum, sizes := make([]complex128, len(series)), make([]float64, len(series))
	for i, level := range series {
		spectrum[i] = complex(0, -level)
		if integral {
			level /= float64(i + 1)
			spectrum[i] = complex(-level, 0)
		}
		sizes[i] = math.Abs(level)
	}
	table := synthesise(spectrum)
	table.Harmonics, table.Reach = float64(len(series)), phaseReach(sizes)
	table.Pure = len(series) == 1 && series[0] == 1
	return table
}

// noise is equal partials of random phase, evenly spaced up to the modulator's frequency.
func noise(integral bool) *Table {
	random := rand.New(rand.NewPCG(1, 1))
	spectrum := make([]complex128, NoiseCycles)
	for i := range spectrum {
		level := noiseRMS * math.Sqrt(2.0/NoiseCycles)
		if integral {
			level *= NoiseCycles / float64(i+1)
		}
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		spectrum[i] = complex(level*cos, level*sin)
	}
	table := synthesise(spectrum)
	// Noise spreads a carrier no further than a sine at its top frequency and of
	// its peak level, five deviations, would.
	table.Harmonics, table.Reach = 1, phaseReach([]float64{5 * noiseRMS})
	return table
}
