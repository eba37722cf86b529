package main

import (
	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/player"
)

func audioProcessCommand() *cobra.Command {
	return &cobra.Command{
		Use:    player.Subcommand,
		Short:  "Drive the sound card for another sideband process",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE:   func(*cobra.Command, []string) error { return player.Serve(untilSignal(0)) },
	}
}
