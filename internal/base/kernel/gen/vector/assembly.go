package vector

import (
	"fmt"
	"strings"
)

// frameAlignment is a cache line. A vector that straddles two is slow to store and read back.
const frameAlignment = 64

// An assembler is what the writers of both kinds of assembly share.
type assembler struct {
	text *strings.Builder
	// constants is the words of a table that all of a file's kernels use.
	constants []uint32

	// The kernel being written.
	*Kernel
	allocation
	// bases holds the register of each slice and pointer.
	bases  map[*argument]string
	blocks []block
	labels int
	// pointed is the address that the pointer register holds, and pointedAt the step that it was worked out for.
	pointed   address
	pointedAt int
}

// A block is a loop or a When that is open.
type block struct {
	instruction
	label string
}

func (a *assembler) line(format string, arguments ...any) {
	fmt.Fprintf(a.text, "\t"+format+"\n", arguments...)
}

func (a *assembler) label(name string) { fmt.Fprintf(a.text, "%s:\n", name) }

// begin writes a kernel's heading, and loads its slices and pointers into some registers with a move.
func (a *assembler) begin(k *Kernel, move string, registers []string) {
	a.Kernel, a.allocation = k, k.allocate()
	a.bases, a.labels, a.pointedAt = map[*argument]string{}, 0, -1
	frameBytes := 0
	if k.frameVectors > 0 {
		frameBytes = k.frameVectors*k.lanes*floatBytes + frameAlignment
	}
	fmt.Fprintf(a.text, "\nTEXT ·%s(SB), 0, $%d-%d\n", k.function(), frameBytes, k.argumentBytes)
	for i := range k.arguments {
		if argument := &k.arguments[i]; argument.points() {
			a.bases[argument] = registers[len(a.bases)]
			a.line("%s %s, %s", move, argument.word(), a.bases[argument])
		}
	}
}

// A dialect spells each kind of instruction for one family of processors.
type dialect interface {
	compute(instruction)
	transfer(instruction)
	openBlock(instruction)
	closeBlock()
}

func (a *assembler) body(d dialect) {
	for _, in := range a.allocation.code {
		switch {
		case in.opens():
			d.openBlock(in)
		case in.op == end:
			d.closeBlock()
		case in.transfers():
			d.transfer(in)
		default:
			d.compute(in)
		}
	}
}

func (a *assembler) open(in instruction) (label string) {
	a.labels++
	a.blocks = append(a.blocks, block{in, fmt.Sprint("block", a.labels)})
	return a.blocks[len(a.blocks)-1].label
}

func (a *assembler) close() block {
	b := a.blocks[len(a.blocks)-1]
	a.blocks = a.blocks[:len(a.blocks)-1]
	return b
}

// mustPoint reports whether the pointer register has yet to be aimed at an address, for a step.
func (a *assembler) mustPoint(at address, step int) bool {
	must := at != a.pointed || step != a.pointedAt
	a.pointed, a.pointedAt = at, step
	return must
}

// constantOffset returns where some words lie in the table, in bytes.
func (a *assembler) constantOffset(words ...uint32) int {
	for at := 0; at+len(words) <= len(a.constants); at += len(words) {
		if fmt.Sprint(a.constants[at:at+len(words)]) == fmt.Sprint(words) {
			return floatBytes * at
		}
	}
	for len(a.constants)%len(words) != 0 {
		a.constants = append(a.constants, 0)
	}
	a.constants = append(a.constants, words...)
	return floatBytes * (len(a.constants) - len(words))
}

func (a *assembler) writeConstants() {
	a.text.WriteString("\n")
	for i, word := range a.constants {
		fmt.Fprintf(a.text, "DATA constants<>+%d(SB)/4, $0x%08x\n", floatBytes*i, word)
	}
	fmt.Fprintf(a.text, "GLOBL constants<>(SB), RODATA|NOPTR, $%d\n", floatBytes*len(a.constants))
}

// log2 takes a power of two.
func log2(n int) (bits int) {
	for 1<<bits < n {
		bits++
	}
	return bits
}
