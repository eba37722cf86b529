// Package wav reads WAV files as recorders, editors and pipes write them: integer
// samples of up to 32 bits, floats of 32 or 64, A-law or µ-law, with any channels and rate.
// Lengths in the file are hints; only bytes that are there are read.
package wav

import (
	"fmt"

	"github.com/sideband-synth/sideband/internal/base/pcm"
	"github.com/sideband-synth/sideband/internal/base/text"
)

// MaxBytes is the size of the largest file that Read takes: 15 minutes of 24-bit
// stereo at 48 kHz. Decoded, each sample takes four bytes.
const MaxBytes = 256 << 20

// A Sound is a decoded file.
type Sound struct {
	Rate     int         // frames a second
	Bits     int         // of each sample as stored
	Channels [][]float32 // at least one, all of one length; finite, with full scale at 1
}

// Frames is the length of each channel. It may be zero.
func (s *Sound) Frames() int { return len(s.Channels[0]) }

// Seconds is the duration.
func (s *Sound) Seconds() float64 { return float64(s.Frames()) / float64(s.Rate) }

// Mono is the mean of the channels.
func (s *Sound) Mono() []float64 {
	mono := make([]float64, s.Frames())
	for _, channel := range s.Channels {
		for i, sample := range channel {
			mono[i] += float64(sample) / float64(len(s.Channels))
		}
	}
	return mono
}

// Read decodes the WAV file at path. Its errors start with the path.
// A user's recording, which may have any format, goes through package audiofile.
func Read(path string) (*Sound, error) {
	file, err := text.ReadFile(path, MaxBytes)
	if err != nil {
		return nil, err
	}
	sound, err := Decode(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return sound, nil
}

// Decode decodes a whole file that is in memory.
func Decode(file []byte) (*Sound, error) {
	sound, _, err := DecodeWithWarning(file)
	return sound, err
}

// DecodeWithWarning is Decode, and also says what is wrong with a file that can be read all the same.
func DecodeWithWarning(file []byte) (sound *Sound, warning string, err error) {
	order, err := byteOrder(file)
	if err != nil {
		return nil, "", err
	}
	found, err := findChunks(file[headerBytes:], order)
	if err != nil {
		return nil, "", err
	}
	layout, err := parseFormat(found.format, order)
	if err != nil {
		return nil, "", err
	}
	warning = allowForArecord(&layout, found)
	sound = &Sound{Rate: layout.Rate, Bits: layout.Bits}
	if sound.Channels, err = layout.Decode(found.samples); err != nil {
		return nil, "", err
	}
	if found.cutShort {
		warning = pcm.CutShort(sound.Frames(), sound.Rate)
	}
	return sound, warning, nil
}
