package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/ui/panel"
)

// deviceFlags say where a live performance is heard, shown and kept.
type deviceFlags struct {
	output  audioout.Config
	wait    bool
	panel   panelFlags
	verbose bool
	record  recordFlags
	editor  editorFlags
	// onlyParts says that no other channel will be played, as in a demo.
	onlyParts bool
}

func (f *deviceFlags) add(flags *pflag.FlagSet) {
	flags.Var(word(&f.output.Device, "NAME"), "device", "the audio output, by part of its name")
	flags.Var(wholeNumber(&f.output.BufferFrames, "FRAMES", session.MinBufferFrames, session.MaxBufferFrames), "buffer",
		"larger cures crackle, smaller cuts latency\n(default 128; a JACK server has its own)")
	flags.Var(outputPair(&f.output.Outputs), "outputs", "the outputs for left and right (default 1,2)")
	f.panel.add(flags)
	addVerbose(flags, &f.verbose)
}

func addVerbose(flags *pflag.FlagSet, verbose *bool) {
	flags.BoolVar(verbose, "verbose", false, "show what the sound libraries print")
}

// play runs a session until its song or ctx ends, or the player quits. A rate of 0 leaves it to the device.
func (f *deviceFlags) play(ctx context.Context, config session.Config, rate int) error {
	signal.Ignore(syscall.SIGPIPE) // a log that closes must not end the sound
	config.Output, config.Wait, config.TailSeconds = f.output, f.wait, songTailSeconds
	config.Output.Rate = rate
	config.Noise = noise(f.verbose)
	// The panel drops this signal: there Ctrl-Z is a key, and being stopped would garble the screen.
	ctrlZ := catchCtrlZ()
	ctx, quit := context.WithCancel(ctx)
	defer quit()
	editor := &editor{flags: &f.editor, quit: func() {
		quit()
		limitWindingUp()
	}}
	defer editor.close()
	if err := editor.listen(); err != nil {
		return err
	}
	show, interests := linesDisplay(ctrlZ, f.onlyParts), session.ProgramNotices
	messages := new(relay)
	hasPanel := f.panel.canShow(config.MIDI)
	if hasPanel {
		show, interests = f.panel.display(config.Song != nil, editor), panel.Interests
		if config.Noise != nil && isTerminal(os.Stderr) {
			config.Noise = messages
		}
	}
	s := session.New(config)
	news := s.Subscribe(interests)
	editor.follow(s)
	if err := f.record.start(s); err != nil {
		return err
	}
	if err := s.Start(ctx); err != nil {
		if ctx.Err() != nil {
			return nil
		}
		return withDeviceAdvice(err)
	}
	messages.session.Store(s)
	editor.start()
	shown := show(ctx, s, news)
	editor.close()
	if !hasPanel && editor.server != nil {
		sayUnsaved(s.State().UnsavedNames())
	}
	s.Close()
	return errors.Join(shown, finish(s, news))
}

// limitWindingUp does for a view's quit what untilSignal does for a signal.
func limitWindingUp() { time.AfterFunc(graceTime, func() { os.Exit(0) }) }

func sayUnsaved(names []string) {
	if len(names) > 0 {
		say("Edits to %s were not saved.", strings.Join(names, ", "))
	}
}

// A display shows a session for as long as it should last.
type display func(ctx context.Context, s *session.Session, news *session.View) error

// finish ends the take of a session that has closed, and says how both went.
func finish(s *session.Session, news *session.View) error {
	take, err := s.StopRecording()
	for range len(news.Notices()) {
		say("%s", <-news.Notices())
	}
	if err == nil {
		sayRecorded(take)
	}
	sayFarewell(s.State().Status)
	return err
}

func sayFarewell(status host.Status) {
	switch status.Dropouts {
	case 0:
		say("Stopped: 0 dropouts.")
	case 1:
		say("Stopped: 1 dropout.")
	default:
		say("Stopped: %d dropouts. A larger --buffer may cure them.", status.Dropouts)
	}
	if status.Dropouts > 1 && status.Output.Priority == "normal" {
		say("So may real-time priority, which RealtimeKit (rtkit) or an rtprio limit gives.")
	}
	if status.Shed > 0 {
		say("Notes cut short to keep up: %d. Try fewer --voices.", status.Shed)
	}
}

// withDeviceAdvice adds what there is, and what to do, to a device's refusal.
func withDeviceAdvice(err error) error {
	refusal, ok := errors.AsType[*host.DeviceError](err)
	if !ok {
		return err
	}
	lines := []string{refusal.Cause}
	if len(refusal.Devices) == 0 {
		lines = append(lines, "To write a file instead: sideband demo -o demo.wav, or sideband render.")
	} else {
		lines = append(lines, deviceLines(refusal.Devices)...)
		lines = append(lines, "Choose one with --device and part of its name. If it is busy, close the program that holds it.")
	}
	return errors.New(strings.Join(lines, "\n"))
}
