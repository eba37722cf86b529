package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/audioout"
	"github.com/sideband-synth/sideband/engine"
	"github.com/sideband-synth/sideband/internal/base/atomicfile"
	"github.com/sideband-synth/sideband/internal/base/midi"
	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/host/offline"
	"github.com/sideband-synth/sideband/internal/performance"
)

const maxSeconds = 1e9 // far past any file, yet safe to count in frames

type renderFlags struct {
	sound       soundFlags
	file        fileFlags
	patch       string
	keys        []int
	velocity    int
	holdSeconds float64
}

func renderCommand() *cobra.Command {
	f := &renderFlags{velocity: 100, holdSeconds: 1}
	cmd := &cobra.Command{
		Use:   "render [FILE.mid] -o OUT.wav",
		Short: "Render a MIDI file or some notes to a WAV or FLAC file",
		Long: "Render a MIDI file, or the keys given with --note, to a stereo WAV or FLAC file.\n" +
			"A backing song starts at once, and may be all there is. The file ends when\n" +
			"both have ended and the sound has died away, or fades out at --tail.",
		Example: `  sideband render song.mid -o song.wav
  sideband render song.mid --patch brass --part 2=bell -o song.flac
  sideband render take.mid --patch organ-trio --backing song.mid -o take.wav
  sideband render --patch bell --note C4,E4,G4 --hold 2 --set index.max=3 -o chord.wav`,
		Args: atMostOne("MIDI file"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd.Flags(), optional(args)) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	f.file.add(flags)
	flags.Var(word(&f.patch, "SOUND"), "patch", "what every channel plays: a name or a path")
	flags.Var(keyList(&f.keys), "note", "play these keys instead of a song: 69 or A4")
	flags.Var(wholeNumber(&f.velocity, "N", 1, midi.MaxData), "velocity", "how hard --note strikes, 1 to 127")
	flags.Var(number(&f.holdSeconds, "SECONDS", 0, maxSeconds), "hold", "how long --note holds the keys")
	flags.Var(number(&f.file.tailSeconds, "SECONDS", 0, maxSeconds), "tail", "longest ring-out (default 15; for notes, 120)")
	f.sound.addStage(flags)
	f.sound.addPatching(flags)
	f.sound.addEngine(flags)
	return cmd
}

func (f *renderFlags) run(flags *pflag.FlagSet, songPath string) error {
	if err := f.checkUsage(flags, songPath); err != nil {
		return err
	}
	ctx := untilSignal(exitFailure)
	song, tailSeconds := score(f.chord), float64(songTailSeconds)
	if f.keys != nil {
		tailSeconds = noteTailSeconds
	}
	if !flags.Changed("tail") {
		f.file.tailSeconds = tailSeconds
	}
	if songPath != "" {
		file, err := readSong(songPath, f.patch == "")
		if err != nil {
			return err
		}
		if file.IsTake() {
			return f.renderTake(ctx, file)
		}
		song = file.EventsWithTempo
	}
	bank := performance.NoBank
	if songPath != "" && f.patch == "" {
		bank = performance.GeneralMIDI
	}
	p, err := f.sound.load(f.patch, bank)
	if err != nil {
		return err
	}
	config := f.sound.engineConfig(p)
	config.Backing.Starts = true
	return f.file.write(ctx, config, song)
}

func (f *renderFlags) checkUsage(flags *pflag.FlagSet, songPath string) error {
	switch {
	case songPath == "" && f.keys == nil && f.sound.request.Backing == "":
		return usagef("there is nothing to render; name a MIDI file, or give keys as in --note A4")
	case songPath != "" && f.keys != nil:
		return usagef("give either a MIDI file or --note, not both")
	case f.keys == nil && (flags.Changed("velocity") || flags.Changed("hold")):
		return usagef("--velocity and --hold go with --note, not with a MIDI file")
	case f.file.path == "":
		return usagef("name the file to write, as in -o out.wav")
	}
	return nil
}

func (f *renderFlags) chord(rate int) []engine.Event {
	if f.keys == nil {
		return nil
	}
	return offline.Chord(f.keys, f.velocity, frames(f.holdSeconds, rate))
}

func frames(seconds float64, rate int) int64 { return int64(math.Round(seconds * float64(rate))) }

// fileFlags describe a sound file to write.
type fileFlags struct {
	path        string
	bits        int
	tailSeconds float64
}

func (f *fileFlags) add(flags *pflag.FlagSet) {
	f.bits = 24
	flags.VarP(outputFile(&f.path, "OUT.wav"), "output", "o", "WAV, or FLAC if named .flac; - is standard output")
	flags.Var(choice(&f.bits, "16|24|32", 16, 24, 32), "bits", "bits in a sample; 32 is float, for WAV")
}

// leastFrames is how long the events last, or the backing song that starts with them.
func leastFrames(config engine.Config, events []engine.Event) (length int64) {
	song := config.Backing.Song
	if len(config.SetList) > 0 {
		song = cmp.Or(config.SetList[0].Song, song)
	}
	if song != nil {
		length = frames(song.Seconds(), config.Rate)
	}
	if len(events) > 0 {
		length = max(length, events[len(events)-1].Frame)
	}
	return length
}

func (f *fileFlags) write(ctx context.Context, config engine.Config, song score) error {
	path := f.path
	if path == "-" {
		if path = overwrite.Stdout; isTerminal(os.Stdout) {
			return usagef("standard output is a terminal; send it to a pipe or a file")
		}
	}
	config.Rate = cmp.Or(config.Rate, defaultRate)
	format, capacity, err := f.format(config.Rate)
	if err != nil {
		return err
	}
	events := song(config.Rate)
	length := leastFrames(config, events)
	room := format.MaxFrames() - length
	if room < 0 {
		minute := frames(60, config.Rate)
		return fmt.Errorf("cannot write %s: the sound lasts %d minutes, and %s %d; shorten it, or lower --rate or --bits",
			atomicfile.Name(path), length/minute+1, capacity, format.MaxFrames()/minute)
	}
	// From here on nothing makes garbage, and a collection would page in every idle voice.
	debug.SetGCPercent(-1)
	take, err := offline.New(config, events, min(frames(f.tailSeconds, config.Rate), room))
	if err != nil {
		return err
	}
	var source audioout.Source = take
	if isTerminal(os.Stderr) {
		meter := newProgressMeter(take)
		defer meter.erase()
		source = meter
	}
	err = format.Write(ctx, path, source)
	if errors.Is(err, context.Canceled) {
		return fmt.Errorf("interrupted; %s was not written", atomicfile.Name(path))
	}
	return err
}
