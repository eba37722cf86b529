package mp3

import (
	"math"
	"sync"
)

// tables holds all that is worked out once, and then only read.
type tables struct {
	trees  [quadrupleTable + 1]tree
	powers [maxLine + 1]float32  // n^(4/3)
	bands  [len(rates)][3][]band // by rate and blockKind

	aliasCos, aliasSin [len(aliasCoefficients)]float32
	// transforms take a subband's lines to its windowed samples, by shape and then sample.
	transforms [4][2 * subbandLines][subbandLines]float32
	// cosines[m][k] is cos(m(2k+1)π/64).
	cosines [subbands][subbands / 2]float32
	window  [512]float32
}

var sharedTables = sync.OnceValue(func() *tables {
	t := &tables{trees: parseTrees(), window: synthesisWindow()}
	for n := range t.powers {
		t.powers[n] = float32(math.Pow(float64(n), 4.0/3))
	}
	for rate := range t.bands {
		for kind := range t.bands[rate] {
			t.bands[rate][kind] = newBands(rate, blockKind(kind))
		}
	}
	for i, c := range aliasCoefficients {
		t.aliasCos[i], t.aliasSin[i] = float32(1/math.Hypot(1, c)), float32(c/math.Hypot(1, c))
	}
	for shape := range t.transforms {
		for sample := range t.transforms[shape] {
			for line := range subbandLines {
				t.transforms[shape][sample][line] = float32(transformWeight(shape, sample, line))
			}
		}
	}
	for m := range t.cosines {
		for k := range t.cosines[m] {
			t.cosines[m][k] = float32(math.Cos(float64(m*(2*k+1)) * math.Pi / 64))
		}
	}
	return t
})
