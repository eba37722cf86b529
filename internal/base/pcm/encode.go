package pcm

import (
	"encoding/binary"
	"math"
)

const (
	fullScale16 = 1 << 15
	fullScale24 = 1 << 23

	// Adding this to a float64 rounds it to an integer, which is then the low
	// bits of the sum.
	roundingBias = 3 << 51

	// Knuth's MMIX linear congruential generator, whose upper half is white noise.
	noiseMultiplier = 6364136223846793005
	noiseIncrement  = 1442695040888963407
)

// An Encoder interleaves left and right into data, as a WAV file holds them.
type Encoder func(data []byte, left, right []float32)

// NewEncoder takes 16 (dithered), 24 or 32 (float), and returns nil for any other depth.
func NewEncoder(bits int) Encoder {
	switch bits {
	case 16:
		return new(ditherer).encode16
	case 24:
		return encode24
	case 32:
		return encodeFloat
	}
	return nil
}

// A ditherer starts from a fixed seed, so a sound always gives the same file.
type ditherer struct{ state uint64 }

func (d *ditherer) encode16(data []byte, left, right []float32) {
	state := d.state
	right = right[:len(left)]
	for i := range left {
		state = state*noiseMultiplier + noiseIncrement
		l := dither16(to24(left[i]), uint16(state>>48))
		r := dither16(to24(right[i]), uint16(state>>32))
		binary.LittleEndian.PutUint32(data[4*i:], uint32(l)|uint32(r)<<16)
	}
	d.state = state
}

// dither16 shortens a 24-bit sample. It adds triangular noise of ±1 step, the
// difference of two random bytes, which makes the rounding error independent of
// the signal. What 24 bits call silence stays silent.
func dither16(sample int32, noise uint16) uint16 {
	const halfStep = 1 << 7
	if sample == 0 {
		return 0
	}
	rounded := (sample + int32(noise>>8) - int32(noise&0xFF) + halfStep) >> 8
	return uint16(min(max(rounded, -fullScale16), fullScale16-1))
}

func encode24(data []byte, left, right []float32) {
	right = right[:len(left)]
	for i := range left {
		l, r := uint32(to24(left[i])), uint32(to24(right[i]))
		frame := data[6*i : 6*i+6]
		binary.LittleEndian.PutUint32(frame, l&0xFFFFFF|r<<24)
		binary.LittleEndian.PutUint16(frame[4:], uint16(r>>8))
	}
}

func encodeFloat(data []byte, left, right []float32) {
	right = right[:len(left)]
	for i, l := range left {
		frame := uint64(math.Float32bits(l)) | uint64(math.Float32bits(right[i]))<<32
		binary.LittleEndian.PutUint64(data[8*i:8*i+8], frame)
	}
}

// to24 clips and rounds a sample to 24 bits.
func to24(sample float32) int32 {
	steps := int64(math.Float64bits(float64(sample)*fullScale24+roundingBias) - math.Float64bits(roundingBias))
	return int32(min(max(steps, -fullScale24), fullScale24-1))
}
