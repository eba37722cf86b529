package audioout

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
)

const (
	fullScale16 = 1 << 15
	fullScale24 = 1 << 23

	// A sample that even 24 bits round to zero is silence, and gets no dither.
	silenceLevel = 0.5 / fullScale24

	// Adding this to a float64 rounds it to an integer, which is then the low
	// bits of the sum.
	roundingBias = 3 << 51
)

// An encoder interleaves left and right into data, as a WAV file holds them.
type encoder func(data []byte, left, right []float32)

// newEncoder returns nil for a depth that it does not know.
func newEncoder(bits int) encoder {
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
type ditherer struct{ noise rand.PCG }

func (d *ditherer) encode16(data []byte, left, right []float32) {
	for i, l := range left {
		noise := d.noise.Uint64()
		frame := dither16(l, uint32(noise))&0xFFFF | dither16(right[i], uint32(noise>>32))<<16
		binary.LittleEndian.PutUint32(data[4*i:], frame)
	}
}

// dither16 adds triangular noise of ±1 step, the difference of the two halves
// of noise, which makes the rounding error independent of the signal.
func dither16(sample float32, noise uint32) uint32 {
	if math.Abs(float64(sample)) < silenceLevel {
		return 0
	}
	triangle := float64(int32(noise>>16)-int32(noise&0xFFFF)) / (1 << 16)
	return quantize(float64(sample)*fullScale16+triangle, fullScale16)
}

func encode24(data []byte, left, right []float32) {
	right = right[:len(left)]
	for i := range left {
		l := quantize(float64(left[i])*fullScale24, fullScale24)
		r := quantize(float64(right[i])*fullScale24, fullScale24)
		frame := data[6*i : 6*i+6]
		binary.LittleEndian.PutUint32(frame, l&0xFFFFFF|r<<24)
		binary.LittleEndian.PutUint16(frame[4:], uint16(r>>8))
	}
}

func encodeFloat(data []byte, left, right []float32) {
	for i, l := range left {
		frame := uint64(math.Float32bits(l)) | uint64(math.Float32bits(right[i]))<<32
		binary.LittleEndian.PutUint64(data[8*i:], frame)
	}
}

// quantize clips and rounds to a two's complement integer.
func quantize(steps, fullScale float64) uint32 {
	if steps > fullScale-1 {
		steps = fullScale - 1
	} else if steps < -fullScale {
		steps = -fullScale
	}
	return uint32(math.Float64bits(steps + roundingBias))
}
