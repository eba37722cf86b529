package main

func saturate(k *kernel) {
	k.Count("dstPairs", 1)
	// Nothing here is fused, so that silence comes to exactly what is taken off.
	root := func(x value) value { return x.Mul(x).Add(k.Number(1)).Sqrt() }
	atRest := func(bias value) value { return bias.Div(root(bias)) }
	shape := func(gain, bias, level, rest value) {
		src := k.Stream("srcPairs")
		before, now := src.Load().MulAdd(gain, bias), src.After(2).Load().MulAdd(gain, bias)
		k.Stream("dstPairs").Store(now.Add(before).Div(root(now).Add(root(before))).Sub(rest).Mul(level))
	}
	k.When(k.Fails("valve.Moving"), func() {
		bias := k.Field("valve.Bias[0]")
		rest := atRest(bias)
		k.Along(2, func() { shape(k.Field("valve.Gain[0]"), bias, k.Field("valve.Level[0]"), rest) })
	})
	k.When(k.Holds("valve.Moving"), func() {
		k.Along(1, func() {
			at := cubicAt(k.Position().Times(0.5).Floor(), k.Field)
			bias := at("valve.Bias")
			shape(at("valve.Gain"), bias, at("valve.Level"), atRest(bias))
		})
	})
}

func tap(k *kernel) {
	const knots = 6
	k.Count("dst", 1)
	dst, start := k.Stream("dst"), k.Counter(k.Field("tap.Start"), k.Field("tap.Stride"))
	read := func(gather func(first value) []value) {
		k.Along(1, func() {
			offset := curve(k, "tap.Offset").Min(k.Field("tap.Most")).Max(k.Field("tap.Least"))
			whole := offset.Floor()
			sample := horner(offset.Sub(whole), splinePiece(k, gather(start().Add(whole.Int())))...)
			dst.Store(sample.MulAdd(curve(k, "tap.Gain").Times(1.0/120), dst.Load()))
		})
	}
	k.When(k.Is("tap.Stride", 1), func() { read(func(first value) []value { return k.GatherNear("line", first, knots) }) })
	k.When(k.Exceeds("tap.Stride", 1), func() { read(func(first value) []value { return k.Gather("line", first, 1, knots) }) })
}

// splinePiece applies 120 times the uniform quintic B-spline's basis matrix. It gives
// a polynomial in the fraction of the way from the third knot to the fourth.
func splinePiece(k *kernel, knots []value) []value {
	a, b, c, d, e, f := knots[0], knots[1], knots[2], knots[3], knots[4], knots[5]
	outerSum, innerSum, outerRise, innerRise := e.Add(a), d.Add(b), e.Sub(a), d.Sub(b)
	plus := func(sum value, weight float64, x value) value { return x.MulAdd(k.Number(weight), sum) }
	return []value{
		plus(plus(outerSum, 26, innerSum), 66, c),
		plus(outerRise, 10, innerRise).Times(5),
		plus(plus(outerSum, 2, innerSum), -6, c).Times(10),
		plus(outerRise, -2, innerRise).Times(10),
		plus(plus(outerSum, -4, innerSum), 6, c).Times(5),
		plus(plus(f.Sub(a), 5, b.Sub(e)), 10, d.Sub(c)),
	}
}

// Each of the phaser's filters rotates its input and its state, and so keeps their energy: no sweep can make the loop unstable.
func phaser(k *kernel) {
	const filters = 4
	k.Count("pairs", 2)
	k.Channels(2)
	pairs, one := k.Stream("pairs").Of(2), k.Number(1)
	states, shelf := each("phaser.AllPasses", filters, k.State), onePole(k, "phaser.Shelf")
	frames(k, "phaser.Moving", k.Field, func(at reader) {
		root := horner(k.Position(), each("phaser.Root", curveTerms, k.PerChannel)...)
		scale := k.Number(2).Div(root.MulAdd(root, one))
		direct, crossed := one.Sub(scale), root.Mul(scale)

		// The loop has no delay, which would detune it. So its output is solved for, from what
		// the states alone would give and the share of the input that passes at once.
		feedback, square := at("phaser.Feedback"), direct.Mul(direct)
		solved := one.Div(feedback.MulSub(square.Mul(square), one))
		fed := k.Stream("treblePairs").Of(2).Load().Mul(at("phaser.Trim")).Mul(solved)
		x := horner(direct, states[3], states[2], states[1], states[0]).MulAdd(crossed.Mul(feedback).Mul(solved), fed)
		for _, state := range states {
			next := direct.MulAdd(x, crossed.Mul(state))
			state.Set(direct.MulSub(state, crossed.Mul(x)))
			x = next
		}
		out := x.MulAdd(at("phaser.Wet"), pairs.Load())
		pairs.Store(shelf(out).MulSub(at("phaser.ShelfCut"), out))
	})
}

func echo(k *kernel) {
	k.Count("pairs", 2)
	k.Channels(2)
	pairs, repeat := k.Stream("pairs").Of(2), k.State("echo.Repeat")
	frames(k, "echo.Moving", k.Field, func(at reader) {
		old := k.Stream("old").Of(2).Load().Mul(at("echo.Old"))
		heard := k.Stream("heard").Of(2).Load().MulAdd(at("echo.Heard"), old)
		pull, dry := at("echo.Pull"), pairs.Load()
		repeat.Set(repeat.MulAdd(k.Number(1).Sub(pull), heard.Mul(pull)))
		k.Stream("written").Of(2).Store(flushed(k, repeat.MulAdd(at("echo.Feedback"), dry)))
		pairs.Store(repeat.MulAdd(at("echo.Wet"), dry.Mul(at("echo.Dry"))))
	})
}
