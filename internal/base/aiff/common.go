package aiff

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/sideband-synth/sideband/internal/base/pcm"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

// The COMM chunk has the channels, frames, bits and rate. In AIFF-C four letters follow, for the compression.
const commonBytes, compressionBytes = 18, 4

// compressions are keyed in lower case, since writers differ, and without blanks.
var compressions = map[string]struct {
	encoding     pcm.Encoding
	bits         int // 0 leaves them to the chunk
	littleEndian bool
}{
	"none": {},
	"twos": {},
	"sowt": {littleEndian: true},
	"raw":  {encoding: pcm.Unsigned},
	"in24": {bits: 24},
	"in32": {bits: 32},
	"42ni": {bits: 24, littleEndian: true},
	"23ni": {bits: 32, littleEndian: true},
	"42n1": {bits: 24, littleEndian: true}, // as libsndfile spells it
	"fl32": {encoding: pcm.Float, bits: 32},
	"fl64": {encoding: pcm.Float, bits: 64},
	"alaw": {encoding: pcm.ALaw, bits: 8},
	"ulaw": {encoding: pcm.MuLaw, bits: 8},
}

func parseCommon(chunk []byte, isAIFC bool) (l pcm.Layout, frames int64, err error) {
	if len(chunk) < commonBytes {
		return l, 0, errors.New("the AIFF file's COMM chunk is cut short")
	}
	name := "none"
	if isAIFC && len(chunk) >= commonBytes+compressionBytes {
		name = string(chunk[commonBytes:][:compressionBytes])
	}
	compression, known := compressions[strings.ToLower(strings.TrimSpace(name))]
	if !known {
		return l, 0, &wav.CodecError{Codec: strconv.QuoteToASCII(name)}
	}
	order := binary.BigEndian
	l = pcm.Layout{
		Encoding: compression.encoding,
		Order:    order,
		Channels: int(order.Uint16(chunk)),
		Bits:     cmp.Or(compression.bits, int(order.Uint16(chunk[6:]))),
	}
	l.SampleBytes = (l.Bits + 7) / 8
	if compression.littleEndian {
		l.Order = binary.LittleEndian
	}
	rate := extendedFloat(chunk[8:])
	if math.Abs(rate) > math.MaxInt32 {
		return l, 0, fmt.Errorf("the file gives an impossible sample rate, %g Hz", rate)
	}
	l.Rate = int(math.Round(rate))
	return l, int64(order.Uint32(chunk[2:])), l.Check()
}

// extendedFloat reads IEEE 754's 80 bits: a sign, an exponent of 15, and a mantissa of 64 with its point after the first.
func extendedFloat(b []byte) float64 {
	const signBit, bias = 0x8000, 16383
	top := int(binary.BigEndian.Uint16(b))
	value := math.Ldexp(float64(binary.BigEndian.Uint64(b[2:])), top&^signBit-bias-63)
	if top&signBit != 0 {
		return -value
	}
	return value
}
