package picture

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

// maxTicks is the most labelled steps on a linear axis.
const maxTicks = 8

// An Axis has a label that names its unit, and a fixed range.
type Axis struct {
	Label    string
	Min, Max float64
	// Log spaces equal ratios evenly. It is for an axis above 0.
	Log bool
}

// At is the value that lies a share of the way along the axis.
func (a Axis) At(share float64) float64 {
	if a.Log {
		return a.Min * math.Pow(a.Max/a.Min, share)
	}
	return a.Min + share*(a.Max-a.Min)
}

// share is the inverse of At. On a logarithmic axis, 0 and less lie far before its start.
func (a Axis) share(value float64) float64 {
	const tiny = 1e-6
	if a.Log {
		return math.Log(max(value/a.Min, tiny)) / math.Log(a.Max/a.Min)
	}
	return (value - a.Min) / (a.Max - a.Min)
}

// applyTo gives a plot's axis this range and scale, and ticks that suit one with room for so many labels.
func (a Axis) applyTo(axis *plot.Axis, labels int) {
	axis.Min, axis.Max = a.Min, a.Max
	if a.Log {
		axis.Scale, axis.Tick.Marker = plot.LogScale{}, plot.ConstantTicks(ratioTicks(a.Min, a.Max, labels))
	}
}

// roundTicks puts ticks at multiples of 1, 2 or 5 times a power of ten.
func roundTicks(low, high float64) []plot.Tick {
	least := (high - low) / maxTicks
	step := math.Pow(10, math.Floor(math.Log10(least)))
	for _, factor := range []float64{1, 2, 5, 10} {
		if factor*step >= least {
			step *= factor
			break
		}
	}
	decimals := max(0, int(-math.Floor(math.Log10(step)+1e-9)))
	var ticks []plot.Tick
	for n := int(math.Ceil(low / step)); float64(n)*step <= high; n++ {
		value := float64(n) * step
		ticks = append(ticks, plot.Tick{Value: value, Label: strconv.FormatFloat(value, 'f', decimals, 64)})
	}
	return ticks
}

// ratioTicks puts ticks at 1 to 9 times each power of ten. It labels 1, 2 and 5 if an axis with room for
// so many labels keeps those apart, and otherwise the powers alone. A narrow range gets round ticks.
func ratioTicks(low, high float64, labels int) []plot.Tick {
	const narrow = 5
	if high/low < narrow {
		return roundTicks(low, high)
	}
	roomy := math.Log2(high/low) <= float64(labels)
	var ticks []plot.Tick
	for power := math.Pow(10, math.Floor(math.Log10(low))); power <= high; power *= 10 {
		for factor := 1.0; factor < 10; factor++ {
			tick := plot.Tick{Value: factor * power}
			if factor == 1 || roomy && (factor == 2 || factor == 5) {
				tick.Label = strconv.FormatFloat(tick.Value, 'f', -1, 32)
			}
			if low <= tick.Value && tick.Value <= high {
				ticks = append(ticks, tick)
			}
		}
	}
	return ticks
}
