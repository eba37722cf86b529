package flac

import (
	"crypto/md5"
	"fmt"
	"hash"
	"math"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
)

// BlockFrames is the length of every block that an Encoder makes, but for the last.
const BlockFrames = 4096

const maxRate = 1<<20 - 1

// The signals of which a stereo block holds two.
const (
	left = iota
	right
	mid
	side
	signalCount
)

var stereoPairs = [...]struct{ assignment, first, second int }{
	{leftRight, left, right}, {leftSide, left, side}, {sideRight, side, right}, {midSide, mid, side},
}

// An Encoder compresses stereo sound. It makes no garbage once it has seen its largest block. One goroutine uses it.
type Encoder struct {
	streamInfo
	digest    hash.Hash
	signals   [signalCount][BlockFrames]int64
	subframes subframeEncoder
	out       bitstream.Writer
}

// NewEncoder takes a depth of 16 or 24 bits.
func NewEncoder(rate, bits int) (*Encoder, error) {
	if bits != 16 && bits != 24 || rate <= 0 || rate > maxRate {
		return nil, fmt.Errorf("FLAC is written with 16 or 24 bits at up to %d Hz, not with %d at %d Hz", maxRate, bits, rate)
	}
	return &Encoder{streamInfo: streamInfo{rate: rate, channels: 2, bits: bits}, digest: md5.New()}, nil
}

// Header is the start of the file, and always has one size. Before the first block it leaves the length and the
// MD5 digest open, as a pipe needs. Later it has those of the blocks so far.
func (e *Encoder) Header() []byte {
	var digest [md5.Size]byte
	if e.frames > 0 {
		e.digest.Sum(digest[:0])
	}
	return e.header(digest)
}

// Block compresses up to BlockFrames frames, laid out as in a WAV file. The result is valid until the next call.
func (e *Encoder) Block(data []byte) []byte {
	h := blockHeader{frames: len(data) / (2 * e.bits / 8)}
	if h.frames == 0 {
		return nil
	}
	e.digest.Write(data)
	e.split(data, h.frames)
	var orders [signalCount]int
	var sizes [signalCount]float64
	for i := range e.signals {
		orders[i], sizes[i] = bestFixedOrder(e.signals[i][:h.frames])
		plainBits := e.bits
		if i == side {
			plainBits++
		}
		sizes[i] = min(sizes[i], float64(plainBits))
	}
	best, least := stereoPairs[0], math.Inf(1)
	for _, pair := range stereoPairs {
		if size := sizes[pair.first] + sizes[pair.second]; size < least {
			best, least = pair, size
		}
	}
	h.assignment = best.assignment

	e.out.Reset()
	e.writeBlockHeader(&e.out, h, e.frames/BlockFrames)
	for channel, signal := range [...]int{best.first, best.second} {
		e.subframes.write(&e.out, e.signals[signal][:h.frames], e.bits+h.extraBits(channel), orders[signal])
	}
	e.out.Put(int64(blockCRC.of(e.out.Bytes())), 16)
	e.frames += h.frames
	return e.out.Bytes()
}

func (e *Encoder) split(data []byte, frames int) {
	size := e.bits / 8
	for i := range frames {
		l, r := littleEndian(data[2*i*size:][:size]), littleEndian(data[(2*i+1)*size:][:size])
		e.signals[left][i], e.signals[right][i] = l, r
		e.signals[mid][i], e.signals[side][i] = (l+r)>>1, l-r
	}
}

func littleEndian(sample []byte) int64 {
	value := int64(int8(sample[len(sample)-1]))
	for i := len(sample) - 2; i >= 0; i-- {
		value = value<<8 | int64(sample[i])
	}
	return value
}
