package offline

import (
	"context"
	"fmt"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/flac"
	"github.com/sideband-synth/sideband/internal/base/pcm"
)

// FLAC is the format of a stereo FLAC file. It holds the samples that an audioout.WAV of the same depth would.
type FLAC struct {
	Rate int // frames a second
	Bits int // 16 or 24
}

// MaxFrames is the longest sound whose length a file can state.
func (FLAC) MaxFrames() int64 { return flac.MaxFrames }

// Write saves all of source at path, as audioout.WAV's Write does. In a FIFO, the length and the digest are left open.
func (f FLAC) Write(ctx context.Context, path string, source audioout.Source) error {
	encoder, err := flac.NewEncoder(f.Rate, f.Bits)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	_, err = file.Write(encoder.Header())

	var left, right [flac.BlockFrames]float32
	quantize, frameBytes := pcm.NewEncoder(f.Bits), 2*f.Bits/8
	samples := make([]byte, flac.BlockFrames*frameBytes)
	for frames := flac.BlockFrames; frames == flac.BlockFrames && err == nil; {
		frames = source.Fill(left[:], right[:])
		quantize(samples, left[:frames], right[:frames])
		if err = ctx.Err(); err == nil {
			_, err = file.Write(encoder.Block(samples[:frames*frameBytes]))
		}
	}
	if err == nil {
		err = file.Rewrite(encoder.Header())
	}
	if err != nil {
		return err
	}
	return file.Commit()
}
