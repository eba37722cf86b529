package voice

import (
	"math"

	"github.com/sideband-synth/sideband/voice/internal/decimate"
	"github.com/sideband-synth/sideband/voice/internal/kernel"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

// A mixer runs the kernels that make a layer's sound, and places it on a bus.
type mixer struct {
	kernels *kernel.Set
	// The rest is working space.
	scratch                        kernel.Job
	copyJob                        kernelJob
	mid, side, oneCopy, modulation [MaxFrames << decimate.MaxShift]float32
}

// add renders some frames of a layer, from position frames into its segment, at
// offset frames into the bus.
func (m *mixer) add(bus *Bus, l *layer, offset, position, frames int) {
	if l.simple {
		m.synthesise(bus.mid.Input(l.shift, offset, frames), l, &l.job, l.shift, position<<l.shift)
		return
	}
	m.place(bus, l, &l.job, l.shift, offset, position, frames)
	if l.start < l.crossfadeEnd {
		m.place(bus, l, &l.oldJob, l.oldShift, offset, position, frames)
	}
}

// place renders one job by itself, and then filters, fades and pans it onto the bus.
func (m *mixer) place(bus *Bus, l *layer, job *kernelJob, shift uint, offset, position, frames int) {
	from := position << shift
	mid, side := m.mid[:frames<<shift], []float32(nil)
	clear(mid)
	if l.inUnison() {
		side = m.addCopies(mid, l, job, shift, from)
	} else {
		m.synthesise(mid, l, job, shift, from)
	}
	if l.filtered() {
		side = m.filter(mid, side, l.extras, l.rateOf(job), from)
	}
	if l.start < l.crossfadeEnd {
		l.crossfade(mid, job, shift, from)
		l.crossfade(side, job, shift, from)
	}
	panned := job.side != kernel.Ramp{}
	m.mix(bus.mid.Input(shift, offset, frames), mid, job.mid, from)
	if panned {
		m.mix(bus.side.Input(shift, offset, frames), mid, job.side, from)
	}
	if side == nil {
		return
	}
	// A sound that is already wide is turned as a whole.
	m.mix(bus.side.Input(shift, offset, frames), side, job.mid, from)
	if panned {
		m.mix(bus.mid.Input(shift, offset, frames), side, kernel.Ramp{Start: -job.side.Start, Step: -job.side.Step}, from)
	}
}

func (m *mixer) mix(dst, src []float32, gain kernel.Ramp, from int) {
	m.scratch.Amp = gain
	m.kernels.Mix(dst, src, &m.scratch, from)
}

// While its rate changes, a layer has a job for each of two.
const (
	newRate = iota
	oldRate
	numRates
)

func (l *layer) rateOf(job *kernelJob) int {
	if job == &l.oldJob {
		return oldRate
	}
	return newRate
}

// crossfade fades in the sound of the new rate's job, or fades out that of the old.
func (l *layer) crossfade(sound []float32, job *kernelJob, shift uint, from int) {
	done := int(l.start-l.crossfadeEnd+crossfadeFrames)<<shift + from
	for i := range sound {
		share := smoothStep(float64(done+i) / float64(int(crossfadeFrames)<<shift))
		if l.rateOf(job) == oldRate {
			share = 1 - share
		}
		sound[i] *= float32(share)
	}
}

// synthesise adds a job's samples, starting with number from, to dst.
func (m *mixer) synthesise(dst []float32, l *layer, job *kernelJob, shift uint, from int) {
	switch {
	case l.shortcut != nil:
		l.shortcut(dst, nil, &job.Job, from)
	case l.mode == modePM:
		m.kernels.Phase(dst, m.modulate(len(dst), l, job, shift, from), &job.Job, from)
	case l.mode == modeFM:
		m.trueFM(dst, l, job, shift, from)
	case l.mode == modeAM, l.mode == modeRing:
		m.kernels.Product(dst, m.modulate(len(dst), l, job, shift, from), &job.Job, from)
	case l.mode == modeStretch:
		m.stretch(dst, l, job, shift, from)
	default:
		m.formant(dst, l, job, shift, from)
	}
}

// modulate renders the modulator's wave, or for true FM its integral.
func (m *mixer) modulate(samples int, l *layer, job *kernelJob, shift uint, from int) []float32 {
	out := m.modulation[:samples]
	clear(out)
	m.scratch.Amp, m.scratch.Carrier, m.scratch.Modulator = unity, job.Modulator, job.Modulator
	if l.sine {
		m.kernels.Tone(out, nil, &m.scratch, from)
		return out
	}
	if l.oldWave != nil {
		m.scratch.Amp = l.kernelRamp(1-l.from.blend, 1-l.to.blend, shift)
		m.addWave(out, l.oldWave, from)
		m.scratch.Amp = l.kernelRamp(l.from.blend, l.to.blend, shift)
	}
	m.addWave(out, l.wave, from)
	return out
}

func (m *mixer) addWave(dst []float32, table *wave.Table, from int) {
	m.scratch.TableBits = table.Bits
	m.kernels.Table(dst, table.Points, &m.scratch, from)
}

// waveAt returns one point of a wave.
func (m *mixer) waveAt(table *wave.Table, turns float64) float64 {
	out := m.modulation[:1]
	out[0] = 0
	m.scratch.Amp, m.scratch.Modulator = unity, kernel.Osc{Phase: uint32(int64(turns * (1 << 32)))}
	m.addWave(out, table, 0)
	return float64(out[0])
}

// trueFM integrates the frequency by parts. With M = ∫m dθ, the phase is
// ∫I·m dθ = I·M - ∫M dI: phase modulation by M, less a drift while the index moves.
func (m *mixer) trueFM(dst []float32, l *layer, job *kernelJob, shift uint, from int) {
	turns := m.modulate(len(dst), l, job, shift, from)
	m.scratch = job.Job
	if index := job.Index; index.Step != 0 {
		drift := job.drift
		for i, integral := range turns {
			turns[i] = index.At(from+i)*integral - float32(drift)
			drift += float64(index.Step * integral)
		}
		job.drift = drift
		m.scratch.Index = unity
	}
	m.kernels.Phase(dst, turns, &m.scratch, from)
}

// formant multiplies a cosine by a pulse. Locked, the cosine is a blend of the
// modulator's two harmonics on either side of the carrier.
func (m *mixer) formant(dst []float32, l *layer, job *kernelJob, shift uint, from int) {
	pulse := m.modulation[:len(dst)]
	if l.mode == modeGauss {
		m.kernels.Gauss(pulse, nil, &job.Job, from)
	} else {
		m.kernels.Cauchy(pulse, nil, &job.Job, from)
	}
	m.scratch = job.Job
	m.scratch.Index = unity
	if !l.pair.lock {
		m.scratch.Carrier.Phase += kernel.Quarter
		m.kernels.Product(dst, pulse, &m.scratch, from)
		return
	}
	start, end := max(l.from.harmonic(), 1), max(l.to.harmonic(), 1)
	low, high, done := math.Floor(min(start, end)), math.Floor(max(start, end)), 0.0
	for _, n := range [...]float64{low, low + 1, high, high + 1} {
		if n <= done {
			continue
		}
		done = n
		m.scratch.Amp = l.kernelRamp(job.amp.from*max(1-math.Abs(start-n), 0), job.amp.to*max(1-math.Abs(end-n), 0), shift)
		m.scratch.Carrier = l.osc(n*job.modulatorTurns+l.pair.carrier.turns+0.25, n*job.modulator.from, n*job.modulator.to, shift)
		m.kernels.Product(dst, pulse, &m.scratch, from)
	}
}

// stretch adds the table's harmonics one by one, each under the window.
func (m *mixer) stretch(dst []float32, l *layer, job *kernelJob, shift uint, from int) {
	m.scratch = job.Job
	start, end := l.from.harmonic(), l.to.harmonic()
	for i, level := range l.pair.harmonics {
		if level != 0 {
			n := float64(i + 1)
			m.scratch.Amp, m.scratch.Ratio = l.kernelRamp(level*job.amp.from, level*job.amp.to, shift), l.kernelRamp(n*start, n*end, shift)
			m.kernels.Stretch(dst, nil, &m.scratch, from)
		}
	}
}
