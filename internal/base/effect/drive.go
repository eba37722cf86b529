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

// drive is a valve amplifier: the soft curve x/√(1+x²), at four times the sample rate.
type drive struct {
	gain, bias, makeUp float64
	coupling           float64
	left, right        valve
}

// A valve is one channel of the drive.
type valve struct {
	outerUp, innerUp, innerDown, outerDown halfBand
	last                                   float64
	charge                                 float64
}

func newDrive(rate float64) stage {
	return &drive{coupling: pullPerFrame(1/(2*math.Pi*couplingHz), rate)}
}

func (d *drive) reset() {
	outer, inner := halfBand{coefficients: outerHalfBand}, halfBand{coefficients: innerHalfBand}
	d.left = valve{outerUp: outer, innerUp: inner, innerDown: inner, outerDown: outer}
	d.right = d.left
}

func saturate(x float64) float64 { return x / math.Sqrt(1+x*x) }

func (d *drive) tune(v *knobValues) {
	amount := v[driveAmount]
	d.gain, d.bias = math.Pow(10, amount*driveRangeDB/20), driveBias*amount*(2-amount)
	swing := saturate(d.bias+d.gain*driveReference) - saturate(d.bias-d.gain*driveReference)
	d.makeUp = v[driveLevel] * 2 * driveReference / swing
}

func (d *drive) process(left, right []float32) {
	d.left.process(d, left)
	d.right.process(d, right)
}

func (v *valve) process(d *drive, samples []float32) {
	rest := saturate(d.bias)
	// The curve is averaged over each step, by its integral √(1+x²). That takes a
	// further 20 dB off the aliases.
	shape := func(in float64) float64 {
		x, before := d.bias+d.gain*in, d.bias+d.gain*v.last
		y := (x + before) / (math.Sqrt(1+x*x) + math.Sqrt(1+before*before))
		v.last = in
		return y - rest + trickle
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
