package effect

import (
	"math"

	"github.com/sideband-synth/sideband/internal/base/kernel"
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
	eqBands  = 3
	// eqQ makes the shelves as steep as they can be with no overshoot.
	eqQ = 1 / math.Sqrt2
)

// eq is a low shelf, a peak and a high shelf. In each band a cut undoes a boost of the same size.
type eq struct {
	rate  float64
	bands cascade
	pairs pairs
}

func newEQ(kernels *kernel.Set, rate float64) stage {
	return &eq{rate: rate, bands: newCascade(kernels, 1, eqBands)}
}

func (e *eq) tune(v *knobValues) {
	for i, band := range [eqBands]hump{
		{hz: eqLowHz, q: eqQ, db: v[eqLow], lowShelf: true},
		{hz: v[eqMidHz], q: eqQ, db: v[eqMid]},
		{hz: eqHighHz, q: eqQ, db: v[eqHigh], shelf: true},
	} {
		e.bands.tuneOne(i, band.response(1, e.rate))
	}
}

func (e *eq) longest() (int, bool) { return segmentFrames, false }
func (e *eq) plan(frames int)      { e.bands.plan(frames) }

func (e *eq) process(left, right []float32, from int) {
	k := e.bands.kernels
	pairs := e.pairs.of(k, left, right)
	e.bands.process(pairs, from)
	k.Unzip(left, right, pairs)
}

func (e *eq) reset()     { e.bands.reset() }
func (e *eq) skip(int64) { e.reset() }

// memoryFrames is half a cycle of the lowest band's ringing.
func (e *eq) memoryFrames() int { return int(e.rate / eqLowHz) }
