package effect

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/sideband-synth/sideband/internal/lab/measure"
)

// analogueEQ is the response that the reference gives.
func analogueEQ(knobs turns, hz float64) complex128 {
	shelf := func(db float64, s complex128) complex128 {
		a := complex(math.Pow(10, db/40), 0)
		return a * (s*s + cmplx.Sqrt(2*a)*s + a) / (a*s*s + cmplx.Sqrt(2*a)*s + 1)
	}
	a, s := complex(math.Pow(10, knobs[eqMid]/40), 0), complex(0, hz/knobs[eqMidHz])
	peak := (s*s + math.Sqrt2*a*s + 1) / (s*s + math.Sqrt2/a*s + 1)
	return shelf(knobs[eqLow], complex(0, hz/200)) * peak * shelf(knobs[eqHigh], complex(0, -4000/hz))
}

func TestTheEqualiserFollowsItsAnalogueFormula(t *testing.T) {
	for _, rate := range []float64{44100, 48000, 384000} {
		for _, knobs := range []turns{
			{eqLow: 18, eqMidHz: 1000}, {eqLow: -18, eqMidHz: 1000}, {eqHigh: 18, eqMidHz: 1000}, {eqHigh: -18, eqMidHz: 1000},
			{eqMid: 18, eqMidHz: 100}, {eqMid: -18, eqMidHz: 3000}, {eqMid: 12, eqMidHz: 10000},
			{eqLow: 6, eqMid: -4, eqMidHz: 500, eqHigh: 9},
		} {
			out, _ := play(only(rate, eqOn, knobs), impulse(rate, 0.15))
			worst := 0.0
			for hz := 16000.0; hz > 20; hz /= 1.25 {
				worst = max(worst, math.Abs(measure.DB(gainAt(out, hz, rate)/cmplx.Abs(analogueEQ(knobs, hz)))))
			}
			under(t, fmt.Sprint("error in dB at ", rate, " of ", knobs), worst, 0.25)
		}
	}
}

func TestAFlatEqualiserChangesNoSample(t *testing.T) {
	in := noise(4096, 1)
	for _, rate := range rates {
		if left, _ := play(only(rate, eqOn, turns{eqMidHz: 7000}), in); !slices.Equal(left, measure.Float64(in)) {
			t.Error("the sound changed at", rate)
		}
	}
}
