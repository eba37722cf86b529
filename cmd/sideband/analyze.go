package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/base/wav"
	"github.com/sideband-synth/sideband/internal/lab/analysis"
	"github.com/sideband-synth/sideband/internal/lab/picture"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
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
		Use:   "analyze SOUND|FILE.wav -o OUT.png",
		Short: "Draw a sound's note or a WAV file",
		Long: "Draw the waveform, envelopes, spectrogram and spectrum of one note of a sound, or of a WAV file.\n" +
			"For a patch, mark the predicted partials and print which harmonics its ratio gives.\n" +
			"For a setup, name the zones that play the key, and mark the partials that are measured.",
		Example: `  sideband analyze bell -o bell.png
  sideband analyze brass --note C3 --set index.max=8 -o brass.png
  sideband analyze electric-bass --note A0 --log -o bass.png
  sideband analyze recording.wav -o recording.png`,
		Args: cobra.MatchAll(atLeastOne("patch or a WAV file"), atMostOne("patch or WAV file")),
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
		return usagef("name a patch or a WAV file")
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
			say("sideband: warning: --%s is for a patch or a setup, and does nothing to a WAV file", name)
		}
	}
	sound, err := wav.Read(path)
	if err != nil {
		return nil, err
	}
	report, err := analysis.OfRecording(filepath.Base(path), sound)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return report, nil
}

// isRecording reports whether an argument names sound and not a patch, by its
// extension or its first bytes. Other formats count, so that the WAV reader can name them.
func isRecording(name string) bool {
	extension := strings.ToLower(filepath.Ext(name))
	if slices.Contains([]string{".wav", ".wave", ".aif", ".aiff", ".flac", ".mp3", ".ogg", ".m4a"}, extension) {
		return true
	}
	if entry, err := library.Find(name); errors.Is(err, library.ErrUnknown) || entry.Path != name {
		return false
	}
	info, err := os.Stat(name)
	if err != nil {
		return false
	}
	if !info.Mode().IsRegular() {
		// A pipe can be read only once, and sound is what is piped.
		return !info.IsDir() && extension != ".toml"
	}
	file, err := text.Open(name)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	var magic [4]byte
	_, err = io.ReadFull(file, magic[:])
	return err == nil && slices.Contains([]string{"RIFF", "RIFX", "RF64", "BW64", "FORM", "fLaC", "OggS"}, string(magic[:]))
}
