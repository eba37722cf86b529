package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

// synthesise adds one pair's samples, starting with number from.
func (m *mixer) synthesise(mid, side []float32, l *layer, job *kernelJob, from int) {
	if l.shortcut != nil {
		l.shortcut(mid, side, nil, &job.Job, from)
		return
	}
	switch l.mode {
	case modePM:
		m.kernels.Phase(mid, side, m.modulate(len(mid), l, job, from), &job.Job, from)
	case modeFM:
		m.trueFM(mid, side, l, job, from)
	case modeAM, modeRing:
		m.kernels.Product(mid, side, m.modulate(len(mid), l, job, from), &job.Job, from)
	case modeStretch:
		m.stretch(mid, side, l, job, from)
	default:
		m.passingFormant(mid, side, l, job, from)
	}
}

// modulate renders the modulator's wave, or for true FM its integral.
func (m *mixer) modulate(samples int, l *layer, job *kernelJob, from int) []float32 {
	out := m.modulation[:samples]
	if l.sine {
		m.kernels.Sine(out, &job.Job, from)
		return out
	}
	m.lookUp(out, l.wave, job, from)
	if l.oldWave != nil {
		old := m.oldModulation[:samples]
		m.lookUp(old, l.oldWave, job, from)
		m.gain.Set(kernel.Line(l.from.blend, l.to.blend), job.perSample)
		m.kernels.Scale(out, out, &m.gain, from)
		m.gain.Set(kernel.Line(1-l.from.blend, 1-l.to.blend), job.perSample)
		m.kernels.Mix(out, old, &m.gain, from)
	}
	return out
}

func (m *mixer) lookUp(dst []float32, table *wave.Table, job *kernelJob, from int) {
	job.TableBits = table.Bits
	m.kernels.Table(dst, table.Pieces, &job.Job, from)
}

// trueFM integrates the frequency by parts. With M = ∫m dθ, the phase is
// ∫I·m dθ = I·M - ∫M dI: phase modulation by M, less a drift while the index moves.
// The index moves in a straight line.
func (m *mixer) trueFM(mid, side []float32, l *layer, job *kernelJob, from int) {
	turns := m.modulate(len(mid), l, job, from)
	m.scratch = job.Job
	if start, step := job.Index[0], job.Index[1]; step != 0 {
		drift, n := job.drift, float32(from)
		for i, integral := range turns {
			turns[i] = (start+n*step)*integral - float32(drift)
			drift += float64(step * integral)
			n++
		}
		job.drift = drift
		m.scratch.Index = unity
	}
	m.kernels.Phase(mid, side, turns, &m.scratch, from)
}

// A locked formant's carrier is a blend of the modulator's two harmonics on either side of it.

// harmonics returns the carrier's frequency at each end of the segment, in multiples of the modulator's.
func (l *layer) harmonics() (start, end float64) {
	return max(l.from.harmonic(), 1), max(l.to.harmonic(), 1)
}

// lowHarmonic returns the lower of a locked formant's harmonics, or false if it passes one in this segment.
func (l *layer) lowHarmonic() (float64, bool) {
	const rounding = 1e-9
	start, end := l.harmonics()
	low := math.Floor(min(start, end) + rounding)
	return low, max(start, end) <= low+1+rounding
}

// lock puts a job's carrier on a harmonic of its modulator, and blends in the next as far as two others lie above it.
func (l *layer) lock(job *kernel.Job, of *kernelJob, low, start, end float64) {
	job.Carrier.Set(low*of.modulatorTurns+l.pair.carrier.turns, of.modulator.Times(low, low), of.perSample)
	job.Ratio, job.Locked = kernel.Line(start-low, end-low).Ramp(of.perSample), true
}

// passingFormant fades from the blend at the segment's start to that at its end.
func (m *mixer) passingFormant(mid, side []float32, l *layer, job *kernelJob, from int) {
	start, end := l.harmonics()
	m.scratch = job.Job
	for _, part := range [...]struct {
		harmonic float64
		amp      kernel.Arc
	}{{start, kernel.Arc{From: job.amp.From}}, {end, kernel.Arc{To: job.amp.To}}} {
		m.scratch.Amp.Set(part.amp, job.perSample)
		l.lock(&m.scratch, job, math.Floor(part.harmonic), part.harmonic, part.harmonic)
		l.formantKernel(m.kernels)(mid, side, nil, &m.scratch, from)
	}
}

func (l *layer) formantKernel(kernels *kernel.Set) kernel.Oscillator {
	if l.mode == modeGauss {
		return kernels.Gauss
	}
	return kernels.Cauchy
}

// stretch adds the table's harmonics one by one, each under the window.
func (m *mixer) stretch(mid, side []float32, l *layer, job *kernelJob, from int) {
	m.scratch = job.Job
	ratio := kernel.Line(l.from.harmonic(), l.to.harmonic())
	for i, level := range l.pair.harmonics {
		if level != 0 {
			n := float64(i + 1)
			m.scratch.Amp.Set(job.amp.Times(level, level), job.perSample)
			m.scratch.Ratio = ratio.Times(n, n).Ramp(job.perSample)
			m.kernels.Stretch(mid, side, nil, &m.scratch, from)
		}
	}
}
