package main

import (
	"context"
	"errors"
	"runtime"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/internal/host"
	"github.com/sideband-synth/sideband/midiin"
)

func devicesCommand() *cobra.Command {
	var verbose bool
	cmd := &cobra.Command{
		Use:     "devices",
		Short:   "List audio outputs and MIDI inputs",
		Long:    "List the audio outputs and MIDI inputs. Part of a name is enough for --device or --midi.",
		Example: "  sideband devices",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return listDevices(cmd.Context(), verbose) },
	}
	addVerbose(cmd.Flags(), &verbose)
	return cmd
}

func addMIDI(flags *pflag.FlagSet, specs *[]string) {
	help := "a port by part of its name, or raw MIDI from\na device, a FIFO or -; repeatable (default:\nevery keyboard, and a virtual port)"
	if runtime.GOOS == "windows" {
		help = "a port by part of its name, or raw MIDI from\na file or -; repeatable (default: every\nkeyboard)"
	}
	flags.Var(words(specs, "NAME|PATH|none"), "midi", help)
}

// listDevices treats a missing sound system as an answer, not a failure.
func listDevices(ctx context.Context, verbose bool) error {
	devices, err := host.Devices(ctx, noise(verbose))
	lines := deviceLines(devices)
	if _, answered := errors.AsType[*host.DeviceError](err); answered {
		lines = section("Audio outputs", nil, err)
	} else if err != nil {
		return err
	}
	ports, err := midiin.DescribePorts()
	return printLines(append(lines, section("MIDI inputs", ports, err)...)...)
}

func deviceLines(devices []audioout.Device) []string {
	var names []string
	for _, device := range devices {
		names = append(names, device.String())
	}
	return section("Audio outputs", names, nil)
}

func section(title string, items []string, whyNone error) []string {
	if whyNone != nil {
		items = []string{"none: " + whyNone.Error()}
	} else if len(items) == 0 {
		items = []string{"none"}
	}
	lines := []string{title + ":"}
	for _, item := range items {
		lines = append(lines, "  "+item)
	}
	return lines
}
