package songfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/midi"
)

const (
	headerTag  = "MThd"
	trackTag   = "MTrk"
	endOfTrack = "\xFF\x2F\x00"

	tagBytes         = 4
	chunkHeaderBytes = 8 // a tag and a length
	headerFieldBytes = 6 // format, track count and division

	formatSingle     = 0
	formatSequential = 2
)

type header struct {
	format, tracks int
	clock          clock
}

// readHeader finds the header behind any wrapper, and returns what follows it.
func readHeader(data []byte, found *repairs) (header, []byte, error) {
	if len(data) == 0 {
		return header{}, nil, errors.New("the file is empty")
	}
	data = unwrapRIFF(data)
	if !hasTag(data, headerTag) {
		start := bytes.Index(data, []byte(headerTag+"\x00\x00"))
		if start < 0 {
			return header{}, nil, errors.New("not a MIDI file: it has no MThd header")
		}
		found.add(prefix)
		data = data[start:]
	}
	if len(data) < chunkHeaderBytes+headerFieldBytes {
		return header{}, nil, errors.New("the MIDI file ends inside its header")
	}
	field := func(i int) uint16 { return binary.BigEndian.Uint16(data[chunkHeaderBytes+2*i:]) }
	clock, err := newClock(field(2))
	head := header{format: int(field(0)), tracks: int(field(1)), clock: clock}
	if head.format > formatSequential {
		found.add(badHeader)
	}
	size, ok := chunkSize(data)
	if !ok || size < chunkHeaderBytes+headerFieldBytes || findTrack(data[:size]) < size {
		found.add(badHeader)
		size = chunkHeaderBytes + headerFieldBytes
	}
	return head, data[size:], err
}

// unwrapRIFF returns the song inside an .rmi file, and any other file as it is.
func unwrapRIFF(file []byte) []byte {
	const firstChunk = 12 // after "RIFF", a length and "RMID"
	if !hasTag(file, "RIFF") || len(file) < firstChunk {
		return file
	}
	for rest := file[firstChunk:]; len(rest) >= chunkHeaderBytes; {
		body := rest[chunkHeaderBytes:]
		size := int(min(int64(binary.LittleEndian.Uint32(rest[tagBytes:])), int64(len(body))))
		after := body[min(size+size%2, len(body)):] // chunks are padded to an even size
		if !hasTag(rest, "data") {
			rest = after
			continue
		}
		if len(after) == 0 || hasTag(after, "LIST") || hasTag(after, "RIFF") || hasTag(after, "DISP") {
			return body[:size]
		}
		return body // the length may be wrong
	}
	return file
}

// seekTrack skips foreign chunks and stray bytes. It returns data from the next
// track's header on, or nil when there is none.
func seekTrack(data []byte, found *repairs) []byte {
	for len(data) > 0 {
		if hasTag(data, trackTag) && len(data) >= chunkHeaderBytes {
			return data
		}
		if hasTag(data, headerTag) {
			found.add(secondSong)
			return nil
		}
		if size, ok := chunkSize(data); ok && atChunkBoundary(data[size:]) {
			data = data[size:]
			continue
		}
		found.add(strayBytes)
		data = data[findTrack(data):]
	}
	return nil
}

// A trackChunk is the bytes in which a track's events must lie.
type trackChunk struct {
	data []byte
	// sealed says that the declared length leads exactly to an end-of-track.
	sealed bool
}

// frameTrack decides where the track whose header starts data ends. It believes
// the declared length only if the bytes there bear it out.
func frameTrack(data []byte, found *repairs) trackChunk {
	size, fits := chunkSize(data)
	if fits {
		declared, after := data[chunkHeaderBytes:size], data[size:]
		sealed := bytes.HasSuffix(declared, []byte(endOfTrack))
		if sealed || len(after) == 0 || hasTag(after, trackTag) {
			return trackChunk{declared, sealed}
		}
	}
	end := chunkHeaderBytes + findTrack(data[chunkHeaderBytes:])
	if fits && size < end && !holdsEvents(data[size:end]) {
		return trackChunk{data: data[chunkHeaderBytes:size]}
	}
	found.add(wrongTrackLength)
	return trackChunk{data: data[chunkHeaderBytes:end]}
}

// holdsEvents tells the rest of a track from padding, text or a foreign chunk.
func holdsEvents(data []byte) bool {
	if size, ok := chunkSize(data); ok && atChunkBoundary(data[size:]) {
		return false
	}
	return bytes.Contains(data, []byte(endOfTrack[:2])) || slices.ContainsFunc(data, midi.IsChannel)
}

// findTrack returns the offset of the first track header, or else len(data).
// A length never starts with a letter, which tells a header from "MTrk" in a text.
func findTrack(data []byte) int {
	for at := 0; ; at += tagBytes {
		i := bytes.Index(data[at:], []byte(trackTag))
		at += i
		if i < 0 || at+chunkHeaderBytes > len(data) {
			return len(data)
		}
		if !isPrintable(data[at+tagBytes]) {
			return at
		}
	}
}

// chunkSize returns the size, header included, of a chunk that starts data and
// lies wholly within it.
func chunkSize(data []byte) (size int, ok bool) {
	if len(data) < chunkHeaderBytes {
		return 0, false
	}
	for _, b := range data[:tagBytes] {
		if !isPrintable(b) {
			return 0, false
		}
	}
	length := int64(binary.BigEndian.Uint32(data[tagBytes:]))
	if length > int64(len(data)-chunkHeaderBytes) {
		return 0, false
	}
	return chunkHeaderBytes + int(length), true
}

func atChunkBoundary(data []byte) bool {
	_, ok := chunkSize(data)
	return ok || len(data) == 0 || hasTag(data, trackTag)
}

func hasTag(data []byte, tag string) bool { return bytes.HasPrefix(data, []byte(tag)) }

func isPrintable(b byte) bool { return b >= ' ' && b <= '~' }
