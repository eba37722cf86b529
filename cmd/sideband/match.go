package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/match"
	"github.com/sideband-synth/sideband/internal/lab/measure"
	"github.com/sideband-synth/sideband/internal/lab/picture"
)

const matchHeapBytes = 1 << 30

type matchFlags struct {
	path, plot string
	keys       []int
	layers     int
	force      bool
}

func matchCommand() *cobra.Command {
	f := &matchFlags{layers: 1}
	cmd := &cobra.Command{
		Use:   "match RECORDING -o PATCH.toml",
		Short: "Turn a recording of one note into a patch",
		Long: fmt.Sprintf("Find the ratios and envelopes that best imitate a recording of one note, of up to %d s,\n", match.MaxSeconds) +
			"and write them as a patch. Print the pitch, the ratios and the spectral error that remains.\n" +
			recordingFormatsHelp,
		Example: `  sideband match note.wav -o matched.toml
  sideband match note.wav -o layered.toml --note A4 --layers 2 --plot layered.png`,
		Args: cobra.MatchAll(atLeastOne("recording"), atMostOne("recording")),
		RunE: func(_ *cobra.Command, args []string) error { return f.run(args[0]) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.VarP(outputFile(&f.path, "PATCH.toml"), "output", "o", "the patch to write")
	flags.Var(value{"KEY", "", keyList(&f.keys).Set}, "note", "the recording's key, 69 or A4 (default: found)")
	flags.Var(wholeNumber(&f.layers, "N", 1, match.MaxLayers), "layers", "the most operator pairs to use, 1 to 4")
	flags.Var(outputFile(&f.plot, "OUT.png"), "plot", "draw both spectrograms and the envelopes")
	flags.BoolVar(&f.force, "force", false, "replace the patch if it exists")
	return cmd
}

func (f *matchFlags) checkUsage() error {
	switch {
	case f.path == "" || f.path == "-":
		return usagef("name the patch to write, as in -o mine.toml")
	case len(f.keys) > 1:
		return usagef("--note takes one key here, but got %d", len(f.keys))
	case f.plot != "" && atomicfile.SameTarget(f.plot, f.path):
		return usagef("-o and --plot both name %s", f.path)
	}
	return nil
}

func (f *matchFlags) mayWrite() error {
	if info, err := os.Stat(f.path); err == nil && info.Mode().IsRegular() && !f.force {
		return fmt.Errorf("%s exists; give --force to replace it, or choose another name", f.path)
	}
	return nil
}

func (f *matchFlags) run(input string) error {
	if err := f.checkUsage(); err != nil {
		return err
	}
	ctx := untilSignal(exitFailure)
	sound, err := readRecording(ctx, input, match.MaxDecodedSeconds)
	if errors.Is(err, context.Canceled) {
		return fmt.Errorf("interrupted; %s was not written", f.path)
	} else if err != nil {
		return err
	}
	if err := f.mayWrite(); err != nil {
		return err
	}
	draft, err := atomicfile.Create(f.path) // now, so that a wrong folder is known before the work
	if err != nil {
		return err
	}
	defer draft.Discard()
	result, err := f.match(ctx, input, sound)
	if errors.Is(err, context.Canceled) {
		return fmt.Errorf("interrupted; %s was not written", f.path)
	} else if err != nil {
		return fmt.Errorf("cannot match %s: %w", input, err)
	}
	if _, err := draft.Write(result.TOML); err != nil {
		return err
	}
	if err := f.mayWrite(); err != nil { // again, since the match took some seconds
		return err
	}
	if err := draft.Commit(); err != nil {
		return err
	}
	if err := printLines(f.describe(result)...); err != nil || f.plot == "" {
		return err
	}
	return picture.WritePNG(f.plot, result.Picture(filepath.Base(input)))
}

func (f *matchFlags) match(ctx context.Context, input string, sound *wav.Sound) (*match.Result, error) {
	source := filepath.Base(input)
	options := match.Options{Name: strings.TrimSuffix(source, filepath.Ext(source)), Source: source, Key: match.AnyKey, Layers: f.layers}
	if f.keys != nil {
		options.Key = f.keys[0]
	}
	if isTerminal(os.Stderr) {
		options.Progress = func(share float64) { showProgress("Matching", share) }
		options.Progress(0)
		defer eraseProgress()
	}
	// The search makes spectrograms by the thousand, and would spend a third of its time collecting them.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(matchHeapBytes)
	return match.Match(ctx, sound, options)
}

func (f *matchFlags) describe(r *match.Result) []string {
	off := measure.Cents(r.PitchHz, 440*math.Exp2(float64(r.Key-analyzedKey)/12))
	lines := []string{
		fmt.Sprintf("Pitch:   %.2f Hz, key %d (%s), %+.0f cents", r.PitchHz, r.Key, text.KeyName(r.Key), off),
		fmt.Sprintf("Note:    starts at %.2f s; %s", r.OnsetSeconds, r.Life),
	}
	for i, layer := range r.Layers {
		lines = append(lines, fmt.Sprintf("Layer %c: %s", 'a'+i, layer))
	}
	if len(r.Layers) < f.layers {
		lines = append(lines, "A further layer would not bring it closer.")
	}
	lines = append(lines, fmt.Sprintf("Error:   %.3f (spectral; 0 is exact, 1 has nothing in common)", r.Error))
	if r.ErrorOverRumble < r.Error-0.02 {
		lines = append(lines, fmt.Sprintf("The recording rumbles under %d Hz. Without that, the error is %.3f.", match.RumbleHz, r.ErrorOverRumble))
	}
	if r.ErrorOverRumble > match.PoorFit {
		advice := "."
		if len(r.Layers) == f.layers && f.layers < match.MaxLayers {
			advice = "; more --layers may help."
		}
		lines = append(lines, "Two operators fit this sound poorly, so the patch is only a rough likeness"+advice)
	}
	return lines
}
