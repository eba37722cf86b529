package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

// A segment is straight or curved. While only the envelopes and a smooth LFO move, cubics follow
// them some thirty times as far as straight lines do, and as closely.

const (
	// shortestSegment is also how long a jump in an envelope takes.
	shortestSegment = 16
	// While a controller, a glide or the LFO moves, a straight segment lasts at most so many frames, and so many samples.
	movingFrames, movingSamples = 240, 512
	// lfoLines is the fewest straight segments in a cycle of the LFO, and lfoCurves the fewest curved ones.
	lfoLines, lfoCurves = 48, 8
	// driftBudget, over the index, is the most samples before the rounding of a
	// kernel's step would shift the sidebands by -100 dB.
	driftBudget = 16384
	// bendBudget, over the index, is the most turns by which a kernel's phase may stray from a straight
	// line. Its rounding then stays under -110 dB.
	bendBudget = 2
	// flatness is the most that curvature times length² may be. The straight line
	// then leaves a ripple of flatness/4π², or -110 dB.
	flatness = 1.2e-4
	// quietLevel is the envelope level below which that ripple is no longer kept in proportion.
	quietLevel = 0.01
	// curveNepers is how far a cubic follows an exponential. It strays by curveNepers⁴/1944, which
	// is less than the straight line's flatness/8.
	curveNepers = 0.37
	// curveCost is how many straight segments a curved one must replace to be worth its three control points.
	curveCost = 2
)

// arcs are what can curve in a segment. The rest of a control point moves in straight lines.
type arcs struct{ amp, index, carrier, modulator, cutoff kernel.Arc }

// laySegment chooses the length of the segment that starts on this frame, and works out its course.
// A brief one is for a jump.
func (l *layer) laySegment(v *Voice, s *settings, now int64, brief bool) {
	longest, steered := l.longestSegment(v, now)
	straight := min(longest, l.farthestLine(s, now, steered))
	if brief {
		straight = min(straight, shortestSegment)
	}
	l.start, l.frames, l.straightFrames = now, straight, straight
	if !brief && !steered && longest > curveCost*straight {
		if curved := l.farthestCurve(v, s, longest); curved > curveCost*straight {
			l.frames = curved
			l.layCurves(v)
			return
		}
	}
	l.to = l.pointAfter(v, straight, 1)
	from, to := &l.from, &l.to
	l.arcs = arcs{
		amp: line(from.amp, to.amp), index: line(from.index, to.index), cutoff: line(from.cutoff, to.cutoff),
		carrier: line(from.carrier, to.carrier), modulator: line(from.modulator, to.modulator),
	}
}

func line(from, to float64) kernel.Arc { return kernel.Arc{From: from, To: to} }

func (l *layer) layCurves(v *Voice) {
	// Straight lines cut the LFO's corners, which makes it a little shallower. The curves keep to that
	// depth, since over a note the difference would add up to a shift of phase.
	radians := 2 * math.Pi * l.lfoTurns * float64(l.straightFrames)
	depth := 1 - radians*radians/12

	third := l.frames / 3
	early, late := l.pointAfter(v, third, depth), l.pointAfter(v, l.frames-third, depth)
	l.to = l.pointAfter(v, l.frames, depth)
	from, to, fit := &l.from, &l.to, kernel.FitAt(float64(third)/float64(l.frames))
	l.arcs = arcs{
		amp:       fit.Through(from.amp, early.amp, late.amp, to.amp),
		index:     fit.Through(from.index, early.index, late.index, to.index),
		carrier:   fit.Through(from.carrier, early.carrier, late.carrier, to.carrier),
		modulator: fit.Through(from.modulator, early.modulator, late.modulator, to.modulator),
		cutoff:    fit.Through(from.cutoff, early.cutoff, late.cutoff, to.cutoff),
	}
}

// topShift is that of the higher rate, while the layer plays at two.
func (l *layer) topShift(now int64) uint {
	if now < l.crossfadeEnd {
		return max(l.shift, l.oldShift)
	}
	return l.shift
}

// longestSegment returns the frames to the next corner, or as many as a kernel can take. It also
// reports whether something steers the layer besides its envelopes and its LFO.
func (l *layer) longestSegment(v *Voice, now int64) (frames int64, steered bool) {
	samples := min(kernel.MaxSamples, max(int64(driftBudget/(l.from.index+1)), movingSamples))
	frames = min(samples>>l.topShift(now), l.amp.ToCorner(), l.index.ToCorner())
	if l.extras != nil {
		frames = min(frames, l.extras.pitch.ToCorner(), l.extras.cutoff.ToCorner())
	}
	for _, end := range [...]int64{l.ramp.start, l.ramp.end, v.glide.end, l.blendEnd, l.crossfadeEnd} {
		if end > now {
			frames, steered = min(frames, end-now), true
		}
	}
	if v.keyUp > now {
		frames = min(frames, v.keyUp-now)
	}
	if v.fading {
		frames, steered = min(frames, v.fadeEnd-now), true
	}
	return frames, steered
}

