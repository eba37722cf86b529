package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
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

// An outlook is that of each of a layer's envelopes. Those of the pitch and the cutoff are in nepers.
type outlook struct{ amp, index, pitch, cutoff envelope.Outlook }

func (l *layer) look(ahead *outlook, s *settings) {
	ahead.amp = l.amp.Outlook(s.ampSustain)
	ahead.index = l.index.Outlook(s.indexSustain).Times(s.indexMax - s.indexMin)
	if l.extras != nil {
		l.extras.look(ahead, s)
	}
}

// laySegment chooses the length of the segment that starts on this frame, and works out its course.
// A brief one is for a jump.
func (l *layer) laySegment(v *Voice, s *settings, now int64, brief bool) {
	var ahead outlook
	l.look(&ahead, s)
	longest, steered := l.longestSegment(v, now)
	if brief {
		longest = min(longest, shortestSegment)
	}
	l.start = now
	l.straightFrames = l.farthestLine(s, &ahead, longest, steered)
	if !steered && longest > curveCost*l.straightFrames {
		if curved := l.farthestCurve(v, s, &ahead, longest); curved > curveCost*l.straightFrames {
			l.frames = curved
			l.layCurves(v, s)
			return
		}
	}
	l.frames = l.straightFrames
	l.pointAfter(&l.to, v, l.frames)
	from, to, arcs := &l.from, &l.to, &l.arcs
	arcs.amp, arcs.index, arcs.cutoff = kernel.Line(from.amp, to.amp), kernel.Line(from.index, to.index), kernel.Line(from.cutoff, to.cutoff)
	arcs.carrier, arcs.modulator = kernel.Line(from.carrier, to.carrier), kernel.Line(from.modulator, to.modulator)
}

