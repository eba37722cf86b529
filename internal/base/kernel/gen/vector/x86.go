package vector

import (
	"fmt"
	"math"
	"slices"
)

// The general registers. The index counts the samples done, in bytes of one float each.
const (
	x86Index, x86Left, x86Inner = "AX", "BX", "CX"
	x86Pointer, x86Scratch      = "DX", "SI"
	x86Frame, x86Counting       = "DI", "R8"
)

var x86Bases = []string{"R9", "R10", "R11", "R12", "R13", "R14"}

// x86Plain holds the instructions that take their inputs in reverse, and then their result.
var x86Plain = map[op]string{
	add: "VADDPS", sub: "VSUBPS", mul: "VMULPS", div: "VDIVPS", lesser: "VMINPS", greater: "VMAXPS", sqrt: "VSQRTPS",
	toFloat: "VCVTDQ2PS", toInt: "VCVTPS2DQ", addInt: "VPADDD", subInt: "VPSUBD", mulInt: "VPMULLD",
	shiftLeft: "VPSLLVD", shiftRight: "VPSRLVD", and: "VANDPS",
	zipLow: "VUNPCKLPS", zipHigh: "VUNPCKHPS", zipLowPairs: "VUNPCKLPD", zipHighPairs: "VUNPCKHPD",
	evens: "VSHUFPS $0x88,", odds: "VSHUFPS $0xdd,", swapPairs: "VPERMILPS $0x4e,",
	// Rounding modes from 8 up raise no exception.
	remainder: "VREDUCEPS $8,", round: "VROUNDPS $8,", floor: "VROUNDPS $9,", less: "VCMPPS $0x11,",
}

var avx512Plain = map[op]string{round: "VRNDSCALEPS $8,", floor: "VRNDSCALEPS $9,"}

type x86Writer struct{ assembler }

func (w *x86Writer) wide() bool { return w.target == avx512Target }

func (w *x86Writer) vector(v id) string {
	return fmt.Sprint(map[int]string{4: "X", 8: "Y", 16: "Z"}[w.lanes], w.register[v])
}

func (w *x86Writer) narrow(v id) string { return fmt.Sprint("X", w.register[v]) }

func (w *x86Writer) write(k *Kernel) {
	w.begin(k, "MOVQ", x86Bases)
	w.line("XORL %s, %[1]s", x86Index)
	w.line("MOVQ %s, %s", k.count.number(), x86Left)
	if k.countShare > 1 {
		w.line("SHRQ $%d, %s", log2(k.countShare), x86Left)
	}
	if k.frameVectors > 0 {
		w.line("LEAQ %d(SP), %s", frameAlignment-1, x86Frame)
		w.line("ANDQ $-%d, %s", frameAlignment, x86Frame)
	}
	if k.counts {
		w.line("LEAQ ·counting(SB), %s", x86Counting)
		w.line("MOVQ %s, %s", k.placeOf("from").number(), x86Scratch)
		w.line("LEAQ (%s)(%s*4), %[1]s", x86Counting, x86Scratch)
	}
	w.body(w)
	w.line("VZEROUPPER")
	w.line("RET")
}

func (w *x86Writer) compute(in instruction) {
	out, name := w.vector(in.out), x86Plain[in.op]
	var inputs []string
	for _, v := range in.in {
		inputs = append(inputs, w.vector(v))
	}
	switch {
	case in.op == move:
		w.move(inputs[0], out)
	case in.op == mulAdd:
		w.fuse("VFMADD", inputs[0], inputs[1], inputs[2], out)
	case in.op == mulSub:
		w.fuse("VFNMADD", inputs[0], inputs[1], inputs[2], out)
	case in.op == permute:
		w.line("VPERMPS %s, %s, %s", inputs[0], inputs[1], out)
	case in.op == permuteTwo:
		w.move(inputs[2], out)
		w.line("VPERMI2PS %s, %s, %s", inputs[1], inputs[0], out)
	case in.op == less && w.wide():
		w.line("%s %s, %s, K2", name, inputs[1], inputs[0])
		w.line("VPMOVM2D K2, %s", out)
	default:
		if w.wide() && avx512Plain[in.op] != "" {
			name = avx512Plain[in.op]
		}
		for _, input := range slices.Backward(inputs) {
			name += " " + input + ","
		}
		w.line("%s %s", name, out)
	}
}

