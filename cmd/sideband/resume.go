package main

import (
	"errors"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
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
		}
		if !isInFiles(err) {
			return err
		}
		warnOf(err, "the last performance plays instead")
	}
	state, err := f.takeUp(stored, config.Recall.Command, sound.request)
	config.Performance, config.Recall.Command, config.Recall.Resumed = state.Performance, state.Command, &state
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
		Sound: soundAnywhere(name), Settings: request.Settings, Parts: map[int]string{},
		Scale: absolute(request.Scale), Keymap: absolute(request.Keymap), A4Hz: request.A4Hz,
		Preferences: map[string][]string{},
	}
	c.Folder, _ = os.Getwd() // a folder that has gone has no files to find again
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

func absolute(path string) string {
	if whole, err := filepath.Abs(path); err == nil && path != "" {
		return whole
	}
	return path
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

// takeUp returns a stored state as this run plays it.
func (f *resumeFlags) takeUp(state recall.State, run recall.Command, request performance.Request) (recall.State, error) {
	outranks := func(flag string) bool {
		values, inConfig := run.Preferences[flag]
		// A line of the config file that has not changed is older than what the player has done since.
		return f.all.Changed(flag) || inConfig && !slices.Equal(values, state.Command.Preferences[flag])
	}
	state = state.In(run.Folder)
	p, c, given := &state.Performance, &state.Command, request.Master
	replaceIf(outranks("voices"), &p.Master.Voices, given.Voices)
	replaceIf(outranks("gain"), &p.Master.GainDB, given.GainDB)
	replaceIf(outranks("transpose"), &p.Master.Transpose, given.Transpose)
	replaceIf(outranks("tempo"), &p.Master.Tempo, given.Tempo)
	replaceIf(outranks("velocity-curve"), &p.Master.VelocityCurve, given.VelocityCurve)
	replaceIf(outranks("channel"), &p.Master.Channel, given.Channel)
	replaceIf(outranks("mpe"), &p.Master.MPE, given.MPE)
	replaceIf(outranks("seed"), &p.Master.Seed, given.Seed)

	replaceIf(outranks("scale"), &c.Scale, run.Scale)
	replaceIf(outranks("keymap"), &c.Keymap, run.Keymap)
	replaceIf(outranks("a4"), &c.A4Hz, run.A4Hz)
	if hz, err := tuning.Load(c.Scale, c.Keymap, c.A4Hz); err == nil {
		p.Tuning = hz
	} else if isInFiles(err) {
		warnOf(err, "the tuning stays as it was")
	} else {
		return state, err
	}
	c.Preferences = run.Preferences
	return state, checkFiles(state)
}

func replaceIf[T any](wanted bool, kept *T, given T) {
	if wanted {
		*kept = given
	}
}

// checkFiles warns of the files of a resumed performance that have gone, and keeps the rest from being overwritten.
func checkFiles(state recall.State) error {
	var gone []string
	for _, path := range state.Files() {
		if _, err := os.Stat(path); err != nil {
			gone = append(gone, path)
		} else if err := overwrite.Protect(path); err != nil {
			return err
		}
	}
	if len(gone) == 1 {
		say("sideband: warning: %s has gone; it plays as it was kept.", gone[0])
	} else if len(gone) > 1 {
		say("sideband: warning: %s and %d more of the files have gone; they play as they were kept.", gone[0], len(gone)-1)
	}
	return nil
}

// isInFiles reports whether an error is one that must not stop a gig: any but a mistake on the command line.
func isInFiles(err error) bool {
	return err != nil && !errors.As(err, new(usageError)) && !errors.As(err, new(*overwrite.Error))
}

func warnOf(err error, outcome string) {
	sayLines("sideband: warning: " + err.Error() + "\nSo " + outcome + ".")
}
