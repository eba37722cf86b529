package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"github.com/spf13/pflag"

	"github.com/sideband-synth/sideband/internal/base/overwrite"
	"github.com/sideband-synth/sideband/internal/base/text"
	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/tuning"
	"github.com/sideband-synth/sideband/internal/session/recall"
)

// A resumption is a stored state on its way to being played, and what this run asks for.
type resumption struct {
	recall.State
	flags   *pflag.FlagSet
	run     recall.Command
	request performance.Request
}

// takeUp returns the state as this run plays it. Only a mistake on the command line is an error.
func (r resumption) takeUp() (recall.State, error) {
	r.State = r.In(r.run.Folder)
	r.takeMaster()
	err := errors.Join(
		survive(r.takeTuning(), "the tuning stays as it was"),
		survive(r.takeProfile(), "the controllers are mapped as they were"),
		survive(r.takeBacking(), "the backing song stays as it was"),
		survive(r.takeSongs(), "what was kept of that song plays"),
		r.checkFiles(),
	)
	r.Command.Preferences = r.run.Preferences
	return r.State, err
}

// outranks reports whether this run's value of a flag counts, and not the state's. A line of
// the config file that has not changed does not, since it is older than what the player has done.
func (r *resumption) outranks(flag string) bool {
	values, inConfig := r.run.Preferences[flag]
	return r.flags.Changed(flag) || inConfig && !slices.Equal(values, r.Command.Preferences[flag])
}

func replaceIf[T any](wanted bool, kept *T, given T) {
	if wanted {
		*kept = given
	}
}

func (r *resumption) takeMaster() {
	kept, given := &r.Performance.Master, r.request.Master
	replaceIf(r.outranks("voices"), &kept.Voices, given.Voices)
	replaceIf(r.outranks("gain"), &kept.GainDB, given.GainDB)
	replaceIf(r.outranks("transpose"), &kept.Transpose, given.Transpose)
	replaceIf(r.outranks("tempo"), &kept.Tempo, given.Tempo)
	replaceIf(r.outranks("velocity-curve"), &kept.VelocityCurve, given.VelocityCurve)
	replaceIf(r.outranks("channel"), &kept.Channel, given.Channel)
	replaceIf(r.outranks("seed"), &kept.Seed, given.Seed)
	replaceIf(r.outranks("backing-gain"), &r.Performance.Backing.GainDB, r.request.BackingGainDB)
	if r.outranks("mpe") && kept.MPE != given.MPE {
		kept.MPE, r.Snapshot = given.MPE, nil // which has the channels laid out the other way
		say("--mpe is not as it was, so the entry and the knobs start afresh.")
	}
}

// takeTuning reads the tuning's files again, since a session does not follow them.
func (r *resumption) takeTuning() error {
	c := r.Command
	replaceIf(r.outranks("scale"), &c.Scale, r.run.Scale)
	replaceIf(r.outranks("keymap"), &c.Keymap, r.run.Keymap)
	replaceIf(r.outranks("a4"), &c.A4Hz, r.run.A4Hz)
	for flag, path := range map[string]string{"scale": c.Scale, "keymap": c.Keymap} {
		if !r.flags.Changed(flag) && text.IsSpecial(path) { // to which nobody may be writing any more
			return fmt.Errorf("%s: %w", path, text.ErrNotRegular)
		}
	}
	hz, err := tuning.Load(c.Scale, c.Keymap, c.A4Hz)
	if err == nil {
		r.Command, r.Performance.Tuning = c, hz
	}
	return err
}

func (r *resumption) takeProfile() (err error) {
	if !r.outranks("controller") {
		return nil
	}
	p := r.Performance
	if p.Profile, err = performance.ReadProfile(r.request.Controller); err != nil {
		return err
	}
	return r.take(p)
}

func (r *resumption) takeBacking() (err error) {
	if !r.outranks("backing") {
		return nil
	}
	p := r.Performance
	if p.Backing.Song, err = performance.ReadSong(r.request.Backing); err != nil {
		return err
	}
	if warning := p.Backing.Song.Warning; warning != "" {
		say("sideband: warning: %s", warning)
	}
	return r.take(p)
}

// takeSongs reads the backing songs again, since a session does not follow them.
func (r *resumption) takeSongs() error {
	var mistakes []error
	for _, kept := range r.Performance.Songs() {
		fresh, err := performance.ReadSong(kept.Path)
		if err == nil && !fresh.Equal(kept) {
			err = r.take(withSong(r.Performance, kept, fresh))
		}
		if !errors.Is(err, fs.ErrNotExist) { // which checkFiles tells of
			mistakes = append(mistakes, err)
		}
	}
	return errors.Join(mistakes...)
}

func withSong(p performance.Performance, old, fresh *performance.Song) performance.Performance {
	replaceIf(old.Equal(p.Backing.Song), &p.Backing.Song, fresh)
	p.SetList.Entries = slices.Clone(p.SetList.Entries)
	for i := range p.SetList.Entries {
		song := &p.SetList.Entries[i].Song
		replaceIf(old.Equal(*song), song, fresh)
	}
	return p
}

// take makes a performance the state's, if it is within the limits.
func (r *resumption) take(p performance.Performance) error {
	err := p.Validate()
	replaceIf(err == nil, &r.Performance, p)
	return err
}

// checkFiles warns of the performance's files that have gone, and keeps the rest from being overwritten.
func (r *resumption) checkFiles() error {
	var gone []string
	for _, path := range r.Files() {
		if _, err := os.Stat(path); err != nil {
			gone = append(gone, path)
		} else if err := overwrite.Protect(path); err != nil {
			return err
		}
	}
	if len(gone) == 1 {
		say("sideband: warning: %s has gone; what was kept of it plays.", gone[0])
	} else if len(gone) > 1 {
		say("sideband: warning: %s and %d more of the files have gone; what was kept of them plays.", gone[0], len(gone)-1)
	}
	return nil
}

// survive turns an error into a warning, since nothing may stop a gig, unless it is a mistake on the command line.
func survive(err error, outcome string) error {
	if err == nil || errors.As(err, new(usageError)) || errors.As(err, new(*overwrite.Error)) {
		return err
	}
	sayLines("sideband: warning: " + err.Error() + "\nSo " + outcome + ".")
	return nil
}
