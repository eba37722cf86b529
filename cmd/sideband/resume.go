package main

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/internal/session"
	"github.com/sideband-synth/sideband/internal/session/recall"
)

// preferred is the annotation of a flag that the config file has values for.
const preferred = "preferred"

// resumeFlags choose between the performance of the flags and the one that was kept.
type resumeFlags struct {
	resume bool
	all    *pflag.FlagSet
}

func (f *resumeFlags) add(flags *pflag.FlagSet) {
	f.all = flags
	flags.BoolVar(&f.resume, "resume", false, "start as the last performance stood, unsaved\nedits included")
}

// load gives a session its performance, and has it kept unless the session plays a song.
func (f *resumeFlags) load(config *session.Config, sound *soundFlags, name string, bank performance.Bank) (err error) {
	config.Origins = settingsFor(f.all, sound.tuning())
	if config.Song != nil {
		if f.resume && f.all.Changed("resume") {
			return usagef("--resume does not go with --song; to play along with a song, use --backing")
		}
		config.Performance, err = sound.load(name, bank)
		return err
	}
	config.Recall.Command = f.command(sound.request, name)
	stored, found := f.find(&config.Recall)
	if !found {
		config.Performance, err = sound.load(name, bank)
		return err
	}
	if other := otherThan(stored.Command, config.Recall.Command); other != "" {
		config.Performance, err = sound.load(name, bank)
		if err == nil {
			say("Starting afresh: the last performance had %s.", other)
			return nil
		}
		if err := survive(err, "the last performance plays instead"); err != nil {
			return err
		}
	}
	state, err := resumption{stored, f.all, config.Recall.Command, sound.request}.takeUp()
	config.Performance, config.Recall.Command, config.Recall.Resumed = state.Performance, state.Command, &state
	config.Origins.Tuning = tuning.Source{Scale: state.Command.Scale, Keymap: state.Command.Keymap, A4Hz: state.Command.A4Hz}
	return err
}

// find says where the state is kept, and returns the one there if it is wanted.
func (f *resumeFlags) find(into *session.Recall) (stored recall.State, found bool) {
	folder, err := recall.Folder()
	if err == nil {
		into.Folder = folder
	}
	if !f.resume {
		return recall.State{}, false
	}
	if err == nil {
		stored, err = recall.Read(folder)
	}
	if errors.Is(err, recall.ErrNoState) {
		say("Nothing to resume yet; starting afresh.")
	} else if err != nil {
		say("sideband: warning: cannot resume: %v. Starting afresh.", err)
	}
	return stored, err == nil
}

// command describes this run.
func (f *resumeFlags) command(request performance.Request, name string) recall.Command {
	c := recall.Command{
		Folder: absolute("."), Sound: soundAnywhere(name), SetList: absolute(library.FindSetList(request.SetList)),
		Settings: request.Settings, Parts: map[int]string{},
		Scale: scaleAnywhere(request.Scale), Keymap: absolute(request.Keymap), A4Hz: request.A4Hz,
		Preferences: map[string][]string{},
	}
	for i, part := range request.Parts {
		if part != "" {
			c.Parts[i+1] = soundAnywhere(part)
		}
	}
	f.all.VisitAll(func(flag *pflag.Flag) {
		if values, ok := flag.Annotations[preferred]; ok {
			c.Preferences[flag.Name] = values
		}
	})
	return c
}

// soundAnywhere spells a sound so that it is the same one in any folder.
func soundAnywhere(name string) string {
	if entry, err := library.Find(name); err == nil && entry.Path == name {
		return absolute(name)
	}
	return strings.ToLower(name)
}

func scaleAnywhere(name string) string {
	if tuning.IsBuiltIn(name) {
		return name
	}
	return absolute(name)
}

// absolute goes by the working folder's real path, which is where ".." starts from.
func absolute(path string) string {
	folder, err := os.Getwd()
	if err == nil {
		folder, err = filepath.EvalSymlinks(folder)
	}
	if err != nil || path == "" {
		return path
	}
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(folder, path)
}

// otherThan says what a run names that the stored one did not, or returns "".
func otherThan(stored, run recall.Command) string {
	switch {
	case run.Sound != "" && run.Sound != stored.Sound:
		return "another sound"
	case run.SetList != "" && run.SetList != stored.SetList:
		return "another set list"
	case len(run.Parts) > 0 && !maps.Equal(run.Parts, stored.Parts):
		return "other parts"
	case len(run.Settings) > 0 && !slices.Equal(run.Settings, stored.Settings):
		return "another --set"
	}
	return ""
}
