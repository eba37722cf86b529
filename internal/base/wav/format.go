package wav

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/sideband-synth/sideband/internal/base/pcm"
)

// Format tags, and the lengths of the format chunk that go with them.
const (
	tagInteger    = 0x0001
	tagFloat      = 0x0003
	tagALaw       = 0x0006
	tagMuLaw      = 0x0007
	tagExtensible = 0xfffe // the real tag starts the GUID at subformatOffset

	plainFormatBytes = 16
	subformatOffset  = 24
)

var compressions = map[uint32]string{
	0x0002: "ADPCM", 0x0011: "IMA ADPCM", 0x0031: "GSM",
	0x0050: "MPEG audio", 0x0055: "MP3", 0x00ff: "AAC", 0x0161: "WMA", 0x2000: "AC-3",
}

// A CodecError is the refusal of a file that may be sound, but whose samples need a decoder from elsewhere.
type CodecError struct{ Codec string }

func (e *CodecError) Error() string { return "the sound is compressed as " + e.Codec }

func parseFormat(chunk []byte, order binary.ByteOrder) (pcm.Layout, error) {
	errShort := errors.New("the WAV file's format chunk is cut short")
	if len(chunk) < plainFormatBytes {
		return pcm.Layout{}, errShort
	}
	tag := uint32(order.Uint16(chunk))
	if tag == tagExtensible {
		if len(chunk) < subformatOffset+4 {
			return pcm.Layout{}, errShort
		}
		if tag = order.Uint32(chunk[subformatOffset:]); tag > math.MaxUint16 {
			tag >>= 16 // big-endian writers differ on the width of this field
		}
	}
	l := pcm.Layout{
		Order:    order,
		Channels: int(order.Uint16(chunk[2:])),
		Rate:     int(int32(order.Uint32(chunk[4:]))),
		Bits:     int(order.Uint16(chunk[14:])),
	}
	switch tag {
	case tagInteger:
		if l.Bits <= 8 {
			l.Encoding = pcm.Unsigned
		}
	case tagFloat:
		l.Encoding = pcm.Float
	case tagALaw:
		l.Encoding, l.Bits = pcm.ALaw, 8
	case tagMuLaw:
		l.Encoding, l.Bits = pcm.MuLaw, 8
	default:
		return pcm.Layout{}, &CodecError{cmp.Or(compressions[tag], fmt.Sprintf("the unknown encoding %#04x", tag))}
	}
	l.SampleBytes = (l.Bits + 7) / 8
	if frameBytes := int(order.Uint16(chunk[12:])); l.Bits == 24 && frameBytes == 4*l.Channels {
		l.SampleBytes = 4
	}
	return l, l.Check()
}
