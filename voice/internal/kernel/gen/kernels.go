package main

import (
	"math"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	quarter     = 1 << 30
	turnsInUnit = 1.0 / (1 << 32)
)

// Every sine is taken as a cosine a quarter turn later, because
// cos 2πy = sin 2π(¼ - |y|) folds a whole turn into the polynomial's range in
// two instructions.

func (g *gen) quarterSine(x value, coefficients []float64) value {
	return g.mul(g.polynomial(g.mul(x, x), coefficients), x)
}

// cosPhase is the cosine of an integer phase.
func (g *gen) cosPhase(phase value) value {
	y := g.abs(g.convert(asm.VCVTDQ2PS, phase))
	return g.quarterSine(g.mulAdd(y, g.number(-turnsInUnit), g.number(0.25)), fineSine)
}

// cosTurns is the cosine of any number of turns.
func (g *gen) cosTurns(turns value) value {
	y := g.abs(g.remainder(turns))
	return g.quarterSine(g.sub(g.number(0.25), y), coarseSine)
}

// modulated is the cosine of an integer phase plus some turns.
func (g *gen) modulated(phase func() value, turns value) value {
	return g.cosTurns(g.addProduct(turns, g.convert(asm.VCVTDQ2PS, phase()), g.number(turnsInUnit)))
}

// sampleNumbers is each lane's n. The table is padded, so it needs no mask.
func (g *gen) sampleNumbers() value {
	return g.each(func(i int, r reg.VecVirtual) { asm.VMOVUPS(g.address(g.n, i), r) })
}

func (g *gen) ramp(name string) value {
	return g.mulAdd(g.sampleNumbers(), g.all(g.field(name+".Step")), g.all(g.field(name+".Start")))
}

// osc is Phase + n·(Step + n·Chirp).
func (g *gen) osc(name string) value {
	n := g.convert(asm.VCVTPS2DQ, g.sampleNumbers())
	phase := g.all(g.field(name + ".Chirp"))
	for _, term := range []string{".Step", ".Phase"} {
		phase = g.apply(asm.VPADDD, g.apply(asm.VPMULLD, phase, n), g.all(g.field(name+term)))
	}
	return phase
}

func (g *gen) delayed(phase value, by uint32) value {
	return g.apply(asm.VPSUBD, phase, g.all(g.bits(by)))
}

// steadyOsc sets up an oscillator without chirp, a quarter turn late. The
// function that it returns steps it by one addition a vector.
func (g *gen) steadyOsc(name string) func() value {
	g.width = 1
	step := g.all(g.field(name + ".Step"))
	first := g.apply(asm.VPMULLD, g.convert(asm.VCVTPS2DQ, g.sampleNumbers()), step)
	phase := g.delayed(g.apply(asm.VPADDD, first, g.all(g.field(name+".Phase"))), quarter)[0]
	stride := g.keep(g.shift(asm.VPSLLD, step, uint8(math.Log2(float64(g.lanes))))[0])
	return func() value {
		return g.each(func(_ int, r reg.VecVirtual) {
			asm.VMOVAPS(phase, r)
			asm.VPADDD(stride, phase, phase)
		})
	}
}

// output adds Amp·x to dst.
func (g *gen) output(x value) {
	amp := g.ramp("Amp")
	g.store(g.addProduct(g.load(g.dst), amp, x))
}

func (g *gen) carrier() value { return g.delayed(g.osc("Carrier"), quarter) }

func (g *gen) pm() {
	g.beginJob("pm")
	carrier, modulator := g.steadyOsc("Carrier"), g.steadyOsc("Modulator")
	g.loop(4, func() {
		g.output(g.modulated(carrier, g.mul(g.cosPhase(modulator()), g.ramp("Index"))))
	}, g.dst, g.n)
}

func (g *gen) glide() {
	g.beginJob("glide")
	g.loop(3, func() {
		modulator := g.cosPhase(g.delayed(g.osc("Modulator"), quarter))
		g.output(g.modulated(g.carrier, g.mul(modulator, g.ramp("Index"))))
	}, g.dst, g.n)
}

func (g *gen) tone() {
	g.beginJob("tone")
	g.loop(4, func() { g.output(g.cosPhase(g.carrier())) }, g.dst, g.n)
}

func (g *gen) phase() {
	g.beginJob("phase")
	g.loop(3, func() {
		g.output(g.modulated(g.carrier, g.mul(g.load(g.src), g.ramp("Index"))))
	}, g.dst, g.src, g.n)
}

