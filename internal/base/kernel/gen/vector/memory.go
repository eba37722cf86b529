package vector

import "fmt"

// An address is where a load or a store goes.
type address struct {
	// place is a slice, or a number or an array behind a pointer. With none, it is the kernel's own room
	// on the stack, or the table of sample numbers if counting is set.
	place    place
	counting bool
	// stride is the floats from one sample of the loop to the next, and shift an int32 that adds to the index.
	stride int
	shift  place
	// sliding adds the count of the inner loop.
	sliding bool
	floats  int // further on
}

func (a address) inFrame() bool { return a.place.argument == nil && !a.counting }

func (a address) after(floats int) address {
	a.floats += floats
	return a
}

func (a address) bytes() int { return a.place.offset + floatBytes*a.floats }

// room returns so many vectors of the stack.
func (k *Kernel) room(vectors int) address {
	k.frameVectors += vectors
	return address{floats: (k.frameVectors - vectors) * k.lanes}
}

// Field is a number behind a pointer, in every lane.
func (k *Kernel) Field(path string) Value {
	p := k.placeOf(path)
	return k.value(k.fix(p.path, p.kind(), instruction{op: load, extent: single, at: address{place: p}}))
}

// channelLoads returns what loads each register's share of an array with a number for each channel.
func (k *Kernel) channelLoads(p place) (loads []instruction) {
	for i := range k.width {
		in := instruction{op: load, at: address{place: p, floats: i * k.lanes % p.length()}}
		if p.length() < k.lanes {
			in.extent = pair
		}
		loads = append(loads, in)
	}
	return loads
}

// PerChannel is an array with a number for each channel, which the kernel does not change.
func (k *Kernel) PerChannel(path string) Value {
	p, v := k.placeOf(path), k.value()
	for i, in := range k.channelLoads(p) {
		v.ids = append(v.ids, k.fix(fmt.Sprint(p.path, i), p.kind(), in))
	}
	return v
}

// State is a variable that an array keeps between calls.
func (k *Kernel) State(path string) Value {
	p, v := k.placeOf(path), k.value()
	for _, in := range k.channelLoads(p) {
		in.out = k.newID(p.kind())
		v.ids = append(v.ids, in.out)
		k.opening = append(k.opening, in)
		k.closing = append(k.closing, instruction{op: store, in: []id{in.out}, at: in.at, extent: in.extent})
	}
	return v
}

// Position is each sample's number in its segment, as a float, counted from the argument named from.
func (k *Kernel) Position() Value {
	k.counts = true
	s := Stream{k, address{counting: true, stride: 1}}
	if k.channels > 0 {
		return s.load(1, single)
	}
	return s.load(k.width, whole) // the table is padded, so it needs no mask
}

// firstPosition is what Position will be on the first turn of a loop.
func (k *Kernel) firstPosition() Value {
	k.counts = true
	return Stream{k, address{counting: true}}.load(1, whole)
}

// A Stream is a slice that the loop walks along.
type Stream struct {
	k  *Kernel
	at address
}

// Stream has one float for each sample.
func (k *Kernel) Stream(slice string) Stream {
	return Stream{k, address{place: k.placeOf(slice), stride: 1}}
}

// Of has so many floats for each sample or frame.
func (s Stream) Of(floats int) Stream {
	s.at.stride = floats
	return s
}

// After starts so many floats further on.
func (s Stream) After(floats int) Stream { return Stream{s.k, s.at.after(floats)} }

// From starts at the index that an int32 holds.
func (s Stream) From(path string) Stream {
	s.at.shift = s.k.placeOf(path)
	return s
}

// Sliding moves on with the turns of [Kernel.Each].
func (s Stream) Sliding() Stream {
	s.at.sliding = true
	return s
}

// Load gives the present samples, or the present frame's channels. Two are repeated to make four.
func (s Stream) Load() Value {
	switch k := s.k; {
	case s.at.stride != 2 || k.channels == 0:
		return s.load(k.width, k.extent)
	case k.Portable():
		return s.load(2, whole)
	default:
		return s.load(1, pair)
	}
}

func (s Stream) load(registers int, e extent) Value {
	k, v := s.k, s.k.value()
	k.steps++
	for i := range registers {
		v.ids = append(v.ids, k.emit(float, instruction{op: load, in: k.masked(e), extent: e, at: s.at.after(i * k.lanes)}))
	}
	return v
}

// masked adds AVX2's mask to an instruction's inputs where it needs one.
func (k *Kernel) masked(e extent, inputs ...id) []id {
	if e == partial && k.mask != 0 {
		return append(inputs, k.mask)
	}
	return inputs
}

// Store is the reverse of Load. A frame of two takes the first two channels.
func (s Stream) Store(v Value) {
	switch k := s.k; {
	case s.at.stride != 2 || k.channels == 0:
		s.store(v, k.width, k.extent)
	case k.Portable():
		s.store(v, 2, whole)
	default:
		s.store(v, 1, pair)
	}
}

func (s Stream) store(v Value, registers int, e extent) {
	k := s.k
	k.steps++
	for i := range registers {
		k.do(instruction{op: store, in: k.masked(e, v.part(i)), extent: e, at: s.at.after(i * k.lanes)})
	}
}

// LoadPairs takes a stream of pairs apart. It may read up to two registers past the last pair.
func (s Stream) LoadPairs() (first, second Value) {
	k := s.k
	both, a, b := s.Of(2).load(2*k.width, whole), k.value(), k.value()
	for i := range k.width {
		a.ids, b.ids = append(a.ids, both.ids[2*i]), append(b.ids, both.ids[2*i+1])
	}
	if k.Portable() {
		return a, b
	}
	// Each group of four now has two lanes from the first register and two from the second.
	half := k.lanes / 2
	inOrder := func(lane int) int { return lane%half/2*quad + lane/half*2 + lane%2 }
	return a.with(evens, b).permuted(inOrder), a.with(odds, b).permuted(inOrder)
}

// StorePairs is the reverse of LoadPairs, and may write as far.
func (s Stream) StorePairs(first, second Value) {
	k, both := s.k, s.k.value()
	if !k.Portable() {
		grouped := func(lane int) int { return lane%quad/2*(k.lanes/2) + lane/quad*2 + lane%2 }
		a, b := first.permuted(grouped), second.permuted(grouped)
		first, second = a.with(zipLow, b), a.with(zipHigh, b)
	}
	for i := range k.width {
		both.ids = append(both.ids, first.part(i), second.part(i))
	}
	s.Of(2).store(both, 2*k.width, whole)
}

// permuted gives each lane the one that from names. It has nothing to do in a single group of four.
func (v Value) permuted(from func(lane int) int) Value {
	if v.k.lanes == quad {
		return v
	}
	return v.with(permute, v.k.pattern(from))
}

// Index spells an element of an array.
func Index(array string, i int) string { return fmt.Sprintf("%s[%d]", array, i) }