func (w *x86Writer) move(from, to string) {
	if from != to {
		w.line("VMOVAPS %s, %s", from, to)
	}
}

// fuse picks the form of a fused multiplication that overwrites the input which the result replaces.
func (w *x86Writer) fuse(name, a, b, sum, out string) {
	switch out {
	case a:
		w.line("%s213PS %s, %s, %s", name, sum, b, out)
	case b:
		w.line("%s213PS %s, %s, %s", name, sum, a, out)
	default:
		w.move(sum, out)
		w.line("%s231PS %s, %s, %s", name, b, a, out)
	}
}

func (w *x86Writer) transfer(in instruction) {
	switch in.op {
	case constant:
		w.line("VBROADCASTSS constants<>+%d(SB), %s", w.constantOffset(uint32(in.n)), w.vector(in.out))
	case pattern:
		w.line("VMOVUPS constants<>+%d(SB), %s", w.constantOffset(in.lanes...), w.vector(in.out))
	case tailMask:
		// A window slides over eight lanes that are on and eight that are off.
		masks := append(slices.Repeat([]uint32{math.MaxUint32}, 8), make([]uint32, 8)...)
		w.line("LEAQ constants<>+%d(SB), %s", w.constantOffset(masks...)+8*floatBytes, x86Pointer)
		w.line("IMUL3Q $-%d, %s, %s", floatBytes, x86Left, x86Scratch)
		w.line("VMOVUPS (%s)(%s*1), %s", x86Pointer, x86Scratch, w.vector(in.out))
	case loadWindow:
		w.line("MOVL %d(%s), %s", in.list.bytes(), w.base(in.list), x86Scratch)
		w.line("VMOVUPS %d(%s)(%s*%d), %s", in.at.bytes(), w.base(in.at), x86Scratch, floatBytes, w.vector(in.out))
	case load:
		w.load(in)
	case store:
		w.store(in)
	default:
		w.transferQuad(in)
	}
}

func (w *x86Writer) load(in instruction) {
	from, out := w.operand(in.at, in.step), w.vector(in.out)
	switch {
	case in.extent == single:
		w.line("VBROADCASTSS %s, %s", from, out)
	case in.extent == pair:
		w.line("VMOVDDUP %s, %s", from, out)
	case in.extent == whole:
		w.line("VMOVUPS %s, %s", from, out)
	case w.wide():
		w.line("VMOVUPS.Z %s, K1, %s", from, out)
	default:
		w.line("VMASKMOVPS %s, %s, %s", from, w.vector(in.in[0]), out)
	}
}

func (w *x86Writer) store(in instruction) {
	to, value := w.operand(in.at, in.step), w.vector(in.in[0])
	switch {
	case in.extent == pair:
		w.line("VMOVLPS %s, %s", value, to)
	case in.extent == whole:
		w.line("VMOVUPS %s, %s", value, to)
	case w.wide():
		w.line("VMOVUPS %s, K1, %s", value, to)
	default:
		w.line("VMASKMOVPS %s, %s, %s", value, w.vector(in.in[1]), to)
	}
}

