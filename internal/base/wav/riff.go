package wav

import (
	"bytes"
	"encoding/binary"
	"errors"
)

const (
	headerBytes      = 12 // "RIFF", a length, "WAVE"
	chunkHeaderBytes = 8  // a name and a length
	nameBytes        = 4

	// A writer that cannot know the data's length gives 0, or one from here up: sox's is the least.
	leastOpenLength = 0x7fff0000
)

// byteOrder checks the header, and says how the file stores its numbers.
func byteOrder(file []byte) (binary.ByteOrder, error) {
	if len(file) == 0 {
		return nil, errors.New("the file is empty")
	}
	if hasMark(file, 8, "WAVE") {
		switch string(file[:nameBytes]) {
		case "RIFF", "RF64", "BW64":
			return binary.LittleEndian, nil
		case "RIFX":
			return binary.BigEndian, nil
		}
	}
	return nil, errors.New("not a WAV file: it does not start with RIFF and WAVE")
}

func hasMark(file []byte, offset int, mark string) bool {
	return len(file) >= offset && bytes.HasPrefix(file[offset:], []byte(mark))
}

// chunks are the bodies of the format and data chunks.
type chunks struct {
	format, samples []byte
	cutShort        bool // the file ends before the samples do
}

// findChunks takes the chunks in whichever order they come.
func findChunks(rest []byte, order binary.ByteOrder) (c chunks, err error) {
	var longDataBytes uint64 // RF64 keeps the data's length in a chunk of its own
	for len(rest) >= chunkHeaderBytes && (c.format == nil || c.samples == nil) {
		name, size := string(rest[:nameBytes]), uint64(order.Uint32(rest[nameBytes:]))
		rest = rest[chunkHeaderBytes:]
		if name == "data" && longDataBytes != 0 {
			size = longDataBytes
		}
		// A writer that was stopped, or wrote to a pipe, leaves zero or a huge length.
		unfinished := name == "data" && size == 0 && !startsWithChunk(rest, order)
		if name == "data" {
			c.cutShort = size > uint64(len(rest)) && size < leastOpenLength
		}
		if unfinished || size > uint64(len(rest)) {
			size = uint64(len(rest))
		}
		switch body := rest[:size]; {
		case name == "fmt ":
			c.format = body
		case name == "data":
			c.samples = body
		case name == "ds64" && size >= 16:
			longDataBytes = order.Uint64(body[8:])
		}
		rest = rest[size:]
		// Odd chunks are padded by a byte, which some writers forget.
		if size%2 == 1 && len(rest) > 0 && (rest[0] == 0 || !startsWithChunk(rest, order) && !hasMark(rest, 0, "data")) {
			rest = rest[1:]
		}
	}
	switch {
	case c.format == nil:
		return c, errors.New("the WAV file has no format chunk; it is damaged or cut short")
	case c.samples == nil:
		return c, errors.New("the WAV file has no data chunk; it is damaged or cut short")
	}
	return c, nil
}

// startsWithChunk reports whether data starts with a printable name and a length that fits.
func startsWithChunk(data []byte, order binary.ByteOrder) bool {
	if len(data) < chunkHeaderBytes {
		return false
	}
	for _, letter := range data[:nameBytes] {
		if letter < ' ' || letter > '~' {
			return false
		}
	}
	return uint64(order.Uint32(data[nameBytes:])) <= uint64(len(data)-chunkHeaderBytes)
}
