package main

import (
	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/ui/window"
)

func windowProcessCommand() *cobra.Command {
	return &cobra.Command{
		Use:    window.Subcommand,
		Short:  "Show the editor in a plugin's window for another sideband process",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE:   func(*cobra.Command, []string) error { return window.Serve() },
	}
}
