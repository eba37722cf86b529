package analysis

import (
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/effect"
	"github.com/sideband-synth/sideband/patch"
	"github.com/sideband-synth/sideband/voice"
)

// Work is counted and not timed, so a note is cut short at the same place on every machine.
// Its unit is roughly a nanosecond.
const (
	// These are for one rendering of a note: its layers, and its effects.
	mostPlayingWork, mostEffectsWork = 1.5e9, 3e9
	// These are for one sample of an operator pair or of a filter, and one frame of an effect.
	pairWork, filterWork, effectWork = 2, 6, 50
	// These are for a control point and each unison copy in it. They are more than its time, so as to bound memory too.
	pointWork, copyPointWork = 1200, 300

	// The engine oversamples no more than this, and its segments have these lengths between an envelope's corners.
	mostOversampling                = 8
	shortestSegment, longestSegment = 16, 4096

	// fewestPlayedFrames are played whatever they cost.
	fewestPlayedFrames = noteRate / 10
)

// PlayableFrames is how much of some notes, struck together, is played within the bound on time.
// It is the hold and the longest ring-out if they need not be cut short.
func PlayableFrames(notes ...Note) (int64, error) {
	_, frames, err := traceWithin(mostPlayingWork, notes)
	return frames, err
}

// CutShort is the line of a story that tells where a note was stopped by the bound on time.
func CutShort(seconds float64) string {
	return fmt.Sprintf("cut short: only the first %.3g s are played, since more of this sound would take too long", seconds)
}

// StillRings is the line of a story that tells of a note that outlasts its ring-out.
func StillRings(tailSeconds float64) string {
	return fmt.Sprintf("cut short: it still rings %g s after key-up, where it is faded out", tailSeconds)
}

// traceWithin traces as many frames of some notes as a budget of work allows, and returns the last note's traces.
//
// A trace cannot be stopped halfway, and a note may turn costly at any time. So the first trace is short enough
// for the worst case, and each next one is longer by no more than would, at the worst, double the budget.
func traceWithin(budget float64, notes []Note) (traces []voice.LayerTrace, frames int64, err error) {
	const leastGrowth = 1.25 // which keeps all the traces within five times the last one's work
	var worstFrameWork, effectsWork float64
	for _, n := range notes {
		if traces, err = n.trace(1); err != nil {
			return nil, 0, err
		}
		for _, trace := range traces {
			worstFrameWork += mostOversampling*sampleWork(n.Patch, trace) + mostPointsInFrame(n.Patch, trace)*controlWork(trace)
		}
		effectsWork += effectWork * float64(countEffects(n.Patch))
	}
	whole := min(float64(notes[0].holdFrames()+tailFrames), mostEffectsWork/effectsWork)
	for next := min(max(budget/worstFrameWork, fewestPlayedFrames), whole); ; {
		frames = int64(next)
		work, sounding := 0.0, false
		for _, n := range notes {
			if traces, err = n.trace(frames); err != nil {
				return nil, 0, err
			}
			work += tracedWork(n.Patch, traces)
			sounding = sounding || slices.ContainsFunc(traces, func(t voice.LayerTrace) bool { return tracedFrames(t)+longestSegment >= next-1 })
		}
		if !sounding || next == whole {
			return traces, int64(whole), nil
		}
		next = min(next*budget/work, next+(2*budget-work)/worstFrameWork, whole)
		if next < min(leastGrowth*float64(frames), whole) {
			return traces, frames, nil
		}
	}
}

// tracedFrames is the frame of a trace's last point.
func tracedFrames(t voice.LayerTrace) float64 {
	if len(t.Points) == 0 {
		return 0
	}
	return t.Points[len(t.Points)-1].Seconds * noteRate
}

func tracedWork(p *patch.Patch, traces []voice.LayerTrace) (work float64) {
	for _, t := range traces {
		work += tracedFrames(t)*float64(t.Oversampling)*sampleWork(p, t) + float64(len(t.Points))*controlWork(t)
	}
	return work
}

func sampleWork(p *patch.Patch, t voice.LayerTrace) float64 {
	work := pairWork * max(len(t.Copies), 1)
	if p.Text(keyPrefix(t)+"mode") == "stretch" {
		work *= len(p.Numbers(keyPrefix(t) + "carrier.harmonics"))
	}
	if len(t.Points) > 0 && t.Points[0].CutoffHz > 0 {
		work += filterWork
	}
	return float64(work)
}

func controlWork(t voice.LayerTrace) float64 { return float64(pointWork + copyPointWork*len(t.Copies)) }

// mostPointsInFrame bounds the density of a layer's control points. Each corner of an envelope's loop adds one.
func mostPointsInFrame(p *patch.Patch, t voice.LayerTrace) float64 {
	density := 1.0 / shortestSegment
	for _, table := range envelopeTables {
		points, loop := p.Numbers(keyPrefix(t)+table+"points"), p.Numbers(keyPrefix(t)+table+"loop")
		if len(loop) == 2 {
			seconds := func(point float64) float64 { return points[2*(int(point)-1)] }
			density += (loop[1] - loop[0]) / (noteRate * (seconds(loop[1]) - seconds(loop[0])))
		}
	}
	return min(density, 1)
}

func countEffects(p *patch.Patch) (count int) {
	for _, table := range effect.Tables() {
		if p.Has(table.Name) {
			count++
		}
	}
	return count
}
