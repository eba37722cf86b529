package main

func add(k *kernel) {
	k.Count("dst", 1)
	dst := k.Stream("dst")
	k.Along(2, func() { dst.Store(dst.Load().Add(k.Stream("src").Load())) })
}

func mix(k *kernel) {
	k.Count("dst", 1)
	dst := k.Stream("dst")
	k.Along(4, func() { dst.Store(curve(k, "gain").MulAdd(k.Stream("src").Load(), dst.Load())) })
}

func scale(k *kernel) {
	k.Count("dst", 1)
	k.Along(4, func() { k.Stream("dst").Store(curve(k, "gain").Mul(k.Stream("src").Load())) })
}

func widen(k *kernel) {
	k.Count("mid", 1)
	left, right := k.Stream("mid"), k.Stream("side")
	k.Along(2, func() {
		mid, side := left.Load(), right.Load()
		left.Store(mid.Sub(side))
		right.Store(mid.Add(side))
	})
}

func fir(k *kernel) {
	k.Count("dst", 1)
	dst := k.Stream("dst")
	k.Along(4, func() {
		sum := k.Number(0).Variable()
		k.Each("taps", func(tap value) { sum.Set(k.Stream("src").Sliding().Load().MulAdd(tap, sum)) })
		dst.Store(sum.Add(dst.Load()))
	})
}

func zip(k *kernel) {
	k.Count("left", 1)
	k.Along(2, func() {
		k.Stream("pairs").StorePairs(admitted(k, k.Stream("left").Load()), admitted(k, k.Stream("right").Load()))
	})
}

func unzip(k *kernel) {
	k.Count("left", 1)
	k.Along(2, func() {
		left, right := k.Stream("pairs").LoadPairs()
		k.Stream("left").Store(flushed(k, left))
		k.Stream("right").Store(flushed(k, right))
	})
}

func largerSize(k *kernel) value {
	return k.Stream("left").Load().Abs().Max(k.Stream("right").Load().Abs())
}

func peak(k *kernel) {
	k.Count("left", 1)
	peaks := k.State("peaks")
	k.Along(2, func() { largerSize(k).Fold(peaks, value.Max) })
}

func larger(k *kernel) {
	k.Count("dst", 1)
	k.Along(2, func() { k.Stream("dst").Store(largerSize(k)) })
}

func multiply(k *kernel) {
	k.Count("dst", 1)
	k.Along(4, func() {
		k.Stream("dst").Store(within(k, k.Stream("src").Load().Mul(k.Stream("gains").Load()), k.Field("ceiling[0]")))
	})
}

func quantise(k *kernel) {
	const fullScale = 1 << 23
	k.Count("dst", 1)
	k.Along(4, func() {
		x := k.Stream("src").Load()
		number := x.Where(k.Number(-1), x.Abs())
		k.Stream("dst").Store(number.Times(fullScale).Min(k.Number(fullScale - 1)).Max(k.Number(-fullScale)).Int())
	})
}
