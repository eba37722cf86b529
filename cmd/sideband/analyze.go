package main

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/lab/analysis"
	"github.com/sideband-synth/sideband/internal/lab/picture"
	"github.com/sideband-synth/sideband/internal/performance"
)

const (
	analyzedKey            = 69 // A4
	maxAnalyzedHoldSeconds = 120
)

type analyzeFlags struct {
	sound soundFlags
	note  analysis.Note
	keys  []int
	path  string
	log   bool
}

func analyzeCommand() *cobra.Command {
	f := &analyzeFlags{note: analysis.Note{Key: analyzedKey, Velocity: 100, HoldSeconds: 3}}
	cmd := &cobra.Command{
		Use:   "analyze SOUND|RECORDING -o OUT.png",
		Short: "Draw a sound's note or a recording",
		Long: "Draw the waveform, envelopes, spectrogram and spectrum of one note of a sound, or of a recording.\n" +
			"For a patch, mark the predicted partials and print which harmonics its ratio gives.\n" +
			"For a setup, name the zones that play the key, and mark the partials that are measured.\n" +
			recordingFormatsHelp,
		Example: `  sideband analyze bell -o bell.png
  sideband analyze brass --note C3 --set index.max=8 -o brass.png
  sideband analyze electric-bass --note A0 --log -o bass.png
  sideband analyze recording.wav -o recording.png`,
		Args: cobra.MatchAll(atLeastOne("patch or a recording"), atMostOne("patch or recording")),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd.Flags(), args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.VarP(outputFile(&f.path, "OUT.png"), "output", "o", "the picture to write")
	flags.BoolVar(&f.log, "log", false, "draw frequency on logarithmic axes")
	flags.Var(value{"KEY", "A4", keyList(&f.keys).Set}, "note", "the key to play: 69 or A4")
	flags.Var(wholeNumber(&f.note.Velocity, "N", 1, midi.MaxData), "velocity", "how hard it is struck, 1 to 127")
	flags.Var(number(&f.note.HoldSeconds, "SECONDS", 0, maxAnalyzedHoldSeconds), "hold", "how long it is held")
	flags.Var(words(&f.sound.request.Settings, "KEY=VALUE"), "set", "change the sound: index.max=3; repeatable")
	flags.Uint64Var(&f.note.Seed, "seed", 0, "start the random numbers from `N`")
	return cmd
}

func (f *analyzeFlags) run(flags *pflag.FlagSet, input string) error {
	switch {
	case input == "":
		return usagef("name a patch or a recording")
	case f.path == "" || f.path == "-":
		return usagef("name the picture to write, as in -o out.png")
	case len(f.keys) > 1:
		return usagef("--note takes one key here, but got %d", len(f.keys))
	}
	var report *analysis.Report
	var err error
	if isRecording(input) {
		report, err = analyzeRecording(flags, input)
	} else {
		report, err = f.analyzePatch(input)
	}
	if err != nil {
		return err
	}
	if err := picture.WritePNG(f.path, report.Picture(f.log)); err != nil {
		return err
	}
	return printLines(report.Story...)
}

func (f *analyzeFlags) analyzePatch(name string) (*analysis.Report, error) {
	p, err := f.sound.load(name, performance.NoBank)
	if err != nil {
		return nil, err
	}
	if f.keys != nil {
		f.note.Key = f.keys[0]
	}
	if len(p.Setups) > 0 {
		return analyzeSetup(cmp.Or(p.Setups[0].File.Name, name), p, f.note)
	}
	f.note.Patch = p.Zones[0].Patch
	return analysis.OfNote(f.note)
}

func analyzeRecording(flags *pflag.FlagSet, path string) (*analysis.Report, error) {
	for _, name := range []string{"note", "velocity", "hold", "set", "seed"} {
		if flags.Changed(name) {
			say("sideband: warning: --%s is for a patch or a setup, and does nothing to a recording", name)
		}
	}
	sound, err := readRecording(context.Background(), path, 0)
	if err != nil {
		return nil, err
	}
	report, err := analysis.OfRecording(filepath.Base(path), sound)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return report, nil
}
