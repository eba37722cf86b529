package voice

import "math"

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

// A moment is where all that moves a layer's settings stands: the levels of its envelopes, the
// glide in semitones, and the LFO's wave and how far that has set in.
type moment struct {
	amp, index, pitch, cutoff float64
	glide, wave, onset        float64
}

// swing gives a moment the LFO's part, some frames into the segment, with its wave scaled by a depth.
func (l *layer) swing(at *moment, v *Voice, frames, depth float64) {
	at.onset = lfoOnset(float64(l.start-v.born)+frames, float64(l.pair.lfo.delayFrames))
	at.wave = depth * l.pair.lfo.shape.at(l.lfoCycles+frames*l.lfoTurns, l.lfoSeed)
}

// pointAt applies a moment to some settings. It leaves out the point's mid, side and blend.
func (l *layer) pointAt(p *controlPoint, s *settings, at *moment, pool *Pool) {
	amp, index, pan := s.gain*at.amp, lerp(s.indexMin, s.indexMax, at.index), s.pan
	carrier, modulator := s.carrier, s.modulator
	if at.glide != 0 {
		carrier, modulator = l.tracked(carrier, modulator, semitones(at.glide))
	}
	if at.onset != 0 {
		swing := at.onset * at.wave
		vibrato := semitones(s.lfoSemitones * swing)
		carrier, modulator = carrier*vibrato, modulator*vibrato
		amp *= 1 - s.lfoAmp*(at.onset-swing)/2
		index = greater(index+s.lfoIndex*swing, 0)
		pan = within(pan+s.lfoPan*swing, -1, 1)
	}
	p.amp, p.index, p.pan, p.carrier, p.modulator = amp, lesser(index, s.ceiling), pan, carrier, modulator
	if l.extras != nil {
		l.extras.addTo(p, s, at, pool)
	}
}

// pointAfter works out the control point so many frames into the segment.
func (l *layer) pointAfter(p *controlPoint, v *Voice, frames int64) {
	frame, pannedFor := l.start+frames, l.to.pan
	s := l.ramp.at(frame, &v.pool.atPoint)
	at := moment{amp: l.amp.LevelAfter(frames, s.ampSustain), index: l.index.LevelAfter(frames, s.indexSustain), glide: v.glide.at(frame)}
	if x := l.extras; x != nil {
		at.pitch, at.cutoff = x.pitch.LevelAfter(frames, s.pitchSustain), x.cutoff.LevelAfter(frames, s.cutoffSustain)
	}
	if s.hasLFO() {
		l.swing(&at, v, float64(frames), 1)
	}
	l.pointAt(p, s, &at, v.pool)
	p.mid, p.side, p.blend = l.from.mid, l.from.side, 1
	if frames == 0 || p.pan != l.from.pan || p.pan != pannedFor {
		p.side, p.mid = math.Sincos(p.pan * math.Pi / 4)
	}
	if l.extras != nil {
		l.limitCutoffRise(p, v, frames)
	}
	if v.fading {
		p.amp *= float64(v.fadeEnd-frame) / float64(v.pool.fadeFrames)
	}
	if frame < l.blendEnd {
		p.blend = 1 - float64(l.blendEnd-frame)/float64(v.pool.smoothFrames)
	}
}
