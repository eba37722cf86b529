package kernel

import "math"

const (
	// turn is one turn of an integer phase.
	turn = 1 << 32
	// Quarter is a quarter of a turn: adding it makes a sine a cosine.
	Quarter = turn / 4
	// widestSweep, in turns a sample, keeps the bend of a frequency that has run wild finite.
	widestSweep = 1 << 16
)

// An Oscillator adds a job's samples to dst, and unless side is empty, Side times them to that.
// Where it reads src, that is as long as dst.
type Oscillator func(dst, side, src []float32, job *Job, from int)

// A Job is everything that an oscillator needs between two control points.
type Job struct {
	Carrier, Modulator Osc
	Amp, Index         Curve
	Ratio              Ramp
	Bias, Side         float32
	TableBits          uint32
	Course             Course
	Locked             bool
}

// A Course says how much of a job is heeded. The less, the quicker.
type Course int32

// The courses.
const (
	// Straight takes the curves as straight lines, and the frequencies as steady.
	Straight Course = iota
	// Bowed follows the curves.
	Bowed
	// Bent follows the oscillators' Bend too.
	Bent
)

// An Osc is a phase. At sample n it is Phase + n·Step, in which 2³² is one turn, plus n·Bend(n) turns.
type Osc struct {
	Phase, Step uint32
	Bend        Curve
}

// Set starts the oscillator at a phase in turns. Its frequency, in turns a sample, follows
// an arc of which each sample is perSample.
func (o *Osc) Set(turns float64, frequency Arc, perSample float64) {
	// Step takes the mean, so that the bend stays small and loses little to rounding.
	mean := (frequency.From+frequency.To)*0.5 + frequency.Bow*(1.0/6) + frequency.Skew*(1.0/12)
	step := math.Floor(mean*turn + 0.5)
	o.Phase, o.Step = uint32(int64(turns*turn)), uint32(int64(step))
	if sweep := math.Abs(frequency.From-mean) + math.Abs(frequency.To-mean); !(sweep < widestSweep) {
		o.Bend = Curve{}
		return
	}
	x := perSample
	o.Bend[0] = float32(frequency.From - step*(1.0/turn))
	o.Bend[1] = float32((frequency.To - frequency.From + frequency.Bow) * 0.5 * x)
	o.Bend[2] = float32((frequency.Skew - frequency.Bow) * (1.0 / 3) * x * x)
	o.Bend[3] = float32(frequency.Skew * -0.25 * x * x * x)
}
