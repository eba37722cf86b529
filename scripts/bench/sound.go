package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"os"

	"github.com/sideband-synth/sideband/internal/base/wav"
)

const (
	audibleDB = -75
	// A render's level may be this far from the release's. Dropping half of the voices takes 3 dB.
	toleranceDB = 2
)

// A sound is the length and the RMS level of a WAV file.
type sound struct{ seconds, levelDB float64 }

// checkSound makes sure that the time was not won by leaving the work undone.
func (c *contender) checkSound(seconds int) error {
	switch {
	case c.output == "":
		return nil
	case c.sound.seconds < float64(seconds) || c.sound.levelDB < audibleDB:
		return fmt.Errorf("%s wrote %.1f s at %.0f dBFS, not %d s of sound", c.name, c.sound.seconds, c.sound.levelDB, seconds)
	case c.release != nil && math.Abs(c.sound.levelDB-c.release.sound.levelDB) > toleranceDB:
		return fmt.Errorf("%s played at %.1f dBFS, and the release at %.1f", c.name, c.sound.levelDB, c.release.sound.levelDB)
	}
	return nil
}

// measureSound decodes a file a block at a time, each behind the file's header,
// because Linux counts this program's peak memory in that of its later children.
func measureSound(path string) (sound, error) {
	const (
		longestHeader = 1024
		blockBytes    = 24 << 10 // whole stereo frames of 16, 24 or 32 bits
	)
	file, err := os.Open(path)
	if err != nil {
		return sound{}, err
	}
	defer file.Close()
	reader := bufio.NewReader(file)
	start, _ := reader.Peek(longestHeader) // a shorter file is all there
	chunks, rest, found := bytes.Cut(start, []byte("data"))
	if !found || len(rest) < 4 {
		return sound{}, fmt.Errorf("%s has no samples", path)
	}
	headerBytes := len(chunks) + len("data") + 4
	piece := bytes.NewBuffer(bytes.Clone(start[:headerBytes]))
	samples := io.LimitReader(reader, int64(binary.LittleEndian.Uint32(rest)))
	if _, err := reader.Discard(headerBytes); err != nil {
		return sound{}, err
	}

	var seconds, energy float64
	frames, count := 0, 0
	for {
		piece.Truncate(headerBytes)
		if read, err := piece.ReadFrom(io.LimitReader(samples, blockBytes)); read == 0 || err != nil {
			return sound{seconds, 10 * math.Log10(energy/float64(max(count, 1)))}, err
		}
		block, err := wav.Decode(piece.Bytes())
		if err != nil {
			return sound{}, fmt.Errorf("%s: %w", path, err)
		}
		frames += block.Frames()
		seconds = float64(frames) / float64(block.Rate)
		for _, channel := range block.Channels {
			count += len(channel)
			for _, x := range channel {
				energy += float64(x) * float64(x)
			}
		}
	}
}
