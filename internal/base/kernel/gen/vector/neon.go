package vector

import (
	"fmt"
	"slices"
	"strings"
)

// The general registers, as on x86, but that the index counts samples. Instructions that are spelt as words need their numbers.
const (
	neonIndex, neonLeft, neonInner = "R0", "R1", "R2"
	neonPointer, neonScratch       = "R3", "R4"
	neonFrame, neonCounting        = "R5", "R6"
	neonConstants                  = "R7"

	neonPointerNumber, neonScratchNumber = 3, 4
	// neonSpare is the vector register that no value is given.
	neonSpare = 31
)

var neonBases = []string{"R8", "R9", "R10", "R11", "R12", "R13"}

// An encoding is an instruction that Go's assembler lacks: its name and the lanes of its registers
// in Arm's notation, and its word with every register 0, from the Arm Architecture Reference Manual.
type encoding struct {
	name, lanes string
	word        uint32
}

var neonEncodings = map[op]encoding{
	add: {"fadd", "4s", 0x4e20d400}, sub: {"fsub", "4s", 0x4ea0d400}, mul: {"fmul", "4s", 0x6e20dc00}, div: {"fdiv", "4s", 0x6e20fc00},
	lesser: {"fmin", "4s", 0x4ea0f400}, greater: {"fmax", "4s", 0x4e20f400}, sqrt: {"fsqrt", "4s", 0x6ea1f800}, abs: {"fabs", "4s", 0x4ea0f800},
	mulAdd: {"fmla", "4s", 0x4e20cc00}, mulSub: {"fmls", "4s", 0x4ea0cc00}, round: {"frintn", "4s", 0x4e218800}, floor: {"frintm", "4s", 0x4e219800},
	toFloat: {"scvtf", "4s", 0x4e21d800}, toInt: {"fcvtns", "4s", 0x4e21a800},
	addInt: {"add", "4s", 0x4ea08400}, subInt: {"sub", "4s", 0x6ea08400}, mulInt: {"mul", "4s", 0x4ea09c00}, shiftLeft: {"ushl", "4s", 0x6ea04400},
	less: {"fcmgt", "4s", 0x6ea0e400}, and: {"and", "16b", 0x4e201c00},
	zipLow: {"zip1", "4s", 0x4e803800}, zipHigh: {"zip2", "4s", 0x4e807800},
	zipLowPairs: {"zip1", "2d", 0x4ec03800}, zipHighPairs: {"zip2", "2d", 0x4ec07800},
	evens: {"uzp1", "4s", 0x4e801800}, odds: {"uzp2", "4s", 0x4e805800},
	loadQuad: {name: "ldr", word: 0x3ce06800}, storeQuad: {name: "str", word: 0x3ca06800},
}

type neonWriter struct{ assembler }

func (w *neonWriter) write(k *Kernel) {
	w.begin(k, "MOVD", neonBases)
	w.line("MOVD ZR, %s", neonIndex)
	w.line("MOVD %s, %s", k.count.number(), neonLeft)
	if k.countShare > 1 {
		w.line("LSR $%d, %s", log2(k.countShare), neonLeft)
	}
	w.line("MOVD $constants<>(SB), %s", neonConstants)
	if k.frameVectors > 0 {
		w.line("ADD $%d, RSP, %s", frameAlignment, neonFrame) // which also passes the saved link register
		w.line("AND $-%d, %s", frameAlignment, neonFrame)
	}
	if k.counts {
		w.line("MOVD $·counting(SB), %s", neonCounting)
		w.line("MOVD %s, %s", k.placeOf("from").number(), neonScratch)
		w.line("ADD %s<<2, %s", neonScratch, neonCounting)
	}
	w.body(w)
	w.line("RET")
}

func (w *neonWriter) compute(in instruction) {
	out := w.register[in.out]
	var inputs []int
	for _, v := range in.in {
		inputs = append(inputs, w.register[v])
	}
	switch in.op {
	case move:
		w.move(inputs[0], out)
	case swapPairs:
		w.line("VEXT $8, V%d.B16, V%[1]d.B16, V%d.B16", inputs[0], out)
	case less:
		w.encode(less, out, inputs[1], inputs[0])
	case mulAdd, mulSub:
		sum := out
		if out != inputs[2] && slices.Contains(inputs, out) {
			sum = neonSpare
		}
		w.move(inputs[2], sum)
		w.encode(in.op, sum, inputs[0], inputs[1])
		w.move(sum, out)
	default:
		w.encode(in.op, append([]int{out}, inputs...)...)
	}
}

func (w *neonWriter) move(from, to int) {
	if from != to {
		w.line("VMOV V%d.B16, V%d.B16", from, to)
	}
}

// encode takes the result's register, and then one or two others.
func (w *neonWriter) encode(o op, registers ...int) {
	e := neonEncodings[o]
	var names []string
	for _, r := range registers {
		names = append(names, fmt.Sprintf("v%d.%s", r, e.lanes))
	}
	w.word(e, strings.Join(names, ", "), registers...)
}

func (w *neonWriter) word(e encoding, operands string, registers ...int) {
	fieldShifts := [...]int{0, 5, 16}
	for i, r := range registers {
		e.word |= uint32(r) << fieldShifts[i]
	}
	w.line("WORD $0x%08x // %s %s", e.word, e.name, operands)
}

