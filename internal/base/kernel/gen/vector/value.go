package vector

import (
	"fmt"
	"math"
)

// A Value is one quantity, in as many registers as the loop is wide. One that is the same in
// every lane has a single register, and goes with a value of any width.
type Value struct {
	k   *Kernel
	ids []id
}

func (k *Kernel) value(ids ...id) Value { return Value{k, ids} }

func (v Value) part(i int) id { return v.ids[i%len(v.ids)] }
func (v Value) kind() kind    { return v.k.kinds[v.ids[0]] }

// Number is a float in every lane.
func (k *Kernel) Number(x float64) Value { return k.constant(float, math.Float32bits(float32(x))) }

// Int is a 32-bit integer in every lane.
func (k *Kernel) Int(n uint32) Value { return k.constant(integer, n) }

func (k *Kernel) constant(of kind, bits uint32) Value {
	return k.value(k.fix(fmt.Sprint(of, bits), of, instruction{op: constant, n: int(bits)}))
}

// apply makes a value from others, lane by lane.
func (k *Kernel) apply(result kind, in instruction, operands ...Value) Value {
	width := 1
	for _, operand := range operands {
		width = max(width, len(operand.ids))
	}
	k.steps++
	v := k.value()
	for i := range width {
		in.in = nil
		for _, operand := range operands {
			in.in = append(in.in, operand.part(i))
		}
		v.ids = append(v.ids, k.emit(result, in))
	}
	return v
}

// with makes a value of v's kind.
func (v Value) with(o op, others ...Value) Value {
	return v.k.apply(v.kind(), instruction{op: o}, append([]Value{v}, others...)...)
}

// either picks the instruction for v's kind.
func (v Value) either(onFloats, onIntegers op) op {
	if v.kind() == float {
		return onFloats
	}
	return onIntegers
}

// Add takes two floats or two integers, as Sub and Mul do. Integers wrap round.
func (v Value) Add(w Value) Value { return v.with(v.either(add, addInt), w) }

// Sub is v - w.
func (v Value) Sub(w Value) Value { return v.with(v.either(sub, subInt), w) }

// Mul is v·w.
func (v Value) Mul(w Value) Value { return v.with(v.either(mul, mulInt), w) }

// Times is v by a number.
func (v Value) Times(x float64) Value { return v.Mul(v.k.Number(x)) }

// Div is v/w.
func (v Value) Div(w Value) Value { return v.with(div, w) }

// Min is the lesser of two numbers.
func (v Value) Min(w Value) Value { return v.with(lesser, w) }

// Max is the greater of two numbers.
func (v Value) Max(w Value) Value { return v.with(greater, w) }

// Sqrt is √v.
func (v Value) Sqrt() Value { return v.with(sqrt) }

// MulAdd is v·w + sum, which a processor rounds once.
func (v Value) MulAdd(w, sum Value) Value { return v.with(mulAdd, w, sum) }

// MulSub is sum - v·w.
func (v Value) MulSub(w, sum Value) Value { return v.with(mulSub, w, sum) }

// Round is the nearest whole number.
func (v Value) Round() Value { return v.with(round) }

// Floor is the whole number below.
func (v Value) Floor() Value { return v.with(floor) }

// Abs is |v|.
func (v Value) Abs() Value {
	if v.k.target.family == x86 {
		return v.with(and, v.k.Int(math.MaxInt32))
	}
	return v.with(abs)
}

// Remainder is v less the nearest whole number.
func (v Value) Remainder() Value {
	if v.k.target == avx512Target {
		return v.with(remainder)
	}
	return v.Sub(v.Round())
}

// Float converts an integer, which it takes as signed.
func (v Value) Float() Value { return v.k.apply(float, instruction{op: toFloat}, v) }

// Int converts a float to the nearest signed integer.
func (v Value) Int() Value { return v.k.apply(integer, instruction{op: toInt}, v) }

