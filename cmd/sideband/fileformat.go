package main

import (
	"context"
	"path/filepath"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/base/audiofile"
	"github.com/sideband-synth/sideband/internal/host/offline"
)

// A fileFormat writes the sound of render or demo.
type fileFormat interface {
	MaxFrames() int64
	Write(ctx context.Context, path string, source audioout.Source) error
}

// format is FLAC for a name that asks for it, and WAV for any other. The capacity is what a message calls its limit.
func (f *fileFlags) format(rate int) (format fileFormat, capacity string, err error) {
	if !audiofile.NamesFLAC(f.path) {
		warnOfMisnamedWAV(f.path, "name it .wav, or .flac for a smaller file")
		return audioout.WAV{Rate: rate, Bits: f.bits}, "the 4 GB of a WAV file hold", nil
	}
	if f.bits == 32 {
		return nil, "", usagef("--bits 32 is float, which FLAC cannot hold; give --bits 24, or write a WAV file")
	}
	return offline.FLAC{Rate: rate, Bits: f.bits}, "a FLAC file holds", nil
}

// warnOfMisnamedWAV takes the path of a WAV file that is to be written.
func warnOfMisnamedWAV(path, remedy string) {
	if audiofile.NamesOtherThanWAV(path) {
		say("sideband: warning: %s will be a WAV file, although its name ends in %s; %s", path, filepath.Ext(path), remedy)
	}
}
