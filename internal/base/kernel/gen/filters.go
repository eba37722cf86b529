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
	rows(k, "rows", "bank.Starts", "bank", func(x value, at reader) value {
		// A voice can be exactly silent for part of each cycle, and the state would then decay into denormals.
		s.band.Set(s.band.Add(k.Number(trickle)))
		return s.step(x, each("bank.Curves", coefficients, at))
	})
}

func cascade(k *kernel) { branches(k, 2, k.Stream("dstPairs").Of(2).Store) }

func split(k *kernel) {
	branches(k, 4, func(x value) {
		k.Stream("dstPairs").Of(2).Store(x)
		k.Stream("otherPairs").Of(2).Store(x.SwapPairs())
	})
}

// branches runs a Cascade on so many of its channels.
func branches(k *kernel, channels int, store func(value)) {
	const most = 3
	k.Count("dstPairs", 2)
	k.Channels(channels)
	var sections []section
	for i := range most {
		path := index("cascade.Sections", i)
		sections = append(sections, section{k.State(path + ".Band"), k.State(path + ".Low")})
	}
	for count := 1; count <= most; count++ {
		k.When(k.Is("cascade.Count", count), func() {
			frames(k, "cascade.Moving", k.PerChannel, func(at reader) {
				x := k.Stream("srcPairs").Of(2).Load()
				for i, s := range sections[:count] {
					x = s.step(x, each(index("cascade.Sections", i)+".Curves", coefficients, at))
				}
				store(x)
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

// A halfBand passes four lanes through its all-pass sections.
type halfBand func(value) value

// quadrupler runs a function for each frame at the lower rate.
func quadrupler(k *kernel, frame func(outer, inner halfBand)) {
	const mostOuter, mostInner = 5, 2
	k.Channels(4)
	outer, inner := each("filter.Outer.Last", mostOuter+1, k.State), each("filter.Inner.Last", mostInner+1, k.State)
	for _, sections := range [][2]int{{mostOuter, mostInner}, {2, 1}} {
		k.When(k.Is("filter.Outer.Sections", sections[0]), func() {
			k.Frames(func() {
				frame(allPasses(k, "filter.Outer", outer[:sections[0]+1]), allPasses(k, "filter.Inner", inner[:sections[1]+1]))
			})
		})
	}
}

func allPasses(k *kernel, path string, last []value) halfBand {
	sections := len(last) - 1
	return func(x value) value {
		for i, c := range each(path+".Coefficients", sections, k.PerChannel) {
			// The last output comes in last, so that each frame waits for only one instruction.
			y := c.MulSub(last[i+1], c.MulAdd(x, last[i]))
			last[i].Set(x)
			x = y
		}
		last[sections].Set(x)
		return x
	}
}

func upsample(k *kernel) {
	k.Count("srcPairs", 2)
	dst := k.Stream("dstPairs").Of(8)
	quadrupler(k, func(outer, inner halfBand) {
		doubled := outer(k.Stream("srcPairs").Of(2).Load())
		dst.Store(inner(doubled.FirstPairs(doubled)))
		dst.After(4).Store(inner(doubled.LastPairs(doubled)))
	})
}

// downsample gives the later frame of two to the first phase.
func downsample(k *kernel) {
	k.Count("dstPairs", 2)
	src := k.Stream("srcPairs").Of(8)
	quadrupler(k, func(outer, inner halfBand) {
		earlier := inner(src.Load().SwapPairs())
		later := inner(src.After(4).Load().SwapPairs())
		phases := outer(later.FirstPairs(earlier).Add(later.LastPairs(earlier)))
		k.Stream("dstPairs").Of(2).Store(phases.Add(phases.SwapPairs()).Times(0.25))
	})
}
