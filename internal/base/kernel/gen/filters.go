package main

// A section is the state of a two-pole filter.
type section struct{ band, low value }

// step takes the coefficients in package kernel's order.
func (s section) step(x value, c []value) value {
	loss, feed, drift, fromInput, fromBand, fromLow := c[0], c[1], c[2], c[3], c[4], c[5]
	output := fromInput.MulAdd(x, fromLow.MulAdd(s.low, fromBand.Mul(s.band)))
	v := x.Sub(s.low)
	s.low.Set(feed.MulAdd(s.band, s.low))
	s.low.Set(drift.MulAdd(v, s.low))
	s.band.Set(loss.MulAdd(s.band, s.band))
	s.band.Set(feed.MulAdd(v, s.band))
	return output
}

func bank(k *kernel) {
	k.Count("frames", 1)
	k.Channels(k.Lanes())
	s := section{k.State("bank.Band"), k.State("bank.Low")}
	rows(k, "rows", "bank.Starts", "bank", func(x value, at reader) value { return s.step(x, each("bank.Curves", coefficients, at)) })
}

func cascade(k *kernel) {
	const most = 3
	k.Count("dstPairs", 2)
	k.Channels(2)
	var sections []section
	for i := range most {
		path := index("cascade.Sections", i)
		sections = append(sections, section{k.State(path + ".Band"), k.State(path + ".Low")})
	}
	for count := 1; count <= most; count++ {
		k.When(k.Is("cascade.Count", count), func() {
			frames(k, "cascade.Moving", func(at reader) {
				x := k.Stream("srcPairs").Of(2).Load()
				for i, s := range sections[:count] {
					x = s.step(x, each(index("cascade.Sections", i)+".Curves", coefficients, at))
				}
				k.Stream("dstPairs").Of(2).Store(x)
			})
		})
	}
}

// onePole comes before the loop, and returns what filters a frame.
func onePole(k *kernel, path string) func(x value) value {
	low := k.State(path + ".Low")
	return func(x value) value {
		high := x.Sub(low).Mul(k.Field(path + ".Gain"))
		low.Set(low.MulAdd(k.Field(path+".Keep"), x.Mul(k.Field(path+".Pull"))))
		return high
	}
}

func highPass(k *kernel) {
	k.Count("pairs", 2)
	k.Channels(2)
	pairs, filter := k.Stream("pairs").Of(2), onePole(k, "filter")
	k.Frames(func() { pairs.Store(filter(pairs.Load())) })
}

// halfBand runs a frame function, which passes four lanes through the all-pass sections.
func halfBand(k *kernel, frame func(pass func(value) value)) {
	const most = 5
	k.Channels(4)
	last := each("filter.Last", most+1, k.State)
	for _, sections := range []int{1, 2, most} {
		k.When(k.Is("filter.Sections", sections), func() {
			k.Frames(func() {
				frame(func(x value) value {
					for i, c := range each("filter.Coefficients", sections, k.PerChannel) {
						// The last output comes in last, so that each frame waits for only one instruction.
						y := c.MulSub(last[i+1], c.MulAdd(x, last[i]))
						last[i].Set(x)
						x = y
					}
					last[sections].Set(x)
					return x
				})
			})
		})
	}
}

func double(k *kernel) {
	k.Count("srcPairs", 2)
	halfBand(k, func(pass func(value) value) {
		k.Stream("dstPairs").Of(4).Store(pass(k.Stream("srcPairs").Of(2).Load()))
	})
}

func halve(k *kernel) {
	k.Count("dstPairs", 2)
	halfBand(k, func(pass func(value) value) {
		phases := pass(k.Stream("srcPairs").Of(4).Load().SwapPairs())
		k.Stream("dstPairs").Of(2).Store(phases.Add(phases.SwapPairs()).Times(0.5))
	})
}
