package vector

// One load of four floats for each lane and a transposition are several times as fast as four gathers.

// Gather returns, for each lane, the floats of a slice from index·spacing on. It may read
// up to three more than count. The spacing is a power of two.
func (k *Kernel) Gather(slice string, index Value, spacing, count int) (floats []Value) {
	from := address{place: k.placeOf(slice)}
	if k.Portable() {
		first := index.Mul(k.Int(uint32(spacing)))
		for i := range count {
			floats = append(floats, k.apply(float, instruction{op: lookUp, at: from, n: i}, first))
		}
		return floats
	}
	offsets := Stream{k, k.room(k.width)}
	offsets.store(index.ShiftLeft(k.Int(uint32(log2(floatBytes*spacing)))), k.width, whole)
	for len(floats) < count {
		floats = append(floats, k.loadQuads(from.after(len(floats)), offsets.at)...)
	}
	return floats[:count]
}

// nearBehind is how far an index of GatherNear may lie before the first lane's.
const nearBehind = 4

// GatherNear is Gather with a spacing of 1, for indexes that rise by about one from lane to lane. It may read
// 32 floats, from four before the first lane's. AVX-512 holds those in two registers, and picks from them.
func (k *Kernel) GatherNear(slice string, index Value, count int) (floats []Value) {
	if k.target != avx512Target {
		return k.Gather(slice, index, 1, count)
	}
	from, firsts := address{place: k.placeOf(slice), floats: -nearBehind}, Stream{k, k.room(k.width)}
	firsts.store(index, k.width, whole)
	low, high := k.value(), k.value()
	for i := range k.width {
		list := firsts.at.after(i * k.lanes)
		low.ids = append(low.ids, k.emit(float, instruction{op: loadWindow, at: from, list: list}))
		high.ids = append(high.ids, k.emit(float, instruction{op: loadWindow, at: from.after(k.lanes), list: list}))
	}
	within := index.Sub(index.permuted(func(int) int { return 0 }))
	for i := range count {
		floats = append(floats, low.with(permuteTwo, high, within.Add(k.Int(uint32(nearBehind+i)))))
	}
	return floats
}

// Rows runs a filter in place on a row of samples for each channel. The rows lie in one slice, at the indexes
// that an array of int32 holds. Up to three floats after each row are read and written back.
func (k *Kernel) Rows(slice, starts string, filter func(x Value) Value) {
	rows, list := Stream{k, address{place: k.placeOf(slice), stride: 1}}, k.placeOf(starts)
	if k.Portable() {
		k.Frames(func() {
			x := k.value()
			for row := range k.channels {
				x.ids = append(x.ids, rows.From(Index(starts, row)).load(1, whole).ids...)
			}
			for row, y := range filter(x).ids {
				rows.From(Index(starts, row)).store(k.value(y), 1, whole)
			}
		})
		return
	}
	k.block(instruction{op: loop, n: quad, least: quad}, func() {
		frames := k.loadQuads(rows.at, address{place: list})
		for i, x := range frames {
			frames[i] = filter(x)
		}
		k.storeQuads(rows.at, address{place: list}, frames)
	})
	k.block(instruction{op: loop, n: quad, least: 1}, func() {
		frames := k.loadQuads(rows.at, address{place: list})
		for i, x := range frames[:quad-1] {
			k.When(Condition{relation: exceeds, number: i}, func() { x.Set(filter(x)) })
		}
		k.storeQuads(rows.at, address{place: list}, frames)
	})
}

// eachQuad visits the groups of four lanes in four values. Group g of value i goes with lane 4g + i.
func (k *Kernel) eachQuad(visit func(value, register, group, lane int)) {
	k.steps++
	for register := range k.width {
		for group := range k.lanes / quad {
			for value := range quad {
				visit(value, register, group, register*k.lanes+quad*group+value)
			}
		}
	}
}

func (k *Kernel) loadQuads(from, list address) []Value {
	rows := []Value{k.value(), k.value(), k.value(), k.value()}
	k.eachQuad(func(value, register, group, lane int) {
		in, row := instruction{op: loadQuad, n: group, at: from, list: list.after(lane)}, &rows[value]
		if group == 0 {
			row.ids = append(row.ids, k.emit(float, in))
		} else {
			in.in = []id{row.ids[register]}
			row.ids[register] = k.emit(float, in)
		}
	})
	return transpose(rows)
}

func (k *Kernel) storeQuads(to, list address, values []Value) {
	rows := transpose(values)
	k.eachQuad(func(value, register, group, lane int) {
		k.do(instruction{op: storeQuad, in: []id{rows[value].ids[register]}, n: group, at: to, list: list.after(lane)})
	})
}

// transpose works within each group of four lanes.
func transpose(v []Value) []Value {
	low01, high01 := v[0].with(zipLow, v[1]), v[0].with(zipHigh, v[1])
	low23, high23 := v[2].with(zipLow, v[3]), v[2].with(zipHigh, v[3])
	return []Value{
		low01.with(zipLowPairs, low23), low01.with(zipHighPairs, low23),
		high01.with(zipLowPairs, high23), high01.with(zipHighPairs, high23),
	}
}
