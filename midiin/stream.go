package midiin

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"sync/atomic"
	"time"

	"github.com/sideband-synth/sideband/internal/base/text"
)

const (
	readBytes  = 4096
	writerPoll = 2 * time.Millisecond // between reads of a FIFO that has no writer
)

// A rawInput is a path that is read. It is read on while it is switched off, so
// that its writer never waits, and no old note is left to play later.
type rawInput struct {
	path, name string
	muted      atomic.Bool
}

func (in *Inputs) startStream(s *stream) {
	raw := &rawInput{path: s.path, name: text.Printable(s.name())}
	in.mu.Lock()
	in.raw = append(in.raw, raw)
	in.mu.Unlock()
	var src *source
	if !s.awaited {
		src = in.newSource(raw.name, &raw.muted)
	}
	in.workers.Go(func() {
		for s != nil {
			if !s.awaited {
				s.play(in.ctx, src)
				s.close()
				src.end()
			}
			if s = in.reopen(in.ctx, s); s != nil {
				src = in.newSource(raw.name, &raw.muted)
			}
		}
	})
}

// play feeds src until the stream is lost or ctx is done. A file or standard
// input that merely ends is not lost: its notes sound on.
func (s *stream) play(ctx context.Context, src *source) {
	// The read has its own goroutine because some, such as that of standard
	// input, cannot be interrupted.
	ended := make(chan error, 1)
	go func() { ended <- s.copyTo(src) }()
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ctx.Done():
			return
		case err := <-ended:
			if s.canReturn() {
				return
			}
			if !errors.Is(err, io.EOF) {
				src.inputs.reportf("MIDI input %s failed: %v", text.Printable(s.name()), cause(err))
				return
			}
		case <-ticker.C:
			if s.replaced() {
				return
			}
		}
	}
}

func (s *stream) copyTo(src *source) error {
	buffer := make([]byte, readBytes)
	for !s.closed.Load() {
		n, err := s.file.Read(buffer)
		src.Receive(buffer[:n])
		if errors.Is(err, io.EOF) && s.isFIFO() {
			time.Sleep(writerPoll)
		} else if err != nil {
			return err
		}
	}
	return fs.ErrClosed
}

// reopen waits for a lost stream to return. It gives nil if that cannot happen.
func (in *Inputs) reopen(ctx context.Context, lost *stream) *stream {
	name, reported := text.Printable(lost.name()), lost.awaited
	for lost.canReturn() && sleep(ctx, pollInterval) {
		s, err := openStream(lost.path)
		if err == nil && s.canReturn() {
			if reported {
				in.reportf("MIDI input connected: %s", name)
			}
			return s
		}
		if err == nil { // a plain file, left by a writer that came too early
			s.close()
		}
		if !reported {
			in.reportf("MIDI input disconnected: %s", name)
			reported = true
		}
	}
	return nil
}

// replaced reports whether the path has come to name another FIFO or device.
func (s *stream) replaced() bool {
	if !s.canReturn() {
		return false
	}
	now, err := os.Stat(s.path)
	return err == nil && !os.SameFile(now, s.info)
}

// sleep reports whether the time passed before ctx was done.
func sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
