package host

import (
	"bufio"
	"context"
	"encoding/gob"
	"io"
	"os"
	"time"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/base/realtime"
)

const (
	reportInterval = time.Second / 30
	// quietReportInterval is how often a child that has no news shows that it is alive.
	quietReportInterval = time.Second
	tidyInterval        = time.Second
	lastWordsTime       = 200 * time.Millisecond
)

// Serve is the whole life of the child. It returns when the parent closes the
// pipe, ctx ends, or the device is lost; the process must then exit.
func Serve(ctx context.Context) error {
	realtime.Dedicate()
	pipe, err := claimStdout()
	if err != nil {
		return err
	}
	input := bufio.NewReader(os.Stdin) // gob reads no more than its message from this, so commands can follow
	in, out := gob.NewDecoder(input), gob.NewEncoder(pipe)
	var asked request
	if err := in.Decode(&asked); err != nil {
		return err
	}
	device, answer := open(asked)
	if device != nil {
		defer device.Close()
	}
	if err := out.Encode(answer); err != nil || device == nil {
		return err
	}
	var start setup
	if err := in.Decode(&start); err != nil {
		return err
	}
	if err = device.perform(ctx, start, input, out); err != nil {
		sayLastWords(out, err)
	}
	return err
}

// An output is what drives the child's engine: a sound card or a DAW.
type output interface {
	Info() audioout.Info
	// perform returns as Serve does.
	perform(ctx context.Context, start setup, commands io.Reader, out *gob.Encoder) error
	Close()
}

// open returns nil where it has only listed the devices, or has failed.
func open(asked request) (device output, answer reply) {
	var err error
	switch {
	case asked.ListOnly:
		answer.Devices, err = audioout.Devices()
	case asked.InPlugin:
		device, err = openPlugin(asked.Output.Rate)
	default:
		if device, err = openCard(asked.Output); err != nil && asked.ListOnFailure {
			answer.Devices, _ = audioout.Devices() // if this fails too, it is for the same reason
		}
	}
	if err != nil {
		answer.Fault = err.Error()
	} else if device != nil {
		answer.Info = device.Info()
	}
	return device, answer
}

// A card is a sound card or a sound server.
type card struct{ *audioout.Stream }

func openCard(config audioout.Config) (output, error) {
	stream, err := audioout.Open(config)
	if err != nil {
		return nil, err
	}
	return card{stream}, nil
}

func (stream card) perform(ctx context.Context, start setup, commands io.Reader, out *gob.Encoder) error {
	s, err := newSource(start, stream.Info())
	if err != nil {
		return err
	}
	realtime.Collect() // now, while it cannot be heard
	if err := stream.Start(s); err != nil {
		return err
	}
	playing, stop := context.WithCancel(ctx)
	defer stop()
	ended := make(chan error, 2)
	go func() { ended <- takeCommands(commands, s.obey) }()
	go func() { ended <- sendReports(playing, s, stream.Stream, out) }()
	select {
	case <-ctx.Done():
		return nil
	case err := <-ended:
		return err
	case <-stream.Lost():
		return stream.Err()
	}
}

// sendReports is the only goroutine that a stalled parent holds up. It begins
// once the device has taken some sound, and returns nil when the pipe closes.
func sendReports(playing context.Context, s *source, stream *audioout.Stream, out *gob.Encoder) error {
	news, tidied := report{Output: stream.Info()}, time.Now()
	for tick := time.Tick(reportInterval); ; {
		<-tick
		if s.engine.Status().Frame == 0 {
			continue
		}
		wasQuiet := s.isQuiet() // first, so that the report has all that came before the quiet
		if err := s.report(&news); err != nil {
			return err
		}
		if playing.Err() == nil { // what becomes of a stream that is being closed is no news
			news.Output = stream.Info()
		}
		news.Dropouts = stream.Dropouts()
		if closed := out.Encode(&news) != nil; closed {
			return nil
		}
		if time.Since(tidied) >= tidyInterval {
			s.tidy()
			tidied = time.Now()
		}
		if wasQuiet {
			select {
			case <-s.stirred:
			case <-playing.Done(): // for the last count of dropouts
			case <-time.After(quietReportInterval):
			}
		}
	}
}

// sayLastWords does not wait for a parent that is not listening.
func sayLastWords(out *gob.Encoder, fault error) {
	said := make(chan struct{})
	go func() {
		defer close(said)
		_ = out.Encode(&report{Fault: fault.Error()})
	}()
	select {
	case <-said:
	case <-time.After(lastWordsTime):
	}
}
