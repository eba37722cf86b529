package main

import (
	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A value is one quantity, in as many registers as the pass is wide.
type value []reg.VecVirtual

// all stands one register in for a whole value, to be read only.
func (g *gen) all(r reg.VecVirtual) value {
	v := make(value, g.width)
	for i := range v {
		v[i] = r
	}
	return v
}

func (g *gen) number(x float64) value { return g.all(g.constant(x)) }

// each makes a new value by emitting an instruction for each of its registers.
func (g *gen) each(emit func(i int, result reg.VecVirtual)) value {
	v := make(value, g.width)
	for i := range v {
		v[i] = g.register()
		emit(i, v[i])
	}
	return v
}

// An instruction is one of avo's, with operands in the Go assembler's order.
type instruction func(...op.Op)

// apply returns a ∘ b.
func (g *gen) apply(emit instruction, a, b value) value {
	return g.each(func(i int, r reg.VecVirtual) { emit(b[i], a[i], r) })
}

func (g *gen) convert(emit instruction, a value) value {
	return g.each(func(i int, r reg.VecVirtual) { emit(a[i], r) })
}

func (g *gen) shift(emit instruction, a value, bits uint8) value {
	return g.each(func(i int, r reg.VecVirtual) { emit(op.U8(bits), a[i], r) })
}

func (g *gen) add(a, b value) value { return g.apply(asm.VADDPS, a, b) }
func (g *gen) sub(a, b value) value { return g.apply(asm.VSUBPS, a, b) }
func (g *gen) mul(a, b value) value { return g.apply(asm.VMULPS, a, b) }
func (g *gen) abs(a value) value    { return g.apply(asm.VANDPS, a, g.all(g.bits(1<<31-1))) }

// mulAdd returns a·b + c in a's registers.
func (g *gen) mulAdd(a, b, c value) value {
	for i := range a {
		asm.VFMADD213PS(c[i], b[i], a[i])
	}
	return a
}

// addProduct returns sum + a·b in sum's registers.
func (g *gen) addProduct(sum, a, b value) value {
	for i := range sum {
		asm.VFMADD231PS(b[i], a[i], sum[i])
	}
	return sum
}

func (g *gen) round(a value) value {
	const nearestQuietly = op.U8(8)
	return g.each(func(i int, r reg.VecVirtual) {
		if g.wide() {
			asm.VRNDSCALEPS(nearestQuietly, a[i], r)
		} else {
			asm.VROUNDPS(nearestQuietly, a[i], r)
		}
	})
}

func (g *gen) address(base reg.Register, vector int) op.Mem {
	return op.Mem{Base: base, Disp: 4 * g.lanes * vector}
}

func (g *gen) load(base reg.Register) value {
	return g.each(func(i int, r reg.VecVirtual) {
		switch {
		case g.mask == nil:
			asm.VMOVUPS(g.address(base, i), r)
		case g.wide():
			asm.VMOVUPS_Z(g.address(base, i), g.mask, r)
		default:
			asm.VMASKMOVPS(g.address(base, i), g.mask, r)
		}
	})
}

func (g *gen) store(v value) {
	for i, r := range v {
		switch {
		case g.mask == nil:
			asm.VMOVUPS(r, g.address(g.dst, i))
		case g.wide():
			asm.VMOVUPS(r, g.mask, g.address(g.dst, i))
		default:
			asm.VMASKMOVPS(r, g.mask, g.address(g.dst, i))
		}
	}
}

// gather returns src[index + offset].
func (g *gen) gather(index value, offset int) value {
	return g.each(func(i int, r reg.VecVirtual) {
		from := op.Mem{Base: g.src, Index: index[i], Scale: 4, Disp: 4 * offset}
		// A gather faults if its result shares a register with its index or its
		// mask. Writing the result first keeps the allocator from overlapping them.
		asm.VBROADCASTSS(op.Mem{Base: g.src}, r)
		if g.wide() {
			every := asm.K()
			asm.KXNORW(reg.K0, reg.K0, every)
			asm.VGATHERDPS(from, every, r)
		} else {
			asm.VGATHERDPS(g.bits(1<<32-1), from, r)
		}
	})
}

// polynomial evaluates coefficients, lowest power first, by Horner's rule.
func (g *gen) polynomial(x value, coefficients []float64) value {
	last := len(coefficients) - 1
	sum := g.convert(asm.VMOVAPS, g.number(coefficients[last]))
	for power := last - 1; power >= 0; power-- {
		sum = g.mulAdd(sum, x, g.number(coefficients[power]))
	}
	return sum
}
