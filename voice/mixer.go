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
	// job, sound and modulation are working space.
	job               kernel.Job
	sound, modulation [MaxFrames << decimate.MaxShift]float32
}

// add renders some frames of a layer, from position frames into its segment, at
// offset frames into the bus.
func (m *mixer) add(bus *Bus, l *layer, offset, position, frames int) {
	if l.simple {
		m.synthesise(bus.mid.Input(l.shift, offset, frames), l, &l.lane, l.shift, position<<l.shift)
		return
	}
	m.place(bus, l, &l.lane, l.shift, offset, position, frames)
	if l.start < l.crossfadeEnd {
		m.place(bus, l, &l.oldLane, l.oldShift, offset, position, frames)
	}
}

// place renders one lane by itself, and then fades and pans it onto the bus.
func (m *mixer) place(bus *Bus, l *layer, ln *lane, shift uint, offset, position, frames int) {
	sound, from := m.sound[:frames<<shift], position<<shift
	clear(sound)
	m.synthesise(sound, l, ln, shift, from)
	if l.start < l.crossfadeEnd {
		done := int(l.start-l.crossfadeEnd+crossfadeFrames)<<shift + from
		for i := range sound {
			share := smoothStep(float64(done+i) / float64(int(crossfadeFrames)<<shift))
			if ln == &l.oldLane {
				share = 1 - share
			}
			sound[i] *= float32(share)
		}
	}
	m.job.Amp = ln.mid
	m.kernels.Mix(bus.mid.Input(shift, offset, frames), sound, &m.job, from)
	if m.job.Amp = ln.side; ln.side != (kernel.Ramp{}) {
		m.kernels.Mix(bus.side.Input(shift, offset, frames), sound, &m.job, from)
	}
}

// synthesise adds a lane's samples, starting with number from, to dst.
func (m *mixer) synthesise(dst []float32, l *layer, ln *lane, shift uint, from int) {
	switch {
	case l.shortcut != nil:
		l.shortcut(dst, nil, &ln.job, from)
	case l.mode == modePM:
		m.kernels.Phase(dst, m.modulate(len(dst), l, ln, shift, from), &ln.job, from)
	case l.mode == modeFM:
		m.trueFM(dst, l, ln, shift, from)
	case l.mode == modeAM, l.mode == modeRing:
		m.kernels.Product(dst, m.modulate(len(dst), l, ln, shift, from), &ln.job, from)
	case l.mode == modeStretch:
		m.stretch(dst, l, ln, shift, from)
	default:
		m.formant(dst, l, ln, shift, from)
	}
}

// modulate renders the modulator's wave, or for true FM its integral.
func (m *mixer) modulate(samples int, l *layer, ln *lane, shift uint, from int) []float32 {
	out := m.modulation[:samples]
	clear(out)
	m.job.Amp, m.job.Carrier, m.job.Modulator = unity, ln.job.Modulator, ln.job.Modulator
	if l.sine {
		m.kernels.Tone(out, nil, &m.job, from)
		return out
	}
	if l.oldWave != nil {
		m.job.Amp = l.ramp(1-l.from.blend, 1-l.to.blend, shift)
		m.addWave(out, l.oldWave, from)
		m.job.Amp = l.ramp(l.from.blend, l.to.blend, shift)
	}
	m.addWave(out, l.wave, from)
	return out
}

func (m *mixer) addWave(dst []float32, table *wave.Table, from int) {
	m.job.TableBits = table.Bits
	m.kernels.Table(dst, table.Points, &m.job, from)
}

// waveAt returns one point of a wave.
func (m *mixer) waveAt(table *wave.Table, turns float64) float64 {
	out := m.modulation[:1]
	out[0] = 0
	m.job.Amp, m.job.Modulator = unity, kernel.Osc{Phase: uint32(int64(turns * (1 << 32)))}
	m.addWave(out, table, 0)
	return float64(out[0])
}

// trueFM integrates the frequency by parts. With M = ∫m dθ, the phase is
// ∫I·m dθ = I·M - ∫M dI: phase modulation by M, less a drift while the index moves.
func (m *mixer) trueFM(dst []float32, l *layer, ln *lane, shift uint, from int) {
	turns := m.modulate(len(dst), l, ln, shift, from)
	m.job = ln.job
	if index := ln.job.Index; index.Step != 0 {
		drift := ln.drift
		for i, integral := range turns {
			turns[i] = index.At(from+i)*integral - float32(drift)
			drift += float64(index.Step * integral)
		}
		ln.drift, m.job.Index = drift, unity
	}
	m.kernels.Phase(dst, turns, &m.job, from)
}

// formant multiplies a cosine by a pulse. Locked, the cosine is a blend of the
// modulator's two harmonics on either side of the carrier.
func (m *mixer) formant(dst []float32, l *layer, ln *lane, shift uint, from int) {
	pulse := m.modulation[:len(dst)]
	if l.mode == modeGauss {
		m.kernels.Gauss(pulse, nil, &ln.job, from)
	} else {
		m.kernels.Cauchy(pulse, nil, &ln.job, from)
	}
	m.job = ln.job
	m.job.Index = unity
	if !l.pair.lock {
		m.job.Carrier.Phase += kernel.Quarter
		m.kernels.Product(dst, pulse, &m.job, from)
		return
	}
	start, end := max(l.from.harmonic(), 1), max(l.to.harmonic(), 1)
	low, high, done := math.Floor(min(start, end)), math.Floor(max(start, end)), 0.0
	for _, n := range [...]float64{low, low + 1, high, high + 1} {
		if n <= done {
			continue
		}
		done = n
		m.job.Amp = l.ramp(l.from.amp*max(1-math.Abs(start-n), 0), l.to.amp*max(1-math.Abs(end-n), 0), shift)
		m.job.Carrier = l.osc(n*l.modulatorTurns+l.pair.carrier.turns+0.25, n*l.from.modulator, n*l.to.modulator, shift)
		m.kernels.Product(dst, pulse, &m.job, from)
	}
}

// stretch adds the table's harmonics one by one, each under the window.
func (m *mixer) stretch(dst []float32, l *layer, ln *lane, shift uint, from int) {
	m.job = ln.job
	start, end := l.from.harmonic(), l.to.harmonic()
	for i, level := range l.pair.harmonics {
		if level != 0 {
			n := float64(i + 1)
			m.job.Amp, m.job.Ratio = l.ramp(level*l.from.amp, level*l.to.amp, shift), l.ramp(n*start, n*end, shift)
			m.kernels.Stretch(dst, nil, &m.job, from)
		}
	}
}
