package bitstream

// A Writer collects bits. The zero value is ready.
type Writer struct {
	data        []byte
	pending     uint64
	pendingBits int // fewer than 8 between calls
}

// Put appends the low bits of value, at most 56. So a negative number is written in two's complement.
func (w *Writer) Put(value int64, width int) {
	w.pending = w.pending<<width | uint64(value)&(1<<width-1)
	w.pendingBits += width
	for w.pendingBits >= 8 {
		w.pendingBits -= 8
		w.data = append(w.data, byte(w.pending>>w.pendingBits))
	}
}

// Unary appends some zeros and a one.
func (w *Writer) Unary(zeros int) {
	for ; zeros >= maxBits; zeros -= maxBits {
		w.Put(0, maxBits)
	}
	w.Put(1, zeros+1)
}

// Bytes fills the last byte with zeros, and returns all that has been written. That is valid until Reset.
func (w *Writer) Bytes() []byte {
	w.Put(0, -w.pendingBits&7)
	return w.data
}

// Reset empties the writer, and keeps its memory.
func (w *Writer) Reset() { *w = Writer{data: w.data[:0]} }
