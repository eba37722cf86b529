package analysis

import (
	"math"
	"math/cmplx"

	"github.com/sideband-synth/sideband/voice"
)

const (
	// stepsPerCycle of the cutoff put the integrated filter's poles within 0.02% of their place.
	stepsPerCycle = 16
	// forgottenNepers is how far a filter's ringing must fall, 87 dB, before its start no longer matters.
	forgottenNepers = 10
)

// A stereo sample has the mid as its real part and the side as its imaginary one, so a pan turns it.
type stereo complex128

func (s stereo) times(x float64) stereo { return stereo(complex(real(s)*x, imag(s)*x)) }

func panned(pan float64) stereo { return stereo(cmplx.Rect(1, pan*math.Pi/4)) }

// oversampling is the multiple of the note's rate that addTheory needs.
func (l *layer) oversampling() int {
	times, leastRate := l.Oversampling, stepsPerCycle*l.extent(cutoffHz).high
	for float64(times*noteRate) < leastRate {
		times *= 2
	}
	return times
}

// addTheory adds the mid of what the patch reference says that the layer plays, from a time on:
// the operators or their unison copies, then the filter, the amplitude and the pan.
func (l *layer) addTheory(samples []float64, startSeconds, rate float64) {
	seconds := func(sample float64) float64 { return startSeconds + sample/rate }
	leadIn := l.leadIn(startSeconds)
	first := int(math.Ceil((l.Points[leadIn].Seconds - startSeconds) * rate))
	end := min(len(samples), int((l.endSeconds()-startSeconds)*rate))
	if end <= max(first, 0) {
		return
	}
	source := newSource(l, leadIn)
	now := source.advance(seconds(float64(first)))
	var state filterState
	for i := first; i < end; i++ {
		sound := now.sound
		var next instant
		if l.filter == nil {
			next = source.advance(seconds(float64(i + 1)))
		} else {
			middle := source.advance(seconds(float64(i) + 0.5))
			next = source.advance(seconds(float64(i + 1)))
			sound = l.filter.step(&state, &now, &middle, &next)
		}
		if i >= 0 {
			samples[i] += now.Amp * real(sound*panned(now.Pan))
		}
		now = next
	}
}

// theorySteps is how many values of the formula addTheory takes between two times, without oversampling.
func (l *layer) theorySteps(startSeconds, endSeconds float64) float64 {
	seconds := min(endSeconds, l.endSeconds()) - l.Points[l.leadIn(startSeconds)].Seconds
	steps := float64(max(len(l.Copies), 1) + 1) // the layer's own state takes as long as a copy
	if l.filter != nil {
		steps *= 2
	}
	return steps * max(seconds, 0) * noteRate
}

// leadIn is the control point from which the layer must be played for its filter to ring truly at a time.
func (l *layer) leadIn(seconds float64) int {
	i := l.pointBefore(seconds)
	for fallen := 0.0; l.filter != nil && i > 0 && fallen < forgottenNepers; i-- {
		from, to := l.Points[i-1], l.Points[i]
		fallen += min(l.filter.ringNepers(from), l.filter.ringNepers(to)) * (to.Seconds - from.Seconds)
	}
	return i
}

// An instant is a layer's state, and its sound ahead of the filter.
type instant struct {
	voice.TracePoint
	sound stereo
}

// A source plays a layer's operators at an amplitude of 1, forwards in small steps.
type source struct {
	layer   *layer
	segment int // the number of the control point last passed
	copies  []sourceCopy
}

// A sourceCopy is one unison copy's part in a segment, or the layer's own if it has no unison.
type sourceCopy struct {
	from, to voice.TracePoint
	// startPlace and endPlace are its pan within the layer.
	startPlace, endPlace stereo
	// In true FM, driftTurns is ∫M dI from the segment's start to the last step, where M and I were these.
	driftTurns, integral, index float64
}

func newSource(l *layer, segment int) *source {
	s := &source{layer: l, copies: make([]sourceCopy, max(len(l.Copies), 1))}
	s.enter(segment)
	return s
}

func (s *source) enter(segment int) {
	s.segment = segment
	for n := range s.copies {
		from, to := s.layer.copyPoint(n, segment), s.layer.copyPoint(n, segment+1)
		s.copies[n] = sourceCopy{from: from, to: to, startPlace: panned(from.Pan), endPlace: panned(to.Pan), index: from.Index}
		if s.layer.drifts() {
			s.copies[n].integral = s.layer.Wave(from.ModulatorTurns)
		}
	}
}

// copyPoint is a control point with the nth copy's frequencies and phases, and its pan within the layer.
func (l *layer) copyPoint(n, point int) voice.TracePoint {
	p := l.Points[point]
	p.Pan = 0
	if l.Copies != nil {
		c := l.Copies[n][point]
		p.CarrierHz, p.ModulatorHz, p.Pan = c.CarrierHz, c.ModulatorHz, c.Pan
		p.CarrierTurns, p.ModulatorTurns = c.CarrierTurns, c.ModulatorTurns
	}
	return p
}

// drifts reports whether a moving index shifts the carrier's phase, as it does in true FM.
func (l *layer) drifts() bool { return l.mode == "fm" && l.modulated() }

// advance moves on to a time within the layer's life.
func (s *source) advance(seconds float64) instant {
	l, points := s.layer, s.layer.Points
	for s.segment+2 < len(points) && points[s.segment+1].Seconds <= seconds {
		s.enter(s.segment + 1)
	}
	from, to := &points[s.segment], &points[s.segment+1]
	now := instant{TracePoint: between(from, to, seconds)}
	share := (seconds - from.Seconds) / (to.Seconds - from.Seconds)
	for n := range s.copies {
		c := &s.copies[n]
		p := between(&c.from, &c.to, seconds)
		if from.Index != to.Index && l.drifts() {
			integral := l.Wave(p.ModulatorTurns)
			c.driftTurns += (c.integral + integral) / 2 * (p.Index - c.index) / (2 * math.Pi)
			c.integral, c.index = integral, p.Index
			p.CarrierTurns -= c.driftTurns
		}
		place := c.startPlace + (c.endPlace - c.startPlace).times(share)
		now.sound += place.times(l.formula(&p))
	}
	return now
}
