package session

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/sideband-synth/sideband/internal/performance"
	"github.com/sideband-synth/sideband/internal/performance/library"
	"github.com/sideband-synth/sideband/internal/performance/stagefile"
	"github.com/sideband-synth/sideband/patch"
)

// A reloading carries one version of a file to all that follows it. Its caller holds the disk lock.
type reloading struct {
	*Session
	path     string
	contents []byte
	kind     stagefile.Kind
	// isFirst says that the file has not been seen before, and isMended that it did not load the last time.
	isFirst, isMended bool

	sounds   map[string]soundRead // so that the copies of one setup are read once
	reloaded bool
	mistakes []string
}

// errKept ends a change that a plugin does not take. The player has been told.
var errKept = errors.New("the project keeps its own version")

type soundRead struct {
	sound performance.Sound
	err   error
}

// reload takes in the version of a file that was saved last, and says how that went, unless it is no news.
func (s *Session) reload(f *watchedFile) {
	r := reloading{
		Session: s, path: f.path, contents: f.tried, kind: stagefile.KindOf(f.tried),
		isFirst: !f.reloaded, isMended: f.complaint != "", sounds: map[string]soundRead{},
	}
	if f.unreadable != nil {
		if s.published.Load().files(func(*Zone) bool { return true })[f.path] {
			r.fail(f.unreadable)
		}
	} else {
		for _, step := range []func(State){r.profile, r.setList, r.patches, r.wholeSetups, r.namesakes} {
			step(*s.published.Load())
		}
	}
	complaint, before := strings.Join(r.mistakes, "\n"), f.complaint
	f.complaint, f.awaitsOthers, f.reloaded = complaint, complaint != "" && r.kind != stagefile.KindPatch, true
	switch {
	case complaint != "" && complaint != before:
		for line := range strings.Lines(complaint) {
			s.Notify(strings.TrimSpace(line))
		}
		s.Notify("Not reloaded; the last good version of " + f.path + " plays on.")
	case complaint != "" || !r.reloaded:
	case len(bytes.TrimSpace(f.tried)) == 0 && f.path != s.published.Load().Profile.Origin.Path:
		s.Notify("Reloaded " + f.path + ". It is empty, so it is a plain sine.")
	default:
		s.Notify("Reloaded " + f.path + ".")
	}
}

// fail takes note of an error, if there is one, and reports whether there is.
func (r *reloading) fail(err error) bool {
	if err != nil && !slices.Contains(r.mistakes, err.Error()) {
		r.mistakes = append(r.mistakes, err.Error())
	}
	return err != nil
}

// change makes one change of the performance. A sound that another view has dropped meanwhile needs no report.
func (r *reloading) change(run func() error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	defer r.publish()
	if err := run(); !errors.Is(err, ErrNoZone) && !errors.Is(err, ErrNoSetup) && !errors.Is(err, errKept) && !r.fail(err) {
		r.reloaded = true
	}
}

func (r *reloading) profile(state State) {
	profile := state.Profile
	if profile.Origin.Path != r.path {
		return
	}
	fresh, err := stagefile.ParseProfile(r.path, r.contents)
	if r.fail(err) || fresh.Equal(profile.File) && !r.isMended {
		return
	}
	profile.File = fresh
	r.reloaded = !r.fail(r.playProfile(profile))
}

// patches reloads the zones that play the file as a patch.
func (r *reloading) patches(state State) {
	zones := zonesOfFile(state, r.path)
	if len(zones) == 0 || r.kind == stagefile.KindSetup {
		return
	}
	if r.kind != stagefile.KindPatch {
		_, err := r.read(performance.Origin{Path: r.path}) // which says what the file is now
		r.fail(err)
		return
	}
	plain, err := patch.Parse(r.path, r.contents)
	if r.fail(err) {
		return
	}
	versions := map[string]*patch.Patch{} // by their settings
	var stale []Zone
	for _, zone := range zones {
		settings := strings.Join(zone.Origin.Settings, "\n")
		if versions[settings] == nil {
			if versions[settings], err = plain.With(zone.Origin.Settings...); r.fail(err) {
				continue
			}
		}
		if zone.Patch = versions[settings]; !samePatch(zone.Patch, zone.Saved) {
			stale = append(stale, zone)
		}
	}
	r.reloaded = r.reloaded || r.isMended
	if len(stale) > 0 {
		r.change(func() error { return r.takePatches(stale) })
	}
}

func zonesOfFile(state State, path string) (zones []Zone) {
	for i := range state.Zones {
		if state.Zones[i].Origin.Path == path {
			zones = append(zones, state.Zones[i])
		}
	}
	return zones
}

func (r *reloading) takePatches(fresh []Zone) error {
	patches := map[*draft]*patch.Patch{}
	for _, zone := range fresh {
		d := r.drafts[zone.ID]
		if d == nil || r.keepsEdits(d.edited, d.heard.Name()) {
			continue
		}
		if d.edited {
			r.tellOfLostEdits(soundOf(&zone.Zone), d.heard.Name(), "that patch")
		}
		patches[d] = zone.Patch
	}
	if len(patches) == 0 {
		return ErrNoZone
	}
	r.replaceSaved(patches)
	return nil
}

// keepsEdits is true of a plugin's edited sound. Its edits are the project's own, and the file may have been saved from another track.
func (r *reloading) keepsEdits(isEdited bool, name string) bool {
	keeps := isEdited && r.inPlugin()
	if keeps {
		r.Notify("The file of " + name + " has changed. This track keeps its own version, which has edits.")
	}
	return keeps
}

// tellOfLostEdits says where they are undone, since a patch and its setup have a history each.
func (r *reloading) tellOfLostEdits(sound soundID, name, where string) {
	r.notifyInterested(EditNotices, "The file replaced your edits to "+name+"; undo on "+where+" brings them back.")
	delete(r.onTrial, sound) // the edits now live only in its history
}

// read reads a sound from its file.
func (r *reloading) read(origin performance.Origin) (performance.Sound, error) {
	return r.once(origin, nil, func() (performance.Sound, error) {
		return performance.ReadSound(library.Entry{Path: origin.Path}, origin.Settings)
	})
}

// resolve reads what a setup names, with its unsaved edits.
func (r *reloading) resolve(setup performance.Setup) (performance.Sound, error) {
	return r.once(setup.Origin, setup.File.TOML(), func() (performance.Sound, error) {
		return performance.ResolveSetup(setup.File, setup.Origin)
	})
}

func (r *reloading) once(origin performance.Origin, file []byte, read func() (performance.Sound, error)) (performance.Sound, error) {
	key := strings.Join(append([]string{origin.Factory, origin.Path, string(file)}, origin.Settings...), "\x00")
	known, ok := r.sounds[key]
	if !ok {
		known.sound, known.err = read()
		r.sounds[key] = known
	}
	return known.sound, known.err
}
