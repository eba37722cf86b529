// Package pcm converts between floats and samples as sound files store them, and limits how many a file may decode to.
package pcm

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// An Encoding is the meaning of a sample's bytes.
type Encoding int

// The encodings. An integer fills its bytes from the top, except in Low24.
const (
	Signed   Encoding = iota
	Unsigned          // with silence at half of the range
	Low24             // 24 signed bits at the bottom of four bytes, as in ALSA's S24_LE
	Float
	ALaw
	MuLaw
)

// A Layout says how a file stores interleaved samples.
type Layout struct {
	Encoding    Encoding
	Order       binary.ByteOrder
	Channels    int
	Rate        int // frames a second
	Bits        int // that a sample uses
	SampleBytes int // that it takes up
}

// Check must pass before a layout that came from a file is used.
func (l Layout) Check() error {
	switch {
	case l.Channels <= 0:
		return errors.New("the file says that it has no channels")
	case l.Rate <= 0:
		return fmt.Errorf("the file gives an impossible sample rate, %d Hz", l.Rate)
	case l.Encoding == Float && l.Bits != 32 && l.Bits != 64:
		return fmt.Errorf("the samples are %d-bit floats; floats must have 32 or 64 bits", l.Bits)
	case l.Encoding != Float && (l.Bits < 1 || l.Bits > 32):
		return fmt.Errorf("the samples are %d-bit integers; integers must have 1 to 32 bits", l.Bits)
	}
	return nil
}

// FrameBytes is the size of one sample of each channel.
func (l Layout) FrameBytes() int { return l.Channels * l.SampleBytes }

// Decode reads every whole frame of data, with full scale at 1.
func (l Layout) Decode(data []byte) ([][]float32, error) {
	frames := len(data) / l.FrameBytes()
	channels := NewChannels(l.Channels, frames)
	for frame := range frames {
		for i, channel := range channels {
			sample := l.sample(data[:l.SampleBytes])
			if !(math.Abs(sample) <= math.MaxFloat32) {
				return nil, fmt.Errorf("the sample at %.3f s in channel %d is %g; the file is damaged",
					float64(frame)/float64(l.Rate), i+1, sample)
			}
			channel[frame], data = float32(sample), data[l.SampleBytes:]
		}
	}
	return channels, nil
}

// NewChannels makes silent channels of one length.
func NewChannels(count, frames int) [][]float32 {
	channels := make([][]float32, count)
	for i := range channels {
		channels[i] = make([]float32, frames)
	}
	return channels
}

func (l *Layout) sample(b []byte) float64 {
	switch {
	case l.Encoding == Float && len(b) == 4:
		return float64(math.Float32frombits(l.Order.Uint32(b)))
	case l.Encoding == Float:
		return math.Float64frombits(l.Order.Uint64(b))
	case l.Encoding == ALaw:
		return float64(expandALaw(b[0])) / fullScale16
	case l.Encoding == MuLaw:
		return float64(expandMuLaw(b[0])) / fullScale16
	}
	word := l.topAligned(b)
	switch l.Encoding {
	case Unsigned:
		word ^= 1 << 31
	case Low24:
		word <<= 8
	}
	return float64(int32(word)) / (1 << 31)
}

func (l *Layout) topAligned(b []byte) uint32 {
	var word [4]byte
	if l.Order == binary.BigEndian {
		copy(word[:], b)
		return binary.BigEndian.Uint32(word[:])
	}
	copy(word[4-len(b):], b)
	return binary.LittleEndian.Uint32(word[:])
}
