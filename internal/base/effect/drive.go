package effect

import (
	"math"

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
	// trickle is a constant at -400 dBFS, which keeps the filters clear of denormals.
	trickle = 1e-20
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
	// fineScream is the scream from which only the fineCurve is heard. It lags the plain curve
	// by so little that the fade between the two leaves no notch.
	fineScream = 0.05
)

// drive is a valve amplifier: the soft curve x/√(1+x²), at four times the sample rate,
// or at sixteen times while it screams.
type drive struct {
	transfer         transfer
	makeUp, coupling float64
	fineShare        float64 // how much is heard of the curve at sixteen times the rate
	emphasis, tone   colour
	left, right      valve
}

// A valve is one channel of the drive.
type valve struct {
	outerUp, innerUp, innerDown, outerDown halfBand
	curve                                  curve
	fine                                   fineCurve
	charge                                 float64
}

func newDrive(rate float64) stage {
	return &drive{
		coupling: pullPerFrame(1/(2*math.Pi*couplingHz), rate),
		emphasis: colour{humps: screamEmphasis[:], rate: rate},
		tone:     colour{humps: screamTone[:], rate: rate},
	}
}

func (d *drive) reset() {
	outer, inner := halfBand{coefficients: outerHalfBand}, halfBand{coefficients: innerHalfBand}
	d.left = valve{outerUp: outer, innerUp: inner, innerDown: inner, outerDown: outer, fine: newFineCurve()}
	d.right = d.left
	d.emphasis.reset()
	d.tone.reset()
}

func (d *drive) tune(v *knobValues) {
	amount := v[driveAmount]
	scream := v[driveScream] * amount * (2 - amount) // so that an amount of 0 stays clean
	gain, bias := math.Pow(10, amount*driveRangeDB/20), driveBias*amount*(2-amount)
	d.transfer = transfer{gain: gain, bias: bias, rest: saturate(bias)}
	d.emphasis.tune(scream)
	d.tone.tune(scream)

	peak := gain * driveReference * math.Pow(10, scream*screamChordDB/20)
	swing := saturate(bias+peak) - saturate(bias-peak)
	d.makeUp = v[driveLevel] * 2 * driveReference / swing

	if d.fineShare == 0 { // the fine curves have been idle, and what they hold is stale
		d.left.fine, d.right.fine = newFineCurve(), newFineCurve()
	}
	d.fineShare = min(1, scream/fineScream)
}

func (d *drive) process(left, right []float32) {
	d.emphasis.process(left, right)
	d.left.process(d, left)
	d.right.process(d, right)
	d.tone.process(left, right)
}

func (v *valve) process(d *drive, samples []float32) {
	shape := func(x float64) float64 {
		y := v.curve.step(&d.transfer, x)
		if d.fineShare > 0 {
			y += d.fineShare * (v.fine.step(&d.transfer, x) - y)
		}
		return y
	}
	inner := func(x float64) float64 {
		first, second := v.innerUp.double(x)
		return v.innerDown.halve(shape(first), shape(second))
	}
	for i, sample := range samples {
		first, second := v.outerUp.double(admit(sample) + trickle)
		y := d.makeUp*v.outerDown.halve(inner(first), inner(second)) - v.charge
		v.charge = flush(v.charge + d.coupling*y)
		samples[i] = float32(flush(y))
	}
}

func (d *drive) skip(int64) {}

func (d *drive) memoryFrames() int {
	const halfBandFrames = 32
	return halfBandFrames
}
