package pcm

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/kernel"
)

const (
	fullScale16 = 1 << 15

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
		return (&quantiser{kernels: kernel.Chosen()}).encode16
	case 24:
		return (&quantiser{kernels: kernel.Chosen()}).encode24
	case 32:
		return encodeFloat
	}
	return nil
}

// A quantiser's dither starts from a fixed seed, so a sound always gives the same file.
type quantiser struct {
	kernels     *kernel.Set
	left, right []int32
	noise       uint64
}

// to24 clips and rounds the samples to 24 bits.
func (q *quantiser) to24(left, right []float32) (l, r []int32) {
	q.left, q.right = slices.Grow(q.left[:0], len(left))[:len(left)], slices.Grow(q.right[:0], len(left))[:len(left)]
	q.kernels.Quantise(q.left, left)
	q.kernels.Quantise(q.right, right[:len(left)])
	return q.left, q.right
}

func (q *quantiser) encode16(data []byte, left, right []float32) {
	noise := q.noise
	l, r := q.to24(left, right)
	for i := range l {
		noise = noise*noiseMultiplier + noiseIncrement
		frame := uint32(dither16(l[i], uint16(noise>>48))) | uint32(dither16(r[i], uint16(noise>>32)))<<16
		binary.LittleEndian.PutUint32(data[4*i:], frame)
	}
	q.noise = noise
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

func (q *quantiser) encode24(data []byte, left, right []float32) {
	l, r := q.to24(left, right)
	r = r[:len(l)]
	for i := range l {
		frame := data[6*i : 6*i+6]
		binary.LittleEndian.PutUint32(frame, uint32(l[i])&0xFFFFFF|uint32(r[i])<<24)
		binary.LittleEndian.PutUint16(frame[4:], uint16(r[i]>>8))
	}
}

func encodeFloat(data []byte, left, right []float32) {
	right = right[:len(left)]
	for i, l := range left {
		frame := uint64(math.Float32bits(l)) | uint64(math.Float32bits(right[i]))<<32
		binary.LittleEndian.PutUint64(data[8*i:8*i+8], frame)
	}
}
