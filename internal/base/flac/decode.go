package flac

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
	"github.com/sideband-synth/sideband/internal/base/pcm"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

// Decode decodes a whole file that starts with Mark. The warning is for one that is cut short.
// A sound that passes the limit gives a *pcm.TooLongError, before any memory is taken for it.
func Decode(file []byte, limit pcm.Limit) (sound *wav.Sound, warning string, err error) {
	info, blocks, err := readMetadata(file)
	if err != nil {
		return nil, "", err
	}
	d := decoder{streamInfo: info, block: make([][]int64, info.channels)}
	frames, warning, err := d.measure(blocks, limit.Frames(info.rate, info.channels, info.bits))
	if err != nil {
		return nil, "", err
	}
	sound = &wav.Sound{Rate: info.rate, Bits: info.bits, Channels: pcm.NewChannels(info.channels, frames)}
	step := 1 / float32(int64(1)<<(info.bits-1))
	d.restores = true
	for done := 0; done < frames; done += len(d.block[0]) {
		blocks, _ = d.readBlock(blocks) // measure has checked it
		for c, samples := range d.block {
			for i, sample := range samples {
				sound.Channels[c][done+i] = float32(sample) * step
			}
		}
	}
	return sound, warning, nil
}

type decoder struct {
	streamInfo
	// block has each channel of the latest block. Beside samples of 32 bits, a side channel has 33.
	block [][]int64
	// restores is false while blocks are only checked and counted. Their samples then mean nothing.
	restores bool
}

// measure counts the frames. The stated length will not do: a file that went through a pipe has none, or a wrong one.
func (d *decoder) measure(blocks []byte, mostFrames int) (frames int, warning string, err error) {
	for {
		rest, ok := d.readBlock(blocks)
		if !ok {
			break
		}
		blocks = rest
		frames += len(d.block[0])
		if frames > mostFrames {
			return 0, "", &pcm.TooLongError{Frames: mostFrames, Rate: d.rate}
		}
	}
	isInBlock := len(blocks) > 0 && blocks[0] == syncCode>>(syncBits-8)
	switch {
	case frames > 0 && frames == d.frames:
		return frames, "", nil // whatever follows is a tag
	case d.hasLaterBlock(blocks):
		return 0, "", fmt.Errorf("the FLAC file is damaged at %.2f s", float64(frames)/float64(d.rate))
	case frames >= d.frames && !isInBlock:
		return frames, "", nil
	case frames == 0:
		return 0, "", errors.New("the FLAC file has no whole block of sound; it is damaged or cut short")
	}
	return frames, pcm.CutShort(frames, d.rate), nil
}

// hasLaterBlock reports whether a block's header starts anywhere after the first byte of data.
func (d *decoder) hasLaterBlock(data []byte) bool {
	for i := 1; i < len(data); i++ {
		if _, ok := d.readBlockHeader(&bitstream.Reader{Data: data[i:]}); ok {
			return true
		}
	}
	return false
}

// readBlock fills d.block from the start of data, and returns what follows.
func (d *decoder) readBlock(data []byte) (rest []byte, ok bool) {
	r := &bitstream.Reader{Data: data}
	h, ok := d.readBlockHeader(r)
	if !ok {
		return nil, false
	}
	for c := range d.block {
		d.block[c] = slices.Grow(d.block[c][:0], h.frames)[:h.frames]
		if !d.readSubframe(r, d.block[c], d.bits+h.extraBits(c)) {
			return nil, false
		}
	}
	r.Align()
	r.Position += 16 // the checksum
	if r.Overrun() || blockCRC.of(data[:r.Position/8]) != 0 {
		return nil, false
	}
	if d.restores && h.assignment >= leftSide {
		toLeftRight(d.block[0], d.block[1], h.assignment)
	}
	return data[r.Position/8:], true
}

// extraBits is 1 for the channel that holds the side, which is left less right.
func (h blockHeader) extraBits(channel int) int {
	if channel == 0 && h.assignment == sideRight || channel == 1 && (h.assignment == leftSide || h.assignment == midSide) {
		return 1
	}
	return 0
}

func toLeftRight(first, second []int64, assignment int) {
	for i, a := range first {
		switch b := second[i]; assignment {
		case leftSide:
			second[i] = a - b
		case sideRight:
			first[i] = a + b
		case midSide:
			sum := a<<1 | b&1 // a sum is odd if the difference is
			first[i], second[i] = (sum+b)>>1, (sum-b)>>1
		}
	}
}
