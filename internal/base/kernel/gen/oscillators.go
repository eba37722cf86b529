package main

import "math"

// A course is how much a job moves. Each has a loop of its own.
type course int

const (
	straight course = iota
	bowed
	bent
)

// A voice is what the body of an oscillator's loop reads from its job.
type voice struct {
	*kernel
	course             course
	carrier, modulator func() value
}

// play writes a loop for each course, in which the carrier's and the modulator's phases are later by some delays.
func play(k *kernel, width int, carrierDelay, modulatorDelay uint32, body func(v voice)) {
	k.Count("dst", 1)
	steady := func(path string, delay uint32) func() value {
		return k.Counter(k.Field(path+".Phase").Sub(k.Int(delay)), k.Field(path+".Step"))
	}
	for c := straight; c <= bent; c++ {
		k.When(k.Is("job.Course", int(c)), func() {
			v := voice{k, c, steady("job.Carrier", carrierDelay), steady("job.Modulator", modulatorDelay)}
			k.Along(width, func() { body(v) })
		})
	}
}

func (v voice) envelope(name string) value {
	if v.course == straight {
		return horner(v.Position(), each("job."+name, 2, v.Field)...)
	}
	return curve(v.kernel, "job."+name)
}

// phase is an oscillator's, as an integer.
func (v voice) phase(name string, steady func() value) value {
	if v.course != bent {
		return steady()
	}
	return phaseOf(v.kernel, curve(v.kernel, "job."+name+".Bend").Mul(v.Position())).Add(steady())
}

// cos is the cosine of an oscillator's phase.
func (v voice) cos(name string, steady func() value) value {
	if v.course != bent || v.Portable() {
		return cosPhase(v.kernel, v.phase(name, steady))
	}
	bend := curve(v.kernel, "job."+name+".Bend").Mul(v.Position())
	return cosSum(v.kernel, steady, bend, fineSine)
}

// modulated is the cosine of the carrier's phase plus some turns.
func (v voice) modulated(turns value) value {
	if v.course == bent {
		turns = curve(v.kernel, "job.Carrier.Bend").MulAdd(v.Position(), turns)
	}
	return cosSum(v.kernel, v.carrier, turns, coarseSine)
}

// output adds Amp·x to dst, and its share to any side.
func (v voice) output(x value) {
	dst, side, y := v.Stream("dst"), v.Stream("side"), x.Mul(v.envelope("Amp"))
	dst.Store(dst.Load().Add(y))
	v.When(v.Holds("side"), func() { side.Store(y.MulAdd(v.Field("job.Side"), side.Load())) })
}

func tone(k *kernel) {
	play(k, 4, quarter, 0, func(v voice) { v.output(v.cos("Carrier", v.carrier)) })
}

func pm(k *kernel) {
	play(k, 4, quarter, quarter, func(v voice) {
		v.output(v.modulated(v.cos("Modulator", v.modulator).Mul(v.envelope("Index"))))
	})
}

func phase(k *kernel) {
	play(k, 4, quarter, 0, func(v voice) { v.output(v.modulated(v.envelope("Index").Mul(k.Stream("src").Load()))) })
}

func product(k *kernel) {
	play(k, 4, quarter, 0, func(v voice) {
		v.output(v.cos("Carrier", v.carrier).Mul(v.envelope("Index").MulAdd(k.Stream("src").Load(), k.Field("job.Bias"))))
	})
}

// formant plays a carrier under a pulse, which shape makes of x².
func formant(k *kernel, shape func(square, carrier value) value) {
	play(k, 4, 0, 0, func(v voice) {
		fast, slow := v.phase("Carrier", v.carrier), v.phase("Modulator", v.modulator)
		sound := cosPhase(k, fast)
		k.When(k.Holds("job.Locked"), func() {
			sound.Set(cosPhase(k, fast.Add(slow)).Sub(sound).MulAdd(ramp(k, "job.Ratio"), sound))
		})
		// The phase is halved as a signed number, which keeps its precision where the pulse peaks.
		x := quarterSine(k, slow.Float().Times(0.5/turn), fineSine).Mul(v.envelope("Index"))
		v.output(shape(x.Mul(x), sound))
	})
}

func gauss(k *kernel) {
	const floor = -57 // 2⁻⁵⁷ is silence, and far from the denormals
	formant(k, func(square, carrier value) value {
		power := square.Times(-math.Log2E).Max(k.Number(floor))
		whole := power.Round()
		return polynomial(k, power.Sub(whole), exp2).TimesTwoTo(whole).Mul(carrier)
	})
}

func cauchy(k *kernel) {
	formant(k, func(square, carrier value) value { return carrier.Div(square.Add(k.Number(1))) })
}

func stretch(k *kernel) {
	play(k, 2, 0, 2*quarter, func(v voice) {
		phi := v.phase("Modulator", v.modulator).Float().Times(1.0 / turn)
		// Hann's window is cos²(x/2), and is exactly zero from x = π on.
		x := phi.Mul(v.envelope("Index")).Abs().Min(k.Number(0.5))
		root := quarterSine(k, x.MulAdd(k.Number(-0.5), k.Number(0.25)), fineSine)
		v.output(root.Mul(root).Mul(cosTurns(k, phi.Mul(ramp(k, "job.Ratio")), coarseSine)))
	})
}

func sine(k *kernel) {
	play(k, 4, 0, quarter, func(v voice) { k.Stream("dst").Store(v.cos("Modulator", v.modulator)) })
}

func table(k *kernel) {
	bits := k.Field("job.TableBits")
	otherBits := k.Int(32).Sub(bits)
	play(k, 2, 0, 0, func(v voice) {
		phase := v.phase("Modulator", v.modulator)
		x := phase.ShiftLeft(bits).Add(k.Int(2 * quarter)).Float().Times(1.0 / turn)
		k.Stream("dst").Store(horner(x, k.Gather("pieces", phase.ShiftRight(otherBits), curveTerms, curveTerms)...))
	})
}
