package match

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A wave makes a layer a plucked string: the engine's stretch mode plays a fixed set of harmonics,
// through a filter that closes as the note dies. Where on the string it was plucked, and the resonances
// of the body, give a spectrum too uneven for any one pair of sines.
//
// The filter is a band-pass, since the stretch mode's window leaves a steady offset. With two poles
// it is a low-pass in all but a fixed slope, which the partials make up for.
type wave struct {
	// partials are the levels of the harmonics ahead of the filter, from the first, and table is what
	// the engine needs to play them. Models share both, so they are replaced and never changed.
	partials, table []float64
	q               float64
	// makeup is the gain that brings the filtered sound up to the peak of its amplitude envelope.
	makeup float64
}

const (
	// The engine's table has up to 32 harmonics, and its window spreads each one harmonic further.
	maxWavePartials, minWavePartials = 33, 4
	// A wave's cutoff lies between lowestCutoff times the fundamental and so many octaves above that.
	lowestCutoff, cutoffOctaves = 0.5, 5
	lowestQ, highestQ           = 0.5, 4
	// maxLevel is the engine's, for a patch and again for each layer. Their product stays within maxMakeup.
	maxLevel, maxMakeup = 16, 80
)

func (l layer) isWave() bool { return l.wave.table != nil }

// response is the filter's gain at a harmonic, with the cutoff some octaves above its lowest.
func (w wave) response(harmonic int, octaves float64) float64 {
	x := float64(harmonic) / (lowestCutoff * math.Exp2(octaves))
	return x / math.Hypot(1-x*x, x/w.q)
}

// withPartials gives a wave layer new partials. The engine scales a table so that its
// sizes sum to 1, and the amplitude envelope takes up the difference.
func (l layer) withPartials(partials []float64) layer {
	weights := make([]float64, len(partials))
	for _, p := range l.amp.points {
		for i := range weights {
			heard := p.level * l.wave.response(i+1, l.brightness.at(p.seconds))
			weights[i] += heard * heard
		}
	}
	table := tableFor(partials, weights)
	size := floats.Norm(table, 1)
	floats.Scale(1/size, table)
	l.wave.table, l.wave.partials = table, floats.ScaleTo(make([]float64, len(partials)), 1/size, partials)
	l.amp = l.amp.scaled(size)
	return l
}

// tableFor returns the stretch mode's table for some levels of the harmonics. Weights say how much an
// error in each is heard. A harmonic's sign is not heard, so the signs are chosen to leave the least
// error and the smallest table, which is the loudest.
func tableFor(levels, weights []float64) []float64 {
	const sizeCost = 1e-3 // against the share of the power that is wrong
	var power float64
	for i, level := range levels {
		power += weights[i] * level * level
	}
	signed := slices.Clone(levels)
	cost := func() float64 {
		table, wrong := unwindowed(signed, weights)
		return wrong/power + sizeCost*math.Pow(floats.Norm(table, 1)/floats.Norm(levels, 1), 2)
	}
	for least := cost(); ; {
		flip := -1
		for i := range signed {
			signed[i] = -signed[i]
			if c := cost(); c < least {
				least, flip = c, i
			}
			signed[i] = -signed[i]
		}
		if flip < 0 {
			table, _ := unwindowed(signed, weights)
			return table
		}
		signed[flip] = -signed[flip]
	}
}

// unwindowed undoes Hann's window, under which a table a gives harmonics b[n] = a[n]/2 + (a[n-1] + a[n+1])/4.
// A table has no a[0], so it can give only harmonics with Σ(-1)ⁿ·n·b[n] = 0. The nearest such are
// taken, and wrong is the weighted power of the change.
func unwindowed(harmonics, weights []float64) (table []float64, wrong float64) {
	term := func(i int) float64 { return float64((i + 1) * (1 - 2*(i%2))) }
	var excess, give float64
	for i, b := range harmonics {
		excess, give = excess+term(i)*b, give+term(i)*term(i)/weights[i]
	}
	table = make([]float64, len(harmonics)+1)
	for i := len(harmonics) - 1; i > 0; i-- {
		b := harmonics[i] - excess*term(i)/weights[i]/give
		table[i-1] = 4*b - 2*table[i] - table[i+1]
	}
	return table[:len(harmonics)-1], excess * excess / give
}
