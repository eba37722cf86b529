// Package vector compiles one description of a sample loop to portable Go, and to assembly for
// AVX2, AVX-512 and NEON.
//
// A description is a function that calls the methods of a [Kernel] and its [Value]s. It runs once
// for each target, and leaves a list of instructions on numbered values. For a processor, those
// are then given registers. The kernel's arguments are named by Go expressions, such as "job.Amp[0]".
package vector

import "slices"

// An id numbers a value that fills one register, or one variable of portable Go. 0 is none.
type id int

// A kind is a value's type in portable Go.
type kind uint8

const (
	float kind = iota
	integer
	boolean
)

type op uint8

// Below, a, b and c are an instruction's inputs.
const (
	move op = iota
	add
	sub
	mul
	div
	lesser
	greater
	sqrt
	abs
	mulAdd // a·b + c
	mulSub // c - a·b
	round
	floor
	remainder // a less the nearest whole number
	toFloat
	toInt // the nearest
	addInt
	subInt
	mulInt
	shiftLeft
	shiftRight
	less
	and  // a where the comparison b holds, and 0 elsewhere
	call // a function of portable Go

	// These work within each group of four lanes.
	zipLow       // a0 b0 a1 b1
	zipHigh      // a2 b2 a3 b3
	zipLowPairs  // a0 a1 b0 b1
	zipHighPairs // a2 a3 b2 b3
	evens        // a0 a2 b0 b2
	odds         // a1 a3 b1 b3
	swapPairs    // a2 a3 a0 a1
	// permute gives each lane the lane of a that b names. Only x86 has it.
	permute
	// permuteTwo gives each lane the lane of a and then b that c names. Only AVX-512 has it.
	permuteTwo

	constant
	pattern // a constant whose lanes differ
	load
	store
	loadQuad   // four floats from an offset in a list, into group n of a
	storeQuad  // group n of a, likewise
	loadWindow // a whole register from the first offset in a list
	lookUp     // portable Go's loadQuad: the float n places after index a
	tailMask   // AVX2's mask of the samples that are left

	// These open a block, which end closes.
	loop
	innerLoop
	when
	end
)

// An extent is how much a load or a store moves.
type extent uint8

const (
	whole   extent = iota
	partial        // the samples that are left, which may be fewer than the lanes
	single         // one float, which a load repeats in every lane
	pair           // two floats, which a load repeats
)

type instruction struct {
	op  op
	out id
	in  []id
	// step numbers the call of the description that it came from. The instructions
	// of one step differ only in their lanes, and share what they need.
	step int

	// n is a constant's bits, a loop's stride in samples, or as the op says.
	n      int
	lanes  []uint32 // of a pattern
	name   string   // of a call
	extent extent
	// at is where a load or a store goes, and list where a quad's offset is found.
	at, list  address
	least     int // samples that must be left for a turn of a loop
	condition Condition
}

func (in *instruction) opens() bool { return in.op == loop || in.op == innerLoop || in.op == when }

// transfers reports whether an instruction goes to memory or comes from it.
func (in *instruction) transfers() bool {
	return slices.Contains([]op{constant, pattern, load, store, loadQuad, storeQuad, loadWindow, tailMask}, in.op)
}

// prune removes the instructions whose results never reach a store.
func prune(code []instruction) []instruction {
	needed := map[id]bool{0: true}
	for before := 0; before != len(needed); {
		before = len(needed)
		for _, in := range slices.Backward(code) {
			for _, v := range in.in {
				if needed[in.out] {
					needed[v] = true
				}
			}
		}
	}
	return slices.DeleteFunc(code, func(in instruction) bool { return !needed[in.out] })
}

// coalesce has a result that is only moved into a variable made in that variable.
func coalesce(code []instruction) []instruction {
	defined, lastUse := map[id][]int{}, map[id]int{}
	for i, in := range code {
		defined[in.out] = append(defined[in.out], i)
		for _, v := range in.in {
			lastUse[v] = i
		}
	}
	for i, in := range code {
		if in.op != move || len(defined[in.in[0]]) != 1 {
			continue
		}
		result, variable := in.in[0], in.out
		first, last := defined[result][0], lastUse[result]
		clashes := false
		for j := first + 1; j <= last; j++ {
			other := &code[j]
			clashes = clashes || other.opens() || other.op == end ||
				j != i && other.out == variable || j < i && slices.Contains(other.in, variable)
		}
		if !clashes {
			for j := first; j <= last; j++ {
				code[j].rename(result, variable)
			}
			return coalesce(slices.Delete(code, i, i+1))
		}
	}
	return code
}

func (in *instruction) rename(from, to id) {
	in.in = slices.Clone(in.in)
	for i, v := range in.in {
		if v == from {
			in.in[i] = to
		}
	}
	if in.out == from {
		in.out = to
	}
}
