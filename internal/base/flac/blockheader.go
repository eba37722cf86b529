package flac

import (
	"math/bits"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
)

const (
	syncCode, syncBits = 0x7ffc, 15
)

// Channel assignments. One below these is a count of independent channels, less one.
const (
	leftRight = 1
	leftSide  = 8
	sideRight = 9
	midSide   = 10
)

// Codes which say that a number follows the header's fixed part.
const (
	framesInByte, framesInWord          = 6, 7
	rateInKHz, rateInHz, rateInTensOfHz = 12, 13, 14
)

// The values of the other codes. For a rate or a depth, code 0 stands for that of the streamInfo.
var (
	codedFrames = [16]int{0, 192, 576, 1152, 2304, 4608, 0, 0, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768}
	codedRates  = [16]int{0, 88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000}
	codedBits   = [8]int{0, 8, 12, 0, 16, 20, 24, 32}
)

type blockHeader struct{ frames, assignment int }

// readBlockHeader starts at the first byte of r. It fails on a header that is damaged, or whose format is not the stream's.
func (info streamInfo) readBlockHeader(r *bitstream.Reader) (h blockHeader, ok bool) {
	if r.Uint(syncBits) != syncCode {
		return h, false
	}
	r.Position++ // whether blocks vary in length
	framesCode, rateCode := r.Uint(4), r.Uint(4)
	h.assignment = r.Uint(4)
	bitsCode := r.Uint(3)
	r.Position++ // reserved
	// The block's number is coded as in UTF-8.
	numberBytes := max(bits.LeadingZeros64(^r.Peek()), 1)
	r.Position += 8 * numberBytes

	switch framesCode {
	case framesInByte:
		h.frames = r.Uint(8) + 1
	case framesInWord:
		h.frames = r.Uint(16) + 1
	default:
		h.frames = codedFrames[framesCode]
	}
	rate := codedRates[rateCode]
	switch rateCode {
	case 0:
		rate = info.rate
	case rateInKHz:
		rate = 1000 * r.Uint(8)
	case rateInHz:
		rate = r.Uint(16)
	case rateInTensOfHz:
		rate = 10 * r.Uint(16)
	}
	r.Position += 8 // the checksum

	channels := h.assignment + 1
	if h.assignment >= leftSide && h.assignment <= midSide {
		channels = 2
	}
	fits := rate == info.rate && channels == info.channels && (bitsCode == 0 || codedBits[bitsCode] == info.bits)
	return h, fits && h.frames > 0 && !r.Overrun() && headerCRC.of(r.Data[:r.Position/8]) == 0
}

// writeBlockHeader starts an empty writer with the header of a block, the first being number 0.
func (info streamInfo) writeBlockHeader(w *bitstream.Writer, h blockHeader, number int) {
	rateCode, rate := max(slices.Index(codedRates[:], info.rate), 0), 0
	switch {
	case rateCode != 0:
	case info.rate < 1<<16:
		rateCode, rate = rateInHz, info.rate
	case info.rate%10 == 0 && info.rate/10 < 1<<16:
		rateCode, rate = rateInTensOfHz, info.rate/10
	}
	w.Put(syncCode<<1, syncBits+1)
	w.Put(framesInWord, 4)
	w.Put(int64(rateCode), 4)
	w.Put(int64(h.assignment), 4)
	w.Put(int64(slices.Index(codedBits[:], info.bits))<<1, 4)
	writeBlockNumber(w, int64(number))
	w.Put(int64(h.frames-1), 16)
	if rate != 0 {
		w.Put(int64(rate), 16)
	}
	w.Put(int64(headerCRC.of(w.Bytes())>>8), 8)
}

// writeBlockNumber uses the code of UTF-8, but for numbers that are no characters too.
func writeBlockNumber(w *bitstream.Writer, number int64) {
	if number < 0x80 {
		w.Put(number, 8)
		return
	}
	further := (bits.Len64(uint64(number)) - 2) / 5 // each holds six bits, and takes one from the first byte
	w.Put(0xff80>>further|number>>(6*further), 8)
	for i := further - 1; i >= 0; i-- {
		w.Put(0x80|number>>(6*i)&0x3f, 8)
	}
}
