package match

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

const (
	slowestVibratoHz, fastestVibratoHz = 2.5, 10
	widestVibratoCents                 = 120
	// A vibrato is at least so deep, and explains at least this share of the pitch's movement.
	leastVibratoCents, leastVibratoShare = 2.5, 0.4
	leastVibratoCycles                   = 2.5
)

// A vibrato is the engine's LFO on the pitch. The zero value is none.
type vibrato struct{ hz, cents, degrees, delaySeconds float64 }

// onset follows the engine's: nothing for the delay, and a rise over as long again.
func (v vibrato) onset(seconds float64) float64 {
	if seconds >= 2*v.delaySeconds {
		return 1
	}
	return max(seconds/v.delaySeconds-1, 0)
}

// ratio is what the vibrato multiplies every frequency by.
func (v vibrato) ratio(seconds float64) float64 {
	return math.Exp2(v.onset(seconds) * v.cents / 1200 * math.Sin(2*math.Pi*(v.hz*seconds+v.degrees/360)))
}

// undo reads the samples at a speed that cancels the vibrato, which sharpens their partials.
func (v vibrato) undo(samples []float64) []float64 {
	if v.cents == 0 {
		return samples
	}
	var steady []float64
	for position := 1.0; position < float64(len(samples)-2); position += 1 / v.ratio(position/rate) {
		y, x := samples[int(position)-1:], position-math.Floor(position)
		bend := ((2-x)*(y[0]+y[2]-2*y[1]) + (1+x)*(y[1]+y[3]-2*y[2])) / 6
		steady = append(steady, y[1]+x*(y[2]-y[1]+(x-1)*bend))
	}
	return steady
}

// pitchTrack returns how far each frame's partials lie from their usual places, in
// cents, and each frame's power. It needs no fundamental: it slides each frame's
// spectrum along the mean of them all.
func pitchTrack(n *note, g grid) (track, power []float64) {
	frames := slices.Collect(slices.Chunk(magnitudes(g.transform(n.samples)), g.bins))
	track = make([]float64, len(frames))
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
	return track, power
}

func bestShift(frame, usual []float64) float64 {
	const stepCents, steps = 6, widestVibratoCents / 6
	var scores [2*steps + 1]float64
	for i := range scores {
		ratio := math.Exp2(-float64((i-steps)*stepCents) / 1200)
		for bin, level := range frame {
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

// findVibrato fits a sine to the pitch, at every rate and a few delays.
func findVibrato(n *note) vibrato {
	g := newGrid(4*windowFrames, fineHop, n.topHz/2)
	// A short window, padded to four times its length, gives a smooth spectrum.
	g.window = slices.Concat(make([]float64, 3*windowFrames/2), hann(windowFrames), make([]float64, 3*windowFrames/2))
	track, power := pitchTrack(n, g)
	total := 0.0
	for t := range track {
		total += power[t] * track[t] * track[t]
	}
	var found vibrato
	most := leastVibratoShare * total
	for _, delay := range []float64{0, 0.1, 0.2, 0.35, 0.6} {
		for hz := max(slowestVibratoHz, leastVibratoCycles/n.seconds()); hz < fastestVibratoHz; hz += 0.05 / n.seconds() {
			v := vibrato{hz: hz, delaySeconds: delay}
			var sin, cos, weight float64
			for t := range track {
				s, c := math.Sincos(2 * math.Pi * hz * g.seconds(t))
				onset := v.onset(g.seconds(t))
				sin, cos, weight = sin+power[t]*onset*track[t]*s, cos+power[t]*onset*track[t]*c, weight+power[t]*onset*onset/2
			}
			v.cents, v.degrees = math.Hypot(sin, cos)/weight, math.Atan2(cos, sin)*180/math.Pi
			if explained := v.cents * v.cents * weight; explained > most && v.cents > leastVibratoCents {
				found, most = v, explained
			}
		}
	}
	return found
}