// farthestLine returns how far a straight line can go from here, corners aside.
func (l *layer) farthestLine(s *settings, now int64, steered bool) int64 {
	if l.ramp.leap && now < l.ramp.end {
		return shortestSegment
	}
	frames, moving := int64(kernel.MaxSamples), steered
	if s.hasLFO() && s.gain != 0 {
		moving = true
		if l.lfoTurns*lfoLines*movingFrames > 1 {
			frames = wholeVectors(1 / (l.lfoTurns * lfoLines))
		}
	}
	if l.extras != nil {
		longest, sweeping := l.extras.farthestLine(s)
		frames, moving = min(frames, longest), moving || sweeping
	}
	if moving {
		frames = min(frames, movingFrames, movingSamples>>l.topShift(now))
	}
	if s.gain == 0 {
		return frames
	}
	frames = flatFor(frames, l.amp.Curvature(s.ampSustain), flatness*greater(l.amp.Level(s.ampSustain), quietLevel))
	return flatFor(frames, l.index.Curvature(s.indexSustain)*math.Abs(s.indexMax-s.indexMin), flatness)
}

// flatFor shortens a segment until a straight line keeps close enough to a curve.
func flatFor(frames int64, curvature, flatness float64) int64 {
	if length := float64(frames); curvature*length*length > flatness {
		return min(frames, wholeVectors(math.Sqrt(flatness/curvature)))
	}
	return frames
}

// farthestCurve returns how far cubics can go from here, up to some frames. It is 0 where something has corners of its own.
func (l *layer) farthestCurve(v *Voice, s *settings, frames int64) int64 {
	if l.pair.noise && (s.lfoSemitones > 0 || s.pitchSemitones != 0 && l.extras.pitch.Slope(s.pitchSustain) > 0) {
		return 0 // noise follows the pitch in steps, one to a segment
	}
	// pace is how fast the quickest of the exponentials runs, in nepers a frame, and bend how fast the pitch moves.
	indexRange := math.Abs(s.indexMax - s.indexMin)
	pace := greater(l.amp.Pace(s.ampSustain), l.index.Pace(s.indexSustain)*math.Sqrt(math.Sqrt(greater(indexRange, 1))))
	var bend float64
	if l.extras != nil {
		extraPace, pitchSlope, smooth := l.extraPaces(v, s)
		if !smooth {
			return 0
		}
		pace, bend = greater(pace, extraPace), pitchSlope
	}
	if s.hasLFO() {
		corner, silent := lfoCorner(l.start-v.born, l.pair.lfo.delayFrames)
		if frames = min(frames, corner); !silent {
			if !l.pair.lfo.shape.isSmooth() || s.lfoPan > 0 {
				return 0
			}
			// A frequency is the exponential of the LFO, so a deep one moves it unevenly.
			nepers := math.Ln2 * (s.lfoSemitones/12 + s.lfoOctaves/2)
			pace = greater(pace, curveNepers*lfoCurves*l.lfoTurns*(1+nepers))
			bend += math.Ln2 / 12 * s.lfoSemitones * 2 * math.Pi * l.lfoTurns
		}
	}
	if pace*float64(frames) > curveNepers {
		frames = min(frames, wholeVectors(curveNepers/pace))
	}
	frames = flatFor(frames, bend*greater(l.from.carrier, l.from.modulator)*(l.from.index+1), 8*bendBudget)
	if !l.indexMayCurve(s, frames) {
		return 0
	}
	return frames
}

// indexMayCurve reports whether the index stays clear of its limits for some frames.
func (l *layer) indexMayCurve(s *settings, frames int64) bool {
	travel := l.index.Slope(s.indexSustain) * float64(frames) * math.Abs(s.indexMax-s.indexMin)
	if travel == 0 && s.lfoIndex == 0 {
		return true
	}
	lowest := greater(lerp(s.indexMin, s.indexMax, l.index.Level(s.indexSustain))-travel, 0) - s.lfoIndex
	return l.mode != modeFM && s.ceiling >= s.peakIndex(1) && lowest >= 0 && (l.mode != modeStretch || lowest >= 1)
}

// wholeVectors rounds a segment's length down to what the kernels do fastest.
func wholeVectors(frames float64) int64 {
	return max(int64(frames)/shortestSegment, 1) * shortestSegment
}
