package main

const (
	turn    = 1 << 32
	quarter = turn / 4
)

// Every sine is taken as a cosine a quarter turn later, because
// cos 2πy = sin 2π(¼ - |y|) folds a whole turn into the polynomial's range in
// two instructions. Portable Go does better with a table.

func quarterSine(k *kernel, x value, terms []float64) value {
	return polynomial(k, x.Mul(x), terms).Mul(x)
}

// cosPhase is the cosine of an integer phase.
func cosPhase(k *kernel, phase value) value {
	if k.Portable() {
		return phase.Call("cosine")
	}
	return quarterSine(k, phase.Float().Abs().MulAdd(k.Number(-1.0/turn), k.Number(0.25)), fineSine)
}

// cosTurns is the cosine of any number of turns.
func cosTurns(k *kernel, turns value, terms []float64) value {
	if k.Portable() {
		return cosPhase(k, phaseOf(k, turns))
	}
	return quarterSine(k, k.Number(0.25).Sub(turns.Remainder().Abs()), terms)
}

// cosSum is the cosine of an integer phase plus some turns.
func cosSum(k *kernel, phase func() value, turns value, terms []float64) value {
	if k.Portable() {
		return cosPhase(k, phase().Add(phaseOf(k, turns)))
	}
	return cosTurns(k, phase().Float().MulAdd(k.Number(1.0/turn), turns), terms)
}

// phaseOf turns any number of turns into an integer phase.
func phaseOf(k *kernel, turns value) value {
	if k.Portable() {
		return turns.Call("phaseOf")
	}
	return turns.Remainder().Times(turn).Int()
}
