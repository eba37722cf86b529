package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/live"
	"github.com/sideband-synth/sideband/internal/player"
	"github.com/sideband-synth/sideband/internal/session/record"
)

const minBufferFrames, maxBufferFrames = 16, 16384

// deviceFlags say where a live performance is heard, shown and kept.
type deviceFlags struct {
	output  audioout.Config
	wait    bool
	panel   panelFlags
	verbose bool

	recordPath string
	force      bool
}

func (f *deviceFlags) add(flags *pflag.FlagSet) {
	flags.Var(word(&f.output.Device, "NAME"), "device", "the audio output, by part of its name")
	flags.Var(wholeNumber(&f.output.BufferFrames, "FRAMES", minBufferFrames, maxBufferFrames), "buffer",
		"larger cures crackle, smaller cuts latency\n(default 128; a JACK server has its own)")
	flags.Var(outputPair(&f.output.Outputs), "outputs", "the outputs for left and right (default 1,2)")
	f.panel.add(flags)
	addVerbose(flags, &f.verbose)
}

func addVerbose(flags *pflag.FlagSet, verbose *bool) {
	flags.BoolVar(verbose, "verbose", false, "show what the sound libraries print")
}

// play runs a session until its song or ctx ends, or the player quits.
func (f *deviceFlags) play(ctx context.Context, config live.Config) error {
	signal.Ignore(syscall.SIGPIPE) // a log that closes must not end the sound
	config.Output, config.Noise, config.TailSeconds = f.output, noise(f.verbose), songTailSeconds
	config.Output.Rate, config.Wait = config.Engine.Rate, f.wait
	messages := new(relay)
	recorder := record.New(messages.notify)
	if err := f.startRecording(recorder); err != nil {
		return err
	}
	config.Listen, config.Gap = recorder.Listen, recorder.Gap
	var show display
	if f.panel.canShow(config.MIDI) {
		catchCtrlZ() // and drop it: to the panel that is a key, and being stopped would garble the screen
		show = f.panel.prepare(&config, recorder, messages)
	} else {
		show = prepareLines(&config)
	}
	session, err := live.Start(ctx, config)
	if err != nil {
		_ = recorder.Stop() // it has had no sound
		if ctx.Err() != nil {
			return nil
		}
		return withDeviceAdvice(err)
	}
	messages.session.Store(session)
	shown := show(ctx, session, config)
	session.Close()
	return errors.Join(shown, finish(session, recorder))
}

func (f *deviceFlags) startRecording(recorder *record.Recorder) error {
	if f.recordPath == "" {
		if f.force {
			return usagef("--force goes with --record")
		}
		return nil
	}
	err := recorder.Start(f.recordPath, f.force)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists; choose another name, or add --force to replace it", f.recordPath)
	}
	return err
}

// A display shows a session for as long as it should last.
type display func(context.Context, *live.Session, live.Config) error

// finish ends the take of a session that has closed, and says how both went.
func finish(session *live.Session, recorder *record.Recorder) error {
	take := recorder.Status()
	err := recorder.Stop()
	for range len(session.Notices()) {
		say("%s", <-session.Notices())
	}
	if take.On && take.Seconds > 0 && err == nil {
		say("Recorded %s (%.1f s)%s.", take.Path, take.Seconds, describeGaps(take))
	}
	sayFarewell(session.Status())
	return err
}

func describeGaps(take record.Status) string {
	switch take.Gaps {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf(", with a gap of %.2f s", take.GapSeconds)
	}
	return fmt.Sprintf(", with %d gaps of %.2f s in all", take.Gaps, take.GapSeconds)
}

func sayFarewell(status live.Status) {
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
	refusal, ok := errors.AsType[*player.DeviceError](err)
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
