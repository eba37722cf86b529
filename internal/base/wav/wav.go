// Package wav reads WAV files as recorders, editors and pipes write them: integer
// samples of 8 to 32 bits or floats of 32 or 64, with any channels and rate.
// Lengths in the file are hints; only bytes that are there are read.
package wav

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/sideband-synth/sideband/internal/base/text"
)

// MaxBytes is the size of the largest file that Read takes: 15 minutes of 24-bit
// stereo at 48 kHz. Decoded, each sample takes four bytes.
const MaxBytes = 256 << 20

var errTooLarge = fmt.Errorf("the file is larger than %d MiB; cut out the part you need", MaxBytes>>20)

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

// Read decodes the file or pipe at path. Its errors start with the path, which the
// caller must make safe for a terminal.
func Read(path string) (*Sound, error) {
	sound, err := read(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return sound, nil
}

func read(path string) (*Sound, error) {
	file, err := text.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > MaxBytes {
		return nil, errTooLarge
	}

	// The header comes first, so that a wrong file or an endless device fails at once.
	var data bytes.Buffer
	if _, err := data.ReadFrom(io.LimitReader(file, headerBytes)); err != nil {
		return nil, err
	}
	if _, err := byteOrder(data.Bytes()); err != nil {
		return nil, err
	}
	data.Grow(int(info.Size()) + bytes.MinRead)
	if _, err := data.ReadFrom(io.LimitReader(file, MaxBytes)); err != nil {
		return nil, err
	}
	if data.Len() > MaxBytes {
		return nil, errTooLarge
	}
	return Decode(data.Bytes())
}

// Decode decodes a whole file that is in memory.
func Decode(file []byte) (*Sound, error) {
	order, err := byteOrder(file)
	if err != nil {
		return nil, err
	}
	formatChunk, samples, err := findChunks(file[headerBytes:], order)
	if err != nil {
		return nil, err
	}
	layout, err := parseFormat(formatChunk, order)
	if err != nil {
		return nil, err
	}
	return layout.decode(samples)
}
