// Command gen writes the AVX2 and AVX-512 kernels with avo. Each kernel is
// described once, in kernels.go, and emitted for both widths.
package main

import (
	"fmt"
	"math"
	"strings"

	asm "github.com/mmcloughlin/avo/build"
	op "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const kernelPackage = "github.com/sideband-synth/sideband/voice/internal/kernel"

func main() {
	asm.Package(kernelPackage)
	asm.ConstraintExpr("amd64")
	constants := map[uint32]op.Mem{}
	masks := tailMasks()
	for _, lanes := range []int{8, 16} {
		g := &gen{lanes: lanes, constants: constants, masks: masks}
		g.pm()
		g.glide()
		g.tone()
		g.phase()
		g.product()
		g.table()
		g.gauss()
		g.cauchy()
		g.stretch()
		g.mix()
		g.fir()
	}
	asm.Generate()
}

// A gen emits the kernels of one instruction set.
type gen struct {
	lanes     int
	constants map[uint32]op.Mem
	masks     op.Mem

	// The function being emitted.
	dst, src, job, count, n reg.Register
	// The pass of its loop being emitted: how many vectors it works on in step,
	// which hides each instruction's latency, and the mask of a last, partial one.
	width int
	mask  reg.Register
}

func (g *gen) wide() bool { return g.lanes == 16 }

func (g *gen) register() reg.VecVirtual {
	if g.wide() {
		return asm.ZMM()
	}
	return asm.YMM()
}

// tailMasks is eight lanes on and eight off. AVX2 slides a window over it.
func tailMasks() op.Mem {
	table := asm.GLOBL("tailMasks", asm.RODATA|asm.NOPTR)
	for lane := range 16 {
		var bits uint32
		if lane < 8 {
			bits = math.MaxUint32
		}
		asm.DATA(4*lane, op.U32(bits))
	}
	return table
}

// bits returns a register with the same 32 bits in every lane.
func (g *gen) bits(value uint32) reg.VecVirtual {
	if _, known := g.constants[value]; !known {
		g.constants[value] = asm.ConstData(fmt.Sprintf("const%08x", value), op.U32(value))
	}
	return g.splat(g.constants[value])
}

func (g *gen) constant(value float64) reg.VecVirtual {
	return g.bits(math.Float32bits(float32(value)))
}

func (g *gen) splat(from op.Mem) reg.VecVirtual {
	r := g.register()
	asm.VBROADCASTSS(from, r)
	return r
}

// field returns a register with a field of the job, such as "Amp.Step", in every lane.
func (g *gen) field(path string) reg.VecVirtual {
	component := asm.Param("job").Dereference(g.job)
	for name := range strings.SplitSeq(path, ".") {
		component = component.Field(name)
	}
	resolved, err := component.Resolve()
	if err != nil {
		panic(err)
	}
	return g.splat(resolved.Addr)
}

// begin opens a function whose first arguments are dst and src.
func (g *gen) begin(name, signature string) {
	suffix := "AVX2"
	if g.wide() {
		suffix = "AVX512"
	}
	asm.TEXT(name+suffix, 0, signature)
	asm.Pragma("noescape")
	g.dst = asm.Load(asm.Param("dst").Base(), asm.GP64())
	g.count = asm.Load(asm.Param("dst").Len(), asm.GP64())
	g.src = asm.Load(asm.Param("src").Base(), asm.GP64())
}

// beginJob opens a kernel.Func, and points g.n at counting[from].
func (g *gen) beginJob(name string) {
	g.begin(name, "func(dst, src []float32, job *Job, from int)")
	g.job = asm.Load(asm.Param("job"), asm.GP64())
	from := asm.Load(asm.Param("from"), asm.GP64())
	g.n = asm.GP64()
	asm.LEAQ(op.Mem{Symbol: op.Symbol{Name: "·counting"}, Base: reg.StaticBase}, g.n)
	asm.LEAQ(op.Mem{Base: g.n, Index: from, Scale: 4}, g.n)
}

// loop emits body for as many vectors at once as AVX2's registers can hold, for single
// vectors, and under a mask for what is left. It moves the cursors along, and returns.
func (g *gen) loop(width int, body func(), cursors ...reg.Register) {
	g.mask = nil
	widths := []int{width, 1}
	if g.wide() { // with twice the registers
		widths = []int{2 * width, width, 1}
	}
	for pass, vectors := range widths {
		g.width = vectors
		top, done := fmt.Sprint("pass", pass), fmt.Sprint("pass", pass, "done")
		samples := uint32(vectors * g.lanes)
		asm.Label(top)
		asm.CMPQ(g.count, op.U32(samples))
		asm.JL(op.LabelRef(done))
		body()
		for _, cursor := range cursors {
			asm.ADDQ(op.U32(4*samples), cursor)
		}
		asm.SUBQ(op.U32(samples), g.count)
		asm.JMP(op.LabelRef(top))
		asm.Label(done)
	}
	asm.TESTQ(g.count, g.count)
	asm.JZ(op.LabelRef("done"))
	g.mask = g.tailMask()
	body()
	asm.Label("done")
	asm.VZEROUPPER()
	asm.RET()
}

// tailMask has its first g.count lanes on.
func (g *gen) tailMask() reg.Register {
	scratch := asm.GP64()
	if g.wide() {
		mask := asm.K()
		asm.MOVQ(op.I32(-1), scratch)
		asm.BZHIQ(g.count, scratch, scratch)
		asm.KMOVW(scratch.As32(), mask)
		return mask
	}
	mask := g.register()
	asm.LEAQ(g.masks.Offset(4*g.lanes), scratch)
	asm.NEGQ(g.count)
	asm.VMOVUPS(op.Mem{Base: scratch, Index: g.count, Scale: 4}, mask)
	return mask
}
