package voice

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/voice/internal/wave"
)

// A kernelJob is a layer's segment as the kernels take it, at one sample rate.
type kernelJob struct {
	kernel.Job
	// The rate is 2^shift times the output's, and each sample is perSample of the segment.
	shift     uint
	perSample float64
	// wide says that the kernels make a side as well as a mid.
	wide bool
	// toMid and toSide pan the sound, unless the layer is direct.
	toMid, toSide kernel.Curve
	// drift is the phase, in turns, that true FM owes to its moving index so far.
	drift float64
	// Unison and the formant and stretch modes make jobs of their own from these. The modulator is in turns a sample.
	amp, modulator kernel.Arc
	modulatorTurns float64
}

// inaudible is a level, -240 dB, that counts as zero.
const inaudible = 1e-12

var unity = kernel.Curve{1}

// prepare turns the segment into kernel jobs.
func (l *layer) prepare(m *mixer) {
	crossfading := l.start < l.crossfadeEnd
	// A filter runs on through a silence, unless the layer's own level is 0.
	l.mute = l.from.amp < inaudible && l.to.amp < inaudible && (!l.filtered() || l.base.gain == 0)
	l.sine = l.wave.Pure && l.oldWave == nil
	l.direct = l.from.side == l.to.side && !crossfading && !l.filtered()
	l.shortcut = l.findShortcut(m.kernels)
	l.job.drift = 0
	if l.extras != nil {
		l.prepareExtras(m)
	}
	if l.mute {
		return
	}
	l.fill(&l.job, l.shift)
	if crossfading {
		l.fill(&l.oldJob, l.oldShift)
	}
}

// findShortcut returns the kernel that can make the whole segment by itself, or nil.
func (l *layer) findShortcut(kernels *kernel.Set) kernel.Oscillator {
	index := l.arcs.index
	switch {
	case l.mode.sineAtIndexZero() && index.From < inaudible && index.To < inaudible && !index.Bowed():
		return kernels.Tone
	case l.sine && (l.mode == modePM || l.mode == modeFM && index.Still()):
		// While its index stands still, true FM is phase modulation by the wave's integral.
		return kernels.PM
	case !l.mode.isFormant():
		return nil
	}
	if _, stays := l.lowHarmonic(); l.pair.lock && !stays {
		return nil
	}
	return l.formantKernel(kernels)
}

// fill writes the job that plays the segment at 2^shift times the output rate.
func (l *layer) fill(job *kernelJob, shift uint) {
	from, to, arcs := &l.from, &l.to, &l.arcs
	job.shift, job.perSample, job.drift = shift, 1/float64(l.frames<<shift), 0
	job.amp, job.Side, job.wide = arcs.amp, 0, l.extras != nil && l.extras.wide
	switch {
	case !l.direct:
		gain := kernel.Level(1)
		if l.filtered() {
			// The amplifier comes after the filter, so that no ringing outlasts the note.
			job.amp, gain = gain, job.amp
		}
		job.toMid.Set(gain.Times(from.mid, to.mid), job.perSample)
		job.toSide.Set(gain.Times(from.side, to.side), job.perSample)
	case from.side != 0:
		job.wide = true
		if !l.inUnison() { // whose copies each have a pan of their own
			job.amp, job.Side = job.amp.Times(from.mid, from.mid), float32(from.side/from.mid)
		}
	}
	job.Amp.Set(job.amp, job.perSample)

	switch {
	case !arcs.carrier.Still() || !arcs.modulator.Still() || from.detune != to.detune:
		job.Course = kernel.Bent
	case job.amp.Bowed() || arcs.index.Bowed():
		job.Course = kernel.Bowed
	default:
		job.Course = kernel.Straight
	}
	l.fillOscillators(job, &l.phases, 1, 1)

	index := arcs.index
	switch l.mode {
	case modePM, modeFM:
		index = index.Times(1/(2*math.Pi), 1/(2*math.Pi))
	case modeAM:
		job.Bias = 1
	case modeRing:
		index = kernel.Level(1)
	case modeStretch:
		index.From, index.To = max(index.From, 1), max(index.To, 1)
	}
	job.Index.Set(index, job.perSample)
}

// fillOscillators starts a job's carrier and modulator at some phases, with their frequencies multiplied
// by a ratio that goes from one value to another.
func (l *layer) fillOscillators(job *kernelJob, at *phases, from, to float64) {
	perFrame := 1 / float64(int(1)<<job.shift)
	from, to = from*perFrame, to*perFrame
	job.modulator, job.modulatorTurns = l.arcs.modulator.Times(from, to), at.modulatorTurns
	if l.pair.noise {
		job.modulator = kernel.Level(l.noiseTurns() * perFrame)
	}
	job.Modulator.Set(at.modulatorTurns, job.modulator, job.perSample)
	if l.mode == modeFM && l.sine {
		job.Modulator.Phase -= kernel.Quarter // ∫sin = -cos
	}
	if l.pair.lock && l.mode.isFormant() {
		low, _ := l.lowHarmonic()
		start, end := l.harmonics()
		l.lock(&job.Job, job, low, start, end)
	} else {
		job.Carrier.Set(at.carrierTurns, l.arcs.carrier.Times(from, to), job.perSample)
	}
}

// noiseTurns is the speed through the noise table, whose one turn is many cycles
// of the modulator. Rounding would be heard there, so it is a whole step at the
// layer's rate.
func (l *layer) noiseTurns() float64 {
	unit := float64(int64(1<<32) >> l.shift)
	return math.Ceil(l.from.modulator/wave.NoiseCycles*unit) / unit
}

// harmonic returns the carrier's frequency in multiples of the modulator's.
func (p *controlPoint) harmonic() float64 {
	const highest = 1 << 14 // reached only when the modulator all but stands still
	if p.carrier >= highest*p.modulator {
		return highest
	}
	return p.carrier / p.modulator
}
