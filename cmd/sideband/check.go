package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check SOUND|FILE...",
		Short: "Find the mistakes in patches, setups, set lists and profiles",
		Long: "Report each mistake by file and line, in patches, setups, set lists and controller\n" +
			"profiles, and in every file that they name. The exit status is 1 if there is any.",
		Example: `  sideband check my-bell.toml
  sideband check organ-trio nord`,
		Args: atLeastOne("patch, setup, set list or profile"),
		RunE: func(_ *cobra.Command, args []string) error { return check(args) },
	}
}

func check(names []string) error {
	for _, name := range names { // a verdict on one is printed before the next is read
		if entry, err := library.Find(name); err == nil {
			if err := overwrite.Protect(entry.Path); err != nil {
				return err
			}
		}
	}
	failed := 0
	for _, name := range names {
		warnings, err := performance.Check(name)
		sayWarnings(warnings)
		if err != nil {
			failed++
			sayLines(err.Error())
		} else if err := printLines(name + ": ok"); err != nil {
			return err
		}
	}
	if failed > 0 {
		return fmt.Errorf("the check failed for %d of %d", failed, len(names))
	}
	return nil
}
