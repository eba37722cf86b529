package match

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// steadied reads the samples at a speed that cancels a movement of the pitch, which sharpens
// their partials. Ratio is what that movement multiplies every frequency by.
func steadied(samples []float64, ratio func(seconds float64) float64) []float64 {
	var steady []float64
	for position := 1.0; position < float64(len(samples)-2); position += 1 / ratio(position/rate) {
		y, x := samples[int(position)-1:], position-math.Floor(position)
		bend := ((2-x)*(y[0]+y[2]-2*y[1]) + (1+x)*(y[1]+y[3]-2*y[2])) / 6
		steady = append(steady, y[1]+x*(y[2]-y[1]+(x-1)*bend))
	}
	return steady
}

// A pitchTrack has how far each frame's partials lie from their usual places, and each frame's power.
type pitchTrack struct {
	grid         grid
	cents, power []float64
}

// trackPitch needs no fundamental: it slides each frame's spectrum along the mean of them all.
func trackPitch(n *note) pitchTrack {
	g := newGrid(4*windowFrames, fineHop, n.topHz/2)
	// A short window, padded to four times its length, gives a smooth spectrum.
	g.window = slices.Concat(make([]float64, 3*windowFrames/2), hann(windowFrames), make([]float64, 3*windowFrames/2))
	frames := slices.Collect(slices.Chunk(magnitudes(g.transform(n.samples)), g.bins))
	track := make([]float64, len(frames))
	var power []float64
	for _, frame := range frames {
		power = append(power, floats.Dot(frame, frame))
	}
	for range 3 {
		usual := make([]float64, g.bins)
		for t, frame := range frames {
			for bin, ratio := 0, math.Exp2(track[t]/1200); bin < g.bins; bin++ {
				usual[bin] += between(frame, float64(bin)*ratio)
			}
		}
		track = parallel(len(frames), func(t int) float64 { return bestShift(frames[t], usual) })
		floats.AddConst(-stat.Mean(track, power), track)
	}
	return pitchTrack{g, track, power}
}

func bestShift(frame, usual []float64) float64 {
	const stepCents, steps = 6, widestVibratoCents / 6
	var scores [2*steps + 1]float64
	var ratios [len(scores)]float64
	for i := range ratios {
		ratios[i] = math.Exp2(-float64((i-steps)*stepCents) / 1200)
	}
	faint := slices.Max(frame) / 100
	for bin, level := range frame {
		if level < faint {
			continue
		}
		for i, ratio := range ratios {
			scores[i] += level * between(usual, float64(bin)*ratio)
		}
	}
	top := floats.MaxIdx(scores[:])
	if top == 0 || top == len(scores)-1 {
		return 0
	}
	return (float64(top-steps) + vertex(scores[top-1], scores[top], scores[top+1])) * stepCents
}

// vertex is where a parabola through three points peaks, counted from the middle one.
func vertex(left, middle, right float64) float64 {
	if bend := left - 2*middle + right; bend < 0 {
		return (left - right) / (2 * bend)
	}
	return 0
}
