package audioout

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/pcm"
)

// A Tape is a WAV file that grows, and that is whole between any two writes:
// its header never counts a frame that is not there. One goroutine uses it.
type Tape struct {
	format WAV
	encode pcm.Encoder
	file   *os.File
	frames int64
	data   []byte
}

// Record starts a tape at path. A file that is there already gives an error
// matching fs.ErrExist, unless replace is set.
func (w WAV) Record(path string, replace bool) (*Tape, error) {
	encode, err := w.encoder(path)
	if err != nil {
		return nil, err
	}
	flags := os.O_WRONLY | os.O_CREATE | os.O_EXCL
	if replace {
		if err := atomicfile.Write(path, w.header(0)); err != nil {
			return nil, err
		}
		flags = os.O_WRONLY
	}
	file, err := os.OpenFile(path, flags, 0o666)
	if err != nil {
		return nil, err
	}
	if _, err := file.WriteAt(w.header(0), 0); err != nil {
		if !replace {
			err = errors.Join(err, os.Remove(path))
		}
		return nil, errors.Join(err, file.Close())
	}
	return &Tape{format: w, encode: encode, file: file}, nil
}

// Room is how many more frames the file can hold.
func (t *Tape) Room() int64 { return t.format.MaxFrames() - t.frames }

// Append adds frames, or on an error leaves the file as it was.
func (t *Tape) Append(left, right []float32) error {
	if int64(len(left)) > t.Room() {
		return fmt.Errorf("%s is as long as a WAV file can be", t.file.Name())
	}
	size, header := len(left)*t.format.frameBytes(), t.format.header(t.frames+int64(len(left)))
	t.data = slices.Grow(t.data[:0], size)[:size]
	t.encode(t.data, left, right)
	end := int64(len(header)) + t.frames*int64(t.format.frameBytes())
	_, err := t.file.WriteAt(t.data, end)
	if err == nil {
		_, err = t.file.WriteAt(header, 0)
	}
	if err != nil {
		_ = t.file.Truncate(end) // the header does not count what this removes
		return err
	}
	t.frames += int64(len(left))
	return nil
}

// Close ends the tape.
func (t *Tape) Close() error { return t.file.Close() }
