package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/param"
)

var eqDecibels = param.Scale{Unit: "dB", Step: 0.5}

var (
	eqTable  = &Table{Name: "eq", Title: "Equaliser"}
	eqEffect = definition{table: eqTable, build: newEQ}

	eqOn    = eqTable.onSwitch(1301)
	eqLow   = eqTable.knob(gentle, param.Number(1302, "low", eqDecibels, -eqRangeDB, eqRangeDB, "0", "Gain of the shelf below 200 Hz"))
	eqMid   = eqTable.knob(gentle, param.Number(1303, "mid", eqDecibels, -eqRangeDB, eqRangeDB, "0", "Gain of the peak at mid_hz"))
	eqMidHz = eqTable.knob(gentle, param.Number(1304, "mid_hz", param.Hertz, 100, 10000, "1000", "Centre of the peak, which is about two octaves wide"))
	eqHigh  = eqTable.knob(gentle, param.Number(1305, "high", eqDecibels, -eqRangeDB, eqRangeDB, "0", "Gain of the shelf above 4 kHz"))
)

const (
	eqRangeDB = 18
	// A shelf has half its gain in decibels at its frequency.
	eqLowHz  = 200
	eqHighHz = 4000
	// eqDamping is 1/Q. It makes the shelves as steep as they can be with no overshoot.
	eqDamping = math.Sqrt2
)

// eq is a low shelf, a peak and a high shelf. In each band a cut undoes a boost of the same size.
type eq struct {
	rate        float64
	bands       [3]response
	left, right [3]stateVariable
}

func newEQ(rate float64) stage { return &eq{rate: rate} }

func (e *eq) tune(v *knobValues) {
	// Each a is the square root of the band's gain.
	a := math.Pow(10, v[eqLow]/40)
	slope := eqDamping * math.Sqrt(a)
	e.bands[0] = newResponse(quadratic{a, a * slope, a * a}, quadratic{a, slope, 1}, eqLowHz, e.rate)

	a = math.Pow(10, v[eqMid]/40)
	e.bands[1] = newResponse(quadratic{1, eqDamping * a, 1}, quadratic{1, eqDamping / a, 1}, v[eqMidHz], e.rate)

	a = math.Pow(10, v[eqHigh]/40)
	slope = eqDamping * math.Sqrt(a)
	e.bands[2] = newResponse(quadratic{a * a, a * slope, a}, quadratic{1, slope, a}, eqHighHz, e.rate)
}

func (e *eq) process(left, right []float32) {
	right = right[:len(left)]
	for i := range left {
		l, r := admit(left[i]), admit(right[i])
		for b := range e.bands {
			l, r = e.bands[b].apply(&e.left[b], l), e.bands[b].apply(&e.right[b], r)
		}
		left[i], right[i] = float32(flush(l)), float32(flush(r))
	}
}

func (e *eq) reset() {
	clear(e.left[:])
	clear(e.right[:])
}

func (e *eq) skip(int64) { e.reset() }

// memoryFrames is half a cycle of the lowest band's ringing.
func (e *eq) memoryFrames() int { return int(e.rate / eqLowHz) }
