package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

const maxCopies = 8

var (
	unisonDetune = slotOf("unison.detune")
	unisonSpread = slotOf("unison.spread")
)

// headStarts say how far into a cycle each of so many copies begins. With all in step, the
// attack would be √n times as loud as the rest of the note. These are Golomb rulers bent into a
// circle: no two pairs lie equally far apart, so at each harmonic the copies add in power.
// Of all orders of the marks, these keep the loudness steadiest through the first beat, at any spread.
var headStarts = [maxCopies + 1]struct {
	marks  [maxCopies]float64
	circle float64
}{
	2: {[maxCopies]float64{2, 0}, 7},
	3: {[maxCopies]float64{3, 1, 0}, 7},
	4: {[maxCopies]float64{3, 1, 9, 0}, 13},
	5: {[maxCopies]float64{16, 4, 0, 1, 14}, 21},
	6: {[maxCopies]float64{8, 0, 3, 1, 12, 18}, 31},
	7: {[maxCopies]float64{1, 38, 3, 0, 42, 15, 20}, 48},
	8: {[maxCopies]float64{13, 43, 32, 52, 3, 1, 0, 36}, 57},
}

// A unisonCopy plays the layer's segment at a pitch and a place of its own.
type unisonCopy struct {
	phases
	from, to copyPoint
	// drift is kernelJob.drift, at each rate.
	drift [numRates]float64
}

// A copyPoint is the ratio of a copy's frequencies to the layer's, and cos and sin of its pan.
type copyPoint struct{ ratio, mid, side float64 }

func (l *layer) inUnison() bool { return l.extras != nil && l.extras.count > 1 }

func (s *settings) readUnison(p *parameters, count int) {
	s.detuneSemitones, s.spread = p.values[unisonDetune]/100, p.values[unisonSpread]
	s.gain /= math.Sqrt(float64(count))
}

// copyPointAt places copy i of a count, which run from flat to sharp. Each pair of
// opposites lies the other way round from the last, so that neither side is flat.
func copyPointAt(p *extraPoint, i, count int) copyPoint {
	place := 2*float64(i)/float64(count-1) - 1
	point := copyPoint{ratio: semitones(place * p.detune)}
	if fromOutside := min(i, count-1-i); fromOutside%2 == 1 {
		place = -place
	}
	point.side, point.mid = math.Sincos(place * p.spread * math.Pi / 4)
	return point
}

// startCopies puts the copies at the layer's first control point.
func (l *layer) startCopies(v *Voice) {
	x := l.extras
	cycleFrames := l.cycleFrames(v)
	x.placedFor = l.from.extraPoint
	starts := &headStarts[x.count]
	for i := range x.copies[:x.count] {
		c := &x.copies[i]
		c.from = copyPointAt(&l.from.extraPoint, i, x.count)
		c.to = c.from
		c.phases = l.startPhases(v, c.from.ratio, cycleFrames*starts.marks[i]/starts.circle, seedCopies+uint64(i))
		c.phases = phases{fraction(c.carrierTurns), fraction(c.modulatorTurns)}
		l.startIntegral(&c.phases)
	}
}

// cycleFrames returns the length of a cycle of the layer's sound. That is the carrier's where it has few sidebands.
// Otherwise it is as near to the key's as a whole number of the carrier's can be, or of the modulator's if the carrier stands still.
func (l *layer) cycleFrames(v *Voice) float64 {
	turns := l.from.carrier
	if turns < inaudible {
		turns = l.from.modulator
	}
	switch {
	case turns < inaudible:
		return 0
	case l.mode.sineAtIndexZero() && l.ramp.to.peakIndex(1) < 1:
		return 1 / turns
	default:
		return max(math.Round(turns*v.pool.rate/(v.hz*l.pair.transpose)), 1) / turns
	}
}

func (l *layer) catchUpCopies(now int64) {
	x, share := l.extras, l.progress(now)
	for i := range x.copies[:x.count] {
		c := &x.copies[i]
		from, to := c.from.ratio, c.to.ratio
		l.advance(&c.phases, share, l.arcs.carrier.Times(from, to), l.arcs.modulator.Times(from, to), c.drift[newRate])
		if now == l.start+l.frames {
			c.from = c.to
			continue
		}
		c.from = copyPoint{
			ratio: lerp(c.from.ratio, c.to.ratio, share), mid: lerp(c.from.mid, c.to.mid, share), side: lerp(c.from.side, c.to.side, share),
		}
	}
}

func (l *layer) prepareCopies() {
	x := l.extras
	for i := range x.copies[:x.count] {
		c := &x.copies[i]
		if l.to.detune != x.placedFor.detune || l.to.spread != x.placedFor.spread {
			c.to = copyPointAt(&l.to.extraPoint, i, x.count)
		}
		c.drift = [numRates]float64{}
	}
	x.placedFor = l.to.extraPoint
	x.wide = l.from.spread != 0 || l.to.spread != 0 || x.wide && x.filtered
}

// addCopies adds each copy to mid, and unless side is nil to that too.
func (m *mixer) addCopies(mid, side []float32, l *layer, job *kernelJob, from int) {
	x, rate, own := l.extras, l.rateOf(job), &m.copyJob
	*own = *job
	for i := range x.copies[:x.count] {
		c := &x.copies[i]
		l.fillOscillators(own, &c.phases, c.from.ratio, c.to.ratio)
		own.drift = c.drift[rate]
		start, end := c.from, c.to
		if l.direct {
			start, end = start.turned(&l.from), end.turned(&l.to)
		}
		if start.side == end.side {
			own.amp, own.Side = job.amp.Times(start.mid, start.mid), float32(start.side/start.mid)
			own.Amp.Set(own.amp, job.perSample)
			m.synthesise(mid, side, l, own, from)
		} else {
			own.amp, own.Amp = job.amp, job.Amp
			sound := m.oneCopy[:len(mid)]
			clear(sound)
			m.synthesise(sound, nil, l, own, from)
			m.gain.Set(kernel.Line(start.mid, end.mid), job.perSample)
			m.kernels.Mix(mid, sound, &m.gain, from)
			m.gain.Set(kernel.Line(start.side, end.side), job.perSample)
			m.kernels.Mix(side, sound, &m.gain, from)
		}
		c.drift[rate] = own.drift
	}
}

// turned adds the pan of a control point to the copy's.
func (c copyPoint) turned(p *controlPoint) copyPoint {
	return copyPoint{ratio: c.ratio, mid: c.mid*p.mid - c.side*p.side, side: c.mid*p.side + c.side*p.mid}
}