// ShiftLeft moves an integer's bits up.
func (v Value) ShiftLeft(bits Value) Value { return v.with(shiftLeft, bits) }

// ShiftRight moves an integer's bits down, and brings in zeros.
func (v Value) ShiftRight(bits Value) Value {
	if v.k.target.family == neon {
		return v.ShiftLeft(v.k.Int(0).Sub(bits))
	}
	return v.with(shiftRight, bits)
}

// TimesTwoTo is v·2ⁿ for a whole float n. The result must be a normal number.
func (v Value) TimesTwoTo(n Value) Value {
	const mantissaBits = 23
	exponent := n.Int().ShiftLeft(v.k.Int(mantissaBits))
	if v.k.Portable() {
		return v.Call("math.Float32bits").Add(exponent).Call("math.Float32frombits")
	}
	return v.with(addInt, exponent)
}

// Where is v where low < high, and 0 elsewhere or if either is not a number.
func (v Value) Where(low, high Value) Value {
	return v.with(and, v.k.apply(boolean, instruction{op: less}, low, high))
}

// Call passes v to a function of portable Go that takes an integer to a float, or a float to an integer.
func (v Value) Call(function string) Value {
	result := float
	if v.kind() == float {
		result = integer
	}
	return v.k.apply(result, instruction{op: call, name: function}, v)
}

// Variable returns a copy that Set may change, in every register of the loop's width.
func (v Value) Variable() Value {
	wide := v.k.value()
	for i := range v.k.width {
		wide.ids = append(wide.ids, v.part(i))
	}
	return wide.with(move)
}

// Set gives a variable a new value.
func (v Value) Set(to Value) {
	v.k.steps++
	for i, variable := range v.ids {
		v.k.do(instruction{op: move, out: variable, in: []id{to.part(i)}})
	}
}

// Fold combines the registers of v into a variable that was made outside the loop.
func (v Value) Fold(into Value, combine func(a, b Value) Value) {
	result := into
	for _, part := range v.ids {
		result = combine(result, v.k.value(part))
	}
	into.Set(result)
}

// Counter returns what gives first + n·step for sample n of the segment, in integers. Make it before
// the loop, and call it once in the body.
func (k *Kernel) Counter(first, step Value) func() Value {
	next := first.Add(k.firstPosition().Int().Mul(step)).Variable()
	stride := step.Mul(k.Int(uint32(k.lanes)))
	return func() Value {
		by := stride
		if k.extent == partial && k.target == neonTarget {
			by = step
		}
		v, last := k.value(), next.with(move)
		for range k.width {
			v.ids = append(v.ids, last.ids[0])
			last = last.Add(by)
		}
		next.Set(last)
		return v
	}
}

// pattern is a constant integer for each lane.
func (k *Kernel) pattern(of func(lane int) int) Value {
	lanes := make([]uint32, k.lanes)
	for lane := range lanes {
		lanes[lane] = uint32(of(lane))
	}
	return k.value(k.fix(fmt.Sprint(lanes), integer, instruction{op: pattern, lanes: lanes}))
}

// SwapPairs exchanges the first two of four channels with the last two.
func (v Value) SwapPairs() Value {
	if v.k.Portable() {
		return v.k.value(v.part(2), v.part(3), v.part(0), v.part(1))
	}
	return v.with(swapPairs)
}

// FirstPairs is the first two of v's four channels, and then the first two of w's.
func (v Value) FirstPairs(w Value) Value {
	if v.k.Portable() {
		return v.k.value(v.part(0), v.part(1), w.part(0), w.part(1))
	}
	return v.with(zipLowPairs, w)
}

// LastPairs is FirstPairs for the last two.
func (v Value) LastPairs(w Value) Value {
	if v.k.Portable() {
		return v.k.value(v.part(2), v.part(3), w.part(2), w.part(3))
	}
	return v.with(zipHighPairs, w)
}
