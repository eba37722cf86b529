package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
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
	return within(turns, lowestCutoffHz/rate, highestCutoffHz/rate)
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

// cutoffIsFree reports whether the cutoff is clear of its limits for a segment, where its envelope moves it by so many nepers a frame.
func (l *layer) cutoffIsFree(s *settings, slope, rate float64) bool {
	// In a curved segment an envelope moves it by under a fifth, and the LFO goes through a share of its cycle.
	margin := 1.25 * semitones(12*s.lfoOctaves*2*math.Pi/lfoCurves)
	hz, octaves := l.from.cutoff*rate, slope/math.Ln2+s.lfoOctaves*2*math.Pi*l.lfoTurns
	return !l.extras.lagging && (octaves == 0 || octaves*rate < fastestRiseOctavesPerSecond && hz > margin*lowestCutoffHz && margin*hz < highestCutoffHz)
}

// finishFiltering brings the layer's filters up to this frame.
func (x *extras) finishFiltering(m *mixer) {
	if x.filters[newRate].Queued() || x.filters[oldRate].Queued() {
		m.flush()
	}
}

// changeFilterRate leaves the filter to the old rate. Its twin takes over on the next sample.
func (x *extras) changeFilterRate(m *mixer) {
	x.finishFiltering(m)
	x.filters[oldRate], x.filters[newRate] = x.filters[newRate], filter.Filter{}
	x.handingOver = true
}

// prepareFilter has the filter follow the segment. A mute layer's is not run, and so forgets its sound.
func (l *layer) prepareFilter(m *mixer) {
	x := l.extras
	if l.mute {
		x.finishFiltering(m)
		x.filters, x.handingOver, x.waking = [numRates]filter.Filter{}, false, true
		return
	}
	sweep := func(f *filter.Filter, shift uint) {
		perFrame := 1 / float64(int(1)<<shift)
		f.Sweep(l.pair.filter, l.arcs.cutoff.Times(perFrame, perFrame), kernel.Line(l.from.q, l.to.q), l.frames<<shift)
	}
	sweep(&x.filters[newRate], l.shift)
	if l.start < l.crossfadeEnd {
		sweep(&x.filters[oldRate], l.oldShift)
	}
}

// addFiltered renders a job into a sound's samples, and queues those for the filter of its rate.
func (m *mixer) addFiltered(out *sound, l *layer, job *kernelJob) {
	samples, from := out.frames<<job.shift, out.position<<job.shift
	rows := [filter.Channels]filter.Row{midChannel: m.filters.NewRow(samples)}
	if job.wide {
		rows[sideChannel] = m.filters.NewRow(samples)
	}
	out.mid, out.side = rows[midChannel].Samples, rows[sideChannel].Samples
	m.play(out.mid, out.side, l, job, from)

	x := l.extras
	f, old := &x.filters[l.rateOf(job)], &x.filters[oldRate]
	for channel, row := range rows {
		if row.Samples == nil {
			continue
		}
		first := float64(row.Samples[0])
		if x.waking {
			f.Prime(channel, first)
			old.Prime(channel, first)
		} else if x.handingOver {
			// The new rate is rendered first, so the old filter still stands on this sample.
			f.TakeOver(old, channel, first)
		}
		m.filters.Add(f, channel, row, from)
	}
	x.handingOver, x.waking = false, false
}
