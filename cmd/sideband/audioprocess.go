package main

import (
	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/host"
)

func audioProcessCommand() *cobra.Command {
	return &cobra.Command{
		Use:    host.Subcommand,
		Short:  "Drive the sound card for another sideband process",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE:   func(*cobra.Command, []string) error { return host.Serve(untilSignal(0)) },
	}
}
