package wav

import (
	"encoding/binary"
	"math"

	"github.com/sideband-synth/sideband/internal/base/pcm"
)

// WAV puts a sample at the top of its bytes, but arecord -f S24_LE leaves 24 bits at the bottom of four.
// Its format chunk is the plain one. Some versions say 24 bits there, and some say 32.

const maybeLow24 = "no sample passes -48 dBFS; if arecord -f S24_LE wrote the file as 32-bit, it is 48 dB too quiet, and -f S24_3LE avoids that"

// allowForArecord corrects a layout that says 24 bits. One that says 32 may be that of a quiet sound, so it only gets a warning.
func allowForArecord(l *pcm.Layout, c chunks) (warning string) {
	if len(c.format) != plainFormatBytes || l.Encoding != pcm.Signed || l.SampleBytes != 4 || l.Order != binary.LittleEndian {
		return ""
	}
	usesTop, usesBottom := usedBytes(c.samples)
	switch {
	case l.Bits == 24 && (!usesTop || usesBottom && smootherWithoutTop(c.samples, l.FrameBytes())):
		l.Encoding = pcm.Low24
	case l.Bits == 32 && !usesTop && usesBottom:
		return maybeLow24
	}
	return ""
}

// usedBytes reports whether the top and the bottom byte of any sample hold more than padding.
// A sound card pads the top with zero or with the sign.
func usedBytes(samples []byte) (top, bottom bool) {
	for ; len(samples) >= 4; samples = samples[4:] {
		sign := byte(int8(samples[2]) >> 7)
		top = top || samples[3] != 0 && samples[3] != sign
		bottom = bottom || samples[0] != 0
	}
	return top, bottom
}

// smootherWithoutTop finds which end is padding where that holds junk: the wrong reading jumps about as noise does.
func smootherWithoutTop(samples []byte, frameBytes int) bool {
	var with, without float64
	for i := frameBytes; i+4 <= len(samples); i += 4 {
		now, before := int32(binary.LittleEndian.Uint32(samples[i:])), int32(binary.LittleEndian.Uint32(samples[i-frameBytes:]))
		with += math.Abs(float64(now) - float64(before))
		without += math.Abs(float64(now<<8) - float64(before<<8))
	}
	return without < with
}
