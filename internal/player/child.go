package player

import (
	"context"
	"encoding/gob"
	"errors"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/sideband-synth/sideband/audioout"
)

const (
	reportInterval = time.Second / 30
	lastWordsTime  = 200 * time.Millisecond

	// The callback needs one of the runtime's processors the moment it is
	// called, even while a patch is being parsed on a machine with one core.
	leastProcessors = 4

	// A collection can hold up the start of a callback, so none runs until the heap is this
	// large. Only loading patches makes garbage to speak of.
	heapLimitBytes = 512 << 20
)

// TuneRuntime sets Go's scheduler and collector up for a process that plays.
func TuneRuntime() {
	runtime.GOMAXPROCS(max(runtime.GOMAXPROCS(0), leastProcessors))
	debug.SetGCPercent(-1)
	debug.SetMemoryLimit(heapLimitBytes)
}

// Serve is the whole life of the child. It returns when the parent closes the
// pipe, ctx ends, or the device is lost; the process must then exit.
func Serve(ctx context.Context) error {
	TuneRuntime()
	pipe, err := claimStdout()
	if err != nil {
		return err
	}
	in, out := gob.NewDecoder(os.Stdin), gob.NewEncoder(pipe)
	var asked request
	if err := in.Decode(&asked); err != nil {
		return err
	}
	stream, answer := open(asked)
	if stream != nil {
		defer stream.Close()
	}
	if err := out.Encode(answer); err != nil || stream == nil {
		return err
	}
	if err = perform(ctx, stream, in, out); err != nil {
		sayLastWords(out, err)
	}
	return err
}

func open(asked request) (stream *audioout.Stream, answer reply) {
	var err error
	if answer.Devices, err = audioout.Devices(); err == nil && !asked.ListOnly {
		stream, err = audioout.Open(asked.Output)
	}
	if err != nil {
		answer.Fault = err.Error()
	} else if stream != nil {
		answer.Info = stream.Info()
	}
	return stream, answer
}

func perform(ctx context.Context, stream *audioout.Stream, in *gob.Decoder, out *gob.Encoder) error {
	var packed setup
	if err := in.Decode(&packed); err != nil {
		return err
	}
	p, err := newPerformer(packed, stream.Info().Rate)
	if err != nil {
		return err
	}
	runtime.GC() // now, while it cannot be heard
	if err := stream.Start(p); err != nil {
		return err
	}
	hungUp := make(chan error, 1)
	go func() { hungUp <- takeCommands(p, in) }()
	go sendReports(p, stream, out)
	select {
	case <-ctx.Done():
		return nil
	case err := <-hungUp:
		return err
	case <-stream.Lost():
		return errors.New("the audio device stopped")
	}
}

// takeCommands returns nil when the pipe closes, even in mid-message.
func takeCommands(p *performer, in *gob.Decoder) error {
	for {
		var c command
		if closed := in.Decode(&c) != nil; closed {
			return nil
		}
		if err := p.obey(c); err != nil {
			return err
		}
	}
}

// sendReports is the only goroutine that a stalled parent holds up. It begins
// once the device has taken some sound.
func sendReports(p *performer, stream *audioout.Stream, out *gob.Encoder) {
	var report Report
	for range time.Tick(reportInterval) {
		p.describe(&report)
		report.Dropouts = stream.Dropouts()
		if report.Frame > 0 && out.Encode(&report) != nil {
			return
		}
	}
}

// sayLastWords does not wait for a parent that is not listening.
func sayLastWords(out *gob.Encoder, fault error) {
	said := make(chan struct{})
	go func() {
		defer close(said)
		_ = out.Encode(&Report{Fault: fault.Error()})
	}()
	select {
	case <-said:
	case <-time.After(lastWordsTime):
	}
}
