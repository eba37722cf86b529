package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/session"
)

type playFlags struct {
	sound  soundFlags
	device deviceFlags
	recall resumeFlags
	midi   []string
	patch  string
	song   string
}

func playCommand() *cobra.Command { return new(playFlags).command() }

func (f *playFlags) command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "play [SOUND]",
		Short: "Play live from a MIDI keyboard",
		Long: "Play live until Ctrl-C. SOUND is a patch or a setup: the factory's, your own,\n" +
			"or a path. The default is organ. A file is reloaded whenever it is saved.\n" +
			"On a terminal a panel opens, to play, edit and save from; ? lists its keys.\n" +
			"If the audio device is lost, play waits for it to return.",
		Example: `  sideband play bell
  sideband play organ --midi keystation --device usb --buffer 64
  sideband play organ-trio --controller nord --backing song.mid
  sideband play --song song.mid`,
		Args: atMostOne("sound"),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) > 0 && f.patch != "" {
				return usagef("give either SOUND or --patch, not both")
			}
			return f.run(cmp.Or(optional(args), f.patch))
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(word(&f.patch, "SOUND"), "patch", "the same as SOUND")
	f.sound.addStage(flags)
	addMIDI(flags, &f.midi)
	flags.Var(word(&f.song, "FILE.mid"), "song", "play this MIDI file, and end when it does")
	f.device.record.add(flags)
	f.device.add(flags)
	flags.BoolVar(&f.device.wait, "wait", false, "wait for an audio device that is not there yet")
	f.device.editor.add(flags)
	f.recall.add(flags)
	f.sound.addPatching(flags)
	f.sound.addEngine(flags)
	return cmd
}

func (f *playFlags) run(patchName string) (err error) {
	ctx := untilSignal(0)
	if library.IsSongName(patchName) {
		return usagef("%s is a song, not a sound; play it with --song %[1]s, or play along with --backing", patchName)
	}
	if found, err := f.device.editor.reuseRunning(ctx); found || err != nil {
		return err
	}
	defer f.device.editor.release()
	if err := f.protectLaterInputs(); err != nil {
		return err
	}
	config := session.Config{MIDI: f.midi}
	if f.song != "" {
		song, err := readSong(f.song, patchName == "")
		if err != nil {
			return err
		}
		config.Song = song.EventsWithTempo
	}
	bank := performance.FactoryBank
	if f.song != "" && patchName == "" {
		bank = performance.GeneralMIDI
	}
	if err := f.recall.load(&config, &f.sound, patchName, bank); err != nil {
		return err
	}
	if f.song != "" && patchName != "" && f.sound.request.SetList == "" {
		config.Song = withoutProgramChanges(config.Song)
	}
	return f.device.play(ctx, config, f.sound.rate)
}

// protectLaterInputs covers what is opened only after a recording has begun:
// the MIDI inputs, and the user's sounds, which the panel may browse.
func (f *playFlags) protectLaterInputs() error {
	var paths []string
	for _, input := range f.midi {
		if input == "-" {
			input = overwrite.Stdin
		}
		paths = append(paths, input) // a port's name is no file, and so is the same as none
	}
	for _, entry := range library.List() {
		if entry.Path != "" {
			paths = append(paths, entry.Path)
		}
	}
	for _, path := range paths {
		if err := overwrite.Protect(path); err != nil {
			return err
		}
	}
	return nil
}
