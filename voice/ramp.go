package voice

import "math"

// A ramp smooths a change of settings over 10 ms. It is a straight line, so that a
// stream of small changes joins up, or for a leap an S, which has no corners to be heard.
type ramp struct {
	from, to   settings
	start, end int64
	leap       bool
}

// at returns the settings on a frame. While the ramp moves, they are worked out in scratch.
func (r *ramp) at(frame int64, scratch *settings) *settings {
	if frame >= r.end {
		return &r.to
	}
	share := float64(max(frame-r.start, 0)) / float64(r.end-r.start)
	if r.leap {
		share *= share * (3 - 2*share)
	}
	scratch.interpolate(&r.from, &r.to, share)
	return scratch
}

// isLeap reports whether level, pan or resonance changes by more than a quarter, or the cutoff by a quarter of an octave.
func isLeap(from, to *settings) bool {
	const share = 0.25
	return math.Abs(to.gain-from.gain) > share*max(to.gain, from.gain) || math.Abs(to.pan-from.pan) > share ||
		math.Abs(to.q-from.q) > share*max(to.q, from.q) || cutoffLeap(from, to) > share
}

// cutoffLeap is the most octaves by which a change of settings can move the cutoff.
func cutoffLeap(from, to *settings) float64 {
	envelope := max(math.Abs(to.depthOctaves-from.depthOctaves), math.Abs(to.depthOctaves*(to.cutoffSustain-from.cutoffSustain)))
	return math.Abs(to.cutoffOctaves-from.cutoffOctaves) + envelope + math.Abs(to.lfoOctaves-from.lfoOctaves)
}

// rampFrames is 10 ms, and as much again for each octave that the cutoff leaps. A resonant
// filter that is torn from its place chirps.
func rampFrames(from, to *settings, pool *Pool) int64 {
	return int64(float64(pool.smoothFrames) * (1 + math.Floor(cutoffLeap(from, to))))
}

// requestRamp asks for a new ramp on this frame. A layer that is still ramping starts
// it at its next control point, so a flood of changes costs no more than a few.
func (l *layer) requestRamp(now int64) {
	l.rampStale = true
	if now >= l.ramp.end {
		l.until = now
	}
}

// startRamp starts the layer from where it stands towards its target, if that has changed.
func (l *layer) startRamp(v *Voice, now int64) {
	wasDormant := l.dormant()
	if l.baseStale {
		ampTimes, indexTimes := l.readParameters(v, now)
		l.amp.SetTimes(ampTimes)
		l.index.SetTimes(indexTimes)
	}
	l.baseStale = false
	l.rampStale = false
	l.rateStale = true

	to := l.target(v, now)
	if to == l.ramp.to {
		return
	}
	from := *l.ramp.at(now, new(settings))
	if wasDormant {
		from = to
		from.gain = 0
		l.wake(v, &from, now)
	}
	leap := now >= l.ramp.end && isLeap(&from, &to)
	l.ramp = ramp{from: from, to: to, start: now, end: now + rampFrames(&from, &to, v.pool), leap: leap}
}

// dormant reports whether the layer's own parameters have silenced it, as a level
// of 0 does. It then takes no notice of its channel's expression.
func (l *layer) dormant() bool { return l.base.gain == 0 && l.mute && l.ramp.end <= l.start }

// wake gives a dormant layer new settings at once, and the phase that it would have had with them.
func (l *layer) wake(v *Voice, s *settings, now int64) {
	l.ramp = ramp{to: *s}
	l.start = now
	l.pointAfter(&l.from, v, 0)
	if l.pair.carrier.free {
		l.carrierTurns = l.pair.carrier.startTurns(l.from.carrier, now)
	}
	l.joinWheel(v, now)
}
