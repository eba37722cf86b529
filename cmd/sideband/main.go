// Sideband is a polyphonic two-operator FM synthesizer. It plays from a MIDI
// keyboard to a sound card, and renders MIDI files to WAV or FLAC. Run sideband --help.
package main

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/performance/library"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

// version is set by the linker for a release; see scripts/dist.sh.
var version = "0.1.0-dev"

// A usageError is a mistake on the command line itself.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	started := false // until then, any error is cobra's complaint about the command line
	root := rootCommand()
	root.PersistentPreRunE = func(cmd *cobra.Command, args []string) error {
		started = true
		guardInputs(cmd.Flags())
		return applyConfig(cmd.Flags(), len(args) > 0)
	}
	cmd, err := root.ExecuteC()
	if err == nil {
		return
	}
	if refusal, ok := errors.AsType[*overwrite.Error](err); ok {
		err = usageError{refusal}
	}
	sayLines("sideband: " + err.Error())
	if !started || errors.As(err, new(usageError)) {
		say("Run `%s --help` for usage.", cmd.CommandPath())
		os.Exit(exitUsage)
	}
	os.Exit(exitFailure)
}

// rootCommand is play under another name, and holds the other commands.
func rootCommand() *cobra.Command {
	root := playCommand()
	root.Use = "sideband [SOUND]"
	root.Short = "A polyphonic two-operator FM synthesizer"
	root.Long = "Sideband is a polyphonic two-operator FM synthesizer.\n" +
		"With no command it plays live, as `sideband play` does."
	root.Example = `  sideband                               # play the organ from a keyboard
  sideband bell                          # play another sound
  sideband demo                          # hear it without a keyboard
  sideband render song.mid -o song.wav   # turn a MIDI file into sound`
	root.Version = version
	root.SetVersionTemplate("sideband {{.Version}}\n")
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SuggestionsMinimumDistance = 2
	root.Args = patchOrMistypedCommand
	root.AddCommand(playCommand(), editCommand(), renderCommand(), demoCommand(), patchesCommand(),
		checkCommand(), analyzeCommand(), matchCommand(), devicesCommand(), audioProcessCommand(), matchProcessCommand(), manualCommand(),
		pluginSessionCommand(), windowProcessCommand())
	addCompletion(root)
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if args := cmd.Flags().Args(); cmd == root && len(args) > 0 {
			if mistyped := patchOrMistypedCommand(root, args[:1]); mistyped != nil {
				return mistyped
			}
		}
		return err
	})
	return root
}

func patchOrMistypedCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if _, err := library.Find(args[0]); errors.Is(err, library.ErrUnknown) {
		if similar := root.SuggestionsFor(args[0]); len(similar) > 0 {
			return usagef("there is no command or patch %q; did you mean `sideband %s`?", args[0], similar[0])
		}
	}
	return atMostOne("sound")(root, args)
}

func atMostOne(thing string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) > 1 {
			return usagef("expected one %s, but got %d: %s", thing, len(args), strings.Join(args, ", "))
		}
		return nil
	}
}

func atLeastOne(thing string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) == 0 {
			return usagef("name a %s", thing)
		}
		return nil
	}
}
