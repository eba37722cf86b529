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

// nearestQuietly is the rounding mode that raises no exception.
const nearestQuietly = op.U8(8)

// remainder is a less the nearest whole number.
func (g *gen) remainder(a value) value {
	if !g.wide() {
		return g.sub(a, g.round(a))
	}
	return g.each(func(i int, r reg.VecVirtual) { asm.VREDUCEPS(nearestQuietly, a[i], r) })
}

// keep holds on to a register throughout a loop: on the stack for AVX2, which has none to spare.
func (g *gen) keep(r reg.VecVirtual) op.Op {
	if g.wide() {
		return r
	}
	spilled := asm.AllocLocal(4 * g.lanes)
	asm.VMOVUPS(r, spilled)
	return spilled
}

func (g *gen) round(a value) value {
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

// neighbours returns src[index] and the three after it. One load for each lane's
// four and a transposition are several times as fast as four gathers.
func (g *gen) neighbours(index value) (y0, y1, y2, y3 value) {
	var rows [4]value
	// A store that straddles two cache lines is slow to read back, and the stack is not aligned.
	const line = 64
	room := asm.GP64()
	asm.LEAQ(asm.AllocLocal(4*g.lanes*len(index)+line).Offset(line), room)
	asm.ANDQ(op.I8(-line), room)
	for i, lanes := range index {
		asm.VMOVUPS(lanes, g.address(room, i))
	}
	for i := range index {
		spilled := g.address(room, i)
		for row := range rows {
			r := g.register()
			for group := range g.lanes / 4 {
				at := asm.GP64()
				asm.MOVLQZX(spilled.Offset(4*(4*group+row)), at)
				g.insert(op.Mem{Base: g.src, Index: at, Scale: 4}, group, r)
			}
			rows[row] = append(rows[row], r)
		}
	}
	low01, high01 := g.apply(asm.VUNPCKLPS, rows[0], rows[1]), g.apply(asm.VUNPCKHPS, rows[0], rows[1])
	low23, high23 := g.apply(asm.VUNPCKLPS, rows[2], rows[3]), g.apply(asm.VUNPCKHPS, rows[2], rows[3])
	return g.apply(asm.VUNPCKLPD, low01, low23), g.apply(asm.VUNPCKHPD, low01, low23),
		g.apply(asm.VUNPCKLPD, high01, high23), g.apply(asm.VUNPCKHPD, high01, high23)
}

// insert loads four floats into one of a register's groups of four. Group 0 must come first.
func (g *gen) insert(from op.Mem, group int, r reg.VecVirtual) {
	switch {
	case group == 0 && g.wide():
		asm.VBROADCASTF32X4(from, r)
	case group == 0:
		asm.VBROADCASTF128(from, r)
	case g.wide():
		asm.VINSERTF32X4(op.U8(group), from, r, r)
	default:
		asm.VINSERTF128(op.U8(group), from, r, r)
	}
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
