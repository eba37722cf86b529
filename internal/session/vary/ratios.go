package vary

import (
	"math"
	"slices"
)

const (
	// Ratios are harmonic where both are whole numbers of this part, which covers halves, thirds and quarters.
	ratioParts = 12
	// nearHarmonic is how far off a harmonic a ratio may lie and still be heard as that harmonic, beating.
	nearHarmonic = 0.02
	// From this amount up, a harmonic ratio may become inharmonic.
	inharmonicAmount = 0.75

	// harmonicDigits keep a ratio such as 4/3 in tune.
	harmonicDigits = 8

	inharmonicOctaves = 0.2
	formantOctaves    = 0.5
)

// moveRatios changes the colour of a pair, and not its pitch.
func (v *variation) moveRatios(pair string) {
	switch v.p.Text(pair + "mode") {
	case "formant", "stretch": // the modulator has the pitch
		v.moveFormant(pair)
	case "pm", "fm", "am":
		v.moveModulator(pair)
	}
}

func (v *variation) moveFormant(pair string) {
	factor := v.factor("formant", pair, formantOctaves)
	if v.p.Has(pair + "carrier.hz") {
		if v.p.Number(pair+"carrier.lock") != 0 || v.p.Text(pair+"mode") == "stretch" {
			v.setInPair(pair, "carrier.hz", v.p.Number(pair+"carrier.hz")*factor)
		}
		return
	}
	if harmonic := v.p.Number(pair+"carrier.ratio") / v.p.Number(pair+"modulator.ratio"); harmonic >= 1 && isWhole(harmonic) {
		v.setInPair(pair, "carrier.ratio", max(math.Round(harmonic*factor), 1)*v.p.Number(pair+"modulator.ratio"))
	}
}

func (v *variation) moveModulator(pair string) {
	if v.p.Has(pair + "modulator.hz") {
		v.setInPair(pair, "modulator.hz", v.p.Number(pair+"modulator.hz")*v.factor("modulator.hz", pair, inharmonicOctaves))
		return
	}
	carrier, modulator := v.p.Number(pair+"carrier.ratio"), v.p.Number(pair+"modulator.ratio")
	name := "ratio " + rounded(carrier) + ":" + rounded(modulator) // layers that had one ratio keep to one
	c, m := carrier*ratioParts, modulator*ratioParts
	isHarmonic := isWhole(c) && isWhole(m)
	switch {
	case v.p.Has(pair+"carrier.hz") || carrier == 0 || modulator == 0:
	case !isHarmonic && math.Abs(2*modulator-math.Round(2*modulator)) < 2*nearHarmonic:
	case !isHarmonic || v.happens("inharmonic "+name, v.amount-inharmonicAmount):
		v.setInPair(pair, "modulator.ratio", modulator*v.factor(name, name, inharmonicOctaves))
	case v.happens(name, v.amount*0.8):
		next := neighbours(int(math.Round(c)), int(math.Round(m)))
		choice := min(int(math.Abs(v.draw(name))*float64(len(next))), len(next)-1)
		v.setInPair(pair, "modulator.ratio", float64(next[choice])/ratioParts)
	}
}

// neighbours returns the nearest modulators, below and above m, that make the same fundamental with the carrier c.
func neighbours(c, m int) (nearest []int) {
	fundamental := gcd(c, m)
	for _, step := range []int{-fundamental, fundamental} {
		next := m + step
		for next > 0 && gcd(c, next) != fundamental {
			next += step
		}
		if next > 0 {
			nearest = append(nearest, next)
		}
	}
	return nearest
}

// setInPair leaves alone a key that a control moves at the top level, since that would no longer reach the layer.
func (v *variation) setInPair(pair, param string, value float64) {
	isTarget := func(control string) bool { return v.p.Text("control."+control+".target") == param }
	if value != v.p.Number(pair+param) && (pair == "" || !slices.ContainsFunc(v.p.Controls(), isTarget)) {
		digits := usualDigits
		if isWhole(value * ratioParts) {
			digits = harmonicDigits
		}
		v.setTo(digits, pair+param, value)
	}
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func isWhole(x float64) bool { return math.Abs(x-math.Round(x)) < 1e-6 }
