package voice

import (
	"math"

	"github.com/sideband-synth/sideband/voice/internal/filter"
)

const (
	// However it is moved, the cutoff stays between these.
	lowestCutoffHz, highestCutoffHz = 10, 20000
	// trueResponseHz is how far up the layer's rate keeps the response within 0.5 dB of its formula.
	trueResponseHz = 10000
	// Once a note's attack is over, the cutoff rises no faster than this. Any faster, and it would
	// carry the filter's ringing up with it, as a click.
	attackSeconds, fastestRiseOctavesPerSecond = 0.02, 400
	middleCHz                                  = 261.6255653005986
)

// The filter's two channels.
const midChannel, sideChannel = 0, 1

var filterTypes = map[string]filter.Type{"lowpass": filter.Lowpass, "highpass": filter.Highpass, "bandpass": filter.Bandpass}

var (
	filterSlots    = slotsIn("filter")
	cutoffHz       = slotOf("filter.cutoff")
	resonance      = slotOf("filter.q")
	keyTrack       = slotOf("filter.key_track")
	cutoffDepth    = slotOf("filter.depth")
	cutoffEnvelope = envelopeSlotsOf("filter")
	lfoCutoff      = slotOf("lfo.cutoff")
)

func (p *pair) isFiltered() bool { return p.hasFilter && !p.filterOff }
func (l *layer) filtered() bool  { return l.extras != nil && l.extras.filtered }

func (s *settings) readFilter(p *parameters, v *Voice) {
	s.keyTrack, s.q, s.lfoOctaves = p.values[keyTrack], p.values[resonance], p.values[lfoCutoff]
	s.cutoffOctaves = math.Log2(p.values[cutoffHz]/v.pool.rate) + s.keyTrack*math.Log2(v.hz/middleCHz)
	s.depthOctaves = p.values[cutoffDepth] * p.scaling(&cutoffEnvelope, v.key, v.velocity)
	s.cutoffSustain = p.sustain(&cutoffEnvelope)
}

// cutoffAt returns the cutoff in turns a frame, with the envelope's octaves, the glide's semitones and the LFO's swing.
func (s *settings) cutoffAt(envelope, glide, swing, rate float64) float64 {
	turns := math.Exp2(s.cutoffOctaves + envelope + s.keyTrack*glide/12 + s.lfoOctaves*swing)
	return min(max(turns, lowestCutoffHz/rate), highestCutoffHz/rate)
}

// limitCutoffRise holds back the cutoff of a control point that lies some frames into the segment.
func (l *layer) limitCutoffRise(p *controlPoint, v *Voice, frames int64) {
	l.extras.lagging = false
	if frames == 0 || p.cutoff <= l.from.cutoff || float64(l.start-v.born) < attackSeconds*v.pool.rate {
		return
	}
	highest := l.from.cutoff * math.Exp2(fastestRiseOctavesPerSecond*float64(frames)/v.pool.rate)
	p.cutoff, l.extras.lagging = min(p.cutoff, highest), p.cutoff > highest
}

// filterBandwidth returns the bandwidth for which shiftFor gives the rate that the filter
// needs from here on, for a sound that reaches up to a frequency.
func (l *layer) filterBandwidth(s *settings, top float64, v *Voice, now int64) float64 {
	const nyquist = 0.5
	rate := v.pool.rate
	envelope := max(s.depthOctaves, 0) * l.extras.cutoff.Peak(s.cutoffSustain)
	cutoff := s.cutoffAt(envelope, max(v.glide.at(now), v.glide.to), 1, rate)
	return l.pair.filter.LowestRate(cutoff, min(top, trueResponseHz/rate, nyquist)) - nyquist
}

// changeFilterRate leaves the filter to the old rate. Its twin takes over on the next sample.
func (x *extras) changeFilterRate() {
	x.filters[oldRate], x.filters[newRate] = x.filters[newRate], filter.Filter{}
	x.handingOver = true
}

// prepareFilter has the filter follow the segment. A mute layer's is not run, and so forgets its sound.
func (l *layer) prepareFilter() {
	x := l.extras
	if l.mute {
		x.filters, x.handingOver, x.waking = [numRates]filter.Filter{}, false, true
		return
	}
	sweep := func(f *filter.Filter, shift uint) {
		oversampling := float64(int(1) << shift)
		from := filter.Tuning{Cutoff: l.from.cutoff / oversampling, Q: l.from.q}
		to := filter.Tuning{Cutoff: l.to.cutoff / oversampling, Q: l.to.q}
		f.Sweep(l.pair.filter, from, to, l.frames<<shift)
	}
	sweep(&x.filters[newRate], l.shift)
	if l.start < l.crossfadeEnd {
		sweep(&x.filters[oldRate], l.oldShift)
	}
}

// filter works in place on the sound of one rate, whose side is nil if it is silent. It returns the side.
func (m *mixer) filter(mid, side []float32, x *extras, rate, from int) []float32 {
	f, old := &x.filters[rate], &x.filters[oldRate]
	if side == nil && (f.Rings(sideChannel) || x.handingOver && old.Rings(sideChannel)) {
		side = m.side[:len(mid)]
		clear(side)
	}
	for channel, samples := range [...][]float32{midChannel: mid, sideChannel: side} {
		if samples == nil {
			continue
		}
		if x.waking {
			f.Prime(channel, float64(samples[0]))
			old.Prime(channel, float64(samples[0]))
		} else if x.handingOver {
			// The new rate is rendered first, so the old filter still stands on this sample.
			f.TakeOver(old, channel, float64(samples[0]))
		}
		f.Process(channel, samples, from)
	}
	x.handingOver, x.waking = false, false
	return side
}