func (w *x86Writer) transferQuad(in instruction) {
	base, scale := w.base(in.at), 1
	if !in.list.inFrame() { // a list on the stack is in bytes already
		scale = floatBytes
	}
	if in.at.stride > 0 {
		if w.mustPoint(in.at, in.step) {
			w.line("LEAQ (%s)(%s*1), %s", base, x86Index, x86Pointer)
		}
		base = x86Pointer
	}
	// Loads are what limits a gather, so one gets the offsets of two lanes.
	offset := x86Scratch
	if in.list.floats%2 == 0 {
		offset = x86Inner
		w.line("MOVQ %d(%s), %s", in.list.bytes(), w.base(in.list), x86Scratch)
		w.line("MOVL %s, %s", x86Scratch, offset)
	} else {
		w.line("SHRQ $32, %s", x86Scratch)
	}
	at, kind := fmt.Sprintf("%d(%s)(%s*%d)", in.at.bytes(), base, offset, scale), "F128"
	if w.wide() {
		kind = "F32X4"
	}
	switch {
	case in.op == loadQuad && in.n == 0:
		w.line("VMOVUPS %s, %s", at, w.narrow(in.out))
	case in.op == loadQuad:
		w.line("VINSERT%s $%d, %s, %s, %s", kind, in.n, at, w.vector(in.in[0]), w.vector(in.out))
	case in.n == 0:
		w.line("VMOVUPS %s, %s", w.narrow(in.in[0]), at)
	default:
		w.line("VEXTRACT%s $%d, %s, %s", kind, in.n, w.vector(in.in[0]), at)
	}
}

func (w *x86Writer) base(at address) string {
	switch {
	case at.counting:
		return x86Counting
	case at.inFrame():
		return x86Frame
	default:
		return w.bases[at.place.argument]
	}
}

// operand spells an address, after any instructions that it takes.
func (w *x86Writer) operand(at address, step int) string {
	base, start := w.base(at), at.after(-at.floats)
	switch {
	case at.shift.argument != nil:
		if w.mustPoint(start, step) {
			w.line("MOVLQSX %d(%s), %s", at.shift.offset, w.bases[at.shift.argument], x86Pointer)
			w.line("LEAQ (%s)(%s*4), %[2]s", base, x86Pointer)
		}
		base = x86Pointer
	case at.sliding:
		if w.mustPoint(start, step) {
			w.line("LEAQ (%s)(%s*4), %s", base, x86Inner, x86Pointer)
		}
		base = x86Pointer
	}
	if at.stride == 0 {
		return fmt.Sprintf("%d(%s)", at.bytes(), base)
	}
	return fmt.Sprintf("%d(%s)(%s*%d)", at.bytes(), base, x86Index, at.stride)
}

func (w *x86Writer) openBlock(in instruction) {
	label := w.open(in)
	switch in.op {
	case loop:
		w.line("CMPQ %s, $%d", x86Left, in.least)
		w.line("JLT %send", label)
		w.label(label)
		if in.extent == partial && w.wide() {
			w.line("MOVL $-1, %s", x86Scratch)
			w.line("BZHIL %s, %s, %[2]s", x86Left, x86Scratch)
			w.line("KMOVW %s, K1", x86Scratch)
		}
	case innerLoop:
		w.line("XORL %s, %[1]s", x86Inner)
		w.label(label)
	default:
		w.compare(in.condition)
		w.line("%s %send", [...]string{differs: "JEQ", equals: "JNE", exceeds: "JLE"}[in.condition.relation], label)
	}
}

func (w *x86Writer) compare(c Condition) {
	switch p := c.place; {
	case p.argument == nil:
		w.line("CMPQ %s, $%d", x86Left, c.number)
	case !p.inside:
		w.line("CMPQ %s, $%d", p.number(), c.number)
	case p.kind() == boolean:
		w.line("CMPB %d(%s), $%d", p.offset, w.bases[p.argument], c.number)
	default:
		w.line("CMPL %d(%s), $%d", p.offset, w.bases[p.argument], c.number)
	}
}

func (w *x86Writer) closeBlock() {
	b := w.close()
	switch b.op {
	case loop:
		w.line("ADDQ $%d, %s", floatBytes*b.n, x86Index)
		w.line("SUBQ $%d, %s", b.n, x86Left)
		w.line("CMPQ %s, $%d", x86Left, b.least)
		w.line("JGE %s", b.label)
	case innerLoop:
		w.line("INCQ %s", x86Inner)
		w.line("CMPQ %s, %s", x86Inner, b.at.place.number())
		w.line("JLT %s", b.label)
		return
	}
	w.label(b.label + "end")
}
