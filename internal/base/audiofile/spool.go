package audiofile

import (
	"os"

	"github.com/sideband-synth/sideband/internal/base/pcm"
	"github.com/sideband-synth/sideband/internal/base/wav"
)

const (
	// spoolHeadBytes hold the header of a converter's WAV file.
	spoolHeadBytes = 4096
	// convertedBits is the depth by which a converted sound's size is limited.
	convertedBits = 24
	floatBytes    = 4
)

// A scratchFile has no name where the system allows that, so that even a process that is killed leaves nothing behind.
type scratchFile struct {
	*os.File
	isNamed bool
}

func newScratchFile() (scratchFile, error) {
	file, err := os.CreateTemp("", "sideband-")
	if err != nil {
		return scratchFile{}, err
	}
	return scratchFile{file, os.Remove(file.Name()) != nil}, nil
}

func (f scratchFile) discard() {
	_ = f.Close()
	if f.isNamed {
		_ = os.Remove(f.Name())
	}
}

// A spool keeps a converter's output on disk until it is known to be within the limit.
type spool struct {
	file  scratchFile
	size  int
	limit pcm.Limit
	stop  func() // ends the converter
	// maxBytes and tooLong are known once the header is.
	maxBytes int
	tooLong  error
	err      error
}

func newSpool(limit pcm.Limit, stop func()) (*spool, error) {
	file, err := newScratchFile()
	return &spool{file: file, limit: limit, stop: stop}, err
}

func (s *spool) Write(data []byte) (int, error) {
	if s.err = s.add(data); s.err != nil {
		s.stop()
		return 0, s.err
	}
	return len(data), nil
}

func (s *spool) add(data []byte) error {
	if _, err := s.file.WriteAt(data, int64(s.size)); err != nil {
		return err
	}
	s.size += len(data)
	if s.size < spoolHeadBytes {
		return nil
	}
	if s.tooLong == nil {
		head, err := s.decodeFirst(spoolHeadBytes)
		if err != nil {
			return err
		}
		frames := s.limit.Frames(head.Rate, len(head.Channels), convertedBits)
		s.maxBytes = spoolHeadBytes + (frames-head.Frames())*len(head.Channels)*floatBytes
		s.tooLong = &pcm.TooLongError{Frames: frames, Rate: head.Rate}
	}
	if s.size > s.maxBytes {
		return s.tooLong
	}
	return nil
}

func (s *spool) decode() (*wav.Sound, error) { return s.decodeFirst(s.size) }

func (s *spool) decodeFirst(size int) (*wav.Sound, error) {
	data := make([]byte, size)
	if _, err := s.file.ReadAt(data, 0); err != nil {
		return nil, err
	}
	return wav.Decode(data)
}
