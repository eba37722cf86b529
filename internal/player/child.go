package player

import (
	"context"
	"encoding/gob"
	"os"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/base/realtime"
)

const (
	reportInterval = time.Second / 30
	tidyInterval   = time.Second
	lastWordsTime  = 200 * time.Millisecond
)

// Serve is the whole life of the child. It returns when the parent closes the
// pipe, ctx ends, or the device is lost; the process must then exit.
func Serve(ctx context.Context) error {
	realtime.Dedicate()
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
	if asked.ListOnly {
		answer.Devices, err = audioout.Devices()
	} else if stream, err = audioout.Open(asked.Output); err == nil {
		answer.Info = stream.Info()
	} else if asked.ListOnFailure {
		answer.Devices, _ = audioout.Devices() // if this fails too, it is for the same reason
	}
	if err != nil {
		answer.Fault = err.Error()
	}
	return stream, answer
}

func perform(ctx context.Context, stream *audioout.Stream, in *gob.Decoder, out *gob.Encoder) error {
	var packed setup
	if err := in.Decode(&packed); err != nil {
		return err
	}
	p, err := newPerformer(packed, stream.Info())
	if err != nil {
		return err
	}
	realtime.Collect() // now, while it cannot be heard
	if err := stream.Start(p); err != nil {
		return err
	}
	hungUp := make(chan error, 1)
	go func() { hungUp <- takeCommands(p, in) }()
	playing, stop := context.WithCancel(ctx)
	defer stop()
	go sendReports(playing, p, stream, out)
	for tidy := time.Tick(tidyInterval); ; {
		select {
		case <-tidy:
			realtime.Tidy(p.engine.Status().Silent)
		case <-ctx.Done():
			return nil
		case err := <-hungUp:
			return err
		case <-stream.Lost():
			return stream.Err()
		}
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
func sendReports(playing context.Context, p *performer, stream *audioout.Stream, out *gob.Encoder) {
	var report Report
	output := stream.Info()
	for range time.Tick(reportInterval) {
		p.describe(&report)
		if playing.Err() == nil { // what becomes of a stream that is being closed is no news
			output = stream.Info()
		}
		report.Output, report.Dropouts = output, stream.Dropouts()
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
