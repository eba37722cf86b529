// Package audiofile reads a user's recording, in the format that its content shows. It decodes WAV, AIFF, FLAC and MP3
// itself, and has ffmpeg or sox convert the rest.
package audiofile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/sideband-synth/sideband/internal/base/aiff"
	"github.com/sideband-synth/sideband/internal/base/flac"
	"github.com/sideband-synth/sideband/internal/base/mp3"
	"github.com/sideband-synth/sideband/internal/base/pcm"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

// HeadBytes is how much of a file's start is searched for its format.
const HeadBytes = 1 << 20

const unknownFormat = "not a WAV file, nor AIFF, FLAC or MP3"

var errTooLarge = fmt.Errorf("the file is larger than %d MiB; cut out the part you need", wav.MaxBytes>>20)

// Read is Decode for the file or pipe at path. Its errors and its warning start with the path.
func Read(ctx context.Context, path string, maxSeconds int) (sound *wav.Sound, warning string, err error) {
	file, err := readWhole(path)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err == nil {
		sound, warning, err = Decode(ctx, file, maxSeconds)
	}
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", path, err)
	}
	if warning != "" {
		warning = path + ": " + warning
	}
	return sound, warning, nil
}

func readWhole(path string) ([]byte, error) {
	file, err := text.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > wav.MaxBytes {
		return nil, errTooLarge
	}

	// The head comes first, so that an endless device fails at once.
	var data bytes.Buffer
	if _, err := data.ReadFrom(io.LimitReader(file, HeadBytes)); err != nil {
		return nil, err
	}
	if data.Len() < HeadBytes {
		return data.Bytes(), nil
	}
	if !info.Mode().IsRegular() && !IsSound(data.Bytes()) {
		return nil, errors.New(unknownFormat)
	}
	data.Grow(int(info.Size()) + bytes.MinRead)
	if _, err := data.ReadFrom(io.LimitReader(file, wav.MaxBytes)); err != nil {
		return nil, err
	}
	if data.Len() > wav.MaxBytes {
		return nil, errTooLarge
	}
	return data.Bytes(), nil
}

// Decode decodes a whole file. The warning says what is wrong with one that can be read all the same.
// Errors and warnings may quote the file or another program, and the caller must make them safe for a terminal.
//
// A compressed sound is refused if a WAV file of it would be larger than wav.MaxBytes, or if it lasts longer than
// maxSeconds, unless that is 0. Other sounds are bounded by their files. The context stops only a converter.
func Decode(ctx context.Context, file []byte, maxSeconds int) (sound *wav.Sound, warning string, err error) {
	limit := pcm.Limit{Bytes: wav.MaxBytes, Seconds: maxSeconds}
	found, body := identify(file)
	switch {
	case len(file) == 0:
		return nil, "", errors.New("the file is empty")
	case len(body) == 0:
		return nil, "", errors.New("the file has an ID3 tag and no sound; it is damaged or cut short")
	case found == formatWAV:
		sound, warning, err = wav.DecodeWithWarning(body)
	case found == formatAIFF:
		sound, warning, err = aiff.Decode(body)
	case found == formatFLAC:
		return flac.Decode(body, limit)
	case found == formatMP3:
		return mp3.Decode(body, limit)
	case found == formatMIDI:
		return nil, "", errors.New("this is a MIDI file, which holds notes and no sound; render it first")
	case found != format{}:
		return convert(ctx, body, found, "this is "+found.name, limit)
	case IsText(body):
		return nil, "", errors.New(unknownFormat + "; it holds text")
	default:
		return convert(ctx, body, found, unknownFormat, limit)
	}
	if codec, ok := errors.AsType[*wav.CodecError](err); ok {
		return convert(ctx, body, found, codec.Error(), limit)
	}
	return sound, warning, err
}
