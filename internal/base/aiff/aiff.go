// Package aiff reads AIFF and AIFF-C files whose samples are integers, floats, A-law or µ-law.
// Only bytes that are there are read, whatever lengths the file gives.
package aiff

import (
	"encoding/binary"
	"errors"

	"github.com/sideband-synth/sideband/internal/base/pcm"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

const (
	headerBytes      = 12 // "FORM", a length, and "AIFF" or "AIFC"
	chunkHeaderBytes = 8  // a name and a length
	soundHeaderBytes = 8  // the offset of the first frame, and a block size

	// A writer to a pipe gives the sound a length of 0, or one from about here up, as sox does.
	leastOpenLength = 0x7e000000
)

// Decode decodes a whole file. The warning is for one that is cut short.
// A compression that it does not know gives a *wav.CodecError.
func Decode(file []byte) (sound *wav.Sound, warning string, err error) {
	if len(file) < headerBytes {
		return nil, "", errors.New("the AIFF file is cut short in its header")
	}
	commonChunk, soundChunk := findChunks(file[headerBytes:])
	if commonChunk == nil {
		return nil, "", errors.New("the AIFF file has no COMM chunk; it is damaged or cut short")
	}
	layout, frames, err := parseCommon(commonChunk, string(file[8:headerBytes]) == "AIFC")
	if err != nil {
		return nil, "", err
	}
	if len(soundChunk) < soundHeaderBytes {
		return nil, "", errors.New("the AIFF file has no SSND chunk; it is empty, damaged or cut short")
	}
	samples := soundChunk[soundHeaderBytes:]
	offset := int64(binary.BigEndian.Uint32(soundChunk))
	if offset > int64(len(samples)) {
		return nil, "", errors.New("the AIFF file's samples start after its end; it is damaged or cut short")
	}
	samples = samples[offset:]
	size := frames * int64(layout.FrameBytes())
	if size > 0 && size < int64(len(samples)) {
		samples = samples[:size] // the rest fills a block
	}
	sound = &wav.Sound{Rate: layout.Rate, Bits: layout.Bits}
	if sound.Channels, err = layout.Decode(samples); err != nil {
		return nil, "", err
	}
	if size > int64(len(samples)) && size < leastOpenLength {
		warning = pcm.CutShort(sound.Frames(), sound.Rate)
	}
	return sound, warning, nil
}

// findChunks gives the bodies of the COMM and SSND chunks, in whichever order they come.
func findChunks(rest []byte) (common, sound []byte) {
	for len(rest) >= chunkHeaderBytes && (common == nil || sound == nil) {
		name, size := string(rest[:4]), int64(binary.BigEndian.Uint32(rest[4:]))
		rest = rest[chunkHeaderBytes:]
		if size > int64(len(rest)) || name == "SSND" && size < soundHeaderBytes {
			size = int64(len(rest))
		}
		switch name {
		case "COMM":
			common = rest[:size]
		case "SSND":
			sound = rest[:size]
		}
		rest = rest[size:]
		// Odd chunks are padded by a zero, which some writers forget.
		if size%2 == 1 && len(rest) > 0 && rest[0] == 0 {
			rest = rest[1:]
		}
	}
	return common, sound
}
