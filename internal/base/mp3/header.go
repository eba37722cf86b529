package mp3

import "encoding/binary"

const (
	headerBytes   = 4
	crcBytes      = 2
	granuleFrames = 576

	jointStereo, mono = 1, 3 // two of the four modes
)

var (
	// rates has three each for MPEG-1, MPEG-2 and MPEG-2.5.
	rates = [...]int{44100, 48000, 32000, 22050, 24000, 16000, 11025, 12000, 8000}

	// A bit rate of 0 is the free format, in which only the distance between headers tells it.
	mpeg1Kbps = [...]int{0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320}
	mpeg2Kbps = [...]int{0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}
)

// A header starts each packet.
type header struct {
	rateIndex int // in rates
	kbps      int
	hasCRC    bool
	padding   int // a byte or none, which keeps the mean bit rate exact
	mode      int
	// The two kinds of joint stereo.
	midSide, intensity bool
}

// parseHeader fails unless data starts with a header of Layer III.
func parseHeader(data []byte) (h header, ok bool) {
	if len(data) < headerBytes {
		return h, false
	}
	const sync, layer3, reservedVersion = 0x7ff, 1, 1
	word := binary.BigEndian.Uint32(data)
	version, bitRate, rate := word>>19&3, int(word>>12&15), int(word>>10&3)
	if word>>21 != sync || version == reservedVersion || word>>17&3 != layer3 || bitRate == len(mpeg1Kbps) || rate == 3 {
		return h, false
	}
	h = header{
		rateIndex: [...]int{6, 0, 3, 0}[version] + rate,
		kbps:      mpeg2Kbps[bitRate],
		hasCRC:    word>>16&1 == 0,
		padding:   int(word >> 9 & 1),
		mode:      int(word >> 6 & 3),
	}
	if h.isMPEG1() {
		h.kbps = mpeg1Kbps[bitRate]
	}
	if h.mode == jointStereo {
		h.midSide, h.intensity = word>>5&1 == 1, word>>4&1 == 1
	}
	return h, true
}

func (h header) isMPEG1() bool { return h.rateIndex < 3 }
func (h header) rate() int     { return rates[h.rateIndex] }
func (h header) frames() int   { return h.granules() * granuleFrames }

func (h header) granules() int {
	if h.isMPEG1() {
		return 2
	}
	return 1
}

func (h header) channels() int {
	if h.mode == mono {
		return 1
	}
	return 2
}

// matches reports whether two packets have one rate and as many channels.
func (h header) matches(other header) bool {
	return h.rateIndex == other.rateIndex && h.channels() == other.channels()
}

// sideInfoStart counts from the start of the packet.
func (h header) sideInfoStart() int {
	if h.hasCRC {
		return headerBytes + crcBytes
	}
	return headerBytes
}

func (h header) sideInfoBytes() int {
	if h.isMPEG1() {
		return [...]int{17, 32}[h.channels()-1]
	}
	return [...]int{9, 17}[h.channels()-1]
}
