// Package bitstream reads and writes numbers of any width, with the highest bit first, as FLAC and MP3 hold them.
package bitstream

import (
	"encoding/binary"
	"math/bits"
)

// maxBits is the greatest width: a word, less the bits of its first byte that may be used up.
const maxBits = 56

// A Reader gives zeros past the end of its data, so a caller need only ask Overrun when it has read a whole part.
// A width is at most 56 bits.
type Reader struct {
	Data     []byte
	Position int // in bits
}

// Overrun reports whether more has been read than there is.
func (r *Reader) Overrun() bool { return r.Position > 8*len(r.Data) }

// Peek returns the next 56 bits or more at the top of a word, and does not move.
func (r *Reader) Peek() uint64 {
	at := r.Position >> 3
	if at+8 <= len(r.Data) {
		return binary.BigEndian.Uint64(r.Data[at:]) << (r.Position & 7)
	}
	var last [8]byte
	copy(last[:], r.Data[min(at, len(r.Data)):])
	return binary.BigEndian.Uint64(last[:]) << (r.Position & 7)
}

// Uint reads an unsigned number.
func (r *Reader) Uint(width int) int {
	value := r.Peek() >> (64 - width)
	r.Position += width
	return int(value)
}

// Int reads a number in two's complement.
func (r *Reader) Int(width int) int64 {
	if width == 0 {
		return 0
	}
	value := int64(r.Peek()) >> (64 - width)
	r.Position += width
	return value
}

// Flag reads one bit.
func (r *Reader) Flag() bool { return r.Uint(1) == 1 }

// Unary counts the zeros before the next one, and reads both. It stops at the end of the data.
func (r *Reader) Unary() (zeros int) {
	for !r.Overrun() {
		if run := bits.LeadingZeros64(r.Peek()); run < maxBits {
			r.Position += run + 1
			return zeros + run
		}
		r.Position += maxBits
		zeros += maxBits
	}
	return zeros
}

// Align moves to the start of a byte, unless it is at one.
func (r *Reader) Align() { r.Position = (r.Position + 7) &^ 7 }
