package voice

import (
	"math"

	"github.com/sideband-synth/sideband/voice/internal/envelope"
	"github.com/sideband-synth/sideband/voice/internal/kernel"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

const (
	// shortestSegment is also how long a jump in an envelope takes.
	shortestSegment = 16
	// movingSegment is the length of a segment while a controller, a glide or the LFO moves.
	movingSegment = 240
	// lfoSegments is the fewest segments in a cycle of the LFO.
	lfoSegments = 48
	// chirpSamples is the most samples over which a kernel's whole-number chirp stays true.
	chirpSamples = 512
	// driftBudget, over the index, is the most samples before the rounding of a
	// kernel's step would shift the sidebands by -100 dB.
	driftBudget = 16384
	// flatness is the most that curvature times length² may be. The straight line
	// then leaves a ripple of flatness/4π², or -110 dB.
	flatness = 1.2e-4
	// quietLevel is the envelope level below which that ripple is no longer kept in proportion.
	quietLevel = 0.01

	crossfadeFrames = 64
)

// A controlPoint is a layer's state at one end of a segment: its settings with the
// envelopes, LFO, glide and fade applied. Frequencies are in turns a frame.
type controlPoint struct {
	amp, index float64
	// mid and side are cos α and sin α of the pan, which keeps its power constant.
	pan, mid, side     float64
	carrier, modulator float64
	// blend is the share of the new wave, while one replaces another.
	blend float64
	extraPoint
}

// A layer plays one pair. It moves in segments: straight lines between control
// points, whose places depend on the note alone and never on the audio buffer.
type layer struct {
	// What every call of the mixer reads comes first, to share cache lines.
	until, start int64
	ended, mute  bool
	// simple means one rate, in the centre, with no filter or unison; sine, that the modulator needs no table.
	simple, sine bool
	mode         mode
	shortcut     kernel.Func
	shift        uint
	job          kernelJob
	// oldWave is set while one wave blends into another.
	wave, oldWave *wave.Table
	crossfadeEnd  int64

	// The segment.
	frames   int64
	from, to controlPoint
	// The phases, in turns, and the envelopes stand at the segment's start.
	phases
	lfoCycles  float64
	amp, index envelope.Envelope
	// extras is nil in a layer with no pitch envelope, filter or unison.
	extras *extras

	pair *pair
	// parameters are the pair's, or after an edit those of its namesake in the new program.
	parameters    *parameters
	seed, lfoSeed uint64
	// clickGain is used by an organ's key click alone.
	clickGain float64

	// What readParameters last worked out. Of these, only the settings are smoothed.
	base                           settings // before the channel's expression
	carrierTracks, modulatorTracks bool
	lfoSpeed                       lfoSpeed
	waves                          *wave.Family

	ramp ramp
	// rampStale asks for a new ramp, and baseStale for the parameters to be read first.
	rampStale, baseStale bool

	// While the rate changes, the layer also plays at the old one.
	oldShift uint
	oldJob   kernelJob
	// The rate is looked at when the ramp is new, and otherwise when it is due.
	rateStale bool
	rateDue   int64
	// cappedByPitch says that what is left of a pitch envelope limits the index, or silences the layer.
	cappedByPitch bool

	// lfoTurns is the LFO's speed in this segment. A free one is not steered before lfoSettled.
	lfoTurns   float64
	lfoSettled int64

	nextWave *wave.Table
	blendEnd int64
}

func (l *layer) progress(now int64) float64 { return float64(now-l.start) / float64(l.frames) }

// plan ends one segment on this frame and lays out the next, or ends the layer.
func (l *layer) plan(v *Voice, now int64) {
	if v.fading && now >= v.fadeEnd {
		l.ended = true
		return
	}
	if l.frames == 0 {
		l.begin(v, now)
	} else {
		l.catchUp(now)
	}
	// A glide's end, or a pitch envelope's fall, may free a rate or lift the ceiling.
	if l.rampStale || now == v.glide.end && now > v.born || l.cappedByPitch && now >= l.rateDue {
		l.startRamp(v, now)
	}
	s := l.ramp.at(now, &v.pool.atStart)
	jumped := l.settleEnvelopes(v, s, now)
	last := l.spent(s)
	if last && l.from.amp == 0 {
		l.ended = true
		return
	}
	if l.pair.lfo.free {
		l.steerLFO(v.pool, now)
	}
	l.changeWave(v, now)
	if now >= l.crossfadeEnd && (l.rateStale || l.shift > 0 && now >= l.rateDue) {
		l.chooseRate(v, now)
	}

	l.start, l.frames = now, l.segmentFrames(v, s, now)
	if jumped || last {
		l.frames = min(l.frames, shortestSegment)
	}
	l.until = now + l.frames
	l.to = l.pointAfter(v, l.frames)
	if last {
		l.to.amp = 0
	}
	l.prepare(v.pool.mixer.kernels)
}

// spent reports whether the amplitude envelope has fallen for good. While the key
// is down, a control on the sustain could still raise it.
func (l *layer) spent(s *settings) bool {
	if l.amp.Peak(max(s.ampSustain, l.ramp.to.ampSustain)) >= envelope.Silence {
		return false
	}
	return l.pair.amp.OneShot || !l.parameters.controlled(ampEnvelope.sustain) || l.amp.Peak(1) < envelope.Silence
}

// begin puts the layer at the first control point of its note.
func (l *layer) begin(v *Voice, now int64) {
	ampTimes, indexTimes := l.readParameters(v, now)
	l.amp, l.index = envelope.New(&l.pair.amp, ampTimes), envelope.New(&l.pair.index, indexTimes)
	l.ramp.to = l.target(v, now)
	l.start = now
	l.joinHeldNote(v, now)
	l.wave = l.nextWave
	l.startLFO(v.pool, now)
	l.rampStale, l.baseStale = false, false
	l.shift = shiftFor(l.bandwidth(v, now))
	l.from = l.pointAfter(v, 0)

	l.phases = l.startPhases(v, 1, 0, seedNoise)
	l.joinWheel(v, now)
	l.startIntegral(&l.phases, v)
	if l.inUnison() {
		l.startCopies(v)
	}
}

// catchUp moves the layer along its segment to this frame, which may be short of the end.
func (l *layer) catchUp(now int64) {
	elapsed, here := now-l.start, l.to
	l.amp.Advance(elapsed)
	l.index.Advance(elapsed)
	if elapsed < l.frames {
		x := l.progress(now)
		here = controlPoint{
			amp:        lerp(l.from.amp, l.to.amp, x),
			index:      lerp(l.from.index, l.to.index, x),
			pan:        lerp(l.from.pan, l.to.pan, x),
			mid:        lerp(l.from.mid, l.to.mid, x),
			side:       lerp(l.from.side, l.to.side, x),
			carrier:    lerp(l.from.carrier, l.to.carrier, x),
			modulator:  lerp(l.from.modulator, l.to.modulator, x),
			blend:      lerp(l.from.blend, l.to.blend, x),
			extraPoint: l.from.towards(&l.to.extraPoint, x),
		}
	}
	l.advance(&l.phases, elapsed, line{l.from.carrier, here.carrier}, line{l.from.modulator, here.modulator}, l.job.drift)
	if l.extras != nil {
		l.catchUpExtras(now)
	}
	l.lfoCycles += float64(elapsed) * l.lfoTurns
	l.from = here
}

// settleEnvelopes turns the envelopes' corners, and reports whether either level jumps.
func (l *layer) settleEnvelopes(v *Voice, s *settings, now int64) (jumped bool) {
	settle := func(e *envelope.Envelope, sustain float64) {
		switch {
		case now < v.keyUp:
		case v.hasDamper:
			e.Damp(v.damping, sustain)
		default:
			e.KeyUp(sustain)
		}
		if e.ToCorner() <= 0 {
			before := e.Level(sustain)
			e.Settle()
			jumped = jumped || math.Abs(e.Level(sustain)-before) > envelope.Silence
		}
	}
	settle(&l.amp, s.ampSustain)
	settle(&l.index, s.indexSustain)
	if l.extras != nil {
		settle(&l.extras.pitch, s.pitchSustain)
		settle(&l.extras.cutoff, s.cutoffSustain)
	}
	return jumped
}

// changeWave blends into the next wave once the last blend is over.
func (l *layer) changeWave(v *Voice, now int64) {
	if now < l.blendEnd {
		return
	}
	l.oldWave = nil
	if l.wave != l.nextWave {
		l.oldWave, l.wave, l.blendEnd = l.wave, l.nextWave, now+v.pool.smoothFrames
		l.from.blend = 0
	}
}

// segmentFrames returns how far a straight line can go from here.
func (l *layer) segmentFrames(v *Voice, s *settings, now int64) int64 {
	shift := l.shift
	if now < l.crossfadeEnd {
		shift = max(shift, l.oldShift)
	}
	samples := min(kernel.MaxSamples, max(int64(driftBudget/(l.from.index+1)), chirpSamples))
	frames := min(samples>>shift, l.amp.ToCorner(), l.index.ToCorner())

	moving := s.hasLFO() && s.gain != 0
	if moving && l.lfoTurns*lfoSegments*movingSegment > 1 {
		frames = min(frames, wholeVectors(1/(l.lfoTurns*lfoSegments)))
	}
	if l.extras != nil {
		longest, sweeping := l.extras.segmentFrames(s)
		frames, moving = min(frames, longest), moving || sweeping
	}
	for _, end := range [...]int64{l.ramp.start, l.ramp.end, v.glide.end, l.blendEnd, l.crossfadeEnd} {
		if end > now {
			frames, moving = min(frames, end-now), true
		}
	}
	if v.keyUp > now {
		frames = min(frames, v.keyUp-now)
	}
	if v.fading {
		frames, moving = min(frames, v.fadeEnd-now), true
	}
	if moving {
		frames = min(frames, movingSegment, chirpSamples>>shift)
	}
	if l.ramp.leap && now < l.ramp.end {
		return min(frames, shortestSegment)
	}
	if s.gain == 0 {
		return frames
	}
	curvature := max(
		l.amp.Curvature(s.ampSustain)/max(l.amp.Level(s.ampSustain), quietLevel),
		l.index.Curvature(s.indexSustain)*math.Abs(s.indexMax-s.indexMin),
	)
	if length := float64(frames); curvature*length*length > flatness {
		frames = min(frames, wholeVectors(math.Sqrt(flatness/curvature)))
	}
	return frames
}

// wholeVectors rounds a segment's length down to what the kernels do fastest.
func wholeVectors(frames float64) int64 {
	return max(int64(frames)/shortestSegment, 1) * shortestSegment
}

// pointAfter returns the control point so many frames into the segment.
func (l *layer) pointAfter(v *Voice, frames int64) (p controlPoint) {
	frame := l.start + frames
	s := l.ramp.at(frame, &v.pool.atPoint)
	p.amp = s.gain * l.amp.LevelAfter(frames, s.ampSustain)
	p.index = lerp(s.indexMin, s.indexMax, l.index.LevelAfter(frames, s.indexSustain))
	p.mid, p.side, p.blend = l.from.mid, l.from.side, 1
	glide, pan, swing := v.glide.at(frame), s.pan, 0.0
	p.carrier, p.modulator = l.tracked(s.carrier, s.modulator, semitones(glide))
	if s.hasLFO() {
		onset := lfoOnset(frame-v.born, l.pair.lfo.delayFrames)
		wave := l.pair.lfo.shape.at(l.lfoCycles+float64(frames)*l.lfoTurns, l.lfoSeed)
		swing = onset * wave
		vibrato := semitones(onset * s.lfoSemitones * wave)
		p.carrier, p.modulator = p.carrier*vibrato, p.modulator*vibrato
		p.amp *= 1 - onset*s.lfoAmp*(1-wave)/2
		p.index = max(p.index+onset*s.lfoIndex*wave, 0)
		pan = min(max(pan+s.lfoPan*swing, -1), 1)
	}
	p.pan = pan
	if frames == 0 || pan != l.from.pan || pan != l.to.pan {
		p.side, p.mid = math.Sincos(pan * math.Pi / 4)
	}
	if l.extras != nil {
		l.extras.addTo(&p, s, frames, glide, swing, v.pool)
		l.limitCutoffRise(&p, v, frames)
	}
	p.index = min(p.index, s.ceiling)
	if v.fading {
		p.amp *= float64(v.fadeEnd-frame) / float64(v.pool.fadeFrames)
	}
	if frame < l.blendEnd {
		p.blend = 1 - float64(l.blendEnd-frame)/float64(v.pool.smoothFrames)
	}
	return p
}
