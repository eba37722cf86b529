package midiin

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"

	"github.com/sideband-synth/sideband/internal/base/text"
)

const stdinPath = "-"

// A stream is an open source of raw MIDI bytes.
type stream struct {
	path   string
	file   *os.File
	info   fs.FileInfo // nil for standard input
	closed atomic.Bool
	// awaited says that there has never been a file at the path, so that only path is set.
	awaited bool
}

// isPath tells a path from a port's name, which may hold a slash too.
func isPath(spec string) bool {
	if spec == stdinPath || filepath.IsAbs(spec) || strings.HasPrefix(spec, "./") || strings.HasPrefix(spec, "../") {
		return true
	}
	info, err := os.Stat(spec)
	return err == nil && !info.IsDir() && !isVirtual(spec) && spec != everyKeyboard
}

// openStreams returns those that it opened, also on an error.
func openStreams(paths []string) (streams []*stream, err error) {
	for _, path := range paths {
		s, err := openStream(path)
		if err != nil {
			return streams, cannotRead(path, err)
		}
		streams = append(streams, s)
	}
	return streams, nil
}

func cannotRead(path string, err error) error {
	return fmt.Errorf("cannot read MIDI from %s: %w", text.Printable(path), cause(err))
}

func closeStreams(streams []*stream) {
	for _, s := range streams {
		s.close()
	}
}

// openStream never blocks, neither on a FIFO nor on a busy device.
func openStream(path string) (*stream, error) {
	if path == stdinPath {
		return &stream{path: path, file: os.Stdin}, nil
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, errors.New("it is a folder; name a port, or a source of raw MIDI bytes")
	}
	s := &stream{path: path, info: info}
	if s.isFIFO() {
		// Being a writer too, we see no end of file when the real one closes.
		if s.file, err = os.OpenFile(path, os.O_RDWR, 0); err == nil {
			return s, nil
		}
	}
	if s.file, err = os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK|syscall.O_NOCTTY, 0); err != nil {
		return nil, err
	}
	if s.isSong() {
		s.close()
		return nil, errors.New("it is a MIDI file, not raw MIDI bytes; play it with --song")
	}
	return s, nil
}

func (s *stream) isSong() bool {
	var tag [4]byte
	if !s.info.Mode().IsRegular() {
		return false
	}
	_, err := s.file.ReadAt(tag[:], 0)
	return err == nil && (string(tag[:]) == "MThd" || string(tag[:]) == "RIFF")
}

func (s *stream) isFIFO() bool { return s.info != nil && s.info.Mode()&fs.ModeNamedPipe != 0 }

// canReturn reports whether the stream is worth reopening once it is lost.
func (s *stream) canReturn() bool { return s.awaited || s.info != nil && !s.info.Mode().IsRegular() }

func (s *stream) name() string {
	if s.path == stdinPath {
		return "standard input"
	}
	return s.path
}

func (s *stream) close() {
	s.closed.Store(true)
	if s.path != stdinPath {
		_ = s.file.Close() // nothing was written
	}
}

// cause strips from an error the path, which may not be printable.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