func (w *neonWriter) transfer(in instruction) {
	out := w.register[in.out]
	moves := [...]string{whole: "FMOVQ", partial: "FMOVS", single: "FMOVS", pair: "FMOVD"}
	switch in.op {
	case constant:
		w.line("FMOVQ %d(%s), F%d", w.constantOffset(slices.Repeat([]uint32{uint32(in.n)}, quad)...), neonConstants, out)
	case pattern:
		w.line("FMOVQ %d(%s), F%d", w.constantOffset(in.lanes...), neonConstants, out)
	case load:
		w.line("%s %s, F%d", moves[in.extent], w.operand(in), out)
		// Two channels need not be repeated, since nothing stores the other lanes.
		if in.extent == single {
			w.line("VDUP V%d.S[0], V%[1]d.S4", out)
		} else if in.extent == pair && w.channels > 2 {
			w.line("VDUP V%d.D[0], V%[1]d.D2", out)
		}
	case store:
		w.line("%s F%d, %s", moves[in.extent], w.register[in.in[0]], w.operand(in))
	case loadQuad:
		w.transferQuad(in, out)
	case storeQuad:
		w.transferQuad(in, w.register[in.in[0]])
	}
}

func (w *neonWriter) transferQuad(in instruction, vector int) {
	if w.mustPoint(in.at, in.step) {
		if in.at.stride > 0 {
			w.line("ADD %s<<2, %s, %s", neonIndex, w.base(in.at), neonPointer)
		} else {
			w.line("ADD $%d, %s, %s", in.at.bytes(), w.base(in.at), neonPointer)
		}
	}
	w.line("MOVWU %d(%s), %s", in.list.bytes(), w.base(in.list), neonScratch)
	if !in.list.inFrame() { // a list on the stack is in bytes already
		w.line("LSL $2, %s", neonScratch)
	}
	operands := fmt.Sprintf("q%d, [x%d, x%d]", vector, neonPointerNumber, neonScratchNumber)
	w.word(neonEncodings[in.op], operands, vector, neonPointerNumber, neonScratchNumber)
}

func (w *neonWriter) base(at address) string {
	switch {
	case at.counting:
		return neonCounting
	case at.inFrame():
		return neonFrame
	default:
		return w.bases[at.place.argument]
	}
}

// operand spells an address, after any instructions that it takes.
func (w *neonWriter) operand(in instruction) string {
	at, base := in.at, w.base(in.at)
	if frame := at.bytes() == 0 && at.shift.argument == nil && !at.sliding; frame && in.extent == pair && at.stride == 2 {
		return fmt.Sprintf("(%s)(%s<<3)", base, neonIndex)
	}
	if at.stride == 0 && !at.sliding {
		return fmt.Sprintf("%d(%s)", at.bytes(), base)
	}
	if w.mustPoint(at.after(-at.floats), in.step) {
		advance := func(by string, shift int) {
			w.line("ADD %s<<%d, %s, %s", by, shift, base, neonPointer)
			base = neonPointer
		}
		if at.stride > 0 {
			advance(neonIndex, log2(floatBytes*at.stride))
		}
		if at.sliding {
			advance(neonInner, log2(floatBytes))
		}
		if at.shift.argument != nil {
			w.line("MOVW %d(%s), %s", at.shift.offset, w.bases[at.shift.argument], neonScratch)
			advance(neonScratch, log2(floatBytes))
		}
	}
	return fmt.Sprintf("%d(%s)", at.bytes(), neonPointer)
}

func (w *neonWriter) openBlock(in instruction) {
	label := w.open(in)
	switch in.op {
	case loop:
		w.line("CMP $%d, %s", in.least, neonLeft)
		w.line("BLT %send", label)
		w.label(label)
	case innerLoop:
		w.line("MOVD ZR, %s", neonInner)
		w.label(label)
	default:
		w.skipUnless(in.condition, label+"end")
	}
}

func (w *neonWriter) skipUnless(c Condition, label string) {
	number := neonScratch
	switch p := c.place; {
	case p.argument == nil:
		number = neonLeft
	case !p.inside:
		w.line("MOVD %s, %s", p.number(), number)
	case p.kind() == boolean:
		w.line("MOVBU %d(%s), %s", p.offset, w.bases[p.argument], number)
	default:
		w.line("MOVW %d(%s), %s", p.offset, w.bases[p.argument], number)
	}
	if c.relation == differs && c.number == 0 {
		w.line("CBZ %s, %s", number, label)
		return
	}
	w.line("CMP $%d, %s", c.number, number)
	w.line("%s %s", [...]string{differs: "BEQ", equals: "BNE", exceeds: "BLE"}[c.relation], label)
}

func (w *neonWriter) closeBlock() {
	b := w.close()
	switch b.op {
	case loop:
		w.line("ADD $%d, %s", b.n, neonIndex)
		if b.least == 1 {
			w.line("SUBS $%d, %s", b.n, neonLeft)
			w.line("BGT %s", b.label)
		} else {
			w.line("SUB $%d, %s", b.n, neonLeft)
			w.line("CMP $%d, %s", b.least, neonLeft)
			w.line("BGE %s", b.label)
		}
	case innerLoop:
		w.line("ADD $1, %s", neonInner)
		w.line("MOVD %s, %s", b.at.place.number(), neonScratch)
		w.line("CMP %s, %s", neonScratch, neonInner)
		w.line("BLT %s", b.label)
		return
	}
	w.label(b.label + "end")
}
