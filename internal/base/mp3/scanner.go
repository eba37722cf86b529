package mp3

import (
	"github.com/sideband-synth/sideband/internal/base/id3"
)

const (
	// Four bytes of junk often look like a header, but runPackets in a row do not.
	runPackets = 3
	// maxFreeBytes is a packet of the free format at 640 kbit/s and 32 kHz.
	maxFreeBytes = 2880
)

// IsIn reports whether there are MP3 packets anywhere in data.
func IsIn(data []byte) bool {
	packets := newScanner(data)
	_, found := packets.next()
	return found
}

// A packet is whole, and has room for its side information.
type packet struct {
	header
	data        []byte // from the header on
	followsJunk bool
}

// A scanner finds the packets among tags and junk. A copy goes on from the same place.
type scanner struct {
	rest      []byte
	freeBytes int    // of a packet in the free format, without padding
	latest    header // if inStream
	inStream  bool
	cutShort  bool // the data ends inside a packet
}

func newScanner(file []byte) scanner {
	rest := id3.Skip(file)
	return scanner{rest: rest, freeBytes: measureFreeFormat(rest)}
}

// measureFreeFormat returns 0 unless data starts with two packets of that format.
func measureFreeFormat(data []byte) int {
	first, ok := parseHeader(data)
	if !ok || first.kbps != 0 {
		return 0
	}
	for at := first.sideInfoStart() + first.sideInfoBytes(); at < min(maxFreeBytes+2, len(data)); at++ {
		if h, ok := parseHeader(data[at:]); ok && h.kbps == 0 && h.matches(first) {
			return at - first.padding
		}
	}
	return 0
}

// headerAt also gives the packet's size, which may be more than data has.
func (s *scanner) headerAt(data []byte) (h header, size int, ok bool) {
	if h, ok = parseHeader(data); !ok {
		return h, 0, false
	}
	size = s.freeBytes
	if h.kbps != 0 {
		size = h.frames() * h.kbps * 1000 / 8 / h.rate()
	}
	size += h.padding
	return h, size, size >= h.sideInfoStart()+h.sideInfoBytes()
}

func (s *scanner) next() (p packet, found bool) {
	s.rest = id3.Skip(s.rest) // where files have been joined
	for len(s.rest) > 0 {
		h, size, ok := s.headerAt(s.rest)
		expected := ok && s.inStream && !p.followsJunk && h.matches(s.latest)
		switch {
		case expected && size > len(s.rest):
			s.cutShort, s.rest = true, nil
		case expected || ok && s.startsRun(h):
			p.header, p.data, s.rest = h, s.rest[:size], s.rest[size:]
			s.latest, s.inStream = h, true
			return p, true
		default:
			p.followsJunk, s.rest = true, s.rest[1:]
		}
	}
	return p, false
}

// startsRun reports whether packets at the rate of first follow each other: runPackets of them, or up to the end of the sound.
func (s *scanner) startsRun(first header) bool {
	data := s.rest
	for i := range runPackets {
		h, size, ok := s.headerAt(data)
		if !ok || h.rateIndex != first.rateIndex {
			return false
		}
		if size > len(data) {
			return i == runPackets-1
		}
		data = data[size:]
		if len(data) == 0 || hasPrefix(data, "TAG", "APETAGEX") {
			break
		}
	}
	return true
}
