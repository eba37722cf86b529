package vector

import "go/types"

type family uint8

const (
	portable family = iota
	x86
	neon
)

// A target is an instruction set.
type target struct {
	name, suffix string
	family       family
	// registers leaves out any that the target's writer keeps for itself.
	lanes, registers int
}

var (
	goTarget     = &target{"go", "Go", portable, 1, 0}
	avx2Target   = &target{"avx2", "AVX2", x86, 8, 16}
	avx512Target = &target{"avx512", "AVX512", x86, 16, 32}
	neonTarget   = &target{"neon", "NEON", neon, 4, 31}
)

// quad is the lanes of the narrowest register.
const quad = 4

// A Kernel is one function being written for one target.
//
// Its lanes hold consecutive samples in [Kernel.Along]. A filter's samples depend on each other,
// so after [Kernel.Channels] the lanes hold channels or voices, and a loop takes one frame at a time.
type Kernel struct {
	name          string
	target        *target
	signature     *types.Signature
	arguments     []argument
	argumentBytes int

	// lanes is how many of a register are used, and width how many registers a Value has at present.
	lanes, width int
	channels     int
	// count is the argument that says how many samples there are, as so many floats each.
	count      *argument
	countShare int
	// extent is that of the samples' loads and stores in the present loop, and mask is AVX2's for them.
	extent extent
	mask   id

	kinds []kind // by id
	// fixed holds the instruction that makes each value that never changes, and known finds one by what it is.
	fixed map[id]instruction
	known map[string]id
	// The code comes in three parts, so that a description can add to any at any time.
	opening, code, closing []instruction
	steps                  int
	// frameVectors is the room on the stack, and counts says that sample numbers are used.
	frameVectors int
	counts       bool
}

func newKernel(field *types.Var, t *target, describe func(*Kernel)) *Kernel {
	signature := field.Type().Underlying().(*types.Signature)
	k := &Kernel{
		name: field.Name(), target: t, signature: signature, lanes: t.lanes, width: 1,
		kinds: []kind{float}, fixed: map[id]instruction{}, known: map[string]id{},
	}
	k.arguments, k.argumentBytes = argumentsOf(signature)
	describe(k)
	return k
}

// Portable reports whether the target is Go, where a table can be quicker than a polynomial.
func (k *Kernel) Portable() bool { return k.target.family == portable }

// Lanes is how many samples or channels a register holds.
func (k *Kernel) Lanes() int { return k.lanes }

// Count says how many samples the loops take: an int argument, or the length of a slice with so many floats to each.
func (k *Kernel) Count(name string, floatsEach int) {
	k.count, k.countShare = k.placeOf(name).argument, floatsEach
}

// Along runs body over the samples: on so many registers of them in step, which hides
// each instruction's latency, and then on what is left.
func (k *Kernel) Along(width int, body func()) {
	switch k.target {
	case goTarget:
		k.pass(1, whole, body)
		return
	case avx512Target:
		k.pass(2*width, whole, body) // it has twice the registers
	}
	k.pass(width, whole, body)
	if width > 1 && k.target != avx512Target { // whose masks cost nothing
		k.pass(1, whole, body)
	}
	k.pass(1, partial, body)
}

func (k *Kernel) pass(width int, e extent, body func()) {
	turn := instruction{op: loop, n: width * k.lanes, least: width * k.lanes, extent: e}
	if e == partial {
		turn.least = 1
		if k.target == neonTarget { // which has no masks
			turn.n = 1
		}
	}
	k.width, k.extent = width, e
	k.block(turn, func() {
		if e == partial && k.target == avx2Target {
			k.mask = k.emit(boolean, instruction{op: tailMask})
		}
		body()
	})
	k.width, k.extent, k.mask = 1, whole, 0
}

// AlongSingly is Along for a body that fills the registers by itself, or that reads what the last turn has written.
func (k *Kernel) AlongSingly(body func()) {
	k.pass(1, whole, body)
	if !k.Portable() {
		k.pass(1, partial, body)
	}
}

// Channels gives each of so many channels a lane. It must come before any value is made.
func (k *Kernel) Channels(count int) {
	k.channels, k.lanes = count, min(k.target.lanes, max(count, quad))
	k.width = (count + k.lanes - 1) / k.lanes
}

// Frames runs body once for each frame.
func (k *Kernel) Frames(body func()) { k.block(instruction{op: loop, n: 1, least: 1}, body) }

// Each runs body, inside another loop, once for each float of a slice, which must not be empty.
// Streams made with [Stream.Sliding] move on by a float each time.
func (k *Kernel) Each(slice string, body func(element Value)) {
	p := k.placeOf(slice)
	k.block(instruction{op: innerLoop, at: address{place: p}}, func() {
		k.steps++
		body(k.value(k.emit(float, instruction{op: load, extent: single, at: address{place: p, sliding: true}})))
	})
}

type relation uint8

const (
	differs relation = iota
	equals
	exceeds
)

// A Condition compares a bool, an int32 or a slice's length with a number. With no place, it compares the samples that are left.
type Condition struct {
	place    place
	relation relation
	number   int
}

// Holds is for a bool that is true, or a slice that is not empty.
func (k *Kernel) Holds(path string) Condition { return Condition{k.placeOf(path), differs, 0} }

// Fails is the opposite of Holds.
func (k *Kernel) Fails(path string) Condition { return k.Is(path, 0) }

// Is holds where an int32 has a value.
func (k *Kernel) Is(path string, number int) Condition {
	return Condition{k.placeOf(path), equals, number}
}

// Exceeds holds where an int32 is over a value.
func (k *Kernel) Exceeds(path string, number int) Condition {
	return Condition{k.placeOf(path), exceeds, number}
}

// When runs body if a condition holds. What body works out leaves it only through [Value.Set] or a store.
func (k *Kernel) When(c Condition, body func()) { k.block(instruction{op: when, condition: c}, body) }

func (k *Kernel) block(opening instruction, body func()) {
	k.steps++
	k.do(opening)
	body()
	k.steps++
	k.do(instruction{op: end})
}

func (k *Kernel) do(in instruction) {
	in.step = k.steps
	k.code = append(k.code, in)
}

// emit adds an instruction that makes a new value.
func (k *Kernel) emit(result kind, in instruction) id {
	in.out = k.newID(result)
	k.do(in)
	return in.out
}

func (k *Kernel) newID(of kind) id {
	k.kinds = append(k.kinds, of)
	return id(len(k.kinds) - 1)
}

// fix returns the value that an instruction makes from what never changes. A key says what that is.
func (k *Kernel) fix(key string, result kind, in instruction) id {
	if _, made := k.known[key]; !made {
		in.out = k.newID(result)
		k.known[key], k.fixed[in.out] = in.out, in
	}
	return k.known[key]
}

// program returns all the instructions, with those of the fixed values first.
func (k *Kernel) program() []instruction {
	var code []instruction
	for v := range k.kinds {
		if in, is := k.fixed[id(v)]; is {
			code = append(code, in)
		}
	}
	code = append(code, k.opening...)
	code = append(code, k.code...)
	return prune(append(code, k.closing...))
}
