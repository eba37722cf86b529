package mp3

import (
	"bytes"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/bitstream"
)

const (
	// decoderDelay is how many frames the filter banks hold the sound back.
	decoderDelay = 529
	vbriOffset   = 36
	// lameDelayOffset counts from the encoder's name.
	lameDelayOffset = 21
)

// xingFieldBytes are the sizes of what the flags from the lowest up announce: the packets, the bytes, a seek table, the quality.
var xingFieldBytes = [...]int{4, 4, 100, 4}

// An infoTag is what an encoder says in a first packet without sound. What it does not say is 0.
type infoTag struct {
	packets int
	// The encoder has added delay frames before the sound, and padding frames after it.
	delay, padding int
}

// takeInfoTag passes over the next packet if that is a Xing, Info or VBRI tag.
func (s *scanner) takeInfoTag() (tag infoTag) {
	ahead := *s
	p, ok := ahead.next()
	if !ok {
		return tag
	}
	// Encoders differ on whether a checksum moves the tag.
	for _, start := range []int{headerBytes, p.sideInfoStart()} {
		if body := p.data[start+p.sideInfoBytes():]; hasPrefix(body, "Xing", "Info") {
			*s = ahead
			return parseXing(body)
		}
	}
	if hasPrefix(p.data[min(vbriOffset, len(p.data)):], "VBRI") {
		*s = ahead
	}
	return tag
}

func parseXing(body []byte) (tag infoTag) {
	r := bitstream.Reader{Data: body, Position: 32}
	flags := r.Uint(32)
	if flags&1 != 0 {
		tag.packets = int(r.Peek() >> 32)
	}
	for i, size := range xingFieldBytes {
		r.Position += 8 * size * (flags >> i & 1)
	}
	if !r.Overrun() && hasPrefix(body[r.Position/8:], "LAME", "Lavf", "Lavc") {
		r.Position += 8 * lameDelayOffset
		tag.delay, tag.padding = r.Uint(12), r.Uint(12)
	}
	return tag
}

func hasPrefix(data []byte, marks ...string) bool {
	return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) })
}

// span is the part of the decoded frames that the encoder was given.
func (t infoTag) span(length int, format header) (start, end int) {
	if t.delay == 0 && t.padding == 0 {
		return 0, length
	}
	end = length
	if length == t.packets*format.frames() { // or else the file has been cut, or joined to another
		end = max(length-max(t.padding-decoderDelay, 0), 0)
	}
	return min(t.delay+decoderDelay, end), end
}
