package match

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	maxAmpPoints, maxIndexPoints = 8, 7
	// abruptSeconds is the attack that a first guess gives every note. Refinement lengthens it.
	abruptSeconds = 0.004
	// jumpCost is the share of a frame's power that a step of 1 in the index must win.
	jumpCost = 0.12
)

// follow picks a step of the index or the cutoff for each frame, so as to explain the most with the fewest
// jumps. Spectra far apart can look alike, so frames cannot choose alone. A step costs a share of the frame's power.
func follow(explained [][]float64, power []float64, stepCost float64) []int {
	totals := slices.Clone(explained[0])
	cameFrom := make([][]int, len(explained))
	for frame := 1; frame < len(explained); frame++ {
		next, cost := make([]float64, len(totals)), stepCost*min(power[frame], power[frame-1])
		cameFrom[frame] = make([]int, len(totals))
		for step := range next {
			next[step] = math.Inf(-1)
			for before, total := range totals {
				if total -= cost * math.Abs(float64(step-before)); total > next[step] {
					next[step], cameFrom[frame][step] = total, before
				}
			}
			next[step] += explained[frame][step]
		}
		totals = next
	}
	path := make([]int, len(explained))
	path[len(path)-1] = floats.MaxIdx(totals)
	for frame := len(path) - 1; frame > 0; frame-- {
		path[frame-1] = cameFrom[frame][path[frame]]
	}
	return path
}

// drawLayer fits a pair frame by frame, and draws envelopes through the result.
func drawLayer(p pair, t *target, m model) layer {
	frames := make([]int, len(t.power))
	for i := range frames {
		frames[i] = i
	}
	explained, amplitudes := t.explain(p, frames)
	for frame := range explained {
		explained[frame] = explained[frame][:min(len(explained[frame]), int(m.highestIndex()/indexStep)+1)]
	}
	var levels, indices, even []float64
	for frame, step := range follow(explained, t.power, jumpCost*indexStep) {
		levels, indices = append(levels, amplitudes[frame][step]+1e-9), append(indices, float64(step)*indexStep)
		even = append(even, 1)
	}
	if len(indices) > 2 {
		indices[0] = indices[1] // the first window is half empty, and says little
	}
	l := layer{
		carrier: p.carrierHz, modulator: p.modulatorHz, harmonic: p.harmonic, degrees: p.degrees, feedback: feedbacks[p.feedback],
		amp: drawAmp(t.curve(levels), even, m.life.straight), brightness: outline(t.curve(indices), levels, maxIndexPoints, m.life.straight),
		releaseSeconds: m.life.releaseSeconds, indexReleaseSeconds: 8 * m.life.releaseSeconds,
	}
	l.lastIndex = l.brightness.last().level / 2
	if p.harmonic {
		l.carrier, l.modulator = math.Round(p.carrierHz/m.fundamentalHz), math.Round(p.modulatorHz/m.fundamentalHz)
	}
	return l
}

// curve gives each frame's level its time.
func (t *target) curve(levels []float64) []point {
	points := make([]point, len(levels))
	for frame, level := range levels {
		points[frame] = point{t.grid.seconds(frame), level}
	}
	return points
}

// drawAmp outlines an amplitude, and gives it an abrupt attack.
func drawAmp(curve []point, weights []float64, onlyStraight bool) envelope {
	if len(curve) > 2 {
		curve[0].level = min(2*curve[0].level, curve[1].level) // the first window is half empty
	}
	curve[0].seconds = abruptSeconds
	amp := outline(curve, weights, maxAmpPoints-1, onlyStraight)
	amp.points = slices.Insert(amp.points, 0, point{0, amp.points[0].level / 8})
	return amp
}

// outline chooses so many points of a curve, and straight or exponential legs
// between them, to follow it best where its weight is greatest.
func outline(curve []point, weights []float64, count int, onlyStraight bool) (found envelope) {
	least := math.Inf(1)
	for _, exp := range slices.Compact([]bool{false, !onlyStraight}) {
		e := envelope{points: slices.Compact([]point{curve[0], curve[len(curve)-1]}), exp: exp}
		for range count - 2 {
			e = e.withBestPoint(curve, weights)
		}
		// The early choices were made without the later points to help, so make each again.
		for range 2 {
			for i := 1; i < len(e.points)-1; i++ {
				e = e.without(i).withBestPoint(curve, weights)
			}
		}
		if miss := e.miss(curve, weights); miss < least {
			found, least = e, miss
		}
	}
	return found
}

// withBestPoint adds the point of the curve that helps most.
func (e envelope) withBestPoint(curve []point, weights []float64) envelope {
	var chosen, chosenLeg int
	most, first := math.Inf(-1), 0
	for leg := 1; leg < len(e.points); leg++ {
		from, to := e.points[leg-1], e.points[leg]
		last := first + slices.Index(curve[first:], to)
		part, partWeights := curve[first:last], weights[first:last]
		before := envelope{[]point{from, to}, e.exp}.miss(part, partWeights)
		for i := first + 1; i < last; i += 1 + (i-first)/8 {
			if min(curve[i].seconds-from.seconds, to.seconds-curve[i].seconds) < shortestLegSeconds {
				continue
			}
			if gain := before - (envelope{[]point{from, curve[i], to}, e.exp}).miss(part, partWeights); gain > most {
				most, chosen, chosenLeg = gain, i, leg
			}
		}
		first = last
	}
	if chosenLeg == 0 {
		return e
	}
	return envelope{slices.Insert(slices.Clone(e.points), chosenLeg, curve[chosen]), e.exp}
}

func (e envelope) miss(curve []point, weights []float64) (sum float64) {
	for i, p := range curve {
		miss := weights[i] * (e.at(p.seconds) - p.level)
		sum += miss * miss
	}
	return sum
}
