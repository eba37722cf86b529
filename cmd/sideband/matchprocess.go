package main

import (
	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/lab/match"
)

func matchProcessCommand() *cobra.Command {
	return &cobra.Command{
		Use:    match.Subcommand,
		Short:  "Match a recording for another sideband process",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE:   func(*cobra.Command, []string) error { return match.Serve(untilSignal(exitFailure)) },
	}
}
