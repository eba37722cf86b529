package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/voice/internal/envelope"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

const crossfadeFrames = 64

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

// A layer plays one pair. It moves in segments: lines or curves between control
// points, whose places depend on the note alone and never on the audio buffer.
type layer struct {
	// What every call of the mixer reads comes first, to share cache lines.
	until, start int64
	ended, mute  bool
	// direct means one rate, a steady pan and no filter, so that the kernels can add to the bus.
	// sine means that the modulator needs no table.
	direct, sine bool
	mode         mode
	shortcut     kernel.Oscillator
	shift        uint
	job          kernelJob
	// oldWave is set while one wave blends into another.
	wave, oldWave *wave.Table
	crossfadeEnd  int64

	// The segment.
	frames int64
	// straightFrames is as far as a straight line can go. The segment is curved if it is longer.
	straightFrames int64
	from, to       controlPoint
	arcs           arcs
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

	l.laySegment(v, s, now, jumped || last)
	l.until = now + l.frames
	if last {
		l.to.amp, l.arcs.amp.To = 0, 0
	}
	l.prepare(v.pool.mixer)
}

// spent reports whether the amplitude envelope has fallen for good. While the key
// is down, a control on the sustain could still raise it.
func (l *layer) spent(s *settings) bool {
	if l.amp.Peak(greater(s.ampSustain, l.ramp.to.ampSustain)) >= envelope.Silence {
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
	l.from = l.pointAfter(v, 0, 1)

	l.phases = l.startPhases(v, 1, 0, seedNoise)
	l.joinWheel(v, now)
	l.startIntegral(&l.phases)
	if l.inUnison() {
		l.startCopies(v)
	}
}

// catchUp moves the layer along its segment to this frame, which may be short of the end.
func (l *layer) catchUp(now int64) {
	elapsed, x := now-l.start, l.progress(now)
	l.amp.Advance(elapsed)
	l.index.Advance(elapsed)
	l.advance(&l.phases, x, l.arcs.carrier, l.arcs.modulator, l.job.drift)
	if l.extras != nil {
		l.catchUpExtras(now)
	}
	l.lfoCycles += float64(elapsed) * l.lfoTurns
	if elapsed == l.frames {
		l.from = l.to
		return
	}
	from, to := &l.from, &l.to
	*from = controlPoint{
		amp: l.arcs.amp.At(x), index: l.arcs.index.At(x), carrier: l.arcs.carrier.At(x), modulator: l.arcs.modulator.At(x),
		pan: lerp(from.pan, to.pan, x), mid: lerp(from.mid, to.mid, x), side: lerp(from.side, to.side, x),
		blend: lerp(from.blend, to.blend, x),
		extraPoint: extraPoint{
			cutoff: l.arcs.cutoff.At(x), q: lerp(from.q, to.q, x),
			detune: lerp(from.detune, to.detune, x), spread: lerp(from.spread, to.spread, x),
		},
	}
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

// pointAfter returns the control point so many frames into the segment, with the LFO's wave scaled by a depth.
func (l *layer) pointAfter(v *Voice, frames int64, lfoDepth float64) (p controlPoint) {
	frame := l.start + frames
	s := l.ramp.at(frame, &v.pool.atPoint)
	p.amp = s.gain * l.amp.LevelAfter(frames, s.ampSustain)
	p.index = lerp(s.indexMin, s.indexMax, l.index.LevelAfter(frames, s.indexSustain))
	p.mid, p.side, p.blend = l.from.mid, l.from.side, 1
	glide, pan, swing := v.glide.at(frame), s.pan, 0.0
	p.carrier, p.modulator = l.tracked(s.carrier, s.modulator, semitones(glide))
	if s.hasLFO() {
		onset := lfoOnset(frame-v.born, l.pair.lfo.delayFrames)
		wave := lfoDepth * l.pair.lfo.shape.at(l.lfoCycles+float64(frames)*l.lfoTurns, l.lfoSeed)
		swing = onset * wave
		vibrato := semitones(onset * s.lfoSemitones * wave)
		p.carrier, p.modulator = p.carrier*vibrato, p.modulator*vibrato
		p.amp *= 1 - onset*s.lfoAmp*(1-wave)/2
		p.index = greater(p.index+onset*s.lfoIndex*wave, 0)
		pan = within(pan+s.lfoPan*swing, -1, 1)
	}
	p.pan = pan
	if frames == 0 || pan != l.from.pan || pan != l.to.pan {
		p.side, p.mid = math.Sincos(pan * math.Pi / 4)
	}
	if l.extras != nil {
		l.extras.addTo(&p, s, frames, glide, swing, v.pool)
		l.limitCutoffRise(&p, v, frames)
	}
	p.index = lesser(p.index, s.ceiling)
	if v.fading {
		p.amp *= float64(v.fadeEnd-frame) / float64(v.pool.fadeFrames)
	}
	if frame < l.blendEnd {
		p.blend = 1 - float64(l.blendEnd-frame)/float64(v.pool.smoothFrames)
	}
	return p
}
