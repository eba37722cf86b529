package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
	"github.com/sideband-synth/sideband/internal/base/param"
)

var (
	driveTable  = &Table{Name: "drive", Title: "Drive"}
	driveEffect = definition{table: driveTable, build: newDrive}

	driveOn     = driveTable.onSwitch(901)
	driveAmount = driveTable.knob(quick, param.Number(902, "amount", param.Amount, 0, 1, "0.3", "From clean to overdriven"))
	driveLevel  = driveTable.knob(quick, param.Number(903, "level", param.Scale{Step: 0.05, StepGrows: true}, 0, 4, "1", "Linear gain after the drive"))
	driveScream = driveTable.knob(gentle, param.Number(904, "scream", param.Amount, 0, 1, "0", "Drives the middle harder, and brightens what comes out"))
)

const (
	// driveRangeDB is the gain into the curve at full amount.
	driveRangeDB = 32
	// driveBias sets the curve off centre, as a triode's is, which makes even harmonics.
	driveBias = 0.3
	// driveReference is the peak, about a three-note chord's, that keeps its level at any amount.
	driveReference = 0.25
	// couplingHz is the high-pass behind the curve. It blocks the DC that the bias makes.
	couplingHz = 12
)

// Scream raises the middle of the spectrum ahead of the curve. Raising the bass as much would
// turn chords to mud. Behind the curve, a tone control takes some of the middle out again, which
// restores the body, and adds presence to the new harmonics.
var (
	screamEmphasis = [...]hump{{hz: 600, q: 0.4, db: 26}}
	screamTone     = [...]hump{{hz: 1700, q: 0.45, db: -8}, {hz: 5200, q: 0.9, db: 9}}
)

const (
	// screamChordDB is what the emphasis adds to a chord in the middle of the keyboard.
	screamChordDB = 20
	// fineScream is the scream from which only the fine valve is heard. It lags the plain one
	// by so little that the fade between the two leaves no notch.
	fineScream = 0.05
)

// drive is a valve amplifier: the soft curve x/√(1+x²), at four times the sample rate,
// or at sixteen times while it screams.
type drive struct {
	kernels        *kernel.Set
	rate           float64
	emphasis, tone colour
	// plain is at four times the rate, and fine at four times that.
	plain, fine valve
	coupling    kernel.HighPass

	// Working space, for driveFrames at 1, 4 and 16 times the rate.
	pairs                 pairs
	plainPairs, fineHeard [2 + 2*4*driveFrames]float32
	finePairs             [2 + 2*16*driveFrames]float32
}

// driveFrames is how many are taken at once.
const driveFrames = 64

// A kernel must be able to count the floats of a segment at sixteen times the rate.
const _ = uint(kernel.MaxSamples - 2*16*segmentFrames)

func newDrive(kernels *kernel.Set, rate float64) stage {
	return &drive{
		kernels: kernels, rate: rate,
		emphasis: newColour(kernels, screamEmphasis[:], rate), tone: newColour(kernels, screamTone[:], rate),
	}
}

func (d *drive) reset() {
	d.plain.erase(plainQuadrupler)
	d.fine.erase(fineQuadrupler)
	d.coupling = highPassOf(1, pullPerFrame(1/(2*math.Pi*couplingHz), d.rate))
	d.plain.transfer.settle()
	d.fine.transfer.settle()
	d.emphasis.reset()
	d.tone.reset()
}

func (d *drive) tune(v *knobValues) {
	amount := v[driveAmount]
	scream := v[driveScream] * amount * (2 - amount) // so that an amount of 0 stays clean
	gain, bias := math.Pow(10, amount*driveRangeDB/20), driveBias*amount*(2-amount)
	d.emphasis.tune(scream)
	d.tone.tune(scream)

	peak := gain * driveReference * math.Pow(10, scream*screamChordDB/20)
	swing := saturate(bias+peak) - saturate(bias-peak)
	makeUp, fineShare := v[driveLevel]*2*driveReference/swing, min(1, scream/fineScream)
	d.plain.transfer.add(transfer{gain, bias, makeUp * (1 - fineShare)})
	d.fine.transfer.add(transfer{gain, bias, makeUp * fineShare})
}

func (d *drive) longest() (int, bool) { return segmentFrames, false }

func (d *drive) plan(frames int) {
	wasFine := d.fine.heard()
	d.plain.plan(4 * frames)
	d.fine.plan(16 * frames)
	if d.fine.heard() && !wasFine { // it has been idle, and what it holds is stale
		d.fine.erase(fineQuadrupler)
	}
	kernel.Flush(d.coupling.Low[:])
	d.emphasis.plan(frames)
	d.tone.plan(frames)
}

func (d *drive) process(left, right []float32, from int) {
	k := d.kernels
	pairs := d.pairs.of(k, left, right)
	d.emphasis.process(pairs, from)
	for done := 0; done < len(left); done += driveFrames {
		d.distort(pairs[2*done:min(2*(done+driveFrames), len(pairs))], from+done)
	}
	k.HighPass(pairs, &d.coupling)
	d.tone.process(pairs, from)
	k.Unzip(left, right, pairs)
}

// distort works in place on at most driveFrames.
func (d *drive) distort(pairs []float32, from int) {
	k := d.kernels
	in := d.plain.in.up(k, d.plainPairs[2:], pairs)
	var fine []float32
	if d.fine.heard() {
		floats := len(d.fine.in.up(k, d.finePairs[2:], in))
		fine = d.fine.out.down(k, d.fineHeard[:], d.fine.shape(k, d.finePairs[:], floats, 16*from))
	}
	out := d.plain.shape(k, d.plainPairs[:], len(in), 4*from)
	if fine != nil {
		k.Add(out, fine)
	}
	d.plain.out.down(k, pairs, out)
}

func (d *drive) skip(int64) { d.reset() }

func (d *drive) memoryFrames() int {
	const halfBandFrames = 32
	return halfBandFrames
}