// layCurves is for settings that stand still.
func (l *layer) layCurves(v *Voice, s *settings) {
	var at [3]moment
	at[0].amp, at[1].amp, at[2].amp = l.amp.Thirds(l.frames, s.ampSustain)
	at[0].index, at[1].index, at[2].index = l.index.Thirds(l.frames, s.indexSustain)
	if x := l.extras; x != nil {
		at[0].pitch, at[1].pitch, at[2].pitch = x.pitch.Thirds(l.frames, s.pitchSustain)
		at[0].cutoff, at[1].cutoff, at[2].cutoff = x.cutoff.Thirds(l.frames, s.cutoffSustain)
	}
	// Straight lines cut the LFO's corners, which makes it a little shallower. The curves keep to that
	// depth, since over a note the difference would add up to a shift of phase.
	radians := 2 * math.Pi * l.lfoTurns * float64(l.straightFrames)
	depth := 1 - radians*radians*(1.0/12)

	early, late, from, to, arcs := &v.pool.early, &v.pool.late, &l.from, &l.to, &l.arcs
	for i, p := range [...]*controlPoint{early, late, to} {
		at[i].glide = v.glide.to
		if s.hasLFO() {
			l.swing(&at[i], v, float64(l.frames)*float64(i+1)*(1.0/3), depth)
		}
		l.pointAt(p, s, &at[i], v.pool)
	}
	to.mid, to.side, to.blend = from.mid, from.side, 1
	arcs.amp = kernel.Through(from.amp, early.amp, late.amp, to.amp)
	arcs.index = kernel.Through(from.index, early.index, late.index, to.index)
	arcs.carrier = kernel.Through(from.carrier, early.carrier, late.carrier, to.carrier)
	arcs.modulator = kernel.Through(from.modulator, early.modulator, late.modulator, to.modulator)
	arcs.cutoff = kernel.Through(from.cutoff, early.cutoff, late.cutoff, to.cutoff)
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
	samples := int64(kernel.MaxSamples)
	if index := l.from.index + 1; index*kernel.MaxSamples > driftBudget {
		samples = max(int64(driftBudget/index), movingSamples)
	}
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

// farthestLine returns how far a straight line can go from here, up to some frames.
func (l *layer) farthestLine(s *settings, ahead *outlook, frames int64, steered bool) int64 {
	if l.ramp.leap && l.start < l.ramp.end || l.extras != nil && l.extras.lagging {
		return min(frames, shortestSegment)
	}
	swinging := s.hasLFO() && s.gain != 0
	if swinging && l.lfoTurns*lfoLines*movingFrames > 1 {
		frames = min(frames, wholeVectors(1/(l.lfoTurns*lfoLines)))
	}
	if steered || swinging || ahead.pitch.Slope > 0 || ahead.cutoff.Slope > 0 {
		frames = min(frames, movingFrames, movingSamples>>l.topShift(l.start))
	}
	// A frequency is the exponential of its envelope, so even a straight one bends it.
	bend := func(o *envelope.Outlook) float64 { return o.Curvature + o.Slope*o.Slope }
	curvature := greater(bend(&ahead.pitch), bend(&ahead.cutoff)*(flatness/cutoffFlatness))
	if s.gain != 0 {
		curvature = greater(curvature, greater(ahead.amp.Curvature/greater(ahead.amp.Level, quietLevel), ahead.index.Curvature))
	}
	return flatFor(frames, curvature, flatness)
}

// flatFor shortens a segment until a straight line keeps close enough to a curve.
func flatFor(frames int64, curvature, flatness float64) int64 {
	if length := float64(frames); curvature*length*length > flatness {
		return min(frames, wholeVectors(math.Sqrt(flatness/curvature)))
	}
	return frames
}

// farthestCurve returns how far cubics can go from here, up to some frames. It is 0 where something has corners of its own.
func (l *layer) farthestCurve(v *Voice, s *settings, ahead *outlook, frames int64) int64 {
	// pace is how fast the quickest exponential runs, in nepers a frame, and bend how fast the pitch moves.
	pace := fourthRoot(greater(ahead.amp.Fourth/greater(ahead.amp.Level, quietLevel), ahead.index.Fourth))
	bend := ahead.pitch.Slope
	if l.extras != nil {
		if l.cappedByPitch || l.filtered() && !l.cutoffIsFree(s, ahead.cutoff.Slope, v.pool.rate) {
			return 0
		}
		// The exponential of an envelope runs faster by its slope, and the filter's coefficients go with the cutoff's square.
		pace = greater(pace, greater(fourthRoot(ahead.pitch.Fourth)+1.5*ahead.pitch.Slope, fourthRoot(ahead.cutoff.Fourth)+2*ahead.cutoff.Slope))
	}
	if l.pair.noise && (s.lfoSemitones > 0 || bend > 0) {
		return 0 // noise follows the pitch in steps, one to a segment
	}
	if s.hasLFO() {
		corner, silent := lfoCorner(l.start-v.born, l.pair.lfo.delayFrames)
		frames = min(frames, corner)
		if !silent {
			if !l.pair.lfo.shape.isSmooth() || s.lfoPan > 0 {
				return 0
			}
			// A frequency is the exponential of the LFO, so a deep one moves it unevenly.
			vibrato := s.lfoSemitones * (math.Ln2 / 12)
			pace = greater(pace, curveNepers*lfoCurves*l.lfoTurns*(1+vibrato+s.lfoOctaves*(math.Ln2/2)))
			bend += vibrato * 2 * math.Pi * l.lfoTurns
		}
	}
	if pace*float64(frames) > curveNepers {
		frames = min(frames, wholeVectors(curveNepers/pace))
	}
	frames = flatFor(frames, bend*greater(l.from.carrier, l.from.modulator)*(l.from.index+1), 8*bendBudget)
	if !l.indexMayCurve(s, ahead.index, frames) {
		return 0
	}
	return frames
}

func fourthRoot(x float64) float64 { return math.Sqrt(math.Sqrt(x)) }

// indexMayCurve reports whether the index stays clear of its limits for some frames.
func (l *layer) indexMayCurve(s *settings, ahead envelope.Outlook, frames int64) bool {
	if ahead.Slope == 0 && s.lfoIndex == 0 {
		return true
	}
	lowest := greater(s.indexMin+ahead.Level-ahead.Slope*float64(frames), 0) - s.lfoIndex
	return l.mode != modeFM && s.ceiling >= s.peakIndex(1) && lowest >= 0 && (l.mode != modeStretch || lowest >= 1)
}

// wholeVectors rounds a segment's length down to what the kernels do fastest.
func wholeVectors(frames float64) int64 {
	return max(int64(frames)&^(shortestSegment-1), shortestSegment)
}
