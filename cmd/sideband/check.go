package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session/config"
)

func checkCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check SOUND|FILE...",
		Short: "Find the mistakes in patches, setups, set lists and profiles",
		Long: "Report each mistake by file and line, in patches, setups, set lists and controller\n" +
			"profiles and your config file, and in every file that they name. The exit status\n" +
			"is 1 if there is any.",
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
		warnings, err := checkOne(name)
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

func checkOne(name string) (warnings []string, err error) {
	if file, err := userConfig(); err == nil && overwrite.Same(name, file.Path) {
		return checkConfig(file)
	}
	return performance.Check(name)
}

// checkConfig loads what a start with no arguments would play.
func checkConfig(file config.File) (warnings []string, err error) {
	preferences, err := file.Read()
	if err != nil {
		return nil, err
	}
	f := new(playFlags)
	flags := f.command().Flags()
	for _, p := range preferences {
		if err := setFlag(flags, p.From(file.Path)); err != nil {
			return nil, err
		}
	}
	request := f.sound.request
	if request.SetList == "" {
		request.Patch = f.patch
	}
	_, warnings, err = performance.Load(request)
	return warnings, err
}