func (g *gen) product() {
	g.beginJob("product")
	g.loop(4, func() {
		sine := g.cosPhase(g.carrier())
		g.output(g.mul(sine, g.mulAdd(g.ramp("Index"), g.load(g.src), g.all(g.field("Bias")))))
	}, g.dst, g.src, g.n)
}

func (g *gen) table() {
	g.beginJob("table")
	g.loop(2, func() {
		phase, bits := g.osc("Modulator"), g.all(g.field("TableBits"))
		index := g.apply(asm.VPSRLVD, phase, g.apply(asm.VPSUBD, g.all(g.bits(32)), bits))
		fraction := g.shift(asm.VPSRLD, g.apply(asm.VPSLLVD, phase, bits), 8)
		x := g.mul(g.convert(asm.VCVTDQ2PS, fraction), g.number(1.0/(1<<24)))
		y0, y1, y2, y3 := g.neighbours(index)
		// Lagrange's cubic through four points, by its second differences.
		slope := g.sub(y2, y1)
		bend1, bend2 := g.sub(slope, g.sub(y1, y0)), g.sub(g.sub(y3, y2), slope)
		bend := g.addProduct(g.mul(g.sub(g.number(2), x), bend1), g.add(x, g.number(1)), bend2)
		bend = g.mul(bend, g.number(1.0/6))
		g.output(g.addProduct(y1, x, g.addProduct(slope, g.sub(x, g.number(1)), bend)))
	}, g.dst, g.n)
}

// pulseSquared is x² of the formant's waveshapers. The phase is halved as a
// signed number, which keeps its precision where the pulse peaks.
func (g *gen) pulseSquared() value {
	half := g.mul(g.convert(asm.VCVTDQ2PS, g.osc("Modulator")), g.number(turnsInUnit/2))
	x := g.mul(g.quarterSine(half, fineSine), g.ramp("Index"))
	return g.mul(x, x)
}

func (g *gen) gauss() {
	const (
		floor        = -57 // 2⁻⁵⁷ is silence, and far from the denormals
		mantissaBits = 23
	)
	g.beginJob("gauss")
	g.loop(3, func() {
		power := g.apply(asm.VMAXPS, g.mul(g.pulseSquared(), g.number(-math.Log2E)), g.number(floor))
		whole := g.round(power)
		mantissa := g.polynomial(g.sub(power, whole), exp2)
		g.store(g.apply(asm.VPADDD, mantissa, g.shift(asm.VPSLLD, g.convert(asm.VCVTPS2DQ, whole), mantissaBits)))
	}, g.dst, g.n)
}

func (g *gen) cauchy() {
	g.beginJob("cauchy")
	g.loop(3, func() {
		denominator := g.add(g.pulseSquared(), g.number(1))
		g.store(g.apply(asm.VDIVPS, g.number(1), denominator))
	}, g.dst, g.n)
}

func (g *gen) stretch() {
	g.beginJob("stretch")
	g.loop(3, func() {
		phi := g.mul(g.convert(asm.VCVTDQ2PS, g.delayed(g.osc("Modulator"), 2*quarter)), g.number(turnsInUnit))
		// Hann's window is cos²(x/2), and is exactly zero from x = π on.
		x := g.apply(asm.VMINPS, g.abs(g.mul(phi, g.ramp("Index"))), g.number(0.5))
		root := g.quarterSine(g.mulAdd(x, g.number(-0.5), g.number(0.25)), fineSine)
		g.output(g.mul(g.mul(root, root), g.cosTurns(g.mul(phi, g.ramp("Ratio")))))
	}, g.dst, g.n)
}

func (g *gen) mix() {
	g.beginJob("mix")
	g.loop(4, func() { g.output(g.load(g.src)) }, g.dst, g.src, g.n)
}

func (g *gen) fir() {
	g.begin("fir", "func(dst, src, taps []float32)")
	first, end := asm.Load(asm.Param("taps").Base(), asm.GP64()), asm.Load(asm.Param("taps").Len(), asm.GP64())
	asm.LEAQ(op.Mem{Base: first, Index: end, Scale: 4}, end)
	label := "taps"
	g.loop(6, func() {
		tap, window := asm.GP64(), asm.GP64()
		asm.MOVQ(first, tap)
		asm.MOVQ(g.src, window)
		sum := g.convert(asm.VMOVAPS, g.number(0))
		label += "_"
		asm.Label(label)
		g.addProduct(sum, g.load(window), g.all(g.splat(op.Mem{Base: tap})))
		asm.ADDQ(op.U8(4), window)
		asm.ADDQ(op.U8(4), tap)
		asm.CMPQ(tap, end)
		asm.JB(op.LabelRef(label))
		g.store(g.add(sum, g.load(g.dst)))
	}, g.dst, g.src)
}
