package main

import (
	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/ui/plugin"
)

func pluginSessionCommand() *cobra.Command {
	return &cobra.Command{
		Use:    plugin.Subcommand,
		Short:  "Play for the plugin in a DAW",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			socket, memory := plugin.Inherit()
			return plugin.Serve(untilSignal(0), plugin.Config{
				Socket: socket, Memory: memory, Version: version,
				Warn: func(line string) { say("sideband: warning: %s", line) },
			})
		},
	}
}
