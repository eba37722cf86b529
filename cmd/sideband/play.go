package main

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/live"
	"github.com/sideband-synth/sideband/internal/player"
)

const minBufferFrames, maxBufferFrames = 16, 16384

type playFlags struct {
	sound  soundFlags
	device deviceFlags
	midi   []string
	song   string
}

func playCommand() *cobra.Command {
	f := new(playFlags)
	cmd := &cobra.Command{
		Use:   "play [PATCH]",
		Short: "Play live from a MIDI keyboard",
		Long: "Play live until Ctrl-C. PATCH is a factory patch, one of your own, or a path;\n" +
			"the default is organ. A patch's file is reloaded whenever it is saved.\n" +
			"If the audio device is lost, play waits for it to return.",
		Example: `  sideband play bell
  sideband play organ --midi keystation --device usb --buffer 64
  sideband play --song song.mid`,
		Args: atMostOne("patch"),
		RunE: func(_ *cobra.Command, args []string) error { return f.run(optional(args)) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(words(&f.midi, "NAME|PATH|none"), "midi",
		"a port by part of its name, or raw MIDI from\na device, a FIFO or -; repeatable (default:\nevery keyboard, and a virtual port)")
	flags.Var(word(&f.song, "FILE.mid"), "song", "play this MIDI file, and end when it does")
	f.device.add(flags)
	f.sound.addPatching(flags)
	f.sound.addEngine(flags)
	return cmd
}

func (f *playFlags) run(patchName string) (err error) {
	ctx := untilSignal(0)
	if lower := strings.ToLower(patchName); strings.HasSuffix(lower, ".mid") || strings.HasSuffix(lower, ".midi") {
		return usagef("%s is a song, not a patch; play it with --song %[1]s", patchName)
	}
	config := live.Config{MIDI: f.midi}
	if f.song != "" {
		if config.Song, err = readSong(f.song); err != nil {
			return err
		}
	}
	if f.song != "" && patchName == "" {
		config.Engine, err = f.sound.loadForSong()
	} else {
		config.Engine, err = f.sound.loadWithBank(patchName)
	}
	if err != nil {
		return err
	}
	if f.song != "" && patchName != "" {
		config.Song = withoutProgramChanges(config.Song)
	}
	config.Files = f.sound.files
	return f.device.play(ctx, config)
}

// deviceFlags choose the audio output.
type deviceFlags struct {
	output  audioout.Config
	verbose bool
}

func (f *deviceFlags) add(flags *pflag.FlagSet) {
	flags.Var(word(&f.output.Device, "NAME"), "device", "the audio output, by part of its name")
	flags.Var(wholeNumber(&f.output.BufferFrames, "FRAMES", minBufferFrames, maxBufferFrames), "buffer",
		"larger cures crackle, smaller cuts latency\n(default 128, or JACK's period)")
	flags.Var(outputPair(&f.output.Outputs), "outputs", "the outputs for left and right (default 1,2)")
	flags.Bool("no-ui", false, "print plain lines of text")
	addVerbose(flags, &f.verbose)
}

func addVerbose(flags *pflag.FlagSet, verbose *bool) {
	flags.BoolVar(verbose, "verbose", false, "show what ALSA and JACK print")
}

// play runs a session until its song or ctx ends.
func (f *deviceFlags) play(ctx context.Context, config live.Config) error {
	signal.Ignore(syscall.SIGPIPE) // a log that closes must not end the sound
	config.Output, config.Noise, config.TailSeconds = f.output, noise(f.verbose), songTailSeconds
	config.Output.Rate = config.Engine.Rate
	session, err := live.Start(ctx, config)
	switch {
	case err == nil:
	case ctx.Err() != nil:
		return nil
	default:
		return withDeviceAdvice(err)
	}
	defer session.Close()
	announce(session, config.Engine)
	for {
		select {
		case notice := <-session.Notices():
			say("%s", notice)
		case <-session.Done():
			sayFarewell(session.Status())
			return nil
		}
	}
}

func announce(session *live.Session, config engine.Config) {
	say("Device: %s", live.Describe(session.Status().Output))
	say("Inputs: %s", cmp.Or(strings.Join(session.Inputs(), ", "), "none"))
	if config.Patch != nil {
		say("Patch:  %s", config.Patch.Name())
	}
	for _, channel := range slices.Sorted(maps.Keys(config.Parts)) {
		say("Part:   %s on channel %d", config.Parts[channel].Name(), channel)
	}
	say("Playing. Ctrl-C stops.")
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
