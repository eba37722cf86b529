package wav

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
)

const (
	headerBytes      = 12 // "RIFF", a length, "WAVE"
	chunkHeaderBytes = 8  // a name and a length
	nameBytes        = 4

	convertAdvice = "convert it to a PCM WAV file, for example with `ffmpeg -i FILE out.wav`"
)

// otherFiles are the kinds of file that get mistaken for WAV, by their marks.
var otherFiles = []struct {
	offset     int
	mark, kind string
}{
	{0, "ID3", "an MP3"},
	{0, "\xff\xfb", "an MP3"},
	{0, "\xff\xfa", "an MP3"},
	{0, "\xff\xf3", "an MP3"},
	{0, "\xff\xf2", "an MP3"},
	{0, "\xff\xe3", "an MP3"},
	{0, "fLaC", "a FLAC"},
	{0, "OggS", "an Ogg"},
	{0, "caff", "a CAF"},
	{0, "riff", "a Wave64"},
	{0, "MThd", "a MIDI"},
	{4, "ftyp", "an MP4 or M4A"},
	{8, "AIF", "an AIFF"},
}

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
	for _, other := range otherFiles {
		if hasMark(file, other.offset, other.mark) {
			return nil, fmt.Errorf("this is %s file, not a WAV file; %s", other.kind, convertAdvice)
		}
	}
	return nil, errors.New("not a WAV file: it does not start with RIFF and WAVE")
}

func hasMark(file []byte, offset int, mark string) bool {
	return len(file) >= offset && bytes.HasPrefix(file[offset:], []byte(mark))
}

// findChunks gives the bodies of the format and data chunks, in whichever order they come.
func findChunks(rest []byte, order binary.ByteOrder) (format, samples []byte, err error) {
	var longDataBytes uint64 // RF64 keeps the data's length in a chunk of its own
	for len(rest) >= chunkHeaderBytes && (format == nil || samples == nil) {
		name, size := string(rest[:nameBytes]), uint64(order.Uint32(rest[nameBytes:]))
		rest = rest[chunkHeaderBytes:]
		if name == "data" && longDataBytes != 0 {
			size = longDataBytes
		}
		// A writer that was stopped, or wrote to a pipe, leaves zero or a huge length.
		unfinished := name == "data" && size == 0 && !startsWithChunk(rest, order)
		if unfinished || size > uint64(len(rest)) {
			size = uint64(len(rest))
		}
		switch body := rest[:size]; {
		case name == "fmt ":
			format = body
		case name == "data":
			samples = body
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
	case format == nil:
		return nil, nil, errors.New("the WAV file has no format chunk; it is damaged or cut short")
	case samples == nil:
		return nil, nil, errors.New("the WAV file has no data chunk; it is damaged or cut short")
	}
	return format, samples, nil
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
