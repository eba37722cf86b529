package wav

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// Format tags, and the lengths of the format chunk that go with them.
const (
	tagInteger    = 0x0001
	tagFloat      = 0x0003
	tagExtensible = 0xfffe // the real tag starts the GUID at subformatOffset

	plainFormatBytes = 16
	subformatOffset  = 24
)

var compressions = map[uint32]string{
	0x0002: "ADPCM", 0x0011: "IMA ADPCM", 0x0006: "A-law", 0x0007: "µ-law", 0x0031: "GSM",
	0x0050: "MPEG audio", 0x0055: "MP3", 0x00ff: "AAC", 0x0161: "WMA", 0x2000: "AC-3",
}

// A format says how samples are laid out.
type format struct {
	order       binary.ByteOrder
	float       bool
	channels    int
	rate        int
	bits        int
	sampleBytes int // a sample's container; its bits stand at the top
}

func parseFormat(chunk []byte, order binary.ByteOrder) (format, error) {
	errShort := errors.New("the WAV file's format chunk is cut short")
	if len(chunk) < plainFormatBytes {
		return format{}, errShort
	}
	tag := uint32(order.Uint16(chunk))
	if tag == tagExtensible {
		if len(chunk) < subformatOffset+4 {
			return format{}, errShort
		}
		if tag = order.Uint32(chunk[subformatOffset:]); tag > math.MaxUint16 {
			tag >>= 16 // big-endian writers differ on the width of this field
		}
	}
	if name, ok := compressions[tag]; ok {
		return format{}, fmt.Errorf("the sound is compressed as %s; %s", name, convertAdvice)
	}
	if tag != tagInteger && tag != tagFloat {
		return format{}, fmt.Errorf("the sound has the unknown encoding %#04x; %s", tag, convertAdvice)
	}

	f := format{
		order:    order,
		float:    tag == tagFloat,
		channels: int(order.Uint16(chunk[2:])),
		rate:     int(int32(order.Uint32(chunk[4:]))),
		bits:     int(order.Uint16(chunk[14:])),
	}
	f.sampleBytes = (f.bits + 7) / 8
	if frameBytes := int(order.Uint16(chunk[12:])); f.bits == 24 && frameBytes == 4*f.channels {
		f.sampleBytes = 4
	}
	return f, f.check()
}

func (f format) check() error {
	switch {
	case f.channels == 0:
		return errors.New("the WAV file says that it has no channels")
	case f.rate <= 0:
		return fmt.Errorf("the WAV file gives an impossible sample rate, %d Hz", uint32(f.rate))
	case f.float && f.bits != 32 && f.bits != 64:
		return fmt.Errorf("the samples are %d-bit floats; floats must have 32 or 64 bits", f.bits)
	case !f.float && (f.bits < 8 || f.bits > 32):
		return fmt.Errorf("the samples are %d-bit integers; integers must have 8 to 32 bits", f.bits)
	}
	return nil
}

// decode reads every whole frame of data.
func (f format) decode(data []byte) (*Sound, error) {
	frames := len(data) / (f.channels * f.sampleBytes)
	sound := &Sound{Rate: f.rate, Bits: f.bits, Channels: make([][]float32, f.channels)}
	for i := range sound.Channels {
		sound.Channels[i] = make([]float32, frames)
	}
	for frame := range frames {
		for i, channel := range sound.Channels {
			sample := f.sample(data[:f.sampleBytes])
			if !(math.Abs(sample) <= math.MaxFloat32) {
				return nil, fmt.Errorf("the sample at %.3f s in channel %d is %g; the file is damaged",
					float64(frame)/float64(f.rate), i+1, sample)
			}
			channel[frame], data = float32(sample), data[f.sampleBytes:]
		}
	}
	return sound, nil
}

func (f format) sample(b []byte) float64 {
	switch {
	case f.float && len(b) == 4:
		return float64(math.Float32frombits(f.order.Uint32(b)))
	case f.float:
		return math.Float64frombits(f.order.Uint64(b))
	case len(b) == 1:
		return (float64(b[0]) - 128) / 128 // only 8-bit samples are unsigned
	}
	var word [4]byte
	if f.order == binary.BigEndian {
		copy(word[:], b)
		return float64(int32(binary.BigEndian.Uint32(word[:]))) / (1 << 31)
	}
	copy(word[4-len(b):], b)
	return float64(int32(binary.LittleEndian.Uint32(word[:]))) / (1 << 31)
}
